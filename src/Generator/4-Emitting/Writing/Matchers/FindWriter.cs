using Mealy.Generator.Planning;
using Mealy.Generator.Symbols;
using Mealy.Generator.Tagged;

namespace Mealy.Generator.Writing.Matchers;

/// <summary>Writes the body of <c>IMatcher.Find</c>: a loop that skips to a likely start and runs the TDFA from there.</summary>
internal sealed class FindWriter(MatcherPlan plan, DirectCode automaton, SymbolTests tests, Func<Question, string> ask)
{
    private const string Search = CodeWriter.Runtime + "Search";

    /// <summary>More groups than this that took no part are cleared together.</summary>
    private const int FewTags = 6;

    /// <summary>Over a prefix that can hold nearly anything, a shorter way back saves less than it costs.</summary>
    private const int FarBack = 48;

    private const int MostLegs = 5;

    // About the nanoseconds that code loses on a start that fails, and that the kernels spend on a match.
    private const double CostOfPlainMiss = 3;
    private const double CostOfMissAfterSkip = 12;
    private const double CostOfBacktracking = 60;
    private const double CostOfEvent = 30;
    private const double CostOfEventThatIsMatch = 4;
    private const double CostOfStep = 1;

    private readonly Tdfa _tdfa = automaton.Tdfa;
    private readonly StartFacts _starts = plan.Starts;
    private readonly Landmark? _landmark = plan.HasFewStarts ? null : plan.Starts.BestLandmark;
    private readonly List<Transition.Accept> _matches = [];
    private readonly SortedSet<int> _registers = [];
    private readonly Jumps _jumps = new();

    public bool UsesCodes { get; private set; }

    /// <summary>Whether attempts can read the same units again without bound.</summary>
    private bool HasBudget => plan.LooksFar || (!_starts.IsAnchored && _starts.MaxLength > MatcherPlanner.ShortMatch);

    public void Write(CodeWriter code)
    {
        // The declarations and the first label are known only once the rest is written.
        var (seek, body) = (new CodeWriter(), new CodeWriter());
        var states = new StateWriter(
            body,
            automaton,
            plan.Codes!,
            tests,
            new(Ending, ask, Register) { NotesRuns = HasBudget && !_starts.IsAnchored }
        );
        states.Write();
        WriteFail(body);
        WriteEndings(body);
        WriteSeek(seek);
        UsesCodes = states.UsesCodes;

        code.Line("int start = search.From, at;");
        code.Lines(states.Locals);
        WriteRegisters(code);
        code.Lines(tests.Declarations());
        code.Lines(
            plan.IsPaced ? [$"search.Debt -= {InUnits(plan.Patterns.All(HasOneLength) ? CostOfEventThatIsMatch : CostOfEvent)};"] : []
        );
        code.Append(seek);
        code.Append(body);
    }

    private static bool HasOneLength(TaggedPattern pattern) => pattern.Root.MinLength == pattern.Root.MaxLength;

    private static string Plus(string place, int offset) => offset == 0 ? place : $"{place} + {offset}";

    /// <summary>What the kernels read in some nanoseconds.</summary>
    private int InUnits(double cost) => (int)Math.Ceiling(cost / plan.KernelCost);

    private string Ending(Transition transition)
    {
        if (transition is Transition.Accept accept)
        {
            _matches.AddRange(_matches.Contains(accept) ? [] : [accept]);
            return $"goto Match{_matches.IndexOf(accept)};";
        }

        return _jumps.To(transition is Transition.GiveUp ? (HasBudget ? "Cut" : "GiveUp") : "Fail");
    }

    private string Register(int register)
    {
        _registers.Add(register);
        var (tag, number) = (register % _tdfa.TagCount, register / _tdfa.TagCount);
        var (slot, edge) = (tag / 2, tag % 2 == 0 ? "start" : "end");
        var name = slot > 0 && plan.Patterns is [var only] ? only.Groups[slot].Name : "";
        var isPlain = name is [not (>= '0' and <= '9'), ..] and { Length: <= 40 } && name.All(each => each < 0x80);
        return edge
            + (slot > 0 ? CodeWriter.Number(slot) : "")
            + (isPlain ? "_" + name : "")
            + (number > 0 ? "_" + CodeWriter.Number(number + 1) : "");
    }

