using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Mealy.CompilerServices;

/// <summary>
/// Vector searches by a set of ASCII, which is two numbers as in <see cref="MealyText"/>. A search <em>stops</em> either at the members, or
/// at all other units. Its last vector overlaps units that were read already, so that only a very short text is read a unit at a time.
/// </summary>
internal static class AsciiSets
{
    private const int Wide = 32;
    private const int Step = 16;
    private const int Half = 8;
    private const ulong BitOfRow = 0x8040_2010_0804_0201;

    /// <summary>The first stop from <paramref name="at"/> on, or the end of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next<TUnit>(ReadOnlySpan<TUnit> text, int at, ulong low, ulong high, bool stopsAtMembers)
        where TUnit : struct
    {
        var length = text.Length;
        if (at >= length)
        {
            return length;
        }

        if (!Vector128.IsHardwareAccelerated || length < Half)
        {
            while (at < length && Contains(low, high, MealyText.Value(text[at])) != stopsAtMembers)
            {
                at++;
            }

            return at;
        }

        var set = Vector128.Create(low, high).AsByte();
        uint rest;
        if (length >= Step)
        {
            for (; at < length - Step; at += Step)
            {
                if (Stops(text, at, Half, set, stopsAtMembers) is not 0 and var stops)
                {
                    return at + BitOperations.TrailingZeroCount(stops);
                }

                if (Avx2.IsSupported && length - at > 4 * Wide)
                {
                    return NextFarOff(text, at + Step, low, high, stopsAtMembers);
                }
            }

            rest = Stops(text, length - Step, Half, set, stopsAtMembers) >> (at - (length - Step));
        }
        else
        {
            rest = JoinHalves(Stops(text, 0, length - Half, set, stopsAtMembers), length - Half) >> at;
        }

        return at + BitOperations.TrailingZeroCount(rest | (1u << (length - at)));
    }

    /// <summary>The end of the last stop before <paramref name="at"/>, or the floor if that is later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Previous<TUnit>(ReadOnlySpan<TUnit> text, int floor, int at, ulong low, ulong high, bool stopsAtMembers)
        where TUnit : struct
    {
        if (Vector128.IsHardwareAccelerated && text.Length >= Step && at <= text.Length)
        {
            var set = Vector128.Create(low, high).AsByte();
            for (; at > floor; at -= Step)
            {
                var block = Math.Max(0, at - Step);
                if ((Stops(text, block, Half, set, stopsAtMembers) & ((1u << (at - block)) - 1)) is not 0 and var stops)
                {
                    return Math.Max(floor, block + BitOperations.Log2(stops) + 1);
                }
            }
        }

        while (at > floor && Contains(low, high, MealyText.Value(text[at - 1])) != stopsAtMembers)
        {
            at--;
        }

        return Math.Max(floor, at);
    }

    /// <summary>
    /// A place from <paramref name="at"/> on before which no <paramref name="count"/> units in a row, at most 16, begin without a stop.
    /// In a text of 32 units or more it is the first that does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextRun<TUnit>(ReadOnlySpan<TUnit> text, int at, ulong low, ulong high, bool stopsAtMembers, int count)
        where TUnit : struct
    {
        if (at > text.Length - count)
        {
            return text.Length;
        }

        if (!Vector128.IsHardwareAccelerated || text.Length < Wide)
        {
            return Next(text, at, low, high, !stopsAtMembers);
        }

        // Each shift about doubles the length of the runs that a bit stands for.
        var (second, third, fourth) = (Math.Clamp(count - 2, 0, 2), Math.Clamp(count - 4, 0, 4), Math.Max(count - 8, 0));
        var set = Vector128.Create(low, high).AsByte();
        var last = text.Length - Wide;
        for (var block = Math.Min(at, last); ; block = Math.Min(block + Wide + 1 - count, last))
        {
            var runs = ~WideStops(text, block, set, stopsAtMembers);
            runs &= runs >> 1;
            runs &= runs >> second;
            runs &= runs >> third;
            runs &= runs >> fourth;
            if (runs != 0 || block == last)
            {
                var from = Math.Max(at, block);
                runs >>= from - block;
                return runs == 0 ? text.Length : from + BitOperations.TrailingZeroCount(runs);
            }
        }
    }

