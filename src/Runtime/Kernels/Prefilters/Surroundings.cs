using static Mealy.Layouts.LiteralLayout;

namespace Mealy.CompilerServices;

/// <summary>
/// What a match needs around a literal. Looking costs a tenth of triggering an engine. Nothing is judged past a unit that is not ASCII, which
/// makes the places of the rest uncertain, or past the stop.
/// </summary>
/// <param name="Counts">
/// Sets follow this in the table, with a bit for each ASCII symbol: in the high nibble so many for the symbols before the literal, nearest
/// first, and in the low nibble so many for those after it.
/// </param>
/// <param name="Others">A bit for each of those sets that has symbols beyond ASCII.</param>
/// <param name="PairWithin">Within so many units after the literal, a later part of the match has two symbols. It is 0 if none is known.</param>
/// <param name="First">The first of those, with the bits of <paramref name="Fold"/> set.</param>
/// <param name="Second">The second.</param>
/// <param name="Distance">The units from the first to the second.</param>
/// <param name="Fold">The bit of the case, or 0.</param>
internal readonly record struct Surroundings(byte Counts, byte Others, ushort PairWithin, byte First, byte Second, byte Distance, byte Fold)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Allow<TUnit>(ref Surroundings needs, ReadOnlySpan<TUnit> units, int start, int end, int stop)
        where TUnit : unmanaged
    {
        ref var sets = ref Unsafe.As<Surroundings, ulong>(ref Unsafe.AddByteOffset(ref needs, (nuint)Unsafe.SizeOf<Surroundings>()));
        var before = needs.Counts >> BeforeCountShift;
        ref var setsAfter = ref Unsafe.AddByteOffset(ref sets, (nuint)before * 2 * sizeof(ulong));
        var after = Math.Min(needs.Counts & ((1 << BeforeCountShift) - 1), stop - end);
        return Fit(ref setsAfter, needs.Others >> before, after, units, end, 1)
            && Fit(ref sets, needs.Others, Math.Min(before, start), units, start - 1, -1)
            && (needs.PairWithin == 0 || needs.PairWithin + needs.Distance + Block.Length > stop - end || needs.HasPair(units, end));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Fit<TUnit>(ref ulong sets, int others, int count, ReadOnlySpan<TUnit> units, int at, int direction)
        where TUnit : unmanaged
    {
        // Where a near miss ends is hard to predict, so there is no branch on that.
        ulong fit = 1;
        for (var place = 0; place < count; place++, at += direction)
        {
            var unit = Reader.Value(in units[at]);
            if (unit >= 0x80)
            {
                return ((uint)(others >> place) & fit) != 0;
            }

            fit &= Unsafe.Add(ref sets, (uint)(2 * place) + (unit >> 6)) >> (int)unit;
        }

        return fit != 0;
    }

    private bool HasPair<TUnit>(ReadOnlySpan<TUnit> units, int from)
        where TUnit : unmanaged
    {
        for (var at = 0; at < PairWithin; at += Block.Length)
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
