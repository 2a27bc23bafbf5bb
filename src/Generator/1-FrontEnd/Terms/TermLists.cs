namespace Mealy.Generator.Terms;

/// <summary>Finds the list of alternatives that is most of a term, as in <c>\b(?:one|two|...)\b</c>. Such a term can be divided between rules.</summary>
internal static class TermLists
{
    /// <summary>The largest choice that is the term or one of its items, if little stands around it.</summary>
    public static ChoiceTerm? Of(Term term)
    {
        var list = TermParts.ItemsOf(term).OfType<ChoiceTerm>().OrderByDescending(choice => choice.Positions).FirstOrDefault();
        return list is not null && term.Positions - list.Positions <= Limits.AroundList ? list : null;
    }

    /// <summary>Whether the term is a list, and no alternative with what stands around it is past <see cref="Limits.Positions"/>.</summary>
    public static bool IsWithinLimits(Term term) =>
        term.Positions <= Limits.ListPositions
        && Of(term) is { } list
        && list.Branches.Max(branch => branch.Positions) + (term.Positions - list.Positions) <= Limits.Positions;
}
