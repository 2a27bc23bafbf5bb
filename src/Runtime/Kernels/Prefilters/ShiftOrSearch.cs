using System.Numerics;
using System.Runtime.Intrinsics;
using static Mealy.Layouts.LiteralLayout;
using static Mealy.Layouts.ShiftOrLayout;
using Field = Mealy.Layouts.ShiftOrLayout.Field;

namespace Mealy.CompilerServices;

/// <summary>
/// Finds hundreds or thousands of literals of any lengths in one pass, as Hyperscan's FDR does: shift-or over pairs of bytes, with a bit
/// for each bucket of literals. A window that a bucket lets through is hashed, and compared with the few literals of that hash.
/// </summary>
internal static class ShiftOrSearch
{
    /// <summary>The probe gives a word for each eight windows, and one more. So many leave a bit for each word.</summary>
    private const int Batch = 63 * Window;

    /// <summary>How far past its last window the probe reads.</summary>
    private const int Margin = 4 * Window;

    /// <summary>A word has a bit for each candidate that is listed, and a group may have as many.</summary>
    private const int MostListed = 64;

    /// <summary>
    /// Does what <see cref="LiteralSearch.Run"/> does for windows. A literal that is a whole match goes straight to <paramref name="events"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Run<TUnit>(
        scoped LiteralTable table,
        ReadOnlySpan<TUnit> units,
        int floor,
        int at,
        int stop,
        ref Budget budget,
        scoped ref Hits windows,
        scoped ref Hits events
    )
        where TUnit : unmanaged
    {
        Unsafe.SkipInit(out Bytes copy);
        Unsafe.SkipInit(out Groups groups);
        Unsafe.SkipInit(out Candidates candidates);
        for (int end = stop - table.Shortest + 1, count; at < end; at += count)
        {
            count = Math.Min(Batch, end - at);
            ref var bytes = ref copy[0];
            if (Unsafe.SizeOf<TUnit>() == 1 && count + Margin <= units.Length - at)
            {
                bytes = ref Unsafe.As<TUnit, byte>(ref Unsafe.AsRef(in units[at]));
            }
            else
            {
                // What the buffer holds past the end of the text can only let more through.
                Narrowing.Copy(units.Slice(at, Math.Min(count + Window, units.Length - at)), Narrowing.Truncate, copy);
            }

            var any = Probe(ref table.Probe.Section<ulong>((int)Field.Pairs), ref bytes, count, ref groups[0]);
            while (any != 0)
            {
                (any, var listed) = List(ref groups[0], any, ref candidates[0]);
                budget.Spend(listed * Budget.Candidate);
                var last = -1;
                for (var surviving = Filter(table.Probe, ref bytes, listed, ref candidates[0]); surviving != 0; surviving &= surviving - 1)
                {
                    var candidate = candidates[BitOperations.TrailingZeroCount(surviving)];
                    var offset = OffsetOf(candidate);
                    if (offset >= count)
                    {
                        break;
                    }

                    var mayStop = offset > last;
                    if (mayStop && (budget.IsSpentAt(at + count) || events.Overflowed || windows.Count >= LiteralSearch.EnoughWindows))
                    {
                        return at + offset;
                    }

                    last = offset;
                    var window = Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref bytes, offset));
                    budget.Spend(
                        Verify(table, units, floor, stop, at + offset, window, candidate & (BucketCount - 1), ref windows, ref events)
                    );
                }
            }
        }

        return stop;
    }

    /// <summary>Writes a word for each group of eight windows, and returns a bit for each word that is not 0.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static ulong Probe(ref ulong pairs, ref byte bytes, nint count, ref ulong groups)
    {
        Unsafe.SkipInit(out PairNumbers numbers);
        NumberPairs(ref bytes, count + Window - 1, ref numbers[0]);

        // The first seven results would be of windows before the first byte.
        var carried = Vector128.CreateScalar(ulong.MaxValue >> 8).AsByte();
        ulong any = 0;
        for (nint at = 0, group = 0; at < count + Window - 1; at += Window, group++)
        {
            ref var first = ref Unsafe.Add(ref numbers[0], at);
            var early =
                At(ref pairs, ref first, 0) | At(ref pairs, ref first, 1) | At(ref pairs, ref first, 2) | At(ref pairs, ref first, 3);
            var late =
                At(ref pairs, ref first, 4) | At(ref pairs, ref first, 5) | At(ref pairs, ref first, 6) | At(ref pairs, ref first, 7);
            var state = (early | late | carried).AsUInt64();
            var passed = ~state.ToScalar();
            carried = Simd128.UpperHalf(state.AsByte());

            // A store whose address waited for the result would hold up the next loads on processors that do not speculate past it.
            Unsafe.Add(ref groups, group) = passed;
            any |= (passed != 0 ? 1UL : 0UL) << (int)group;
        }

        return any;
    }

    /// <summary>Writes for each byte the word of the table at which the entry of its pair begins, with the zeros before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void NumberPairs(ref byte bytes, nint count, ref ushort numbers)
    {
        for (nuint at = 0; at < (nuint)count; at += 16)
        {
            Bounds.Check(ref bytes, (long)at, 17);
            var (firstLow, firstHigh) = Vector128.Widen(
                (Vector128.LoadUnsafe(ref bytes, at) & Vector128.Create<byte>(FirstBytes - 1)) << 1
            );
            var (rowLow, rowHigh) = Vector128.Widen(Vector128.LoadUnsafe(ref bytes, at + 1) & Vector128.Create<byte>(SecondBytes - 1));
            (firstLow + (rowLow * Vector128.Create<ushort>(2 * RowLength))).StoreUnsafe(ref numbers, at);
            (firstHigh + (rowHigh * Vector128.Create<ushort>(2 * RowLength))).StoreUnsafe(ref numbers, at + 8);
        }
    }

    /// <summary>The entry of the pair at an offset, moved up by that many bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> At(ref ulong pairs, ref ushort numbers, nuint offset) =>
        Vector128.LoadUnsafe(
            ref Unsafe.As<ulong, byte>(ref Unsafe.Add(ref pairs, (nuint)Unsafe.Add(ref numbers, offset))),
            sizeof(ulong) - offset
        );

    /// <summary>
    /// Lists the bits of some groups as candidates, and returns also the groups that there was no room for. A candidate has its bucket in
    /// the low bits. Writing a few too many is cheaper than a branch on how many there are.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static (ulong Left, int Count) List(ref ulong groups, ulong any, ref ushort candidates)
    {
        nuint count = 0;
        for (; any != 0; any &= any - 1)
        {
            var number = (nuint)ulong.TrailingZeroCount(any);
            var (passed, origin) = (Unsafe.Add(ref groups, number), number * 64);
            if (count + ulong.PopCount(passed) > MostListed)
            {
                break;
            }

            ref var next = ref Unsafe.Add(ref candidates, count);
            count += (nuint)ulong.PopCount(passed);
            do
            {
                next = TakeLowest(origin, ref passed);
                Unsafe.Add(ref next, 1) = TakeLowest(origin, ref passed);
                Unsafe.Add(ref next, 2) = TakeLowest(origin, ref passed);
                Unsafe.Add(ref next, 3) = TakeLowest(origin, ref passed);
                next = ref Unsafe.Add(ref next, 4);
            } while (passed != 0);
        }

        return (any, (int)count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ushort TakeLowest(nuint origin, ref ulong bits)
    {
        var lowest = (ushort)(origin + ulong.TrailingZeroCount(bits));
        bits &= bits - 1;
        return lowest;
    }

    /// <summary>The first group begins seven windows before the first byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OffsetOf(ushort candidate) => (candidate >> 3) - (Window - 1);

    /// <summary>A bit for each candidate whose hash some literal may have, found without a branch on that.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static ulong Filter(TableView probe, ref byte bytes, nint count, ref ushort candidates)
    {
        ref var keyMasks = ref probe.Section<ulong>((int)Field.KeyMasks);
        ref var filter = ref probe.Section<uint>((int)Field.Filter);
        var shift = probe[(int)Field.FilterShift];
        ulong surviving = 0;
        for (var index = count - 1; index >= 0; index--)
        {
            var candidate = Unsafe.Add(ref candidates, index);
            var bucket = candidate & (BucketCount - 1);
            var key = Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref bytes, OffsetOf(candidate))) & Unsafe.Add(ref keyMasks, (uint)bucket);
            var bit = (nuint)(HashKey(key, bucket) >> shift);
            surviving = (surviving * 2) + ((Unsafe.Add(ref filter, bit >> 5) >> (int)bit) & 1);
        }

        return surviving;
    }

    /// <summary>Compares the window at a place with the literals of its hash. Returns the cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Verify<TUnit>(
        scoped LiteralTable table,
        ReadOnlySpan<TUnit> units,
        int floor,
        int stop,
        int place,
        ulong window,
        int bucket,
        scoped ref Hits windows,
        scoped ref Hits events
    )
        where TUnit : unmanaged
    {
        var key = window & Unsafe.Add(ref table.Probe.Section<ulong>((int)Field.KeyMasks), bucket);
        ref var slot = ref Unsafe.Add(ref table.Buckets, (nuint)BucketOf(HashKey(key, bucket), table.BucketCount));
        var (first, last) = (slot, Unsafe.Add(ref slot, 1));
        for (var entry = first; entry < last; entry++)
        {
            var print = Unsafe.Add(ref table.Fingerprints, (uint)entry);
            if ((window & print.Mask) == print.Value)
            {
                Report(table, units, floor, stop, place, Unsafe.Add(ref table.Entries, (uint)entry), ref windows, ref events);
            }
        }

        return (last - first) * Budget.Comparison;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Report<TUnit>(
        scoped LiteralTable table,
        ReadOnlySpan<TUnit> units,
        int floor,
        int stop,
        int window,
        LiteralEntry literal,
        scoped ref Hits windows,
        scoped ref Hits events
    )
        where TUnit : unmanaged
    {
        var start = window - literal.Lead;
        var isInWindow = Unsafe.SizeOf<TUnit>() == 1 && literal.Length <= Window;
        if (start < floor || literal.Length > stop - start || !(isInWindow || table.IsAt(literal, units, start)))
        {
            return;
        }

        var role = RoleOf(table, literal.Action);
        if ((role & (Triggers | Accompanies)) == 0)
        {
            events.Add(start + literal.Length, role);
        }
        else if (role >= 0 || Surroundings.Allow(ref table.SurroundingsOf(literal), units, start, start + literal.Length, stop))
        {
            FoundWindow.Add(ref windows, window, literal);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RoleOf(scoped LiteralTable table, int action) =>
        Unsafe.Add(ref table.Probe.Section<int>((int)Field.Roles), (uint)action);

    /// <summary>The writes go on past the last one.</summary>
    [InlineArray(MostListed + 4)]
    private struct Candidates
    {
        private ushort _first;
    }

    [InlineArray((Batch / Window) + 1)]
    private struct Groups
    {
        private ulong _first;
    }

    [InlineArray(Batch + Margin)]
    private struct PairNumbers
    {
        private ushort _first;
    }

    [InlineArray(Batch + Margin)]
    private struct Bytes
    {
        private byte _first;
    }
}
