using System.Numerics;

namespace Mealy.CompilerServices;

/// <summary>Sweeps a bit-sliced network over a stretch. It reads bytes in place while they are ASCII, and otherwise a batch of codes.</summary>
internal static class SliceFinder<TSlices>
    where TSlices : struct, ISlices
{
    private const int BlocksInBatch = CodeBatch.Capacity / Block.Length;

    /// <summary>How many symbols are decoded for a block that is not ASCII, before the bytes are tried directly again.</summary>
    private const int DecodedAtFirst = 2 * Block.Length;

    /// <summary>Adds the events before <paramref name="stop"/> of the matches that start after <paramref name="at"/>.</summary>
    public static void Find<TUnit>(ReadOnlySpan<TUnit> units, scoped ClassMap codes, int at, int stop, ref Hits hits)
        where TUnit : unmanaged
    {
        Unsafe.SkipInit(out CodeBatch batch);
        Span<ulong> found = stackalloc ulong[(BlocksInBatch + 1) * SlotSize];
        TSlices slices = default;
        for (var decoded = DecodedAtFirst; at < stop && !hits.Overflowed;)
        {
            int slots;
            if (Unsafe.SizeOf<TUnit>() == 1 && Math.Min(BlocksInBatch, (stop - at) / Block.Length) is > 0 and var blocks)
            {
                var swept = Sweep(ref slices, ref Unsafe.As<TUnit, byte>(ref Unsafe.AsRef(in units[at])), blocks * Block.Length, ulong.MaxValue, found, out slots);
                Report(found, slots, at, swept, in Unsafe.NullRef<CodeBatch>(), ref hits);
                at += swept;
                if (swept == blocks * Block.Length)
                {
                    continue;
                }

                decoded = swept > 0 ? DecodedAtFirst : Math.Min(CodeBatch.Capacity, decoded * 2);
            }

            if (TSlices.ReadsUnits)
            {
                batch.ReadUnits(units[at..stop]);
            }
            else
            {
                batch.ReadSymbols(units[at..stop], codes, Unsafe.SizeOf<TUnit>() == 1 ? decoded : CodeBatch.Capacity);
            }

            Sweep(ref slices, ref batch.Codes, batch.Count, 0, found, out slots);
            Report(found, slots, at, batch.Count, in batch.OffsetOf(batch.Count) == batch.Count ? ref Unsafe.NullRef<CodeBatch>() : ref batch, ref hits);
            at += batch.OffsetOf(batch.Count);
        }
    }

    /// <summary>A block with events fills a slot: its offset, where matches end, and with several outputs where those of each do.</summary>
    private static int SlotSize => TSlices.Outputs == 1 ? 2 : 2 + TSlices.Outputs;

    /// <summary>Steps through blocks up to one that is not ASCII under <paramref name="undecoded"/>, without a branch on what it finds.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static nint Sweep(ref TSlices carried, ref byte codes, nint length, ulong undecoded, ref ulong found, out nint used)
    {
        var slices = carried;
        nint at = 0, slot = 0;
        for (; at < length; at += Block.Length)
        {
            var block = new Block(ref Unsafe.Add(ref codes, at));
            if (!TSlices.ReadsUnits && (block.NonAscii & undecoded) != 0)
            {
                break;
            }

            var ends = slices.Step(block, MemoryMarshal.CreateSpan(ref Unsafe.Add(ref found, slot + 2), TSlices.Outputs));
            Unsafe.Add(ref found, slot) = (ulong)at;
            Unsafe.Add(ref found, slot + 1) = ends;
            slot += (ends != 0 ? 1 : 0) * SlotSize;
        }

        (carried, used) = (slices, slot);
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Sweep(ref TSlices carried, ref byte codes, int length, ulong undecoded, Span<ulong> found, out int used)
    {
        var swept = Sweep(ref carried, ref codes, length, undecoded, ref MemoryMarshal.GetReference(found), out var slots);
        used = (int)slots;
        return (int)swept;
    }

    /// <summary>Turns slots into hits. Without a batch, each symbol is one unit.</summary>
    private static void Report(scoped Span<ulong> found, int used, int origin, int symbols, in CodeBatch batch, ref Hits hits)
    {
        var isLinear = Unsafe.IsNullRef(in batch);
        for (var slot = 0; slot < used; slot += SlotSize)
        {
            var first = (int)found[slot];
            var ends = found[slot + 1] & (ulong.MaxValue >> Math.Max(0, first + Block.Length - symbols));
            if (TSlices.Outputs == 1 && isLinear && hits.TryAddBlock(origin + first, ends, TSlices.OutputAt(0)))
            {
                continue;
            }

            for (; ends != 0; ends &= ends - 1)
            {
                var bit = BitOperations.TrailingZeroCount(ends);
                var end = origin + (isLinear ? first + bit : batch.OffsetOf(first + bit));
                for (var output = 0; output < TSlices.Outputs; output++)
                {
                    if (TSlices.Outputs == 1 || ((found[slot + 2 + output] >> bit) & 1) != 0)
                    {
                        hits.Add(end, TSlices.OutputAt(output));
                    }
                }
            }
        }
    }
}
