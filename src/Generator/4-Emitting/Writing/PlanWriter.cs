using Mealy.Generator.Planning;
using Mealy.Generator.Specs;
using Mealy.Generator.Symbols;
using Mealy.Generator.Tables;
using Mealy.Generator.Writing.Matchers;

namespace Mealy.Generator.Writing;

/// <summary>Writes the body of the struct that implements the runtime's <c>IPlan</c>.</summary>
internal sealed class PlanWriter
{
    private const string Runtime = CodeWriter.Runtime;

    /// <summary>The machines of a plan are also written as switches, up to about this many arms in all.</summary>
    private const int MostReadableArms = 400;

    /// <summary>Fewer words of state are as quickly cleared as left out.</summary>
    private const int FewestSparedWords = 32;

    private readonly CodeWriter _code;
    private readonly Plan _plan;
    private readonly TableWriter _tables;
    private readonly DeclarationSpec _spec;
    private readonly List<PartWriter> _parts = [];
    private readonly int _words;

    public PlanWriter(CodeWriter code, Plan plan, TableWriter tables, DeclarationSpec spec, bool isOfHeads = false)
    {
        _code = code;
        _plan = plan;
        _tables = tables;
        _spec = spec;
        HasScanner = spec.Method is null && !isOfHeads;
        _words = plan.Parts.Sum(part => part.Words);

        // A method that tests, parses or replaces text has code of its own for short inputs.
        var hasMatcher = spec is { Typed: null, Method: { Shape: MethodShape.IsMatch or MethodShape.Regex } or { UsesGroups: true } };
        var wantsSwitches = plan.Engine == Engine.Auto && !hasMatcher && !isOfHeads;
        var armsLeft = wantsSwitches ? MostReadableArms : 0;
        var wordsBefore = 0;
        foreach (var part in plan.Parts)
        {
            var firstWord = wordsBefore;
            var suffix = plan.Parts.Count == 1 ? "" : CodeWriter.Number(_parts.Count + 1);
            var arms = PartWriter.ArmsOfSwitches(part);
            var hasShortCut = arms <= armsLeft;
            _parts.Add(
                new PartWriter(plan, part, suffix, word => StateWord(firstWord + word), tables, hasShortCut)
                {
                    ReadsBytes = spec.Regex is null,
                }
            );
            armsLeft -= hasShortCut ? arms!.Value : 0;
            wordsBefore += part.Words;
        }
    }

    /// <summary>The plan's only machine, if that is all it has.</summary>
    private MachineAutomaton? OnlyMachine => _parts is [{ Single.Automaton: MachineAutomaton machine }] ? machine : null;

    /// <summary>Only a type has a <c>Scanner</c>, which is what takes single steps and asks whether the plan is live.</summary>
    private bool HasScanner { get; }

    /// <summary>Whether the plan is one dense table, which a short input can simply walk.</summary>
    public static bool HasTableWalk(Plan plan) =>
        plan.Parts is [not PrefilteredPart and { Automata: [MachineAutomaton { Form: MachineForm.Dense }] }];

    /// <summary>Writes the switches of the machines and the gates of the networks.</summary>
    public void WriteAutomata(Func<int, string> outputName)
    {
        foreach (var part in _parts)
        {
            part.WriteAutomata(_code, outputName);
        }
    }

    /// <summary>Writes the state, and the members by which the runtime runs the automata.</summary>
    public void WriteMembers(string structName, IReadOnlyList<string> units, MatcherPlan? matcher)
    {
        _code.Blank();
        _code.Line($"private {(_words == 1 ? "ulong" : "State")} _state;");
        _code.Blank();
        _code.Line($"static int {Runtime}IPlan.Lookahead => {_plan.Lookahead};");
        _code.Blank();
        _code.Line($"static int {Runtime}IPlan.History => {_plan.History};");
        WriteIsLive();
        WriteClear();
        WriteBegin();
        WriteRun();
        WriteTryStep();
        WriteIsMatch(structName, units, matcher);
        foreach (var part in _parts)
        {
            part.WriteBitStreams(_code);
        }

        if (_words > 1)
        {
            WriteRoom("The state of all parts.", "private struct State", _words);
        }

        // Typed items are always read as a stream of blocks.
        if (HasScanner || _spec.Typed is not null)
        {
            WriteRoom("Room for the input that a stream holds back.", "public struct Tail", ScannerSize.TailWords(_plan));
        }
    }