    private void WriteRegisters(CodeWriter code)
    {
        // The compiler cannot know that a deferring state never takes those arms of its loop that read a register which it has not set.
        var initial = automaton.Chains.Any(chain => chain is Chain.Deferring) ? " = 0" : "";
        var declarators = _registers.ToList().ConvertAll(register => Register(register) + initial);
        code.Lines(declarators.Count == 0 ? [] : [$"int {string.Join(", ", declarators)};"]);
    }

    private void WriteSeek(CodeWriter code)
    {
        if (_starts is { EndsInput: true, IsAnchored: false })
        {
            WriteSeekFromEnd(code);
        }

        code.Blank();
        using var seek = code.Indented(_jumps.Reach("Seek") ? "Seek:" : "// The one start");
        if (_landmark is { IsFixed: true })
        {
            var found = tests.SkipTo(_landmark.Sign, Plus("start", _landmark.MinOffset));
            code.Line($"// From symbol {_landmark.MinOffset + 1}, every match has {tests.NameOf(_landmark.Sign)}");
            code.Line($"start = {found}{(_landmark.MinOffset == 0 ? "" : $" - {_landmark.MinOffset}")};");
        }
        else if (_landmark is not null)
        {
            var first = Plus("start", _landmark.MinOffset);
            code.Line($"// Every match holds {tests.NameOf(_landmark.Sign)}");
            using var loop = code.Block($"while ({first} > search.Landmark)");
            code.Line($"at = search.Landmark = {tests.SkipTo(_landmark.Sign, first)};");
            code.Line("if (at == text.Length) { start = at; goto NoMatch; }");
            WriteWayBack(code, _landmark);
        }

        code.Line("if (start >= search.Until) goto NoMatch;");
        code.Lines(plan.IsPaced ? [$"if (start < search.Debt) {{ search.From = start; return {Search}.TooSlow; }}"] : []);
        code.Line("at = start;" + string.Concat(_tdfa.Unset.Select(register => $" {Register(register)} = -1;")));
    }

    private void WriteSeekFromEnd(CodeWriter code)
    {
        code.Blank();
        code.Line("// Every match reaches the last unit.");
        using var once = code.Block("if (search.Landmark < 0 && start < text.Length)");
        code.Line("at = text.Length - 1;");
        WriteWayBack(code, Landmark.AtStart.After(_starts.Symbols, 0, _starts.MaxLength));
        code.Lines(_landmark is { IsFixed: false } ? [] : ["search.Landmark = at;"]);
    }

    /// <summary>Moves the start up to the first place from which a match could reach the landmark at <c>at</c>.</summary>
    private void WriteWayBack(CodeWriter code, Landmark landmark)
    {
        if (landmark.HasBroadPrefix && landmark.Legs is { Count: > 1 and <= MostLegs } legs && landmark.MaxOffset >= FarBack)
        {
            using var block = code.Block($"if (at - start > {FarBack})");
            foreach (var leg in legs.Reverse())
            {
                code.Line($"at = {Before(leg)}; // {tests.NameOf(leg.Symbols)}");
            }

            code.Line("start = at;");
        }
        else if (Before(landmark.Whole) is var place and not "start")
        {
            var isFar = landmark.HasBroadPrefix && landmark.MaxOffset == Expression.Unbounded;
            code.Line($"{(isFar ? $"if (at - start > {FarBack}) " : "")}start = {place}; // {tests.NameOf(landmark.Prefix)}");
        }
    }

    /// <summary>The C# for the first place, from the start on, where a leg that ends at <c>at</c> or later can begin.</summary>
    private static string Before(Leg leg)
    {
        var floor =
            leg.MaxLength == Expression.Unbounded ? "start"
            : leg.Symbols.HasOthers ? $"__Text.Before(text, start, at, {leg.MaxLength})"
            : $"global::System.Math.Max(start, at - {leg.MaxLength})";
        return leg.Symbols == AsciiFilter.All || (leg.IsBroad && leg.MaxLength != Expression.Unbounded)
            ? floor
            : $"__Text.SkipBack(text, {floor}, at, {SymbolTests.Words(leg.Symbols)}, {CodeWriter.Bool(leg.Symbols.HasOthers)})";
    }

