using Mealy.Generator.Prefilters;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;
using Mealy.Layouts;

namespace Mealy.Generator.Tagged;

/// <summary>A test of the unit at an offset, as <see cref="LandmarkLayout"/> describes it.</summary>
/// <param name="Offset">In units.</param>
/// <param name="Mask">What is kept of the unit before it is narrowed.</param>
/// <param name="Buckets">For each bucket, the low and the high nibbles that pass, a bit each. Without buckets, those of the one byte.</param>
/// <param name="Shares">For each bucket, about the share of a text that passes.</param>
internal sealed record LandmarkProbe(int Offset, int Mask, (int Lows, int Highs)[] Buckets, double[] Shares);

/// <summary>The three probes that let the fewest places pass, of those that let every opening pass.</summary>
internal sealed record LandmarkProbes(IReadOnlyList<LandmarkProbe> Probes, LandmarkLayout.Test Test, double Share)
{
    public const double EffortOfBuckets = 0.012;

    /// <summary>If two probes let less than this pass, a third would cost more than it saves.</summary>
    private const double RareEnoughForTwo = 0.0002;

    private const int MostBuckets = 8;
    private const int AllNibbles = 0xFFFF;
    private const int HighByte = 0xFF00;

    /// <summary>Without the top bit, a char that has any of these narrows to 0xFF on every processor.</summary>
    private const int WideBits = 0x7F00;

    private const double ShareOfWide = 0.3;

    /// <summary>Of a byte that a pattern does not name, in a text in an alphabet beyond ASCII, and in one in a script with many symbols.</summary>
    private const double ShareInAlphabet = 0.02;

    private const double ShareInLargeScript = 0.005;

    private static readonly double[] ShareInAscii =
    [
        .. Enumerable.Range(0, 256).Select(value => value < CodeAlphabet.Ascii ? Frequency.Of(value) : 0.0001),
    ];

    public bool HasBuckets => Test == LandmarkLayout.Test.Buckets;

    public static LandmarkProbes Choose(IReadOnlyList<Opening> openings, UnitKind kind)
    {
        var spelt = openings.Select(opening => OpeningUnits.Of(opening, kind)).ToList();
        var own = openings.SelectMany(opening => opening.Symbols).Where(set => !set.IsEmpty && set.Min >= CodeAlphabet.Ascii).ToList();
        var shareOfOthers =
            own.Count == 0 ? 0
            : own.Exists(set => set.Min < CodeMapLayout.NearSymbols) ? ShareInAlphabet
            : ShareInLargeScript;
        var columns = Enumerable
            .Range(0, spelt.Min(units => units.Count))
            .Select(offset => new Column(offset, spelt, shareOfOthers))
            .ToList();
        var wide = columns.FindAll(column => column.IsAlwaysWide);
        List<LandmarkProbe> values = [.. columns.Select(column => column.ByValue()), .. wide.Select(column => column.ByWidth(buckets: 1))];
        var byValue = Rarest(values, LandmarkLayout.Test.TwoValues);
        byValue = byValue.Share < RareEnoughForTwo || values.Count <= 2 ? byValue : Rarest(values, LandmarkLayout.Test.ThreeValues);
        if (byValue.Share < EffortOfBuckets / 4)
        {
            return byValue;
        }

        var byBuckets = Rarest(
            [.. columns.Select(column => column.ByBuckets()), .. wide.Select(column => column.ByWidth(Math.Min(MostBuckets, spelt.Count)))],
            LandmarkLayout.Test.Buckets
        );
        return byBuckets.Share + (EffortOfBuckets / 2) < byValue.Share ? byBuckets : byValue;
    }

    /// <summary>Greedily. A probe that adds nothing repeats an earlier one.</summary>
    private static LandmarkProbes Rarest(List<LandmarkProbe> candidates, LandmarkLayout.Test test)
    {
        List<LandmarkProbe> chosen = [];
        var shares = Array.ConvertAll(candidates[0].Shares, _ => 1.0);
        while (chosen.Count < (test == LandmarkLayout.Test.TwoValues ? 2 : LandmarkLayout.Probes))
        {
            var best = candidates.OrderBy(probe => SharesWith(probe).Sum()).First();
            shares = SharesWith(best);
            chosen.Add(best);
        }

        List<LandmarkProbe> inOrder = [.. chosen.OrderBy(probe => probe.Offset)];
        return new(inOrder is [var first, var last] ? [first, first, last] : inOrder, test, Math.Min(1, shares.Sum()));

        // Words make a symbol likelier beside one that matched.
        double[] SharesWith(LandmarkProbe probe)
        {
            var distance = chosen.Select(other => Math.Abs(other.Offset - probe.Offset)).DefaultIfEmpty(int.MaxValue).Min();
            return chosen.Contains(probe)
                ? shares
                : [.. shares.Zip(probe.Shares, (before, share) => before * (distance == 1 ? Frequency.Following(share) : share))];
        }
    }

