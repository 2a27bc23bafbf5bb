using Mealy.Generator.Symbols;
using Mealy.Layouts;

namespace Mealy.Generator.Prefilters;

/// <summary>A string in the units of one encoding, and the output that it emits or the factor that it stands for.</summary>
internal sealed record Literal(Unit[] Units, int Action)
{
    /// <summary>The units before its window.</summary>
    public int Lead { get; init; }

    /// <summary>The ASCII sets that follow it in every match. Teddy looks them up where the literal is shorter than its window.</summary>
    public IReadOnlyList<SymbolSet> Following { get; init; } = [];

    /// <summary>The low bytes that can stand at an offset in its window, or null if any can.</summary>
    public IEnumerable<int>? BytesAt(int offset) =>
        At(offset)?.Bytes ?? Following.ElementAtOrDefault(Lead + offset - Units.Length)?.Members;

    /// <summary>A unit of its window, if the literal is that long.</summary>
    public Unit? At(int offset) => Lead + offset < Units.Length ? Units[Lead + offset] : null;
}

/// <summary>How a search finds the places where a window may start.</summary>
internal abstract record Probe;

/// <summary>Compares the bytes at three offsets.</summary>
internal sealed record RareBytesProbe(int[] Offsets) : Probe;

/// <summary>Teddy: looks up buckets of literals with shuffles. Processors that can look up seven bits at once get their own.</summary>
internal sealed record TeddyProbe(Buckets ByNibbles, Buckets BySevenBits) : Probe;

/// <summary>Hashes a q-gram of this length in every stride.</summary>
internal sealed record GramProbe(int Length, int Stride) : Probe;

/// <summary>Shift-or over pairs of bytes, for windows of mixed lengths. It has the bucket of each literal, and the role of each action.</summary>
internal sealed record ShiftOrProbe(int[] Buckets, IReadOnlyList<int> Roles) : Probe;

/// <summary>The literals of one search, with their windows and the probe for them.</summary>
/// <param name="Literals">In the order of their rules.</param>
/// <param name="Window">The units that every literal has from the start of its window, up to 16.</param>
/// <param name="Probe">The probe.</param>
internal sealed record LiteralSet(IReadOnlyList<Literal> Literals, int Window, Probe Probe)
{
    /// <summary>With more literals, Teddy's buckets let too much through.</summary>
    public const int MostInBuckets = 200;

    public const int LongestWindow = 16;

    /// <summary>The most units from the start of a literal that the search needs to find it.</summary>
    public int Longest => Literals.Select(literal => Math.Max(literal.Units.Length, ProbedOf(literal))).Append(1).Max();

    public static LiteralSet Of(IReadOnlyList<Literal> literals, CancellationToken cancellation)
    {
        var window = Math.Min(LongestWindow, literals.Select(literal => literal.Units.Length).DefaultIfEmpty(1).Min());
        if (literals.Count > MostInBuckets)
        {
            var stride = StrideFor(literals.Count, window);
            return new(WithWindows(literals, window, cancellation), window, new GramProbe(window - stride + 1, stride));
        }

        if (literals.Count != 1)
        {
            return ForTeddy(literals, window, cancellation);
        }

        var only = WithWindows(literals, window, cancellation)[0];
        var rarestFirst = Enumerable.Range(0, window).OrderBy(offset => only.At(offset)!.Value.Frequency);
        return new([only], window, new RareBytesProbe([.. rarestFirst.Take(ProbeLayout.RareByteCount)]));
    }

    /// <summary>One search for literals of any lengths, which do what their roles say.</summary>
    public static LiteralSet OfMixedLengths(IReadOnlyList<Literal> literals, IReadOnlyList<int> roles, CancellationToken cancellation)
    {
        var placed = WithWindows(literals, ShiftOrLayout.Window, cancellation);
        return new(
            placed,
            placed.Select(LengthBuckets.LengthOf).DefaultIfEmpty(1).Min(),
            new ShiftOrProbe(LengthBuckets.Of(placed), roles)
        );
    }

    /// <summary>The more literals there are, the longer a q-gram must be to be rare. What is left of the window makes the stride.</summary>
    public static int StrideFor(int count, int window)
    {
        var needed = count switch
        {
            <= 1_000 => 4,
            <= 4_000 => 5,
            <= 15_000 => 6,
            _ => 7,
        };
        var spare = Math.Max(0, window - needed);

        // A q-gram is read as one word, so it has at most 8 bytes.
        return Math.Max(window - 7, 1 + Math.Min(spare, 2 + (spare / 3)));
    }

    private int ProbedOf(Literal literal) =>
        Probe is TeddyProbe teddy
            ? Math.Min(
                literal.Units.Length + literal.Following.Count,
                literal.Lead + teddy.ByNibbles.Offsets.Concat(teddy.BySevenBits.Offsets).Max() + 1
            )
            : 0;

    /// <summary>Shuffles look at as many bytes as they can, also where some literals are shorter, so each lookup has windows of its own.</summary>
    private static LiteralSet ForTeddy(IReadOnlyList<Literal> literals, int window, CancellationToken cancellation)
    {
        (List<Literal> Placed, int Probed, Buckets? Buckets) Try(Lookup lookup, int offsets, double limit)
        {
            var probed = Math.Max(window, offsets);
            var placed = WithWindows(literals, probed, cancellation);
            return (placed, probed, Buckets.Best(placed, probed, lookup, limit));
        }

        var byBoth = Try(Lookup.Nibbles, ProbeLayout.TeddyOffsets, double.MaxValue);
        var byLow = Try(Lookup.LowNibble, ProbeLayout.LowNibbleOffsets, byBoth.Buckets!.Cost);
        var best = byLow.Buckets is null ? byBoth : byLow;
        return new(best.Placed, window, new TeddyProbe(best.Buckets!, Buckets.Best(best.Placed, best.Probed, Lookup.SevenBits)!));
    }

    /// <summary>Takes the rarest window of each literal, but avoids one that others have taken, since those are compared one by one.</summary>
    private static List<Literal> WithWindows(IReadOnlyList<Literal> literals, int length, CancellationToken cancellation)
    {
        var taken = new Dictionary<ulong, int>();
        var placed = new List<Literal>(literals.Count);
        foreach (var literal in literals)
        {
            cancellation.ThrowIfCancellationRequested();
            (double Score, int Lead, ulong Key) best = (double.MaxValue, 0, 0);
            for (var lead = 0; lead == 0 || lead + length <= literal.Units.Length; lead++)
            {
                var (rate, key) = RateAndKey(literal.Units, lead, length);

                // Each step from the start must pay for itself, because a triggered engine reads those units too.
                var sharers = taken.TryGetValue(key, out var count) ? count : 0;
                var score = (Math.Sqrt(Math.Sqrt(rate)) * (1 + (0.05 * lead))) + (sharers * 0.002);
                if (score < best.Score)
                {
                    best = (score, lead, key);
                }
            }

            taken[best.Key] = taken.TryGetValue(best.Key, out var earlier) ? earlier + 1 : 1;
            placed.Add(literal with { Lead = best.Lead });
        }

        return placed;
    }

    /// <summary>How often a window is expected, and a hash of it that ignores case.</summary>
    private static (double Rate, ulong Key) RateAndKey(Unit[] units, int lead, int length)
    {
        var rate = 1.0;
        var key = 0UL;
        for (var at = lead; at < Math.Min(lead + length, units.Length); at++)
        {
            rate *= units[at].Frequency;
            key = unchecked((key + (units[at].Value & 0xDFu) + 1) * 0x9E3779B97F4A7C15);
        }

        return (rate, key);
    }
}
