using Mealy.Generator.Prefilters;
using static Mealy.Layouts.ProbeLayout;

namespace Mealy.Generator.Tables;

/// <summary>Lays out a probe for the runtime's <c>VectorProbes</c> or <c>GramProbe</c>.</summary>
internal static class ProbeTable
{
    /// <summary>Of a Bloom filter for each entry. With two set for each, about one in 150 others gets through.</summary>
    private const int BitsForEntry = 24;

    private const int MostWordsLog = 16;

    public static TableBuilder Of(LiteralSet set, WindowKey key) =>
        set.Probe switch
        {
            RareBytesProbe rare => Of(rare, set.Literals[0]),
            TeddyProbe buckets => Of(buckets),
            _ => Of((GramProbe)set.Probe, set, key),
        };

    private static TableBuilder Of(RareBytesProbe probe, Literal literal)
    {
        var table = new TableBuilder();
        for (var at = 0; at < RareByteCount; at++)
        {
            var offset = probe.Offsets[at % probe.Offsets.Length];
            table.Int32(offset);
            table.Int32(literal.At(offset)!.Value.Mask & 0xFF);
            table.Int32(literal.At(offset)!.Value.Value & 0xFF);
        }

        return table;
    }

    private static TableBuilder Of(TeddyProbe probe)
    {
        var table = new TableBuilder();
        table.Header((int)TeddyField.Count);
        table.Section((int)TeddyField.ByNibbles, "buckets by nibbles");
        table.Append(Of(probe.ByNibbles));
        table.Section((int)TeddyField.BySevenBits, "buckets by the low seven bits");
        table.Append(Of(probe.BySevenBits));
        return table;
    }

    private static TableBuilder Of(Buckets buckets)
    {
        var (positions, entries) = buckets.Lookup switch
        {
            Lookup.Nibbles => (TeddyOffsets, NibbleTableBytes),
            Lookup.LowNibble => (LowNibbleOffsets, LowNibbleTableBytes),
            _ => (TeddyOffsets, SevenBitTableBytes),
        };
        var table = new TableBuilder();
        table.Header((int)BankSetField.FirstOffset + positions);
        table.SetField((int)BankSetField.Banks, buckets.Banks);
        table.SetField((int)BankSetField.OffsetCount, buckets.Offsets.Length);
        for (var at = 0; at < buckets.Offsets.Length; at++)
        {
            table.SetField((int)BankSetField.FirstOffset + at, buckets.Offsets[at]);
        }

        table.Section((int)BankSetField.Tables, "for each bank and offset, the buckets that allow each value");
        for (var bank = 0; bank < buckets.Banks; bank++)
        {
            var inBank = buckets.Allowed.Skip(bank * Buckets.InBank).Take(Buckets.InBank).ToList();
            for (var position = 0; position < positions; position++)
            {
                var isProbed = position < buckets.Offsets.Length;
                for (var value = 0; value < entries; value++)
                {
                    table.Byte(isProbed ? inBank.Select((allowed, bucket) => allowed[position].Has(value) ? 1 << bucket : 0).Sum() : 0xFF);
                }
            }
        }

        return table;
    }

    private static TableBuilder Of(GramProbe probe, LiteralSet set, WindowKey key)
    {
        // A q-gram stands at any offset, so all its bytes lose the bits that any unit leaves free.
        var fold = Enumerable.Range(0, set.Window).Aggregate(0xFF, (all, offset) => all & WindowKey.SharedMask(set, offset));
        var gramMask = (0x0101010101010101UL * (uint)fold) & Symbols.Bits.Ones(8 * probe.Length);
        var grams = set.Literals.SelectMany(literal =>
            Enumerable.Range(0, probe.Stride).Select(offset => HashGram(WindowKey.Load(literal, offset) & gramMask))
        );
        var table = new TableBuilder();
        table.Header((int)GramField.Count);
        table.SetField((int)GramField.Stride, probe.Stride);
        table.Section((int)GramField.GramMask, "the bits of a q-gram");
        table.UInt64(gramMask);
        AddBloomFilter(table, GramField.GramShift, GramField.Grams, "a Bloom filter of q-grams", [.. grams], 1024);
        AddBloomFilter(table, GramField.KeyShift, GramField.Keys, "a Bloom filter of windows", [.. set.Literals.Select(key.Hash)], 256);
        return table;
    }

    private static void AddBloomFilter(
        TableBuilder table,
        GramField shiftField,
        GramField field,
        string note,
        HashSet<ulong> hashes,
        int fewestWords
    )
    {
        var wantedWords = Math.Max(fewestWords, hashes.Count * BitsForEntry / 32);
        var log = Math.Min(MostWordsLog, Symbols.Bits.Highest((ulong)wantedWords - 1) + 1);
        var words = new int[1 << log];
        foreach (var hash in hashes)
        {
            words[hash >> (64 - log)] |= (1 << (int)((hash >> FirstBloomShift) & 31)) | (1 << (int)((hash >> SecondBloomShift) & 31));
        }

        table.SetField((int)shiftField, 64 - log);
        table.Section((int)field, note);
        table.Int32s(words);
    }
}