    /// <summary>What the openings have at one offset, narrowed to bytes.</summary>
    private sealed class Column
    {
        private readonly int _offset;

        /// <summary>Whether chars keep their low byte. Otherwise all those past U+00FF look alike.</summary>
        private readonly bool _truncates;

        private readonly List<int[]?> _bytes;
        private readonly double[] _shareOf = ShareInAscii;

        public Column(int offset, List<List<UnitSet>> openings, double shareOfOthers)
        {
            var sets = openings.ConvertAll(units => units[offset]);
            _offset = offset;
            _truncates = !sets.Exists(set => set.HasManyWide) && sets.Exists(set => set.Values?.Any(unit => unit > byte.MaxValue) == true);
            _bytes = sets.ConvertAll(BytesOf);
            IsAlwaysWide = _truncates && sets.TrueForAll(set => set.Values?.All(unit => (unit & WideBits) != 0) == true);
            if (sets.Exists(set => set.OwnShare > 0))
            {
                _shareOf = Array.ConvertAll(ShareInAscii, share => Math.Max(share, shareOfOthers));
                foreach (var (set, bytes) in sets.Zip(_bytes, (set, bytes) => (set, bytes ?? [])).OrderBy(each => each.set.OwnShare))
                {
                    Array.ForEach(bytes, value => _shareOf[value] = Math.Max(ShareInAscii[value], set.OwnShare));
                }
            }
        }

        public bool IsAlwaysWide { get; }

        /// <summary>Tells a char past U+00FF from the ASCII that has the same low byte, in text that mixes scripts.</summary>
        public LandmarkProbe ByWidth(int buckets) =>
            new(_offset, WideBits, [.. Enumerable.Repeat((1 << 15, 1 << 15), buckets)], [.. Enumerable.Repeat(ShareOfWide, buckets)]);

        /// <summary>Keeps the bits in which all the bytes agree.</summary>
        public LandmarkProbe ByValue()
        {
            var all = _bytes.SelectMany(bytes => bytes ?? [0, byte.MaxValue]).DefaultIfEmpty().ToList();
            var agreeing = byte.MaxValue & ~all.Aggregate(0, (differing, each) => differing | (each ^ all[0]));
            var value = all[0] & agreeing;
            var share = agreeing == 0 ? 1 : ShareOf(each => (each & agreeing) == value);
            return new(_offset, agreeing | (_truncates || agreeing == 0 ? 0 : HighByte), [(1 << (value & 15), 1 << (value >> 4))], [share]);
        }

        /// <summary>Neighbours in a pattern tend to be alike, so they share a bucket.</summary>
        public LandmarkProbe ByBuckets()
        {
            var buckets = new (int Lows, int Highs)[Math.Min(MostBuckets, _bytes.Count)];
            for (var opening = 0; opening < _bytes.Count; opening++)
            {
                ref var bucket = ref buckets[opening * buckets.Length / _bytes.Count];
                bucket = _bytes[opening]?.Aggregate(bucket, (all, each) => (all.Lows | (1 << (each & 15)), all.Highs | (1 << (each >> 4))))
                    ?? (AllNibbles, AllNibbles);
            }

            var shares = Array.ConvertAll(buckets, bucket =>
                ShareOf(each => ((bucket.Lows >> (each & 15)) & (bucket.Highs >> (each >> 4)) & 1) != 0)
            );
            return new(_offset, byte.MaxValue | (_truncates ? 0 : HighByte), buckets, shares);
        }

        private int[]? BytesOf(UnitSet set)
        {
            if (set.Values is null || _truncates)
            {
                return set.Values?.Select(unit => unit & byte.MaxValue).ToArray();
            }

            int[] narrow = [.. set.Values.Where(unit => unit <= byte.MaxValue)];
            return set.HasManyWide || narrow.Length < set.Values.Count ? [.. narrow, 0, byte.MaxValue] : narrow;
        }

        private double ShareOf(Func<int, bool> passes)
        {
            var share = 0.0;
            for (var value = 0; value < _shareOf.Length; value++)
            {
                share += passes(value) ? _shareOf[value] : 0;
            }

            return Math.Min(1, share);
        }
    }
}
