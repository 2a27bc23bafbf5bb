using Mealy.Generator.Planning;
using Mealy.Generator.Prefilters;
using Mealy.Generator.Tables;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Writing;

/// <summary>
/// The C# by which a plan runs one of its parts. A small part has a short cut: it runs a short stretch on the switches of its machines,
/// which need no set-up. A switch and a dense table number the states alike, so either can go on where the other stopped.
/// </summary>
internal sealed class PartWriter
{
    private const string Runtime = CodeWriter.Runtime;

    /// <summary>On more units than this, the branches that a switch mispredicts cost more than the set-up of a table walk.</summary>
    private const int StepsBelowTable = 2;

    /// <summary>The same for the longer set-up of a prefilter. Its machines share these steps.</summary>
    private const int StepsBelowPrefilter = 8;

    /// <summary>Most classes of a state lead to the same few targets, so its case seldom has more arms than this.</summary>
    private const int ArmsInCase = 8;

    private readonly Plan _plan;
    private readonly PlanPart _part;
    private readonly string _suffix;
    private readonly string _state;
    private readonly TableWriter _tables;
    private readonly bool _hasShortCut;
    private string? _group;

    /// <param name="plan">The whole plan.</param>
    /// <param name="part">The part.</param>
    /// <param name="suffix">What sets its names apart from those of other parts.</param>
    /// <param name="stateWord">Gives the C# for a word of the part's state.</param>
    /// <param name="tables">Takes its tables.</param>
    /// <param name="hasShortCut">Whether short stretches run on switches.</param>
    public PartWriter(Plan plan, PlanPart part, string suffix, Func<int, string> stateWord, TableWriter tables, bool hasShortCut)
    {
        _plan = plan;
        _part = part;
        _suffix = suffix;
        _state = stateWord(0);
        _tables = tables;
        _hasShortCut = hasShortCut;
        if (part is not PrefilteredPart group)
        {
            Single = new AutomatonWriter(plan, part.Automata[0], suffix, _state, tables);
            Switches = hasShortCut || IsOnlySwitch ? [Single] : [];
            return;
        }

        AutomatonWriter Triggered(Automaton machine, int number)
        {
            var ownSuffix = part.Automata.Count == 1 ? suffix : suffix + (char)('A' + number);
            return new(plan, machine, ownSuffix, stateWord(group.ActiveWords + number), tables);
        }

        Switches = hasShortCut ? [.. part.Automata.Select(Triggered)] : [];
    }

    /// <summary>False for a <c>Regex</c>, whose only unit is <c>ushort</c>.</summary>
    public bool ReadsBytes { get; init; }

    /// <summary>The part's automaton, unless a prefilter triggers it.</summary>
    public AutomatonWriter? Single { get; }

    /// <summary>The machines that are written as switches: all of the part's, or none.</summary>
    public IReadOnlyList<AutomatonWriter> Switches { get; }

    /// <summary>The statement that adds the events at position 0, if there can be any.</summary>
    public string? Begin => Single?.Begin;

    /// <summary>The expression that says whether an event can still come, or null if one always can.</summary>
    public string? IsLive => Single?.IsLive;

    public bool HasOnlyDenseTables => _part.Automata.All(automaton => automaton is MachineAutomaton { Form: MachineForm.Dense });

    /// <summary>The call that does the work of <c>IPlan.TryStep</c>, if the part <see cref="HasOnlyDenseTables"/>.</summary>
    public string StepOnTables =>
        _part is PrefilteredPart group
            ? $"{Runtime}FilterGroup.TryStep({Group(group)}, symbol, out output)"
            : $"{Runtime}DenseEngine.TryStep({Single!.Part}, symbol, out output)";

    private bool IsOnlySwitch => Single?.Automaton is MachineAutomaton { Form: MachineForm.Switch };

    private string MatchBounds =>
        _tables.Add(
            "MatchBounds" + _suffix,
            "How long a match can be, and which units can lie inside one.",
            HorizonTable.Of([.. _part.Automata[0].Rules.Select(rule => rule.Term)], _plan.Source.Kind)
        );