    private void WriteFail(CodeWriter code)
    {
        if (!_jumps.Reach("Fail"))
        {
            return;
        }

        code.Blank();
        using var fail = code.Indented("Fail:");
        code.Lines(HasBudget ? [$"if ((search.Budget -= at - start) < 0) {_jumps.To("GiveUp")}"] : []);
        if (_starts.IsAnchored || _starts.IsContiguous)
        {
            code.Line("goto NoMatch;");
            return;
        }

        var skips = _landmark is not null || _starts.LeadingRun is not null || _starts.Preceding is { Share: < Landmark.CommonestShare };
        if (plan.IsPaced)
        {
            // A long attempt is mostly vector searches, and the budget watches over those.
            var steps = HasBudget ? "" : $" + ((at - start) * {InUnits(CostOfStep)})";
            code.Line($"search.Debt += {InUnits(skips ? CostOfMissAfterSkip : CostOfPlainMiss)}{steps};");
        }

        if (_starts.Preceding is { Share: < Landmark.CommonestShare } before)
        {
            code.Line($"start = {SymbolTests.SkipTo(before, "start")} + 1; // Every match follows {tests.NameOf(before)}");
        }
        else
        {
            WriteNextStart(code);
        }

        code.Line(_jumps.To("Seek"));
    }

    private void WriteNextStart(CodeWriter code)
    {
        if (_starts.LeadingRun is { } run)
        {
            var skip = SymbolTests.SkipOver(AsciiFilter.Of(run), passesOthers: CodeAlphabet.NonAscii.Except(run).IsEmpty, "start");
            code.Line($"if (at > start) start = {skip}; // Later starts in the first run would fail too.");
        }
        else if (_starts.LeadingCount >= Sign.Run.Shortest)
        {
            code.Line($"if (at - start < {_starts.LeadingCount}) start = at; // Later starts in so short a run would fail too.");
        }

        // Nothing starts inside a symbol where only ASCII can.
        var first = _starts.FirstSymbols;
        var next = first is { HasOthers: false } ? "start + 1" : "__Text.Next(text, start)";
        code.Line(
            first is { Share: < Landmark.CommonestShare } rare && _landmark is not { IsFixed: true }
                ? $"start = {SymbolTests.SkipTo(rare, next)}; // {tests.NameOf(rare)}"
                : $"start = {next};"
        );
    }

    private void WriteEndings(CodeWriter code)
    {
        for (var number = 0; number < _matches.Count; number++)
        {
            code.Blank();
            using var match = code.Indented($"Match{number}:");
            code.Lines(plan.LooksFar ? [$"if (search.Budget < 0) {_jumps.To("GiveUp")}"] : []);
            WriteMatch(code, _matches[number]);
        }

        code.Blank();
        code.Line($"NoMatch: search.From = start; return {Search}.NoMatch;");
        code.Lines(_jumps.Reach("Cut") ? [$"Cut: search.Budget -= at - start; {_jumps.To("GiveUp")}"] : []);
        code.Lines(
            _jumps.Reach("GiveUp")
                ?
                [
                    $"GiveUp: {(plan.IsPaced ? $"search.Debt += {InUnits(CostOfBacktracking)}; " : "")}search.From = start; return {Search}.GaveUp;",
                ]
                : []
        );
    }

    private void WriteMatch(CodeWriter code, Transition.Accept match)
    {
        var values = match.Tags.Items.ToDictionary(
            each => each.Target,
            each =>
                each.Source switch
                {
                    Assignment.Position => "at",
                    Assignment.Start => "start",
                    var register => Register(register),
                }
        );
        if (values.TryGetValue(Tdfa.EndTag, out var end))
        {
            code.Line($"search.From = start; search.End = {end};{(HasBudget && end != "at" ? $" search.Budget -= at - {end};" : "")}");
            values.Remove(Tdfa.EndTag);
        }

        if (_tdfa.TagCount > 2)
        {
            var all = Enumerable.Range(2, _tdfa.TagCount - 2).ToList();
            var fills = all.Count - values.Count > FewTags;
            var stores = all.Where(tag => !fills || values.ContainsKey(tag))
                .Select(tag => $"tags[{tag}] = {(values.TryGetValue(tag, out var value) ? value : "-1")}; ");
            code.Line($"if (tags.Length >= {_tdfa.TagCount}) {{ {(fills ? "tags.Fill(-1); " : "")}{string.Concat(stores)}}}");
        }

        code.Line($"return {match.Pattern};");
    }
}
