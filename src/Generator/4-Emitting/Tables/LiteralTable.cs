using Mealy.Generator.Prefilters;
using Mealy.Generator.Symbols;
using static Mealy.Layouts.LiteralLayout;

namespace Mealy.Generator.Tables;

/// <summary>Lays out literals for the runtime's type of this name.</summary>
internal static class LiteralTable
{
    /// <summary>So many literals are read by people, and leave room to spare.</summary>
    private const int Few = 256;

    /// <param name="set">The literals.</param>
    /// <param name="surroundings">Those of each action, if the literals trigger engines.</param>
    /// <param name="isWide">Whether their units are chars beyond ASCII, which take two bytes.</param>
    /// <param name="plainCost">The nanoseconds for a unit without the prefilter.</param>
    public static (TableBuilder Table, TableBuilder Text) Of(
        LiteralSet set,
        IReadOnlyList<Surroundings> surroundings,
        bool isWide,
        double plainCost
    )
    {
        TableBuilder text = new(),
            masks = new();
        var key = WindowKey.Of(set);
        var shiftOr = set.Probe is ShiftOrProbe probe ? new ShiftOrTable(set.Literals, probe) : null;
        var bucketCount = set.Literals.Count <= Few || shiftOr is not null ? (3 * set.Literals.Count) + 1 : set.Literals.Count;
        var entries = new List<(int Bucket, int Offset, Literal Literal)>(set.Literals.Count);
        foreach (var literal in set.Literals)
        {
            entries.Add(((int)BucketOf(shiftOr?.HashOf(entries.Count) ?? key.Hash(literal), (uint)bucketCount), text.Length, literal));
            foreach (var unit in literal.Units)
            {
                Put(text, unit.Value, isWide);
                Put(masks, unit.Mask, isWide);
            }
        }

        // Comparing reads past the end of a literal. A long text goes without the padding, so that it can be the same as the patterns' text.
        text.Bytes(new byte[set.Literals.Count <= Few || shiftOr is not null ? ComparedBytes - 1 : 0]);
        masks.Bytes(new byte[ComparedBytes - 1]);

        var table = new TableBuilder();
        table.Header((int)Field.Count);
        var (probeKind, firstProbed) = set.Probe switch
        {
            RareBytesProbe rare => (ProbeKind.RareBytes, rare.Offsets[0]),
            TeddyProbe teddy => (KindOf(teddy.ByNibbles, set.Literals), teddy.BySevenBits.Offsets[0]),
            ShiftOrProbe => (ProbeKind.ShiftOr, 0),
            _ => (ProbeKind.Grams, 0),
        };
        table.SetField((int)Field.ProbeKind, (int)probeKind);
        table.SetField((int)Field.Shortest, set.Window);
        table.SetField((int)Field.Longest, set.Longest);
        table.SetField((int)Field.PlainCost, (int)Math.Min(1_000_000, Math.Ceiling(plainCost * 100)));
        table.SetField((int)Field.BucketCount, bucketCount);
        table.SetField((int)Field.IsWide, isWide ? 1 : 0);
        table.SetField((int)Field.TextLength, text.Length);
        table.SetField((int)Field.FirstProbed, firstProbed);
        table.Section((int)Field.Key, "the bits of a window that are hashed");
        table.UInt64(key.FirstMask);
        table.UInt64(key.LastMask);
        table.UInt64((ulong)key.LastOffset);
        table.Section((int)Field.Probe, "the probe");
        table.Append(shiftOr?.Build() ?? ProbeTable.Of(set, key));
        entries = [.. entries.OrderBy(entry => entry.Bucket)];
        AddEntries(table, entries, bucketCount);
        table.Section((int)Field.Fingerprints, "for each hash, a mask and a value for the start of the window");
        if (probeKind == ProbeKind.Grams)
        {
            // One empty mask, which all text fits.
            table.UInt64s([0, 0]);
        }
        else if (probeKind == ProbeKind.ShiftOr)
        {
            entries.ForEach(entry => AddFingerprint(table, [entry.Literal]));
        }
        else
        {
            var inBucket = entries.ToLookup(entry => entry.Bucket, entry => entry.Literal);
            for (var bucket = 0; bucket < bucketCount; bucket++)
            {
                AddFingerprint(table, [.. inBucket[bucket]]);
            }
        }

        if (set.Literals.Any(literal => Array.Exists(literal.Units, unit => unit.Mask != ushort.MaxValue)))
        {
            table.Section((int)Field.Masks, "the bits that count, for each byte of the text");
            table.Append(masks);
        }

        AddSurroundings(table, surroundings);
        return (table, text);
    }