    /// <summary>Eight units, and the eight from <paramref name="gap"/> on, masked and then narrowed. A char past U+00FF becomes 0xFF.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> LoadHalves<TUnit>(ref TUnit units, int gap, Vector128<byte> mask)
        where TUnit : struct
    {
        ref var first = ref Unsafe.As<TUnit, byte>(ref units);
        if (Unsafe.SizeOf<TUnit>() == 1)
        {
            return mask
                & (
                    gap == Half
                        ? Simd128.Load(ref first, 0)
                        : Vector128
                            .Create(Unsafe.ReadUnaligned<ulong>(ref first), Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref first, gap)))
                            .AsByte()
                );
        }

        var ceiling = Vector128.Create<ushort>(byte.MaxValue);
        var lower = Vector128.Min((Simd128.Load(ref first, 0) & mask).AsUInt16(), ceiling);
        var upper = Vector128.Min((Simd128.Load(ref first, (nuint)(2 * gap)) & mask).AsUInt16(), ceiling);
        return Sse2.IsSupported ? Sse2.PackUnsignedSaturate(lower.AsInt16(), upper.AsInt16()) : Vector128.Narrow(lower, upper);
    }

    /// <summary>From a bit for each unit of two such halves to one for each place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint JoinHalves(uint bits, int gap) => (bits & 0xFF) | ((bits >> Half) << gap);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int NextFarOff<TUnit>(ReadOnlySpan<TUnit> text, int at, ulong low, ulong high, bool stopsAtMembers)
        where TUnit : struct
    {
        var set = Vector128.Create(low, high).AsByte();
        var last = text.Length - Wide;
        for (; at < last; at += Wide)
        {
            if (WideStops(text, at, set, stopsAtMembers) is not 0 and var stops)
            {
                return at + BitOperations.TrailingZeroCount(stops);
            }
        }

        return Math.Min(text.Length, at + BitOperations.TrailingZeroCount(WideStops(text, last, set, stopsAtMembers) >> (at - last)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Contains(ulong low, ulong high, uint unit) =>
        unit < 0x80 && ((((unit & 8) == 0 ? low : high) >> (int)(((unit & 7) * 8) + (unit >> 4))) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref TUnit UnitAt<TUnit>(ReadOnlySpan<TUnit> text, int at)
    {
        ref var first = ref MemoryMarshal.GetReference(text);
        Bounds.NoteInput(ref first, text.Length);
        return ref Unsafe.Add(ref first, (uint)at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Stops<TUnit>(ReadOnlySpan<TUnit> text, int at, int gap, Vector128<byte> set, bool stopsAtMembers)
        where TUnit : struct
    {
        var units = LoadHalves(ref UnitAt(text, at), gap, Vector128<byte>.AllBitsSet);
        var members = Nibbles.Lookup<Simd128, Vector128<byte>>(units, set, Vector128.Create(BitOfRow, 0).AsByte());
        return (uint)Simd128.Zero(members) ^ (stopsAtMembers ? ushort.MaxValue : 0u);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint WideStops<TUnit>(ReadOnlySpan<TUnit> text, int at, Vector128<byte> set, bool stopsAtMembers)
        where TUnit : struct
    {
        if (!Avx2.IsSupported)
        {
            return Stops(text, at, Half, set, stopsAtMembers) | (Stops(text, at + Step, Half, set, stopsAtMembers) << Step);
        }

        ref var first = ref Unsafe.As<TUnit, byte>(ref UnitAt(text, at));
        var units = Simd256.Load(ref first, 0);
        if (Unsafe.SizeOf<TUnit>() > 1)
        {
            var ceiling = Vector256.Create<ushort>(byte.MaxValue);
            var (lower, upper) = (
                Vector256.Min(units.AsUInt16(), ceiling),
                Vector256.Min(Simd256.Load(ref first, Wide).AsUInt16(), ceiling)
            );
            units = Avx2.Permute4x64(Avx2.PackUnsignedSaturate(lower.AsInt16(), upper.AsInt16()).AsUInt64(), 0b11_01_10_00).AsByte();
        }

        var members = Nibbles.Lookup<Simd256, Vector256<byte>>(
            units,
            Vector256.Create(set, set),
            Vector256.Create(BitOfRow, 0, BitOfRow, 0).AsByte()
        );
        return (uint)Simd256.Zero(members) ^ (stopsAtMembers ? uint.MaxValue : 0);
    }
}
