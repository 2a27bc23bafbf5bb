using System.Numerics;
using System.Runtime.Intrinsics;

namespace Mealy.CompilerServices;

/// <summary>
/// Runs bit streams (Parabix) over a stretch, a batch at a time, in three loops that do not branch on the input: blocks become bits of
/// classes, vectors of those go through the network, and the words with events become hits. Bytes are read in place while they are ASCII.
/// </summary>
internal static class BitStreamFinder<TSlices>
    where TSlices : struct, ISlices
{
    /// <summary>A table walks through a shorter input before the streams have taken their first step.</summary>
    private const int ShortestWhole = 20;

    private const int MostCarriedVectors = 12;

    /// <summary>The last row says where any match ends.</summary>
    private static int EndsRow
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TSlices.Classes + (TSlices.Outputs == 1 ? 0 : TSlices.Outputs);
    }

    /// <summary>Adds the events before <paramref name="stop"/> of the matches that start after <paramref name="at"/>.</summary>
    public static void Find<TUnit>(ReadOnlySpan<TUnit> units, scoped CodeMap codes, int at, int stop, ref Hits hits)
        where TUnit : unmanaged
    {
        Unsafe.SkipInit(out CodeBatch batch);
        ref var rows = ref MemoryMarshal.GetReference(stackalloc ulong[(EndsRow + 1) * BitRows.Length]);
        TSlices streams = default;
        while (at < stop && !hits.Overflowed)
        {
            var most = Math.Min(CodeBatch.Capacity, stop - at);
            var inPlace = 0;
            if (Unsafe.SizeOf<TUnit>() == 1)
            {
                ref var bytes = ref Unsafe.As<TUnit, byte>(ref Unsafe.AsRef(in units[at]));
                var inWholeBlocks = (units.Length - at) & -Block.Length;
                inPlace = Math.Min(most, Classify(ref bytes, Math.Min(most, inWholeBlocks), areCodes: false, ref rows));
            }

            var (symbols, length) = (inPlace, inPlace);
            if (inPlace < most)
            {
                if (TSlices.ReadsUnits)
                {
                    batch.ReadUnits(units[(at + inPlace)..stop], CodeBatch.Capacity - inPlace);
                }
                else
                {
                    batch.ReadSymbols(units[(at + inPlace)..stop], codes, CodeBatch.Capacity - inPlace);
                }

                Classify(ref batch.Codes, batch.Count, areCodes: true, ref Unsafe.Add(ref rows, inPlace / Block.Length));
                (symbols, length) = (inPlace + batch.Count, inPlace + batch.OffsetOf(batch.Count));
            }

            Sweep(ref streams, ref rows, (symbols + Block.Length - 1) / Block.Length);
            var any = Words.NonZero(ref Unsafe.Add(ref rows, EndsRow * BitRows.Length), symbols);
            if (any != 0)
            {
                Report(ref rows, any, at, symbols == length ? int.MaxValue : inPlace, in batch, ref hits);
            }

            at += length;
        }
    }

    /// <summary>Adds all events of a whole input, unless it is long or needs decoding. Between two blanks it needs no engine for its edges.</summary>
    public static bool TryFindAll<TUnit>(ReadOnlySpan<TUnit> units, ref Hits hits)
        where TUnit : unmanaged
    {
        if (TSlices.Blank < 0 || units.Length is < ShortestWhole or > CodeBatch.Capacity - 2 || !Vector128.IsHardwareAccelerated)
        {
            return false;
        }

        Unsafe.SkipInit(out CodeBatch batch);
        ref var rows = ref MemoryMarshal.GetReference(stackalloc ulong[(EndsRow + 1) * BitRows.Length]);
        batch.ReadBetween((byte)TSlices.Blank, units);
        if (Classify(ref batch.Codes, batch.Count, areCodes: false, ref rows) < batch.Count)
        {
            return false;
        }

        TSlices streams = default;
        Sweep(ref streams, ref rows, (batch.Count + Block.Length - 1) / Block.Length);
        var any = Words.NonZero(ref Unsafe.Add(ref rows, EndsRow * BitRows.Length), batch.Count);
        if (any != 0)
        {
            Report(ref rows, any, -1, int.MaxValue, in batch, ref hits);
        }

        return true;
    }

    /// <summary>Classifies blocks up to one that needs decoding, and returns their length.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int Classify(ref byte codes, nint length, bool areCodes, ref ulong rows)
    {
        nint at = 0;
        for (; at < length; at += Block.Length, rows = ref Unsafe.Add(ref rows, 1))
        {
            var block = new Block(ref Unsafe.Add(ref codes, at));
            if (!TSlices.ReadsUnits && !areCodes && !block.IsAscii)
            {
                break;
            }

            TSlices.Classify(block, new BitRows(ref rows));
        }

        return (int)at;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(ref TSlices carried, ref ulong first, nint words)
    {
        // What is carried is worth a copy only if that can stay in registers.
        if (Unsafe.SizeOf<TSlices>() > MostCarriedVectors * Vector<byte>.Count)
        {
            StepThrough(ref carried, ref first, words);
            return;
        }

        var streams = carried;
        StepThrough(ref streams, ref first, words);
        carried = streams;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StepThrough(ref TSlices streams, ref ulong first, nint words)
    {
        for (nint word = 0; word < words; word += Vector<ulong>.Count)
        {
            var rows = new BitRows(ref Unsafe.Add(ref first, word));
            rows.Set(EndsRow, streams.Step(rows));
        }
    }

    /// <summary>The symbols before <paramref name="linear"/> are one unit each, and the others are those of the batch.</summary>
    private static void Report(ref ulong rows, ulong any, int origin, int linear, in CodeBatch batch, ref Hits hits)
    {
        for (; any != 0; any &= any - 1)
        {
            var word = BitOperations.TrailingZeroCount(any);
            var (first, ends) = (word * Block.Length, Unsafe.Add(ref rows, (EndsRow * BitRows.Length) + word));
            if (TSlices.Outputs == 1 && first < linear && hits.TryAddBlock(origin + first, ends, TSlices.OutputAt(0)))
            {
                continue;
            }

            for (; ends != 0; ends &= ends - 1)
            {
                var bit = BitOperations.TrailingZeroCount(ends);
                var end = origin + (first < linear ? first + bit : linear + batch.OffsetOf(first + bit - linear));
                for (var output = 0; output < TSlices.Outputs; output++)
                {
                    if (
                        TSlices.Outputs == 1
                        || ((Unsafe.Add(ref rows, ((TSlices.Classes + output) * BitRows.Length) + word) >> bit) & 1) != 0
                    )
                    {
                        hits.Add(end, TSlices.OutputAt(output));
                    }
                }
            }
        }
    }
}