    private string StateWord(int word) => _words == 1 ? "_state" : $"_state[{word}]";

    private void WriteIsLive()
    {
        var canDie = HasScanner && _parts.TrueForAll(part => part.IsLive is not null);
        var isLive = canDie ? string.Join(" || ", _parts.Select(part => part.IsLive)) : "true";
        _code.Blank();
        _code.Line($"bool {Runtime}IPlan.IsLive => {isLive};");
    }

    private void WriteClear()
    {
        if (_words - _plan.Parts.Sum(part => part.WordsToClear) < FewestSparedWords)
        {
            return;
        }

        _code.Blank();
        using var method = _code.Block($"static void {Runtime}IPlan.Clear(global::System.Span<ulong> state)");
        var firstWord = 0;
        foreach (var part in _plan.Parts)
        {
            _code.Line($"state.Slice({firstWord}, {part.WordsToClear}).Clear();");
            firstWord += part.Words;
        }
    }

    private void WriteBegin()
    {
        var statements = _parts.Select(part => part.Begin).OfType<string>().ToList();
        _code.Blank();
        using var method = _code.Block($"void {Runtime}IPlan.Begin<TUnit>({Runtime}Text<TUnit> text, ref {Runtime}Hits hits)");
        statements.ForEach(_code.Line);
        WriteSort(statements.Count);
    }

    private void WriteRun()
    {
        _code.Blank();
        using var method = _code.Block(
            $"void {Runtime}IPlan.Run<TUnit>({Runtime}Text<TUnit> text, int start, int stop, ref {Runtime}Hits hits)"
        );
        foreach (var part in _parts)
        {
            part.WriteRun(_code);
        }

        WriteSort(_parts.Count);
    }

    private void WriteSort(int sourcesOfHits)
    {
        if (sourcesOfHits > 1)
        {
            _code.Line("hits.Sort();");
        }
    }

    private void WriteTryStep()
    {
        var writeBody = HasScanner && _plan.History == 0 ? ChooseStep() : null;
        _code.Blank();
        if (writeBody is not null)
        {
            _code.Line(CodeWriter.Inline);
        }

        using var method = _code.Block($"bool {Runtime}IPlan.TryStep(int symbol, out int output)");
        if (writeBody is not null)
        {
            writeBody();
        }
        else
        {
            _code.Line("output = default;");
            _code.Line("return false;");
        }
    }

    /// <summary>What writes the quickest single step, or null if every step needs <c>Run</c>.</summary>
    private Action? ChooseStep()
    {
        var valuations = _plan.Source.Universe.Count;
        if (
            _plan is { Engine: Engine.Auto, Source.Kind: SymbolKind.Valuations, Lookahead: 0 }
            && OnlyMachine is { Form: not MachineForm.Failure } only
            && StepTable.Fits(only.Machine, valuations)
        )
        {
            return () => StepTableWriter.Write(_code, only.Machine, valuations, _tables);
        }

        var hasTable = OnlyMachine is { Form: MachineForm.Dense };
        if (_parts is [{ Switches: [var machine] } part] && (machine.IsInlined || !hasTable))
        {
            return () => part.WriteStep(_code);
        }

        return _parts is [{ HasOnlyDenseTables: true } dense] ? () => _code.Line($"return {dense.StepOnTables};") : null;
    }

    /// <summary>An overload for each unit type. A generic method would need the constraint <c>unmanaged</c>, which a user's type of that name hides.</summary>
    private void WriteIsMatch(string structName, IReadOnlyList<string> units, MatcherPlan? matcher)
    {
        string Walk() => $"{Runtime}DenseEngine.IsMatch({_parts[0].Single!.Table}, {_tables.Add(_plan.Codes)}, input)";
        foreach (var unit in units)
        {
            IsMatchWriter.Write(_code, unit, structName, matcher, HasTableWalk(_plan) ? Walk : null);
        }
    }

    private void WriteRoom(string summary, string declaration, int words)
    {
        _code.Blank();
        _code.Line($"/// <summary>{summary}</summary>");
        _code.Line($"[global::System.Runtime.CompilerServices.InlineArray({words})]");
        using var type = _code.Block(declaration);
        _code.Line("private ulong _first;");
    }
}
