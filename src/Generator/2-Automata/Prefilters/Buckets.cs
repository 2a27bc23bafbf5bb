using Mealy.Layouts;

namespace Mealy.Generator.Prefilters;

/// <summary>The entries of a lookup table that a bucket has: one for each value of the low seven bits, or 16 for the low nibble and then 16 for the high.</summary>
internal readonly record struct Entries(ulong Lower, ulong Upper)
{
    public static Entries operator |(Entries left, Entries right) => new(left.Lower | right.Lower, left.Upper | right.Upper);

    public static Entries Of(int entry) => entry < 64 ? new(1UL << entry, 0) : new(0, 1UL << entry);

    public bool Has(int entry) => (this | Of(entry)) == this;
}

/// <summary>The bits of a byte by which Teddy's shuffles look it up.</summary>
internal enum Lookup
{
    Nibbles,
    LowNibble,
    SevenBits,
}

/// <summary>
/// The tables of Teddy: literals sorted into buckets, eight to a bank. For each of a few offsets, a bucket allows the bytes that its literals have there,
/// and with them all that a shuffle cannot tell apart from those.
/// </summary>
/// <param name="Lookup">What the entries stand for.</param>
/// <param name="Offsets">In the window.</param>
/// <param name="Allowed">By bucket and offset.</param>
/// <param name="Cost">Of the lookups and the candidates, for a unit of input.</param>
internal sealed record Buckets(Lookup Lookup, int[] Offsets, Entries[][] Allowed, double Cost)
{
    public const int InBank = 8;

    private const int MostBanks = 4;

    public int Banks => Allowed.Length / InBank;

    /// <summary>The numbers of offsets and banks that cost least, or null if all cost <paramref name="limit"/> or more.</summary>
    public static Buckets? Best(IReadOnlyList<Literal> literals, int window, Lookup lookup, double limit = double.MaxValue)
    {
        int[] counts = lookup switch
        {
            Lookup.Nibbles => [2, 3, 4],
            Lookup.LowNibble => [4, 6, 8],
            _ => [3, 4],
        };
        var sorter = new Sorter(literals, lookup);
        var offsets = sorter.RarestOffsets(window, Math.Min(window, counts[^1]));
        Buckets? best = null;
        var usefulBanks = Math.Max(1, (literals.Count + InBank - 1) / InBank);
        for (var banks = 1; banks <= Math.Min(MostBanks, usefulBanks); banks++)
        {
            foreach (var count in counts.Where(count => count <= window))
            {
                var scanning = CostOfScanning(banks, count, lookup);
                if (scanning >= limit)
                {
                    continue;
                }

                int[] probed = [.. offsets.Take(count)];
                var (allowed, candidateRate) = sorter.Sort(probed, banks * InBank);
                var cost = scanning + (candidateRate * Costs.Comparison);
                if (cost < limit)
                {
                    limit = cost;
                    best = new(lookup, probed, allowed, cost);
                }
            }
        }

        return best;
    }

    private static double CostOfScanning(int banks, int offsets, Lookup lookup) =>
        lookup switch
        {
            Lookup.Nibbles => banks * (offsets + 1) * Costs.NibbleLookup,
            Lookup.LowNibble => banks * (Costs.NibbleLookup + (offsets * Costs.LowNibbleLookup)),
            _ => (banks + 1) * (banks > 1 ? ProbeLayout.TeddyOffsets : offsets) * Costs.SevenBitLookup,
        };

    private sealed class Sorter
    {
        private readonly IReadOnlyList<Literal> _literals;
        private readonly Lookup _lookup;
        private readonly double[] _frequencies = [.. Enumerable.Range(0, 256).Select(value => value < 0x80 ? Frequency.Of(value) : 0.0002)];
        private readonly Dictionary<Entries, double> _rates = [];

