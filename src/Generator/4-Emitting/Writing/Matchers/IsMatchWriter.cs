using Mealy.Generator.Planning;

namespace Mealy.Generator.Writing.Matchers;

/// <summary>Writes <c>IsMatch</c> for one unit type. A short input gets its answer before a kernel would have started.</summary>
internal static class IsMatchWriter
{
    private const string Runtime = CodeWriter.Runtime;

    /// <summary>Below this many units, a plain table walk is quicker than a kernel.</summary>
    private const int ShortWalk = 128;

    /// <summary>Whether the matcher answers for every input, so that <c>IsMatch</c> needs no plan.</summary>
    public static bool NeedsNoPlan(MatcherPlan? matcher) => matcher is { IsComplete: true, HasFewStarts: true, LooksFar: false };

    /// <summary>Whether <c>IsMatch</c> leaves some starts to the backtracker.</summary>
    public static bool Backtracks(MatcherPlan? matcher, bool hasTableWalk) =>
        matcher is { IsApproximated: true }
        || (
            matcher is { Code: not null, IsComplete: false, Patterns.Count: <= MatcherPlan.FewToBacktrack }
            && (!hasTableWalk || !matcher.Starts.IsAnchored)
        );

    /// <param name="code">Where to write.</param>
    /// <param name="unit">The unit type.</param>
    /// <param name="plan">The name of the plan's struct.</param>
    /// <param name="matcher">Null unless every event is a match.</param>
    /// <param name="tableWalk">Gives the C# that walks the plan's one dense table, if it has one.</param>
    public static void Write(CodeWriter code, string unit, string plan, MatcherPlan? matcher, Func<string>? tableWalk)
    {
        var signature = $"internal static bool IsMatch(global::System.ReadOnlySpan<{unit}> input)";
        var scan = $"{Runtime}Scanning.IsMatch<{plan}, {unit}>(input)";
        code.Blank();
        if (matcher is { IsApproximated: true } && !NeedsNoPlan(matcher))
        {
            using var body = code.Indented(signature + " =>");
            code.Line(
                $"{Runtime}Matching.HasMatch<{plan}{(matcher.Rules?.Heads is null ? "" : ".Heads")}, {MatcherWriter.Name}, {unit}>(input);"
            );
            return;
        }

        if (matcher is not { IsComplete: true })
        {
            using var body = code.Indented(signature + " =>");
            var answer =
                Backtracks(matcher, tableWalk is not null) ? $"{Runtime}Matching.IsMatch<{plan}, {MatcherWriter.Name}, {unit}>(input)"
                : tableWalk is not null ? $"input.Length < {ShortWalk} ? {tableWalk()} : {scan}"
                : scan;
            code.Line(matcher?.Starts.MostUnitsOfInput is { } most ? $"input.Length <= {most} && ({answer});" : answer + ";");
            return;
        }

        using var method = code.Block(signature);
        code.Line($"{Runtime}Search search = new(input.Length, {MatcherWriter.Name}.StartLimit(input.Length));");
        var find = $"{MatcherWriter.Name}.Find(input, ref search, default)";
        if (NeedsNoPlan(matcher))
        {
            code.Line($"return search.Until > 0 && {find} >= 0;");
            return;
        }

        code.Lines(matcher.IsPaced ? [$"if (input.Length >= {matcher.KernelsFrom}) search.Debt = -{Runtime}Search.FirstCredit;"] : []);
        code.Line($"int pattern = search.Until > 0 ? {find} : {Runtime}Search.NoMatch;");
        code.Line($"return pattern < {Runtime}Search.NoMatch ? {scan} : pattern >= 0; // The kernels decide where the code gives up.");
    }
}