    private string Engine =>
        _part.Automata[0].BitStreams is null ? SteppingEngine() : $"{Runtime}SlicedEngine<{SteppingEngine()}, BitStreams{_suffix}>";

    /// <summary>About how many arms the switches of a short cut for the part would have, or null if it can have none.</summary>
    public static int? ArmsOfSwitches(PlanPart part)
    {
        // With a look-back, a triggered machine may be idle between stretches, and its state is then out of date.
        var keepsStates = part is not PrefilteredPart { LookBack: > 0 };
        var machines = part.Automata.OfType<MachineAutomaton>().Where(machine => machine.Form == MachineForm.Dense).ToList();
        var arms = machines.Sum(each => each.Machine.StateCount * Math.Min(each.Machine.ClassCount, ArmsInCase));
        return keepsStates && machines.Count == part.Automata.Count ? arms : null;
    }

    public void WriteAutomata(CodeWriter code, Func<int, string> outputName)
    {
        foreach (var machine in Switches)
        {
            machine.WriteSwitch(code, outputName);
        }

        if (Single?.Automaton is NetworkAutomaton network)
        {
            Single.WriteGates(code, network);
        }
        else if (_part.Automata.OfType<NetworkAutomaton>().Any())
        {
            WriteTriggeredNetworks(code);
        }
    }

    public void WriteBitStreams(CodeWriter code)
    {
        if (_part.Automata[0].BitStreams is { } program)
        {
            new BitStreamWriter(program, _plan.Codes, _plan.Source.SetName).Write(code, "BitStreams" + _suffix, MatchBounds);
        }
    }

    /// <summary>Writes the statements that run a stretch.</summary>
    public void WriteRun(CodeWriter code)
    {
        if (IsOnlySwitch)
        {
            WriteSwitchCalls(code);
        }
        else if (_hasShortCut)
        {
            var longest = _part is PrefilteredPart ? Math.Max(1, StepsBelowPrefilter / Switches.Count) : StepsBelowTable;
            using (code.Block($"if (unchecked(stop - start) <= {longest})"))
            {
                WriteSwitchCalls(code);
            }

            using var otherwise = code.Block("else");
            WriteKernelCall(code);
        }
        else
        {
            WriteKernelCall(code);
        }
    }

    /// <summary>Writes the body of <c>IPlan.TryStep</c> for a plan that is one switch.</summary>
    public void WriteStep(CodeWriter code)
    {
        var only = Switches[0];
        code.Line($"int state = unchecked((int){only.State});");
        code.Line($"output = {only.SwitchName}.Step(ref state, symbol);");
        var looksAhead = only.Automaton.Lookahead > 0;
        if (looksAhead || ((MachineAutomaton)only.Automaton).Machine.Emissions.Any(list => list.Length > 1))
        {
            var meaning = looksAhead ? "Several outputs, or one that depends on what follows" : "Several outputs";
            using var list = code.Block($"if (output < {only.SwitchName}.{EmissionNames.NoOutput}) // {meaning}");
            code.Line("return false;");
        }

        code.Blank();
        code.Line($"{only.State} = unchecked((uint)state);");
        WriteAllActive(code);
        code.Line("return true;");
    }

    private static void WriteCall(CodeWriter code, string method, params string[] arguments)
    {
        using var call = code.Indented(method + "(");
        foreach (var argument in arguments)
        {
            code.Line(argument + ",");
        }

        code.Line("text, start, stop, ref hits);");
    }

    private void WriteSwitchCalls(CodeWriter code)
    {
        foreach (var machine in Switches)
        {
            WriteCall(code, $"{Runtime}SwitchEngine.Run<{machine.SwitchName}, TUnit>", Single?.Part ?? machine.PartWithoutArcs);
        }

        WriteAllActive(code);
        if (Switches.Count > 1)
        {
            code.Line("hits.Sort();");
        }
    }

    private void WriteAllActive(CodeWriter code)
    {
        if (_part is PrefilteredPart)
        {
            code.Line($"{_state} = 0b{new string('1', Switches.Count)}; // A bit for each machine that goes on without a trigger.");
        }
    }

