using Mealy.Generator.Terms;

namespace Mealy.Generator.Planning;

/// <summary>A rule, by its place in the source, and why its set is slower for it.</summary>
internal sealed record SlowRule(int Rule, string Reason);

/// <summary>Finds the few rules that cost a set more than all its others do.</summary>
internal static class SlowRules
{
    /// <summary>Fewer patterns than this are no rule set, and their writer knows what each is for.</summary>
    private const int FewestRules = 8;

    /// <summary>If more than one rule in so many is outside the prefilter, none of them is to blame.</summary>
    private const int OneIn = 8;

    /// <param name="plan">The plan of a set.</param>
    /// <param name="obstacles">For each rule outside the prefilter, why it is.</param>
    /// <param name="originOf">Gives the place in the source of one of the planner's rules.</param>
    public static IEnumerable<SlowRule> InScans(Plan plan, IReadOnlyDictionary<Rule, string> obstacles, Func<Rule, int> originOf)
    {
        var outside = plan
            .Parts.OfType<SteppedPart>()
            .SelectMany(part =>
                part.Automaton.Rules.Where(rule => !Anchoring.IsAnchored(rule.Term)).Select(rule => (Rule: rule, part.Automaton))
            )
            .ToList();
        var areFew = outside.Count * OneIn <= plan.Automata.Sum(automaton => automaton.Rules.Count);
        foreach (var (rule, automaton) in plan.Source.Rules.Count < FewestRules ? [] : outside)
        {
            var isStepped = automaton is NetworkAutomaton { BitStreams: null };
            if (isStepped || areFew)
            {
                var obstacle = obstacles.TryGetValue(rule, out var known) ? known : "no prefilter would pay";
                var pass = isStepped
                    ? "Its machine would be too large, so a network steps through all the input"
                    : "So all the input is read again for it";
                yield return new(
                    originOf(rule),
                    $"No input can be skipped for it, because {obstacle}. {pass}, at about {PlanSummary.Of(Cost.Of(automaton) + plan.Decoding)} a unit. "
                        + "Give it a literal that every match holds, such as a prefix or a keyword, or move it to a type of its own."
                );
            }
        }
    }

    /// <summary>The patterns whose matches can begin any distance before the first thing that tells of them.</summary>
    public static IEnumerable<SlowRule> InMatches(MatcherPlan matcher) =>
        from pattern in Enumerable.Range(0, matcher is { TriesEachRule: true, Patterns.Count: >= FewestRules } ? matcher.Patterns.Count : 0)
        where matcher.Rules!.Rules[pattern].HasFarHead
        select new SlowRule(
            pattern,
            "Before any rare text, it has a repeat that neither a count nor the end of a line stops. So Matches tries it at every start before "
                + "a match, and a stream at every start, and must hold back all that it can cover. Bound the repeat, or remove it."
        );
}
