using static Mealy.Layouts.ShiftOrLayout;

namespace Mealy.Generator.Prefilters;

/// <summary>
/// Sorts literals into the buckets of a shift-or probe. A bucket lets through whatever is pieced together from its literals, and looks only
/// as far as its shortest. So the literals are put in order of length and spelling, and the cheapest cuts are found by dynamic programming.
/// </summary>
internal static class LengthBuckets
{
    /// <summary>Cuts are tried between so many runs of the literals, and wherever the length changes.</summary>
    private const int Runs = 48;

    /// <summary>About how many pairs, and how many bytes, make up most of a text.</summary>
    private const double CommonPairs = 400;

    private const double CommonBytes = 30;

    /// <summary>A byte of a literal and a byte of a text are the same about once in so many times.</summary>
    private const double Coincidence = 12;

    /// <summary>The bucket of each literal.</summary>
    public static int[] Of(IReadOnlyList<Literal> literals)
    {
        List<int> order =
        [
            .. Enumerable.Range(0, literals.Count).OrderBy(index => LengthOf(literals[index])).ThenBy(index => SpellingOf(literals[index])),
        ];
        var lengths = order.ConvertAll(index => LengthOf(literals[index]));
        var run = 1 + (order.Count / Runs);
        List<int> cuts = [.. Enumerable.Range(0, order.Count).Where(at => at % run == 0 || lengths[at] != lengths[at - 1]), order.Count];

        // The least cost of the literals from a cut on, in so many buckets, and the cut at which the first of those ends.
        var best = new (double Cost, int End)[BucketCount + 1, cuts.Count];
        for (var buckets = 0; buckets <= BucketCount; buckets++)
        {
            for (var first = 0; first < cuts.Count - 1; first++)
            {
                best[buckets, first] = (double.PositiveInfinity, cuts.Count - 1);
                for (var end = first + 1; buckets > 0 && end < cuts.Count; end++)
                {
                    var cost = CostOfBucket(cuts[end] - cuts[first], lengths[cuts[first]]) + best[buckets - 1, end].Cost;
                    best[buckets, first] = cost < best[buckets, first].Cost ? (cost, end) : best[buckets, first];
                }
            }
        }

        var bucketOf = new int[literals.Count];
        for (int bucket = 0, first = 0; first < cuts.Count - 1; first = best[BucketCount - bucket, first].End, bucket++)
        {
            for (var at = cuts[first]; at < cuts[best[BucketCount - bucket, first].End]; at++)
            {
                bucketOf[order[at]] = bucket;
            }
        }

        return bucketOf;
    }

    /// <summary>The units in the window of a literal.</summary>
    public static int LengthOf(Literal literal) => Math.Min(Window, literal.Units.Length);

    private static ulong SpellingOf(Literal literal) =>
        Enumerable.Range(0, LengthOf(literal)).Aggregate(0UL, (key, offset) => (key << 8) | (literal.At(offset)!.Value.Value & 0xDFu));

    /// <summary>The candidates and comparisons for a window. Without the latter, a bucket that lets most through would take any more for free.</summary>
    private static double CostOfBucket(int count, int length) => ShareThatPasses(count, length) + (count / Math.Pow(Coincidence, length));

    /// <summary>Neighbouring pairs overlap, so each says less than it would alone.</summary>
    private static double ShareThatPasses(int count, int length) =>
        length == 1 ? 1 - Math.Exp(-count / CommonBytes) : Math.Pow(1 - Math.Exp(-count / CommonPairs), 1 + (0.7 * (length - 2)));
}