    private void WriteKernelCall(CodeWriter code)
    {
        switch (_part)
        {
            case LiteralPart literal:
                WriteCall(code, $"{Runtime}LiteralFinder.Run<{Engine}, TUnit>", Single!.Part, Literals(literal.Searches), MatchBounds);
                break;
            case PrefilteredPart group:
                WriteCall(code, $"{Runtime}FilterGroup.Run<{Engine}, TUnit>", Group(group), Literals(group.Searches));
                break;
            default:
                WriteCall(code, $"{Engine}.Run", Single!.Part);
                break;
        }
    }

    private string SteppingEngine()
    {
        if (_part.Automata.Select(automaton => AutomatonWriter.EngineOf(automaton, _suffix)).Distinct().ToList() is [var only])
        {
            return only;
        }

        var network = _part.Automata.OfType<NetworkAutomaton>().FirstOrDefault();
        var forNetworks = network is null ? Runtime + "DenseEngine" : AutomatonWriter.EngineOf(network, _suffix);
        return $"{Runtime}MixedEngine<{forNetworks}>";
    }

    private string Group(PrefilteredPart group) => _group ??= AddGroup(group);

    private string AddGroup(PrefilteredPart group)
    {
        var table = TriggerTable.Of(group, _plan.Source.Kind, (automaton, number) =>
            AutomatonWriter.TableOf(_plan, automaton, number, hasNames: _part.Automata.Count == 1)
        );
        return $"new({_tables.Add("Triggered" + _suffix, PlanSummary.Of(_part), table)}, {_tables.Add(_plan.Codes)}, ref {_state})";
    }

    private string Literals(Searches searches)
    {
        var plainCost = _part.Automata.Sum(automaton => Cost.Of(automaton) + _plan.Decoding);
        string TableOf(LiteralSet set, string name, bool isWide)
        {
            var (table, text) = LiteralTable.Of(set, searches.Surroundings, isWide, plainCost);
            var search = _tables.Add($"{name}Search{_suffix}", "How to find the literals.", table);
            var literals = _tables.Add($"{name}Text{_suffix}", "The literals.", text);
            return $"new {Runtime}LiteralTable({search}, {literals})";
        }

        if (ReferenceEquals(searches.Bytes, searches.Chars))
        {
            return TableOf(searches.Bytes, "Literal", isWide: false);
        }

        var chars = TableOf(searches.Chars, "Char", isWide: true);
        return ReadsBytes ? $"typeof(TUnit) == typeof(char) ? {chars} : {TableOf(searches.Bytes, "Byte", isWide: false)}" : chars;
    }

    private void WriteTriggeredNetworks(CodeWriter code)
    {
        var numbers = Enumerable.Range(0, _part.Automata.Count).Where(number => _part.Automata[number] is NetworkAutomaton).ToList();
        code.Blank();
        code.Line("/// <summary>The networks that the prefilter triggers.</summary>");
        using var type = code.Block($"private readonly struct Network{_suffix} : {Runtime}INetwork");
        using (code.Block($"public static void Settle(int network, {GateWriter.Parameters})"))
        {
            using var cases = code.Block("switch (network)");
            foreach (var number in numbers)
            {
                var automaton = (NetworkAutomaton)_part.Automata[number];
                var call = _plan.GatesInTables.Contains(automaton)
                    ? GateWriter.CallOnTable(automaton.Network, $"Gates{_suffix}_{number}", _tables)
                    : $"Evaluate{number}(now, opposite, next)";
                code.Line($"case {number}: {call}; break;");
            }
        }

        foreach (var number in numbers.Where(number => !_plan.GatesInTables.Contains(_part.Automata[number])))
        {
            var automaton = (NetworkAutomaton)_part.Automata[number];
            var firstRule = Escape.Xml(TermText.Of(automaton.Rules[0].Term, _plan.Source.SetName));
            var more = automaton.Rules.Count > 1 ? " and more" : "";
            code.Blank();
            code.Line($"/// <summary><c>{firstRule}</c>{more}. {PlanSummary.Of(automaton)}</summary>");
            GateWriter.WriteMethod(code, "private static", $"Evaluate{number}", "", automaton.Network, _plan.Source.SetName);
        }
    }
}
