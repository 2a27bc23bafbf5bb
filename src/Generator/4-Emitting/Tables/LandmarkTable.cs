using Mealy.Generator.Symbols;
using Mealy.Generator.Tagged;
using static Mealy.Layouts.LandmarkLayout;

namespace Mealy.Generator.Tables;

/// <summary>Lays out the probes of a landmark as <see cref="Layouts.LandmarkLayout"/> says.</summary>
internal static class LandmarkTable
{
    public static TableBuilder Of(Sign.Probes probes)
    {
        var table = new TableBuilder();
        table.Note("for bytes");
        Write(table, probes.Bytes, mask => (mask & byte.MaxValue) * 0x0101);
        table.Note("for chars");
        Write(table, probes.Chars, mask => mask);
        return table;
    }

    private static void Write(TableBuilder table, LandmarkProbes probes, Func<int, int> twoBytesOf)
    {
        table.Int32s([(int)probes.Test, .. probes.Probes.Select(probe => probe.Offset)]);
        foreach (var probe in probes.Probes)
        {
            table.UInt16s(Enumerable.Repeat(twoBytesOf(probe.Mask), VectorBytes / 2));
            if (probes.HasBuckets)
            {
                table.Bytes(ByNibble(probe.Buckets.Select(bucket => bucket.Lows)));
                table.Bytes(ByNibble(probe.Buckets.Select(bucket => bucket.Highs)));
            }
            else
            {
                var (lows, highs) = probe.Buckets[0];
                table.Bytes(Enumerable.Repeat((byte)((Bits.Highest((ulong)highs) << 4) | Bits.Highest((ulong)lows)), 2 * VectorBytes));
            }
        }
    }

    private static IEnumerable<byte> ByNibble(IEnumerable<int> buckets) =>
        Enumerable
            .Range(0, VectorBytes)
            .Select(nibble => (byte)buckets.Select((nibbles, bucket) => ((nibbles >> nibble) & 1) << bucket).Sum());
}
