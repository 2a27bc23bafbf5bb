using System.Numerics;
using static Mealy.Layouts.LiteralLayout;

namespace Mealy.CompilerServices;

/// <summary>Finds the literals of a table, in the order of their windows. Probes see the low bytes of chars.</summary>
internal static class LiteralSearch
{
    /// <summary>A search for triggers stops for their engines to run when it has found this many.</summary>
    public const int EnoughWindows = 128;

    /// <summary>How far past its last block a probe or a key may read.</summary>
    private const int Margin = 32;

    /// <summary>The end of a text is probed in a copy. So many more bytes are quicker to copy with it than to probe by themselves.</summary>
    private const int MostCopied = 384;

    /// <summary>
    /// Adds the literals that lie between <paramref name="floor"/> and <paramref name="stop"/>, and whose windows start from
    /// <paramref name="at"/> on. A hit has the literal's action and its end, or else is a <see cref="FoundWindow"/>. Returns the first window that was not
    /// looked at: the stop, unless the budget is spent or enough is found.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Run<TUnit>(
        scoped LiteralTable table,
        ReadOnlySpan<TUnit> units,
        int floor,
        int at,
        int stop,
        bool givesWindows,
        ref Budget budget,
        ref Hits hits
    )
        where TUnit : unmanaged
    {
        Unsafe.SkipInit(out Bytes copy);
        Unsafe.SkipInit(out Masks masks);
        Unsafe.SkipInit(out Candidates candidates);
        for (int end = stop - table.Shortest + 1, count; at < end; at += count)
        {
            count = Math.Min(CodeBatch.Capacity, end - at);
            var readable = (units.Length - at - Margin) & -Block.Length;
            ref var bytes = ref copy[0];
            if (Unsafe.SizeOf<TUnit>() == 1 && readable > MostCopied)
            {
                bytes = ref Unsafe.As<TUnit, byte>(ref Unsafe.AsRef(in units[at]));
                var toAlignedEnd = CodeBatch.Capacity - Misalignment(ref Unsafe.Add(ref bytes, table.FirstProbed));
                count = Math.Min(Math.Min(count, readable), toAlignedEnd);
            }
            else
            {
                if (count > CodeBatch.Capacity - Block.Length)
                {
                    var misaligned = Misalignment(ref Unsafe.As<TUnit, byte>(ref Unsafe.AsRef(in units[at]))) / Unsafe.SizeOf<TUnit>();
                    count = Math.Min(count, CodeBatch.Capacity - misaligned);
                }

                bytes = ref Unsafe.Add(ref bytes, -Misalignment(ref bytes) & (Block.Length - 1));
                Narrowing.Copy(
                    units.Slice(at, Math.Min(count + Block.Length, units.Length - at)),
                    Narrowing.Truncate,
                    MemoryMarshal.CreateSpan(ref bytes, count + Block.Length)
                );
            }

            ulong any;
            var blocks = (count + Block.Length - 1) >> 6;
            if (table.Kind == ProbeKind.Grams)
            {
                budget.Spend(Budget.Hashing * GramProbe.Run(table.Probe, table.Key, ref bytes, count, ref masks[0]));
                any = Words.NonZero(ref masks[0], count);
            }
            else
            {
                any = VectorProbes.Run(table, ref bytes, blocks, ref masks[0]);
                masks[blocks - 1] &= ulong.MaxValue >> -count;
            }

            while (any != 0)
            {
                var first = at + (BitOperations.TrailingZeroCount(any) * Block.Length);
                var (left, surviving) = CheckFingerprints(table, ref bytes, ref masks[0], any, ref candidates[0], ref budget);
                var checkedTo = left == 0 ? at + count : at + (BitOperations.TrailingZeroCount(left) * Block.Length);
                if (budget.IsSpentAt(checkedTo) || hits.Overflowed || (givesWindows && hits.Count >= EnoughWindows))
                {
                    return first;
                }

                if (surviving != 0)
                {
                    budget.Spend(
                        Budget.Comparison * Verify(table, units, floor, stop, at, ref candidates[0], surviving, givesWindows, ref hits)
                    );
                }

                any = left;
            }

            if (at + count < end && budget.IsSpentAt(at + count))
            {
                return at + count;
            }
        }

        return stop;
    }

    /// <summary>A load that straddles two cache lines costs double. The collector may move the bytes, but only speed depends on this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe int Misalignment(ref byte bytes) => (int)Unsafe.AsPointer(ref bytes) & (Block.Length - 1);

    /// <summary>
    /// Lists up to 64 candidates, each as its hash bucket and in the low half its offset. Returns the blocks that there was no room for, and
    /// a bit for each candidate whose first bytes fit its bucket.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (ulong Left, ulong Surviving) CheckFingerprints(
        LiteralTable table,
        ref byte bytes,
        ref ulong masks,
        ulong any,
        ref ulong candidates,
        ref Budget budget
    )
    {
        var (key, buckets) = (table.Key, table.BucketCount);
        ref var prints = ref table.Fingerprints;
        var printed = table.Kind == ProbeKind.Grams ? 0 : nuint.MaxValue;
        ulong surviving = 0;
        nuint count = 0;
        for (; any != 0; any &= any - 1)
        {
            var block = (nuint)ulong.TrailingZeroCount(any);
            var mask = Unsafe.Add(ref masks, block);
            if (count + ulong.PopCount(mask) > Block.Length)
            {
                break;
            }

            for (; mask != 0; mask &= mask - 1, count++)
            {
                var offset = (block * Block.Length) + (nuint)ulong.TrailingZeroCount(mask);
                var bucket = (nuint)BucketOf(key.Hash(ref Unsafe.Add(ref bytes, offset)), buckets);
                ref var print = ref Unsafe.Add(ref prints, bucket & printed);
                Unsafe.Add(ref candidates, count) = ((ulong)bucket << 32) | offset;
                var fits = (Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref bytes, offset)) & print.Mask) == print.Value;
                surviving |= (fits ? 1UL : 0UL) << (int)count;
            }
        }

        budget.Spend(((int)count * Budget.Candidate) + (BitOperations.PopCount(surviving) * Budget.Comparison));
        return (any, surviving);
    }

    /// <summary>Compares the survivors with their literals. Returns how many more comparisons it took than there were survivors.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Verify<TUnit>(
        scoped LiteralTable table,
        ReadOnlySpan<TUnit> units,
        int floor,
        int stop,
        int origin,
        scoped ref ulong candidates,
        ulong surviving,
        bool givesWindows,
        ref Hits hits
    )
        where TUnit : unmanaged
    {
        var comparisons = -BitOperations.PopCount(surviving);
        for (; surviving != 0; surviving &= surviving - 1)
        {
            var survivor = Unsafe.Add(ref candidates, (nuint)ulong.TrailingZeroCount(surviving));
            var window = origin + (int)survivor;
            ref var bucket = ref Unsafe.Add(ref table.Buckets, (nuint)(survivor >> 32));
            for (int entry = bucket, last = Unsafe.Add(ref bucket, 1); entry < last; entry++, comparisons++)
            {
                var literal = Unsafe.Add(ref table.Entries, (uint)entry);
                var start = window - literal.Lead;
                if (start < floor || literal.Length > stop - start || !table.IsAt(literal, units, start))
                {
                    continue;
                }

                if (!givesWindows)
                {
                    hits.Add(start + literal.Length, literal.Action);
                }
                else if (Surroundings.Allow(ref table.SurroundingsOf(literal), units, start, start + literal.Length, stop))
                {
                    FoundWindow.Add(ref hits, window, literal);
                }
            }
        }

        return Math.Max(0, comparisons);
    }

    [InlineArray(Block.Length)]
    private struct Candidates
    {
        private ulong _first;
    }

    [InlineArray(CodeBatch.Capacity + (2 * Block.Length))]
    private struct Bytes
    {
        private byte _first;
    }

    [InlineArray((CodeBatch.Capacity / Block.Length) + 2)]
    private struct Masks
    {
        private ulong _first;
    }
}
