using System.Numerics;
using System.Runtime.Intrinsics;

namespace Mealy.CompilerServices;

/// <summary>
/// How generated automata read text. A set of ASCII is given as two numbers, which are 16 bytes: one for each low nibble, with a bit for
/// each high one. A place past the end of the text counts as its end.
/// </summary>
public static class MealyText
{
    private const int Step = 16;
    private const uint WholeStep = (1 << Step) - 1;

    /// <summary>The number that a unit holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Value<TUnit>(TUnit unit)
        where TUnit : struct => Unsafe.SizeOf<TUnit>() == 1 ? Unsafe.BitCast<TUnit, byte>(unit) : Unsafe.BitCast<TUnit, ushort>(unit);

    /// <summary>The code of the symbol that starts at a place, and where it ends.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (uint Code, int End) Decode<TUnit>(ReadOnlySpan<byte> codes, ReadOnlySpan<TUnit> text, int at)
        where TUnit : struct
    {
        var symbol = Reader.Read(text, ref at);
        return ((uint)new CodeMap(codes)[symbol], at);
    }

    /// <summary>The code of the symbol that ends at a place, and where it starts.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (uint Code, int Start) DecodeBefore<TUnit>(ReadOnlySpan<byte> codes, ReadOnlySpan<TUnit> text, int at)
        where TUnit : struct
    {
        var start = Reader.StartOf(text, at - 1);
        return (Decode(codes, text, start).Code, start);
    }

    /// <summary>The end of the symbol that starts at a place. After the end of the text, it is one more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next<TUnit>(ReadOnlySpan<TUnit> text, int at)
        where TUnit : struct =>
        Reader.MaxWidth<TUnit>() == 1 || (uint)at >= (uint)text.Length || Reader.IsWhole<TUnit>(Value(text[at]))
            ? at + 1
            : EndOfWide(text, at);

    /// <summary>A place between symbols that has at least so many symbols between it and <paramref name="at"/>, or else the floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Before<TUnit>(ReadOnlySpan<TUnit> text, int floor, int at, int symbols)
        where TUnit : struct
    {
        var place = at - ((long)symbols * Reader.MaxWidth<TUnit>());
        return place <= floor ? floor : Math.Max(floor, Reader.StartOf(text, (int)place));
    }

    /// <summary>Whether some ASCII, given as both chars and bytes, stands at a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has<TUnit>(ReadOnlySpan<TUnit> text, int at, string chars, ReadOnlySpan<byte> bytes)
        where TUnit : struct =>
        Reader.IsUtf16<TUnit>() ? As<TUnit, char>(text, at).StartsWith(chars) : As<TUnit, byte>(text, at).StartsWith(bytes);

    /// <summary>The same, for ASCII letters in either case.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasAnyCase<TUnit>(ReadOnlySpan<TUnit> text, int at, string chars, ReadOnlySpan<byte> bytes)
        where TUnit : struct =>
        Reader.IsUtf16<TUnit>()
            ? As<TUnit, char>(text, at).StartsWith(chars, StringComparison.OrdinalIgnoreCase)
            : text.Length - at >= bytes.Length && System.Text.Ascii.EqualsIgnoreCase(As<TUnit, byte>(text, at)[..bytes.Length], bytes);

    /// <summary>The first place from <paramref name="at"/> on that has an ASCII symbol, or the end of the text.</summary>
    public static int SkipTo<TUnit>(ReadOnlySpan<TUnit> text, int at, char symbol)
        where TUnit : struct
    {
        if (at >= text.Length)
        {
            return text.Length;
        }

        var found = Reader.IsUtf16<TUnit>() ? As<TUnit, char>(text, at).IndexOf(symbol) : As<TUnit, byte>(text, at).IndexOf((byte)symbol);
        return found < 0 ? text.Length : at + found;
    }

    /// <summary>The first place from <paramref name="at"/> on that has one ASCII symbol, and another some way after it, or the end of the text.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int SkipToPair<TUnit>(ReadOnlySpan<TUnit> text, int at, char first, int distance, char second)
        where TUnit : struct
    {
        var places = text.Length - distance;
        if (Vector128.IsHardwareAccelerated && places >= Step)
        {
            var (firsts, seconds) = (Vector128.Create((byte)first), Vector128.Create((byte)second));
            while (at < places)
            {
                // The last vector overlaps units that were read already.
                var block = Math.Min(at, places - Step);
                var pairs = Vector128.Equals(Load(text, block), firsts) & Vector128.Equals(Load(text, block + distance), seconds);
                var found = pairs.ExtractMostSignificantBits() >> (at - block);
                if (found != 0)
                {
                    return at + BitOperations.TrailingZeroCount(found);
                }

                at = block + Step;
            }
        }

        while (at < places && (Value(text[at]) != first || Value(text[at + distance]) != second))
        {
            at++;
        }

        return at < places ? at : text.Length;
    }

    /// <summary>The first place from <paramref name="at"/> on whose unit is in a set of ASCII, or the end of the text.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int SkipUntil<TUnit>(ReadOnlySpan<TUnit> text, int at, ulong low, ulong high)
        where TUnit : struct => Skip(text, at, low, high, stopsAtMembers: true);