    private static ProbeKind KindOf(Buckets buckets, IReadOnlyList<Literal> literals)
    {
        bool IsAscii(Literal literal, int offset) => literal.BytesAt(offset)?.All(value => value < CodeAlphabet.Ascii) ?? false;

        var isAscii = literals.All(literal => buckets.Offsets.All(offset => IsAscii(literal, offset)));
        return (buckets.Lookup, isAscii) switch
        {
            (Lookup.LowNibble, true) => ProbeKind.AsciiTeddyByLowNibbles,
            (Lookup.LowNibble, false) => ProbeKind.TeddyByLowNibbles,
            (_, true) => ProbeKind.AsciiTeddy,
            _ => ProbeKind.Teddy,
        };
    }

    private static void AddEntries(TableBuilder table, List<(int Bucket, int Offset, Literal Literal)> entries, int bucketCount)
    {
        table.Section((int)Field.Buckets, "the first entry for each hash");
        for (int bucket = 0, entry = 0; bucket <= bucketCount; bucket++)
        {
            while (entry < entries.Count && entries[entry].Bucket < bucket)
            {
                entry++;
            }

            table.Int32(entry);
        }

        table.Section((int)Field.Entries, "entries: the lead and the place in the text, the length and the action");
        foreach (var (_, offset, literal) in entries)
        {
            table.Int32((int)checked((uint)offset * (1 << EntryShift)) | literal.Lead);
            table.Int32((literal.Action << EntryShift) | literal.Units.Length);
        }
    }

    private static void AddSurroundings(TableBuilder table, IReadOnlyList<Surroundings> byAction)
    {
        var offsets = new Dictionary<Surroundings, int>();
        table.Align(8);
        foreach (var needs in byAction.Distinct())
        {
            var pair = needs.Pair ?? default;
            offsets[needs] = table.Length;
            table.Note("what a match has around a literal");
            var sets = needs.Before.Concat(needs.After).ToList();
            table.Byte((needs.Before.Count << BeforeCountShift) | needs.After.Count);
            table.Byte(sets.Select((set, place) => set.Contains(CodeAlphabet.Ascii) ? 1 << place : 0).Sum());
            table.UInt16(pair.Reach);
            table.Bytes([(byte)pair.First, (byte)pair.Second, (byte)pair.Distance, pair.Folds ? (byte)32 : (byte)0]);
            foreach (var set in sets)
            {
                table.UInt64(Enumerable.Range(0, 64).Where(set.Contains).Aggregate(0UL, (bits, symbol) => bits | (1UL << symbol)));
                table.UInt64(Enumerable.Range(64, 64).Where(set.Contains).Aggregate(0UL, (bits, symbol) => bits | (1UL << symbol)));
            }
        }

        table.Section((int)Field.Surroundings, "where that is for each action");
        table.Int32s(byAction.Select(needs => offsets[needs]));
    }

    private static void AddFingerprint(TableBuilder table, List<Literal> literals)
    {
        if (literals.Count == 0)
        {
            // A value outside its mask, which no text fits.
            table.UInt64s([0, 1]);
            return;
        }

        var value = WindowKey.Load(literals[0], 0);
        var mask = ulong.MaxValue;
        foreach (var literal in literals)
        {
            var differing = WindowKey.Load(literal, 0) ^ value;
            mask &= WindowKey.Load(literal, 0, unit => unit.Mask) & ~differing;
        }

        table.UInt64s([mask, value & mask]);
    }

    private static void Put(TableBuilder table, ushort unit, bool isWide)
    {
        table.Byte((byte)unit);
        if (isWide)
        {
            table.Byte(unit >> 8);
        }
    }
}
