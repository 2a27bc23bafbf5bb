using Mealy.Generator.Tagged;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Planning;

/// <summary>For a member that needs only match spans: a matcher, and a plan only if that matcher asks the kernels where to look.</summary>
internal sealed record SpanPlan(MatcherPlan Matcher, Plan? Plan)
{
    /// <summary>Returns null if the NFA is past its limit.</summary>
    public static SpanPlan? Of(
        IReadOnlyList<TaggedPattern> patterns,
        RuleSet rules,
        PlanOptions options,
        MatcherChoice choice,
        CancellationToken cancellation
    )
    {
        if (MatcherPlanner.Plan(patterns, rules.Kind, findsSpans: true, choice, cancellation) is not { } matcher)
        {
            return null;
        }

        var plan = AsksKernels(matcher) ? Planner.Plan(rules, options, cancellation) : null;
        matcher = plan is null ? matcher : MatcherPlanner.Beside(plan, matcher);
        return new(matcher, AsksKernels(matcher) ? plan : null);
    }

    private static bool AsksKernels(MatcherPlan matcher) => matcher.KernelsFrom != int.MaxValue;
}
