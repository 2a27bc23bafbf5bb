using System.Numerics;
using System.Runtime.Intrinsics;
using static Mealy.Layouts.MachineLayout;

namespace Mealy.CompilerServices;

/// <summary>
/// One table walk waits on its own loads, so this cuts a batch into eight segments and walks them in one loop. Each segment starts from a
/// speculative row and records its rows. It is then walked again from its true row until the two walks meet, which is soon for a machine that
/// forgets, and costs one plain walk for one that does not.
/// </summary>
internal static class Lanes
{
    /// <summary>Below this many units, the repairs cost more than the lanes save.</summary>
    public const int Shortest = 192;

    private const int Count = 8;
    private const int Pitch = CodeBatch.Capacity / Count;

    /// <summary>Runs all but a short rest, and returns the position reached.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Run<TUnit>(scoped Part part, Text<TUnit> text, int at, int stop, ref Hits hits)
        where TUnit : unmanaged
    {
        Unsafe.SkipInit(out CodeBatch batch);
        Unsafe.SkipInit(out Trail trail);
        var rows = new DenseRows(part.Table);
        var row = rows.RowOf(part.State);
        while (stop - at >= Shortest)
        {
            if (rows.Lanes == LaneMode.Units)
            {
                batch.ReadUnits(text.Units[at..stop], CodeBatch.Capacity);
            }
            else
            {
                batch.ReadSymbols(text.Units[at..stop], part.Codes, CodeBatch.Capacity);
            }

            var length = batch.Count / Count;
            Spread(ref batch.Codes, length);
            Walk(ref rows.Cells, ref batch.Codes, ref trail[0], length, row);
            for (var lane = 0; lane < Count; lane++)
            {
                ref var laneTrail = ref trail[lane * Pitch];
                Repair(ref rows.Cells, ref Unsafe.Add(ref batch.Codes, lane * Pitch), ref laneTrail, length, row);
                row = Unsafe.Add(ref laneTrail, length - 1);
                Report(part, text, ref laneTrail, length, at, lane * length, in batch, ref hits);
            }

            at += batch.OffsetOf(length * Count);
            if (hits.Overflowed || rows.StateOf(row) == part.Table[(int)Field.Dead])
            {
                at = stop;
            }
        }

        // In the middle of a symbol only where the machine does not count units, so it may read the symbol again.
        part.State = rows.StateOf(row);
        return Reader.StartOf(text.Units, at);
    }

    /// <summary>Moves the segments of a short batch apart, since the walk has no registers left for their distance.</summary>
    private static void Spread(ref byte codes, int length)
    {
        for (var lane = Count - 1; lane > 0 && length < Pitch; lane--)
        {
            MemoryMarshal
                .CreateSpan(ref Unsafe.Add(ref codes, lane * length), length)
                .CopyTo(MemoryMarshal.CreateSpan(ref Unsafe.Add(ref codes, lane * Pitch), length));
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Walk(ref ushort cells, ref byte codes, ref ushort trail, int length, nuint firstRow)
    {
        nuint a = firstRow,
            b = firstRow,
            c = firstRow,
            d = firstRow,
            e = firstRow,
            f = firstRow,
            g = firstRow,
            h = firstRow;
        for (; length > 0; length--, codes = ref Unsafe.Add(ref codes, 1), trail = ref Unsafe.Add(ref trail, 1))
        {
            a = Step(ref cells, ref codes, ref trail, 0, a);
            b = Step(ref cells, ref codes, ref trail, 1, b);
            c = Step(ref cells, ref codes, ref trail, 2, c);
            d = Step(ref cells, ref codes, ref trail, 3, d);
            e = Step(ref cells, ref codes, ref trail, 4, e);
            f = Step(ref cells, ref codes, ref trail, 5, f);
            g = Step(ref cells, ref codes, ref trail, 6, g);
            h = Step(ref cells, ref codes, ref trail, 7, h);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint Step(ref ushort cells, ref byte codes, ref ushort trail, int lane, nuint row)
    {
        row = Next(ref cells, row, Unsafe.Add(ref codes, lane * Pitch));
        Unsafe.Add(ref trail, lane * Pitch) = (ushort)row;
        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint Next(ref ushort cells, nuint row, nint code) =>
        DenseRows.Next(ref cells, row, Unsafe.Add(ref cells, code - LaneClasses));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Repair(ref ushort cells, ref byte codes, ref ushort trail, int length, nuint row)
    {
        for (nint i = 0; i < length; i++)
        {
            row = Next(ref cells, row, Unsafe.Add(ref codes, i));
            if (row == Unsafe.Add(ref trail, i))
            {
                break;
            }

            Unsafe.Add(ref trail, i) = (ushort)row;
        }
    }

    private static void Report<TUnit>(
        scoped Part part,
        Text<TUnit> text,
        ref ushort trail,
        int length,
        int origin,
        int first,
        in CodeBatch batch,
        ref Hits hits
    )
        where TUnit : unmanaged
    {
        var rows = new DenseRows(part.Table);
        var firstMarked = (ushort)rows.FirstMarked;
        for (var block = 0; block < length; block += Block.Length)
        {
            var marked =
                Marked(ref Unsafe.Add(ref trail, block), firstMarked) & (ulong.MaxValue >> Math.Max(0, block + Block.Length - length));
            for (; marked != 0; marked &= marked - 1)
            {
                var i = block + BitOperations.TrailingZeroCount(marked);
                Emissions.Add(part, rows.EmissionOf(Unsafe.Add(ref trail, i)), text, origin + batch.OffsetOf(first + i + 1), ref hits);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Marked(ref ushort trail, ushort firstMarked)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            var least = Vector512.Create(firstMarked);
            return Vector512.GreaterThanOrEqual(Vector512.LoadUnsafe(ref trail), least).ExtractMostSignificantBits()
                | (Vector512.GreaterThanOrEqual(Vector512.LoadUnsafe(ref trail, 32), least).ExtractMostSignificantBits() << 32);
        }

        ulong marked = 0;
        for (var i = 0; i < Block.Length; i += 16)
        {
            var low = Vector128.GreaterThanOrEqual(Vector128.LoadUnsafe(ref trail, (nuint)i), Vector128.Create(firstMarked));
            var high = Vector128.GreaterThanOrEqual(Vector128.LoadUnsafe(ref trail, (nuint)i + 8), Vector128.Create(firstMarked));
            marked |= (ulong)Vector128.Narrow(low, high).ExtractMostSignificantBits() << i;
        }

        return marked;
    }

    [InlineArray(CodeBatch.Capacity)]
    private struct Trail
    {
        private ushort _first;
    }
}
