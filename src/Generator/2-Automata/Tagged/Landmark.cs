namespace Mealy.Generator.Tagged;

/// <summary>A symbol that every match holds, so that a search can skip to it and start from just before it.</summary>
/// <param name="Symbols">What the symbol can be.</param>
/// <param name="Prefix">What can stand before it in a match.</param>
/// <param name="MinOffset">The fewest symbols before it.</param>
/// <param name="MaxOffset">The most, or <see cref="Expression.Unbounded"/>.</param>
internal sealed record Landmark(AsciiFilter Symbols, AsciiFilter Prefix, int MinOffset, int MaxOffset)
{
    /// <summary>A symbol that is commoner than this is not worth a vector search.</summary>
    public const double CommonestShare = 0.35;

    /// <summary>A symbol that is rarer than this is found sooner alone than with a second one.</summary>
    private const double RarestInPair = 0.01;

    /// <summary>The offsets that are looked at in each part of a pattern.</summary>
    private const int Window = 12;

    private const int MostParts = 64;

    /// <summary>Whether it always lies the same number of units after the start.</summary>
    public bool IsFixed => MinOffset == MaxOffset && !Prefix.HasOthers;

    /// <summary>Whether going back from it over its prefix would mostly get nowhere near the start.</summary>
    public bool HasBroadPrefix => Prefix.Share > 0.85;

    /// <summary>About the share of the starts that it leaves to be tried. One at no fixed offset also pays for the way back.</summary>
    private double Cost => IsFixed ? Symbols.Share : (1.5 * Symbols.Share) + (HasBroadPrefix ? 0.03 : 0.005);

    /// <summary>The one that skips most, or null if none is worth it.</summary>
    public static Landmark? Best(Expression pattern) =>
        All(pattern).OrderBy(landmark => landmark.Cost).FirstOrDefault() is { Cost: < CommonestShare } best ? best : null;

    /// <summary>The two rarest single symbols at fixed offsets, in order, unless some landmark is rare enough alone.</summary>
    public static (Landmark First, Landmark Second)? BestPair(Expression pattern)
    {
        var all = All(pattern).OrderBy(landmark => landmark.Cost).ToList();
        var singles = all.Where(landmark => landmark is { IsFixed: true, Symbols: { AsciiCount: 1, HasOthers: false } });
        return singles.Take(2).OrderBy(landmark => landmark.MinOffset).ToList() is [var first, var second] && all[0].Cost >= RarestInPair
            ? (first, second)
            : null;
    }

    /// <summary>The first symbol of a match, or null if a match can be empty.</summary>
    public static Landmark? First(Expression pattern) => pattern.MinLength == 0 ? null : new(SymbolsByOffset(pattern)[0], default, 0, 0);

    /// <summary>All the symbols that an expression can read, but for those that its lookarounds do.</summary>
    public static AsciiFilter SymbolsOf(Expression expression) =>
        expression switch
        {
            SymbolExpression symbol => AsciiFilter.Of(symbol.Set),
            LookaroundExpression => default,
            _ => expression.Parts.Aggregate(default(AsciiFilter), (all, part) => all | SymbolsOf(part)),
        };

    private static IEnumerable<Landmark> All(Expression pattern)
    {
        var before = new Landmark(default, default, 0, 0);
        foreach (var item in MandatoryItems(pattern).Take(MostParts))
        {
            var inside = before;
            foreach (var symbols in SymbolsByOffset(item))
            {
                yield return inside with
                {
                    Symbols = symbols,
                };
                inside = inside.After(symbols, 1, 1);
            }

            before = before.After(SymbolsOf(item), item.MinLength, item.MaxLength);
        }
    }

    /// <summary>The pattern as a sequence, with its groups opened and the first round of each repeat written out.</summary>
    private static IEnumerable<Expression> MandatoryItems(Expression expression) =>
        expression switch
        {
            SequenceExpression or GroupExpression => expression.Parts.SelectMany(MandatoryItems),
            RepeatExpression { Min: > 0, Body: not SymbolExpression } repeat => MandatoryItems(repeat.Body)
                .Append(
                    new RepeatExpression(
                        repeat.Body,
                        repeat.Min - 1,
                        repeat.Max == Expression.Unbounded ? repeat.Max : repeat.Max - 1,
                        repeat.IsLazy
                    )
                ),
            _ => [expression],
        };

    /// <summary>What can stand at each of the first offsets that every match has.</summary>
    private static AsciiFilter[] SymbolsByOffset(Expression whole)
    {
        var symbols = new AsciiFilter[Math.Min(whole.MinLength, Window)];
        Dictionary<(Expression, int), int> known = [];
        After(whole, 1);
        return symbols;

        // From the offsets at which an expression can begin, a bit each, to those at which it can end.
        int After(Expression expression, int offsets)
        {
            offsets &= (1 << symbols.Length) - 1;
            if (offsets == 0 || expression.MaxLength == 0)
            {
                return offsets;
            }

            return known.TryGetValue((expression, offsets), out var ends)
                ? ends
                : known[(expression, offsets)] = expression switch
                {
                    SymbolExpression symbol => AfterSymbol(AsciiFilter.Of(symbol.Set), offsets),
                    ChoiceExpression => expression.Parts.Aggregate(0, (all, branch) => all | After(branch, offsets)),
                    RepeatExpression repeat => AfterRepeat(repeat, offsets),
                    _ => expression.Parts.Aggregate(offsets, (reached, item) => After(item, reached)),
                };
        }

        int AfterSymbol(AsciiFilter filter, int offsets)
        {
            for (var offset = 0; offset < symbols.Length; offset++)
            {
                symbols[offset] |= ((offsets >> offset) & 1) != 0 ? filter : default;
            }

            return offsets << 1;
        }

        // More rounds than the window holds either leave it or are empty.
        int AfterRepeat(RepeatExpression repeat, int offsets)
        {
            for (var round = 0; round < Math.Min(repeat.Max, Window); round++)
            {
                offsets = After(repeat.Body, offsets) | (round < repeat.Min ? 0 : offsets);
            }

            return offsets;
        }
    }

    private Landmark After(AsciiFilter symbols, int fewest, int most) =>
        new(Symbols, Prefix | symbols, MinOffset + fewest, (int)Math.Min((long)MaxOffset + most, Expression.Unbounded));
}
