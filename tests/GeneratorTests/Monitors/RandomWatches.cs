using GeneratorTests.Harness;

namespace GeneratorTests.Monitors;

/// <summary>Makes random typed patterns with windows, and items with times.</summary>
internal sealed class RandomWatches(Random random, bool looksAhead)
{
    public const char MarkerOpening = '⟨';

    private static readonly long?[] Windows = [null, null, 0, 1, 3, 5, 8, 20, 40, long.MaxValue - 1, long.MaxValue];
    private static readonly long[] ExtremeTimes = [long.MinValue, long.MinValue + 1, -1, 0, 1, long.MaxValue - 1, long.MaxValue];
    private static readonly Node.Symbol[] Symbols =
    [
        new("A ", bits => (bits & 1) != 0),
        new("B ", bits => (bits & 2) != 0),
        new("C ", bits => (bits & 4) != 0),
        new(". ", _ => true),
        new("[!C] ", bits => (bits & 4) == 0),
        new("[A | !(B & C)] ", bits => (bits & 1) != 0 || (bits & 6) != 6),
    ];

    public Watch Next(string name)
    {
        var tree = new Node.Sequence([
            .. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Tree(depth: 3, marker: $"{MarkerOpening}At{name}⟩")),
        ]);
        var emitsOnlyMarkers = $"{tree}".Contains(MarkerOpening, StringComparison.Ordinal) && random.Next(2) == 0;
        return new Watch(emitsOnlyMarkers ? null : name, tree, Pick(Windows));
    }

    /// <summary>Items whose times stand still, creep and leap. Unless they must be in order, they also go back, and to the ends of their range.</summary>
    public Item[] Items(bool inOrder = false)
    {
        var (ticks, hasExtremes, density) = ((Int128)Pick(ExtremeTimes[..^1]), !inOrder && random.Next(3) == 0, random.NextDouble());
        var items = new Item[random.Next(36)];
        for (var index = 0; index < items.Length; index++)
        {
            ticks = random.Next(10) switch
            {
                0 or 1 when hasExtremes => Pick(ExtremeTimes),
                2 when !inOrder => ticks - random.Next(6),
                3 => ticks + random.Next(12),
                _ => ticks + random.Next(3),
            };
            items[index] = new Item(random.NextDouble() < density ? random.Next(8) : 3, long.CreateSaturating(ticks));
        }

        return items;
    }

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private Node Tree(int depth, string? marker, bool isBounded = false) =>
        random.Next(depth == 0 ? 5 : 17) switch
        {
            < 5 => Pick(Symbols),
            < 8 => new Node.Sequence(Tree(depth - 1, marker, isBounded), Tree(depth - 1, marker, isBounded)),
            < 10 => new Node.Choice(
                Tree(depth - 1, marker, isBounded),
                random.Next(6) == 0 ? new Node.Sequence() : Tree(depth - 1, marker, isBounded)
            ),
            < 13 => Repeat(Tree(depth - 1, marker, isBounded), most: 3, isBounded),
            13 => Repeat(Pick(Symbols), most: isBounded ? 3 : 22, isBounded),
            14 => Look(depth - 1, isBounded),
            15 when marker is not null => new Node.Anchor(marker, (_, _) => true),
            _ => random.Next(4) switch
            {
                0 => new Node.Anchor("^", (_, at) => at == 0),
                1 when looksAhead => new Node.Anchor("$", (all, at) => at == all.Length),
                _ => Look(depth - 1, isBounded),
            },
        };

    private Node.Repeat Repeat(Node body, int most, bool isBounded)
    {
        var min = random.Next(3) == 0 ? 0 : random.Next(most);
        return new(body, min, isBounded || random.Next(3) > 0 ? random.Next(min, most + 1) : null, isLazy: random.Next(5) == 0);
    }

    private Node.Look Look(int depth, bool isBounded)
    {
        var isAhead = looksAhead && random.Next(2) == 0;
        return new(Tree(depth, marker: null, isBounded || isAhead), isAhead, isNegative: random.Next(2) == 0);
    }
}
