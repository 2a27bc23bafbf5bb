using Mealy.Generator.Terms;

namespace Mealy.Generator.Planning;

/// <summary>The rules as the planner moves them about: simplified for ends, with a rule for each branch of a pattern, and none twice.</summary>
internal sealed class EndRules
{
    private readonly Dictionary<Rule, int> _origins = [];
    private readonly List<Rule> _rules = [];

    public EndRules(RuleSet source, CancellationToken cancellation)
    {
        var endsOnly = new EndsOnly(source.Terms, source.Universe.Complement());
        for (var origin = 0; origin < source.Rules.Count; origin++)
        {
            cancellation.ThrowIfCancellationRequested();
            var term = endsOnly.Simplify(source.Rules[origin].Term);
            foreach (var branch in term is ChoiceTerm choice ? choice.Branches : [term])
            {
                var rule = source.Rules[origin] with { Term = branch };
                if (!_origins.ContainsKey(rule))
                {
                    _origins[rule] = origin;
                    _rules.Add(rule);
                }
            }
        }
    }

    public IReadOnlyList<Rule> Rules => _rules;

    /// <summary>The place in the source of the rule that one of these, or a piece of it, comes from.</summary>
    public int OriginOf(Rule rule) =>
        _origins.TryGetValue(rule, out var origin) ? origin : _origins.First(each => each.Key.Output == rule.Output).Value;

    /// <summary>Refuses the rule that the user wrote for one of these.</summary>
    public RuleRefusalException Refusal(RefusalCause cause, Rule rule) => new(cause, _origins[rule]);
}
