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

    /// <summary>
    /// Does what <see cref="LiteralSearch.Run"/> does for windows. A literal that is a whole match goes straight to <paramref name="events"/>.
    /// </summary>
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
            for (; any != 0; any &= any - 1)
            {
                var number = BitOperations.TrailingZeroCount(any);
                var group = new Group(groups[number], (number * Window) - (Window - 1));
                var first = at + Math.Clamp(group.First, 0, count);
                if (budget.IsSpentAt(first) || events.Overflowed || windows.Count >= LiteralSearch.EnoughWindows)
                {
                    return first;
                }

                budget.Spend(Verify(table, units, floor, stop, ref bytes, at, count, group, ref windows, ref events));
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
            carried = Vector128.Shuffle(state.AsByte(), Vector128.Create(0x0F0E_0D0C_0B0A_0908, ulong.MaxValue).AsByte());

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

    /// <summary>Compares the windows of a group with their literals. Returns the cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Verify<TUnit>(
        scoped LiteralTable table,
        ReadOnlySpan<TUnit> units,
        int floor,
        int stop,
        ref byte bytes,
        int origin,
        int count,
        Group group,
        scoped ref Hits windows,
        scoped ref Hits events
    )
        where TUnit : unmanaged
    {
        var cost = 0;
        for (var passed = group.Passed; passed != 0; passed &= passed - 1)
        {
            var bit = BitOperations.TrailingZeroCount(passed);
            var (offset, bucket) = (group.First + (bit >> 3), bit & (BucketCount - 1));
            if (offset >= count)
            {
                break;
            }

            var window = Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref bytes, offset));
            var key = window & Unsafe.Add(ref table.Probe.Section<ulong>((int)Field.KeyMasks), bucket);
            ref var slot = ref Unsafe.Add(ref table.Buckets, (nuint)BucketOf(HashKey(key, bucket), table.BucketCount));
            cost += Budget.Candidate;
            for (int entry = slot, last = Unsafe.Add(ref slot, 1); entry < last; entry++, cost += Budget.Comparison)
            {
                var print = Unsafe.Add(ref table.Fingerprints, (uint)entry);
                if ((window & print.Mask) == print.Value)
                {
                    Report(table, units, floor, stop, origin + offset, Unsafe.Add(ref table.Entries, (uint)entry), ref windows, ref events);
                }
            }
        }

        return cost;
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
            windows.Add(window, literal.Action);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int RoleOf(scoped LiteralTable table, int action) =>
        Unsafe.Add(ref table.Probe.Section<int>((int)Field.Roles), (uint)action);

    /// <summary>Eight windows from an offset on, with a byte for each and a bit for each bucket that lets it through.</summary>
    private readonly record struct Group(ulong Passed, int First);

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
