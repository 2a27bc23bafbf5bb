using Mealy.Generator.Terms;

namespace Mealy.Generator.Tagged;

/// <summary>A part of a match: up to so many symbols of a set.</summary>
internal readonly record struct Leg(AsciiFilter Symbols, int MaxLength)
{
    /// <summary>Whether it can hold nearly anything.</summary>
    public bool IsBroad => Symbols.Share > 0.85;

    public static Leg operator +(Leg left, Leg right) =>
        new(left.Symbols | right.Symbols, (int)Math.Min((long)left.MaxLength + right.MaxLength, Expression.Unbounded));
}

/// <summary>Something that every match holds, so that a search can skip to it and start from just before it.</summary>
/// <param name="Sign">What the search looks for.</param>
/// <param name="Legs">What can stand before it in a match, in order.</param>
/// <param name="MinOffset">The fewest symbols before it.</param>
internal sealed record Landmark(Sign Sign, IReadOnlyList<Leg> Legs, int MinOffset)
{
    public static readonly Landmark AtStart = new(new Sign.Symbol(default), [], 0);

    /// <summary>A symbol that is commoner than this is not worth a vector search.</summary>
    public const double CommonestShare = 0.35;

    /// <summary>The offsets that are looked at in each part of a pattern.</summary>
    private const int Window = 16;

    private const int MostParts = 64;

    /// <summary>Probes take long to choose, so only so many places in a pattern are looked at.</summary>
    private const int MostProbed = 6;

    /// <summary>A landmark that is rarer than this is not worth bettering.</summary>
    private const double RareEnough = 0.004;

    /// <summary>All the legs as one.</summary>
    public Leg Whole => Legs.Aggregate(default(Leg), (all, next) => all + next);

    public AsciiFilter Prefix => Whole.Symbols;

    /// <summary>The most symbols before it, or <see cref="Expression.Unbounded"/>.</summary>
    public int MaxOffset => Whole.MaxLength;

    /// <summary>Whether it always lies the same number of units after the start.</summary>
    public bool IsFixed => MinOffset == MaxOffset && !Prefix.HasOthers;

    /// <summary>Whether going back from it over its prefix would mostly get nowhere near the start.</summary>
    public bool HasBroadPrefix => Whole.IsBroad;

    /// <summary>About the share of the starts that it leaves to be tried. One at no fixed offset also pays for the way back.</summary>
    private double Cost => Sign.Effort + (IsFixed ? Sign.Share : (1.5 * Sign.Share) + (HasBroadPrefix ? 0.03 : 0.005));

    /// <summary>The one that skips most, or null if none is worth it.</summary>
    public static Landmark? Best(Expression pattern, UnitKind bytes)
    {
        List<Expression> items = [.. MandatoryItems(pattern).Take(MostParts)];
        var places = PlacesOf(items).ToList();
        var best = items.Zip(places, WithoutProbes).SelectMany(each => each).OrderBy(landmark => landmark.Cost).FirstOrDefault();

        // Probes reach over the items that follow, up to one whose width varies.
        var probed = Enumerable
            .Range(0, items.Count)
            .Where(index => items[index].MaxLength > 0 && (places[index].MaxOffset == 0 || Varies(items[index - 1])));
        foreach (var index in probed.Take(MostProbed).TakeWhile(_ => best is not { Cost: < RareEnough }))
        {
            var found = ProbesOf(Expression.Sequence(items.Skip(index)), bytes) is { } probes ? places[index] with { Sign = probes } : null;
            best = found is not null && !(best?.Cost <= found.Cost) ? found : best;
        }

        return best is { Cost: < CommonestShare } ? best : null;
    }

    /// <summary>The first symbol of a match, or null if a match can be empty.</summary>
    public static AsciiFilter? FirstSymbolsOf(Expression pattern) => pattern.MinLength == 0 ? null : SymbolsByOffset(pattern)[0];

    /// <summary>All the symbols that an expression can read, but for those that its lookarounds do.</summary>
    public static AsciiFilter SymbolsOf(Expression expression) =>
        expression switch
        {
            SymbolExpression symbol => AsciiFilter.Of(symbol.Set),
            LookaroundExpression => default,
            _ => expression.Parts.Aggregate(default(AsciiFilter), (all, part) => all | SymbolsOf(part)),
        };

    /// <summary>For each item, what lies before it.</summary>
    private static IEnumerable<Landmark> PlacesOf(List<Expression> items)
    {
        var before = AtStart;
        foreach (var item in items)
        {
            yield return before;
            before = before.After(SymbolsOf(item), item.MinLength, item.MaxLength);
        }
    }

    private static IEnumerable<Landmark> WithoutProbes(Expression item, Landmark place)
    {
        if (item is RepeatExpression { Body: SymbolExpression, Min: >= Sign.Run.Shortest } run)
        {
            yield return place with
            {
                Sign = new Sign.Run(SymbolsOf(run), Math.Min(run.Min, Sign.Run.Longest)),
            };
        }

        foreach (var symbols in SymbolsByOffset(item))
        {
            yield return place with
            {
                Sign = new Sign.Symbol(symbols),
            };
            place = place.After(symbols, 1, 1);
        }
    }

    private static bool Varies(Expression item) =>
        item.MaxLength == 0 || item.MinLength != item.MaxLength || SymbolsOf(item) is { HasOthers: true, AsciiCount: > 0 };

    private static Sign.Probes? ProbesOf(Expression rest, UnitKind bytes) =>
        rest.MinLength > 0 && Opening.AllOf(rest, Math.Min(rest.MinLength, Window)) is { } openings
            ? new(openings, LandmarkProbes.Choose(openings, bytes), LandmarkProbes.Choose(openings, UnitKind.Utf16))
            : null;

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

    /// <summary>The place after some more symbols. Neighbouring legs that both have a bound are one.</summary>
    public Landmark After(AsciiFilter symbols, int fewest, int most)
    {
        var next = new Leg(symbols, most);
        var joins = Legs is [.., var last] && (most == 0 || Math.Max(last.MaxLength, most) != Expression.Unbounded);
        return new(Sign, joins ? [.. Legs.Take(Legs.Count - 1), Legs[^1] + next] : [.. Legs, next], MinOffset + fewest);
    }
}
