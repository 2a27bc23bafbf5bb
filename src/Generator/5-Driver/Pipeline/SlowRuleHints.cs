using Mealy.Generator.Diagnostics;
using Mealy.Generator.Planning;
using Mealy.Generator.Syntax;
using Mealy.Generator.Writing;
using Mealy.Generator.Writing.Surface;

namespace Mealy.Generator.Pipeline;

/// <summary>Points to the rules that make a set slow. They are valid, and have always built, so this is no warning.</summary>
internal static class SlowRuleHints
{
    public static void Report(SurfaceModel surface, Plan plan, Func<int, Place> placeOf, ProblemList problems)
    {
        // With markers, the rules are not numbered as the patterns are.
        var ofMatches =
            surface.Matcher is { } matcher && matcher.Patterns.Count == surface.Rules.Rules.Count ? SlowRules.InMatches(matcher) : [];
        foreach (var rule in plan.SlowRules.Concat(ofMatches).GroupBy(slow => slow.Rule, (_, reasons) => reasons.First()))
        {
            var output = surface.Patterns.Outputs[surface.Rules.Rules[rule.Rule].Output];
            var name = Escape.Comment(Wording.Shortened(output.Id ?? output.Name ?? output.Joined));
            problems.Add(ProblemKind.SlowRule, placeOf(rule.Rule), $"The rule '{name}' slows the whole set. {rule.Reason}");
        }
    }
}
