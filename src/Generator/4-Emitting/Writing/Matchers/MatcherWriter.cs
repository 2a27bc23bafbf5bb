using Mealy.Generator.Planning;
using Mealy.Generator.Symbols;
using Mealy.Generator.Tables;
using Mealy.Generator.Tagged;

namespace Mealy.Generator.Writing.Matchers;

/// <summary>Writes the struct that finds match spans: the TDFA as jumps, the automata that it asks, and the tables of the backtracker.</summary>
internal sealed class MatcherWriter(CodeWriter code, MatcherPlan plan, TableWriter tables, Func<SymbolSet, string> setName)
{
    public const string Name = "Matcher";

    /// <summary>The generated code reads text through this name. It is short, and of the kind that C# reserves, so no user's name hides it.</summary>
    public const string Alias = $"using __Text = {CodeWriter.Runtime}MealyText;";

    private const string Interface = CodeWriter.Runtime + "IMatcher";
    private const string ByteSpan = "global::System.ReadOnlySpan<byte>";
    private const string Text = "global::System.ReadOnlySpan<TUnit> text";

    /// <summary>Not <c>unmanaged</c>, which a user's type of that name would hide.</summary>
    private const string Constraint = "where TUnit : struct";

    private const string FindSignature =
        $"<TUnit>({Text}, ref {CodeWriter.Runtime}Search search, global::System.Span<int> tags) {Constraint}";

    private readonly List<Question> _questions = [];
    private bool _usesCodes;

    /// <summary>Writes only the code, which is all that a complete automaton needs to say whether there is a match.</summary>
    public void WriteCodeOnly() => Write($"private static class {Name}", bounds: null);

    /// <summary>Writes an <c>IMatcher</c>. <paramref name="bounds"/> is the C# for its table of that name.</summary>
    public void WriteWhole(string bounds) => Write($"public readonly struct {Name} : {Interface}", bounds);

    private void Write(string declaration, string? bounds)
    {
        code.Blank();
        code.Line("/// <summary>Finds the leftmost match, and of those the preferred one.</summary>");
        using var type = code.Block(declaration);
        WriteFind();
        for (var number = 0; number < _questions.Count; number++)
        {
            WriteAnswer(_questions[number]);
        }

        WriteMember(
            "The first start from which an input of this length has no room for a match.",
            $"int StartLimit(int length) => {StartLimit()}"
        );
        if (_usesCodes || bounds is not null)
        {
            WriteMember(
                "The code of each symbol beyond ASCII.",
                $"{ByteSpan} Codes => {(plan.Codes is { } codes ? tables.Add(codes) : "default")}"
            );
        }

        if (bounds is not null)
        {
            var kernelsFrom = plan.KernelsFrom == int.MaxValue ? "int.MaxValue" : CodeWriter.Number(plan.KernelsFrom);
            var nfa = plan is { TriesEachRule: true, Code: null }
                ? "default"
                : tables.Add("Nfa", "The patterns as a tagged NFA, for the backtracker.", NfaTable.Of(plan));
            code.Blank();
            code.Line($"static int {Interface}.KernelsFrom => {kernelsFrom};");
            code.Line($"static bool {Interface}.TagsGroups => {CodeWriter.Bool(plan.TagsGroups)};");
            code.Line($"static int {Interface}.OutputOf(int pattern) => {OutputOf()};");
            code.Line($"static {ByteSpan} {Interface}.Nfa => {nfa};");
            code.Line($"static {ByteSpan} {Interface}.Bounds => {bounds};");
            WriteRules();
        }
    }

    private void WriteRules()
    {
        if (plan.Rules is { } rules)
        {
            var nfa = tables.Add("RuleNfa", "The patterns as a tagged NFA, with a root for each.", NfaTable.OfRules(plan, rules));
            code.Line($"static {ByteSpan} {Interface}.RuleNfa => {nfa};");
            code.Line($"static bool {Interface}.TriesEachRule => {CodeWriter.Bool(plan.TriesEachRule)};");
        }
    }

    private void WriteMember(string summary, string member)
    {
        code.Blank();
        code.Line($"/// <summary>{summary}</summary>");
        code.Line($"public static {member};");
    }

    private SymbolTests NewTests() => new(plan.Codes!, tables, setName);

    private void WriteFind()
    {
        if (plan.SearchesFromEnd)
        {
            WriteFindFromEnd();
        }

        code.Line(
            "/// <summary>Tries the starts of a search in turn. Returns the number of the pattern that matches, or less than 0.</summary>"
        );
        using var method = code.Block(
            plan.SearchesFromEnd ? $"private static int FindForwards{FindSignature}" : $"public static int Find{FindSignature}"
        );
        if (plan.Code is null)
        {
            code.Line("search.Budget = -1; // There is no automaton, so the backtracker tries all starts.");
            code.Line($"return {CodeWriter.Runtime}Search.GaveUp;");
            return;
        }

        using var arithmetic = code.Block("unchecked");
        var writer = new FindWriter(plan, plan.Code, NewTests(), Ask);
        writer.Write(code);
        _usesCodes |= writer.UsesCodes;
    }

    private void WriteFindFromEnd()
    {
        code.Line(
            "/// <summary>The first loop takes all it can, so a match in the last part of the text ends where the whole match does.</summary>"
        );
        using (code.Block($"public static int Find{FindSignature}"))
        {
            using (code.Block("for (long back = 512; back < (text.Length - search.From) / 4 && search.From < search.Until; back *= 4)"))
            {
                code.Line($"{CodeWriter.Runtime}Search last = search;");
                code.Line("last.From = __Text.Before(text, 0, text.Length - (int)back, 0); last.Until = last.From + 1;");
                code.Line("if (FindForwards(text, ref last, tags) == 0) { search.End = last.End; return 0; }");
            }

            code.Line("return FindForwards(text, ref search, tags);");
        }

        code.Blank();
    }

