using static System.FormattableString;

namespace Mealy.Generator.Planning;

/// <summary>Says in plain words how match spans are found.</summary>
internal static class MatcherSummary
{
    public static string Of(MatcherPlan plan)
    {
        var events = plan.Rules?.Heads is null ? "its own events" : "the places where a second plan finds its beginning";
        var eachAlone = $"a memoised backtracker tries each pattern alone, near {events}";
        if (plan is { TriesEachRule: true, Code: null })
        {
            return $"Matches: {eachAlone}, because an automaton of all would be too large.";
        }

        if (plan.Code is not { Tdfa: var tdfa })
        {
            return "Matches: a memoised backtracker, because an automaton would be too large to be code, or its symbols are typed.";
        }

        var states = Invariant($"{tdfa.Rows.Count} {(tdfa.Rows.Count == 1 ? "state" : "states")}");
        var code = $"Matches: a DFA of {states}, as jumps{(tdfa.TagCount > 2 ? ", with tags for the groups" : "")}.";
        var groups = plan.TagCount > 2 && !plan.TagsGroups ? " A memoised backtracker finds the groups of each match." : "";
        var rest = plan switch
        {
            { CutPatterns.Count: > 0 } => " A memoised backtracker finishes the matches of these patterns, which are too large: "
                + string.Join(", ", plan.CutPatterns.Select(pattern => Invariant($"{pattern + 1}")))
                + ".",
            { IsComplete: false } => " It is cut short, and a memoised backtracker finishes the matches that get further.",
            _ => "",
        };
        return code + groups + rest + (plan.TriesEachRule ? $" In long input, {eachAlone}." : "");
    }
}
