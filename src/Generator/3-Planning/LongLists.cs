using Mealy.Generator.Terms;

namespace Mealy.Generator.Planning;

/// <summary>
/// Divides a rule that holds a long list of alternatives, such as <c>\b(?:one|two|...)\s+\w+</c>, into rules for a few of them each. Where
/// no machine fits the whole, its network would step through every alternative for each symbol. The pieces have small machines, which
/// are idle until one of their own literals is found.
/// </summary>
internal static class LongLists
{
    private const int PiecePositions = 128;

    /// <summary>A network of a few words is as fast as the pieces would be.</summary>
    private const int FewestPositions = 4 * PiecePositions;

    /// <summary>Rules with the same matches between them and about twice the positions at most, or the rule itself if it has no long list.</summary>
    public static IReadOnlyList<Rule> Divide(Rule rule, TermFactory terms)
    {
        if (rule.Term is not SequenceTerm { Items: var items } || TermLists.Of(rule.Term) is not { Positions: >= FewestPositions } list)
        {
            return [rule];
        }

        var around = rule.Term.Positions - list.Positions;
        var at = Array.IndexOf(items, list);
        Rule With(List<Term> branches) =>
            rule with
            {
                Term = terms.Sequence([.. items.Take(at), terms.Choice(branches), .. items.Skip(at + 1)]),
            };

        return RunningTotal.Batches(list.Branches, branch => branch.Positions, Math.Max(PiecePositions, around)).ConvertAll(With);
    }
}
