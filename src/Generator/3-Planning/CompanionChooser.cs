using Mealy.Generator.Prefilters;
using static Mealy.Layouts.ShiftOrLayout;

namespace Mealy.Generator.Planning;

/// <summary>
/// Chooses, for each rule that has literals on both sides of a gap, which triggers its engine. No table of frequencies knows that every
/// user agent has <c>Mozilla</c>, but the set does: what many rules name is common in their text. The other literals become companions.
/// </summary>
internal static class CompanionChooser
{
    /// <summary>A literal that is commoner than this says too little to be worth finding.</summary>
    private const double MostRate = 1e-3;

    /// <summary>Returns the rules with their companions, and those in the order of their numbers.</summary>
    public static (List<PrefilterableRule> Rules, List<Factor> Companions) Choose(
        IReadOnlyList<PrefilterableRule> rules,
        RequiredLiterals literals
    )
    {
        var choices = rules
            .Select(rule => rule.IsWhole ? [] : literals.BestBetweenGaps(rule.Rule.Term).FindAll(factor => factor.Rate < MostRate))
            .ToList();
        var uses = choices.SelectMany(factors => factors).ToLookup(SpellingOf);
        Dictionary<string, int> numbers = [];
        List<Factor> companions = [];
        return ([.. rules.Zip(choices, (rule, factors) => factors.Count < 2 ? rule : WithCompanions(rule, factors))], companions);

        PrefilterableRule WithCompanions(PrefilterableRule rule, List<Factor> factors)
        {
            var rarestFirst = factors.OrderBy(factor => uses[SpellingOf(factor)].Count()).ThenBy(factor => factor.Rate).ToList();
            return rule with
            {
                Factor = rarestFirst[0],
                Surroundings = literals.SurroundingsOf(rarestFirst[0]),
                Companions = [.. rarestFirst.Skip(1).Take(CompanionsOfTrigger).Select(NumberOf)],
            };
        }

        // Past the limit it is 0, which is no companion.
        int NumberOf(Factor factor)
        {
            if (!numbers.TryGetValue(SpellingOf(factor), out var number) && companions.Count < MostCompanions)
            {
                companions.Add(factor);
                numbers[SpellingOf(factor)] = number = companions.Count;
            }

            return number;
        }
    }

    private static string SpellingOf(Factor factor) =>
        string.Join("|", factor.Strings.Select(symbols => string.Join(" ", symbols.Select(set => string.Join(",", set.Members)))));
}
