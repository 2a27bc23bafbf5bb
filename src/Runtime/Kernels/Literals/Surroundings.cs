namespace Mealy.CompilerServices;

/// <summary>
/// What a match needs around a literal. Looking costs a tenth of waking a member. Only ASCII is judged, since any other unit makes the
/// places of the rest uncertain, and so is only what lies before the stop.
/// </summary>
/// <param name="Before">How many sets follow this in the table, for the symbols before the literal, nearest first. A set has a bit for each ASCII symbol.</param>
/// <param name="After">How many sets follow those, for the symbols after it.</param>
/// <param name="Reach">Within so many units after the literal, a later part of the match has two symbols. It is 0 if none is known.</param>
/// <param name="First">The first of those, with the bits of <paramref name="Fold"/> set.</param>
/// <param name="Second">The second.</param>
/// <param name="Distance">The units from the first to the second.</param>
/// <param name="Fold">The bit of the case, or 0.</param>
internal readonly record struct Surroundings(byte Before, byte After, ushort Reach, byte First, byte Second, byte Distance, byte Fold)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Allow<TUnit>(ref Surroundings needs, ReadOnlySpan<TUnit> units, int start, int end, int stop)
        where TUnit : unmanaged
    {
        ref var sets = ref Unsafe.As<Surroundings, ulong>(ref Unsafe.Add(ref needs, 1));
        return Fit(ref Unsafe.Add(ref sets, 2 * needs.Before), Math.Min(needs.After, stop - end), units, end, 1)
            && Fit(ref sets, Math.Min(needs.Before, start), units, start - 1, -1)
            && (needs.Reach == 0 || needs.Reach + needs.Distance + Block.Length > stop - end || needs.HasPair(units, end));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Fit<TUnit>(ref ulong sets, int count, ReadOnlySpan<TUnit> units, int at, int direction)
        where TUnit : unmanaged
    {
        for (uint unit; count > 0 && (unit = Reader.Value(in units[at])) < 0x80; count--, at += direction, sets = ref Unsafe.Add(ref sets, 2))
        {
            if (((Unsafe.Add(ref sets, unit >> 6) >> (int)unit) & 1) == 0)
            {
                return false;
            }
        }

        return true;
    }

    private bool HasPair<TUnit>(ReadOnlySpan<TUnit> units, int from)
        where TUnit : unmanaged
    {
        for (var at = 0; at < Reach; at += Block.Length)
        {
            if ((Where(in units[from + at], First) & Where(in units[from + at + Distance], Second)) != 0)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Where<TUnit>(in TUnit block, byte symbol)
        where TUnit : unmanaged
    {
        Unsafe.SkipInit(out Bytes bytes);
        Narrowing.CopyBlock(ref Unsafe.AsRef(in block), Narrowing.Saturate, ref bytes[0]);
        return new Block(ref bytes[0]).InRange(symbol, symbol, Fold);
    }

    [InlineArray(Block.Length)]
    private struct Bytes
    {
        private byte _first;
    }
}