    /// <summary>The first place from <paramref name="at"/> on whose unit is not in a set of ASCII, or the end of the text.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int SkipWhile<TUnit>(ReadOnlySpan<TUnit> text, int at, ulong low, ulong high)
        where TUnit : struct => Skip(text, at, low, high, stopsAtMembers: false);

    /// <summary>Goes back from a place, as far as the floor, over the units in a set of ASCII and perhaps all that are not ASCII.</summary>
    public static int SkipBack<TUnit>(ReadOnlySpan<TUnit> text, int floor, int at, ulong low, ulong high, bool passesOthers)
        where TUnit : struct
    {
        for (; at > floor; at--)
        {
            var unit = Value(text[at - 1]);
            if (unit < 0x80 ? !Contains(low, high, unit) : !passesOthers)
            {
                break;
            }
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Contains(ulong low, ulong high, uint ascii) =>
        ((((ascii & 8) == 0 ? low : high) >> (int)(((ascii & 7) * 8) + (ascii >> 4))) & 1) != 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int EndOfWide<TUnit>(ReadOnlySpan<TUnit> text, int at)
        where TUnit : struct
    {
        Reader.Read(text, ref at);
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<T> As<TUnit, T>(ReadOnlySpan<TUnit> text, int from)
        where TUnit : struct
        where T : struct => MemoryMarshal.Cast<TUnit, T>(text[from..]);

    /// <summary>The last vector overlaps units that were read already, so that only a very short text is read a unit at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Skip<TUnit>(ReadOnlySpan<TUnit> text, int at, ulong low, ulong high, bool stopsAtMembers)
        where TUnit : struct
    {
        const int Half = Step / 2;
        var length = text.Length;
        if (at >= length)
        {
            return length;
        }

        if (!Vector128.IsHardwareAccelerated || length < Half)
        {
            while (at < length && (Value(text[at]) is < 0x80 and var unit && Contains(low, high, unit)) != stopsAtMembers)
            {
                at++;
            }

            return at;
        }

        var set = Vector128.Create(low, high).AsByte();
        var flip = stopsAtMembers ? WholeStep : 0;
        uint rest;
        if (length >= Step)
        {
            for (; at < length - Step; at += Step)
            {
                var stops = Outsiders(Load(text, at), set) ^ flip;
                if (stops != 0)
                {
                    return at + BitOperations.TrailingZeroCount(stops);
                }
            }

            rest = (Outsiders(Load(text, length - Step), set) ^ flip) >> (at - (length - Step));
        }
        else
        {
            var halves = Outsiders(LoadHalves(text, 0, length - Half), set) ^ flip;
            rest = ((halves & 0xFF) | ((halves >> Half) << (length - Half))) >> at;
        }

        return at + BitOperations.TrailingZeroCount(rest | (1u << (length - at)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Load<TUnit>(ReadOnlySpan<TUnit> text, int at)
        where TUnit : struct =>
        Unsafe.SizeOf<TUnit>() == 1 ? Read<TUnit, Vector128<byte>>(text, at) : LoadHalves(text, at, at + (Step / 2));

    /// <summary>Eight units from each of two places, as bytes. A char past U+00FF becomes 0xFF.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> LoadHalves<TUnit>(ReadOnlySpan<TUnit> text, int first, int second)
        where TUnit : struct
    {
        if (Unsafe.SizeOf<TUnit>() == 1)
        {
            return Vector128.Create(Read<TUnit, ulong>(text, first), Read<TUnit, ulong>(text, second)).AsByte();
        }

        var ceiling = Vector128.Create<ushort>(byte.MaxValue);
        var lower = Vector128.Min(Read<TUnit, Vector128<ushort>>(text, first), ceiling);
        var upper = Vector128.Min(Read<TUnit, Vector128<ushort>>(text, second), ceiling);
        return System.Runtime.Intrinsics.X86.Sse2.IsSupported
            ? System.Runtime.Intrinsics.X86.Sse2.PackUnsignedSaturate(lower.AsInt16(), upper.AsInt16())
            : Vector128.Narrow(lower, upper);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Read<TUnit, T>(ReadOnlySpan<TUnit> text, int at)
        where TUnit : struct
        where T : struct
    {
        ref var first = ref MemoryMarshal.GetReference(text);
        Bounds.NoteInput(ref first, text.Length);
        return Unsafe.ReadUnaligned<T>(ref Unsafe.As<TUnit, byte>(ref Unsafe.Add(ref first, (uint)at)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Outsiders(Vector128<byte> units, Vector128<byte> set)
    {
        var rows = Simd128.Shuffle(Vector128.Create(0x8040_2010_0804_0201ul, 0).AsByte(), units >>> 4);
        var columns = Simd128.Shuffle(set, units & Vector128.Create((byte)15));
        return Vector128.Equals(rows & columns, Vector128<byte>.Zero).ExtractMostSignificantBits();
    }
}
