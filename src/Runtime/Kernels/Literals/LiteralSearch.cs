using System.Numerics;

namespace Mealy.CompilerServices;

/// <summary>Finds the literals of a table, in the order of their windows. Probes see the low bytes of chars.</summary>
internal static class LiteralSearch
{
    /// <summary>A search for members to wake stops for them to run when it has found this many.</summary>
    public const int EnoughWindows = 128;

    /// <summary>How far past its last block a probe or a key may read.</summary>
    private const int Margin = 32;

    /// <summary>
    /// Adds the literals that lie between <paramref name="floor"/> and <paramref name="stop"/>, and whose windows start from
    /// <paramref name="at"/> on. A hit has the literal's action, and its end or else its window. Returns the first window that was not
    /// looked at: the stop, unless the budget is spent or enough is found.
    /// </summary>
    public static int Run<TUnit>(scoped in LiteralTable table, ReadOnlySpan<TUnit> units, int floor, int at, int stop, bool givesWindows, ref Budget budget, ref Hits hits)
        where TUnit : unmanaged
    {
        Unsafe.SkipInit(out Bytes copy);
        Unsafe.SkipInit(out Masks masks);
        for (int end = stop - table.Shortest + 1, count; at < end; at += count)
        {
            count = Math.Min(CodeBatch.Capacity, end - at);
            var readable = (units.Length - at - Margin) & -Block.Length;
            ref var bytes = ref copy[0];
            if (Unsafe.SizeOf<TUnit>() == 1 && readable > 0)
            {
                count = Math.Min(count, readable);
                bytes = ref Unsafe.As<TUnit, byte>(ref Unsafe.AsRef(in units[at]));
            }
            else
            {
                Narrowing.Copy(units.Slice(at, Math.Min(count + Margin, units.Length - at)), Narrowing.Truncate, copy);
            }

            var blocks = (count + Block.Length - 1) / Block.Length;
            var any = table.Kind switch
            {
                ProbeKind.RareBytes => VectorProbes.RareBytes(table.Probe, ref bytes, blocks, ref masks[0]),
                ProbeKind.Buckets => VectorProbes.Buckets(table.Probe, ref bytes, blocks, ref masks[0]),
                _ => GramProbe.Run(table.Probe, table.Key, ref bytes, count, ref masks[0], ref budget),
            };

            masks[blocks - 1] &= ulong.MaxValue >> -count;
            for (any &= ulong.MaxValue >> -blocks; any != 0; any &= any - 1)
            {
                var block = BitOperations.TrailingZeroCount(any);
                var first = at + (block * Block.Length);
                if (budget.IsSpentAt(first) || hits.Overflowed || (givesWindows && hits.Count >= EnoughWindows))
                {
                    return first;
                }

                Confirm(table, units, floor, stop, first, ref Unsafe.Add(ref bytes, block * Block.Length), masks[block], givesWindows, ref budget, ref hits);
            }

            if (at + count < end && budget.IsSpentAt(at + count))
            {
                return at + count;
            }
        }

        return stop;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Confirm<TUnit>(
        scoped in LiteralTable table, ReadOnlySpan<TUnit> units, int floor, int stop, int first, ref byte block, ulong candidates, bool givesWindows, ref Budget budget, ref Hits hits)
        where TUnit : unmanaged
    {
        for (; candidates != 0; candidates &= candidates - 1)
        {
            var bit = BitOperations.TrailingZeroCount(candidates);
            ref var bucket = ref Unsafe.Add(ref table.Buckets, (nuint)(((table.Key.Hash(ref Unsafe.Add(ref block, bit)) >> 32) * table.BucketCount) >> 32));
            var (entry, last) = (bucket, Unsafe.Add(ref bucket, 1));
            budget.Spend(Budget.Candidate + ((last - entry) * Budget.Comparison));
            for (; entry < last; entry++)
            {
                var literal = Unsafe.Add(ref table.Entries, (uint)entry);
                var start = first + bit - literal.Lead;
                if (start >= floor && literal.Length <= stop - start && table.IsAt(literal, units, start))
                {
                    hits.Add(givesWindows ? first + bit : start + literal.Length, literal.Action);
                }
            }
        }
    }

    [InlineArray(CodeBatch.Capacity + Margin)]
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
