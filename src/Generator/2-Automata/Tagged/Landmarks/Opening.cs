using Mealy.Generator.Symbols;

namespace Mealy.Generator.Tagged;

/// <summary>The first symbols of some of the matches of an expression, as a set for each.</summary>
internal sealed record Opening(SymbolSet[] Symbols)
{
    private const int MostOpenings = 24;
    private const int MostWork = 4000;

    /// <summary>Openings of one length, which no match is shorter than, that together cover all. Null if they take too long to find.</summary>
    public static List<Opening>? AllOf(Expression expression, int length)
    {
        var work = 0;
        var openings = After(expression, [new([])]);
        return work > MostWork ? null : openings;

        List<Opening> After(Expression next, List<Opening> before)
        {
            work += before.Count;
            if (next.MaxLength == 0 || work > MostWork || before.TrueForAll(IsFull))
            {
                return before;
            }

            return next switch
            {
                SymbolExpression symbol => before.ConvertAll(opening => IsFull(opening) ? opening : new([.. opening.Symbols, symbol.Set])),
                ChoiceExpression => Few(next.Parts.SelectMany(branch => After(branch, before))),
                RepeatExpression repeat => AfterRepeat(repeat, before),
                _ => next.Parts.Aggregate(before, (reached, item) => After(item, reached)),
            };
        }

        // More rounds than an opening holds either leave it or are empty.
        List<Opening> AfterRepeat(RepeatExpression repeat, List<Opening> reached)
        {
            List<Opening> left = [];
            for (var round = 0; round < Math.Min(repeat.Max, length); round++)
            {
                left.AddRange(round < repeat.Min ? [] : reached);
                reached = After(repeat.Body, reached);
            }

            return Few(left.Concat(reached));
        }

        bool IsFull(Opening opening) => opening.Symbols.Length == length;
    }

    public bool Equals(Opening? other) => other is not null && Symbols.SequenceEqual(other.Symbols);

    public override int GetHashCode() => Symbols.Aggregate(Symbols.Length, (hash, set) => unchecked((hash * 31) + set.GetHashCode()));

    /// <summary>Where there are too many, merges those of one length that begin alike, or else all of one length.</summary>
    private static List<Opening> Few(IEnumerable<Opening> openings)
    {
        List<Opening> few = [.. openings.Distinct()];
        few =
            few.Count <= MostOpenings ? few : [.. few.GroupBy(each => (each.Symbols.Length, each.Symbols.FirstOrDefault())).Select(Merge)];
        return few.Count <= MostOpenings ? few : [.. few.GroupBy(each => each.Symbols.Length).Select(Merge)];
    }

    private static Opening Merge(IEnumerable<Opening> alike) =>
        new([.. alike.First().Symbols.Select((_, offset) => SymbolSet.UnionOf(alike.Select(each => each.Symbols[offset]).Distinct()))]);
}