    private string Ask(Question question)
    {
        switch (question)
        {
            case Question.FinalLineFeed:
                return @"(at == text.Length || (at == text.Length - 1 && __Text.Value(text[at]) == '\n'))";
            case Question.PreviousEnd:
                return "at == search.Anchor";
            case Question.Neighbour neighbour when neighbour.Set.Equals(SymbolSet.All):
                return neighbour.IsBefore ? "at > 0" : "at < text.Length";
            default:
                _questions.AddRange(_questions.Contains(question) ? [] : [question]);
                return $"{NameOf(question)}(text, at{(TakesSearch(question) ? ", ref search" : "")})";
        }
    }

    /// <summary>Once the budget is spent such a lookaround says no at once, and the search gives up before that answer counts.</summary>
    private bool CountsWork(Question question) => plan.LooksFar && question is Question.BodyMatches;

    private bool TakesSearch(Question question) =>
        CountsWork(question) || (question is Question.BodyMatches body && NfaTable.AnchorReachOf(body.Lookaround.Expression) > 0);

    private string NameOf(Question question) =>
        (
            question is Question.Neighbour { IsBefore: true } or Question.BodyMatches { Lookaround.Expression.IsBehind: true }
                ? "Behind"
                : "Ahead"
        ) + CodeWriter.Number(_questions.IndexOf(question) + 1);

    private void WriteAnswer(Question question)
    {
        var (automaton, summary) = question is Question.Neighbour neighbour
            ? (
                OneSymbol(neighbour),
                $"Whether the symbol {(neighbour.IsBefore ? "before" : "at")} a place is <c>{Escape.Xml(setName(neighbour.Set))}</c>."
            )
            : OfLookaround(((Question.BodyMatches)question).Lookaround);
        var (body, tests, jumps) = (new CodeWriter(), NewTests(), new Jumps());
        var context = new StateContext(
            ending =>
                CountsWork(question)
                    ? jumps.To(ending is Transition.Accept ? "Yes" : "No")
                    : $"return {CodeWriter.Bool(ending is Transition.Accept)};",
            Ask,
            _ => ""
        );
        var states = new StateWriter(body, automaton, plan.Codes!, tests, context);
        states.Write();
        _usesCodes |= states.UsesCodes;

        code.Blank();
        code.Line($"/// <summary>{summary}</summary>");
        code.Lines(question is Question.Neighbour ? [CodeWriter.Inline] : []);
        using var method = code.Block(
            $"private static bool {NameOf(question)}<TUnit>({Text}, int at{(TakesSearch(question) ? $", ref {CodeWriter.Runtime}Search search" : "")}) {Constraint}"
        );
        using var arithmetic = code.Block("unchecked");
        code.Lines(states.Locals);
        code.Lines(tests.Declarations());
        if (!CountsWork(question))
        {
            code.Append(body);
            return;
        }

        code.Line("int from = at;");
        code.Line("if (search.Budget < 0) return false;");
        code.Append(body);
        code.Blank();
        code.Lines(jumps.Reach("Yes") ? ["Yes: search.Budget -= global::System.Math.Abs(at - from); return true;"] : []);
        code.Lines(jumps.Reach("No") ? ["No: search.Budget -= global::System.Math.Abs(at - from); return false;"] : []);
    }

    private (DirectCode, string) OfLookaround(Lookaround lookaround)
    {
        const int Longest = 200;
        var text = lookaround.Expression.Text;
        return (
            plan.Lookarounds[lookaround],
            $"Whether what is inside <c>{Escape.Xml(text.Length > Longest ? text.Substring(0, Longest) + "…" : text)}</c> matches."
        );
    }

    /// <summary>An automaton of one state.</summary>
    private DirectCode OneSymbol(Question.Neighbour neighbour)
    {
        var columns = plan.Code!.Tdfa.Columns;
        Transition yes = new Transition.Accept(0, Assignments.None),
            no = new Transition.Fail();
        Transition[] row = [.. columns.Select(column => neighbour.Set.Contains(plan.Codes!.SymbolOf(column.Min)) ? yes : no), no];
        return new(new(columns, [row], TagCount: 0, neighbour.IsBefore), [new(0)]);
    }

    /// <summary>An input of the wrong length is refused unread.</summary>
    private string StartLimit()
    {
        var starts = plan.Starts;
        if (!starts.IsAnchored)
        {
            return starts.MinLength == 0 ? "length == int.MaxValue ? length : length + 1" : $"length - {starts.MinLength - 1}";
        }

        return starts.MostUnitsOfInput is { } mostUnits
            ? $"length >= {starts.MinLength} && length <= {mostUnits} ? 1 : 0"
            : $"length >= {starts.MinLength} ? 1 : 0";
    }

    private string OutputOf()
    {
        var outputs = plan.Patterns.Select(pattern => pattern.Output).ToList();
        if (outputs.Distinct().Count() == 1)
        {
            return CodeWriter.Number(outputs[0]);
        }

        if (outputs.SequenceEqual(Enumerable.Range(0, outputs.Count)))
        {
            return "pattern";
        }

        var table = new TableBuilder();
        outputs.ForEach(table.Int32);
        return $"global::System.Runtime.InteropServices.MemoryMarshal.Cast<byte, int>({tables.Add("Outputs", "The output of each pattern.", table)})[pattern]";
    }
}