        public Sorter(IReadOnlyList<Literal> literals, Lookup lookup)
        {
            var mostOffsets = lookup == Lookup.LowNibble ? ProbeLayout.LowNibbleOffsets : ProbeLayout.TeddyOffsets;
            _literals = [.. literals.OrderBy(literal => Math.Min(mostOffsets, literal.Units.Length + literal.Following.Count))];
            _lookup = lookup;
            foreach (var unit in literals.SelectMany(literal => literal.Units).Where(unit => unit.Value >= 0x80))
            {
                _frequencies[unit.Value & 0xFF] = Math.Max(_frequencies[unit.Value & 0xFF], unit.Frequency);
            }
        }

        /// <summary>Each next offset is the one that, with those before it, lets least through. Neighbours say less than bytes apart do.</summary>
        public List<int> RarestOffsets(int window, int count)
        {
            List<int> chosen = [];
            var rates = _literals.Select(_ => 1.0).ToArray();
            double RateAt(Literal literal, int offset) =>
                _lookup != Lookup.LowNibble && literal.At(offset) is { } unit ? unit.Frequency : RateOf(EntriesOf(literal.BytesAt(offset)));
            var ratesAt = Enumerable.Range(0, window).Select(offset => _literals.Select(each => RateAt(each, offset)).ToArray()).ToArray();
            IEnumerable<double> RatesWith(int offset) => rates.Zip(ratesAt[offset], (before, here) => before * here);

            double Score(int offset)
            {
                var isNeighbour = chosen.Exists(other => Math.Abs(other - offset) == 1);
                return RatesWith(offset).Sum() * (isNeighbour ? 2 : 1);
            }

            while (chosen.Count < count)
            {
                var next = Enumerable.Range(0, window).Except(chosen).OrderBy(Score).First();
                rates = [.. RatesWith(next)];
                chosen.Add(next);
            }

            return chosen;
        }

        /// <summary>Puts each literal into the bucket whose rate it raises least.</summary>
        public (Entries[][] Allowed, double Rate) Sort(int[] offsets, int count)
        {
            Entries[][] buckets = [.. Enumerable.Range(0, count).Select(_ => new Entries[offsets.Length])];
            var rates = new double[count];
            foreach (var literal in _literals)
            {
                var wanted = Array.ConvertAll(offsets, offset => EntriesOf(literal.BytesAt(offset)));
                (double Rise, int Bucket) best = (double.MaxValue, 0);
                for (var bucket = 0; bucket < count; bucket++)
                {
                    var rate = 1.0;
                    for (var at = 0; at < offsets.Length; at++)
                    {
                        rate *= RateOf(buckets[bucket][at] | wanted[at]);
                    }

                    var rise = rate - rates[bucket];
                    if (rise < best.Rise)
                    {
                        best = (rise, bucket);
                    }
                }

                rates[best.Bucket] += best.Rise;
                buckets[best.Bucket] = [.. buckets[best.Bucket].Zip(wanted, (known, added) => known | added)];
            }

            return (buckets, rates.Sum());
        }

        private Entries EntriesOf(IEnumerable<int>? bytes) =>
            bytes?.Aggregate(default(Entries), (all, value) => all | EntriesOf(value)) ?? new(ulong.MaxValue, ulong.MaxValue);

        private Entries EntriesOf(int value) =>
            _lookup switch
            {
                Lookup.Nibbles => Entries.Of(value & 15) | Entries.Of(16 + (value >> 4)),
                Lookup.LowNibble => Entries.Of(value & 15),
                _ => Entries.Of(value & 127),
            };

        private double RateOf(Entries allowed)
        {
            if (!_rates.TryGetValue(allowed, out var rate))
            {
                for (var value = 0; value < 256; value++)
                {
                    rate += (EntriesOf(value) | allowed) == allowed ? _frequencies[value] : 0;
                }

                // A little more than chance would give, since the bytes of text are not independent.
                rate = Math.Min(1, rate * 1.4);
                _rates[allowed] = rate;
            }

            return rate;
        }
    }
}
