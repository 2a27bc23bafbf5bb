using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.BitStreams;

/// <summary>
/// Bit streams know nothing of the two ends of an input. But there a guard finds no symbol of any set, just as beside a blank: a symbol that
/// is in no guard's set. If no match begins with it either, the input has the same events when it stands between two blanks.
/// </summary>
internal static class Blanks
{
    /// <summary>An ASCII blank for terms whose guards look at one symbol, or -1.</summary>
    public static int For(IReadOnlyList<Term> terms)
    {
        var guarded = TermParts.Sets(TermParts.Of(terms).OfType<GuardTerm>());
        var taken = SymbolSet.UnionOf(guarded.Concat(terms.SelectMany(FirstSets)));
        return taken.Complement() is { IsEmpty: false, Min: < CodeAlphabet.Ascii and var blank } ? blank : -1;
    }

    private static IEnumerable<SymbolSet> FirstSets(Term term) =>
        term switch
        {
            SymbolTerm symbol => [symbol.Set],
            SequenceTerm { Items: var items } => items.Take(items.TakeWhile(item => item.MinLength == 0).Count() + 1).SelectMany(FirstSets),
            ChoiceTerm choice => choice.Branches.SelectMany(FirstSets),
            RepeatTerm repeat => FirstSets(repeat.Body),
            _ => [],
        };
}
