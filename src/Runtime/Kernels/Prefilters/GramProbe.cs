using System.Numerics;
using Mealy.Layouts;
using static Mealy.Layouts.ProbeLayout;

namespace Mealy.CompilerServices;

/// <summary>
/// The probe for thousands of literals. A window holds a q-gram at each of its first few offsets, so one q-gram of the text in every
/// stride is enough to look up. Where a Bloom filter knows it, a second one is asked about each window that it could belong to.
/// </summary>
internal static class GramProbe
{
    /// <summary>Writes a mask of candidates for every block and one more, and returns how many windows it hashed.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static int Run(TableView probe, WindowKey key, ref byte bytes, int count, ref ulong masks)
    {
        nint stride = probe[(int)GramField.Stride];
        MemoryMarshal.CreateSpan(ref masks, (count / Block.Length) + 2).Clear();

        ref var keys = ref probe.Section<uint>((int)GramField.Keys);
        var shift = probe[(int)GramField.KeyShift];
        var hashed = 0;
        for (nint origin = 0; origin < count; origin += 64 * stride)
        {
            var known = KnownGrams(
                probe,
                ref Unsafe.Add(ref bytes, origin),
                Math.Min(64 * stride, count - origin),
                LiteralLayout.FirstMultiplier
            );
            hashed += BitOperations.PopCount(known) * (int)stride;
            for (; known != 0; known &= known - 1)
            {
                ulong windows = 0;
                var first = origin + (BitOperations.TrailingZeroCount(known) * stride);
                for (var window = first + stride - 1; window >= first; window--)
                {
                    windows = (windows * 2) + Holds(ref keys, shift, key.Hash(ref Unsafe.Add(ref bytes, window)));
                }

                Unsafe.Add(ref masks, first >> 6) |= windows << (int)first;
                Unsafe.Add(ref masks, (first >> 6) + 1) |= windows >> 1 >> ~(int)first;
            }
        }

        return hashed;
    }

    /// <summary>
    /// A bit for each of up to 64 strides whose q-gram is known. A list would need stores whose addresses wait for the results, and those
    /// hold up the next loads on processors that do not speculate past them. The multiplier of <see cref="HashGram"/> is an argument, so
    /// that it stays in a register.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static ulong KnownGrams(TableView probe, ref byte bytes, nint count, ulong multiplier)
    {
        ref var grams = ref probe.Section<uint>((int)GramField.Grams);
        var (stride, mask, shift) = (
            (nint)probe[(int)GramField.Stride],
            probe.Section<ulong>((int)GramField.GramMask),
            probe[(int)GramField.GramShift]
        );
        ulong known = 0;
        for (nint at = ((int)(count + stride - 1) / (int)stride * stride) - 1; at >= 0; at -= stride)
        {
            known = (known * 2) + Holds(ref grams, shift, (Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref bytes, at)) & mask) * multiplier);
        }

        return known;
    }

    /// <summary>The top bits of a hash choose a word, and two more groups of its bits choose two bits there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Holds(ref uint filter, int shift, ulong hash)
    {
        var word = Unsafe.Add(ref filter, (nuint)(hash >> shift));
        return (word >> (int)ulong.RotateRight(hash, FirstBloomShift)) & (word >> (int)ulong.RotateRight(hash, SecondBloomShift)) & 1;
    }
}
