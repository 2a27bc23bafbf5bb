namespace Mealy.CompilerServices;

/// <summary>
/// Divides units into symbols. The unit type names the encoding: <see cref="byte"/> is UTF-8, <see cref="char"/> is UTF-16, and a
/// <see cref="Latin1Byte"/>, a <see cref="ushort"/> (UTF-16 as <c>Regex</c> reads it) or a <see cref="ulong"/>
/// (the formulas that hold for a typed event) is a symbol by itself.
/// What is invalid, or cut off by the end of the span, reads as U+FFFD, once for each maximal subpart.
/// </summary>
internal static class Reader
{
    public const int Replacement = 0xFFFD;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int MaxWidth<TUnit>() =>
        typeof(TUnit) == typeof(byte) ? 4
        : typeof(TUnit) == typeof(char) ? 2
        : 1;

    /// <summary>Whether units are those of UTF-16, however its surrogates are read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsUtf16<TUnit>() => typeof(TUnit) == typeof(char) || typeof(TUnit) == typeof(ushort);

    /// <summary>The number that a unit of one or two bytes holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Value<TUnit>(in TUnit unit)
        where TUnit : struct =>
        Unsafe.SizeOf<TUnit>() == 1
            ? Unsafe.As<TUnit, byte>(ref Unsafe.AsRef(in unit))
            : Unsafe.As<TUnit, ushort>(ref Unsafe.AsRef(in unit));

    /// <summary>Whether a unit with this value is the symbol with the same value, whatever stands around it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsWhole<TUnit>(uint value) =>
        typeof(TUnit) == typeof(byte) ? value < 0x80 : typeof(TUnit) != typeof(char) || value - 0xD800 >= 0x800;

    /// <summary>Reads the code point at <paramref name="at"/>, and moves past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read<TUnit>(ReadOnlySpan<TUnit> units, ref int at)
        where TUnit : struct
    {
        var value = Value(in units[at]);
        if (IsWhole<TUnit>(value))
        {
            at++;
            return (int)value;
        }

        var decoded =
            typeof(TUnit) == typeof(byte)
                ? Utf8.Decode(MemoryMarshal.AsBytes(units), at)
                : DecodeUtf16(MemoryMarshal.Cast<TUnit, char>(units), at);
        at += decoded.Width;
        return (int)decoded.Value;
    }

    /// <summary>The start of the symbol that holds the unit at <paramref name="at"/>. The span must begin with a whole symbol.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StartOf<TUnit>(ReadOnlySpan<TUnit> units, int at)
        where TUnit : struct => (uint)at >= (uint)units.Length || !IsContinuation<TUnit>(Value(in units[at])) ? at : StartOfWide(units, at);

    /// <summary>A place between symbols that has at least so many symbols between it and <paramref name="at"/>, or else the floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Before<TUnit>(ReadOnlySpan<TUnit> units, int floor, int at, int symbols)
        where TUnit : struct
    {
        var place = at - ((long)symbols * MaxWidth<TUnit>());
        return place <= floor ? floor : Math.Max(floor, StartOf(units, (int)place));
    }

    /// <summary>A position between symbols. It is <see cref="StartOf"/> in valid text, and may be up to three units earlier otherwise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StartAtOrBefore<TUnit>(ReadOnlySpan<TUnit> units, int at)
        where TUnit : struct
    {
        for (var start = at; (uint)start < (uint)units.Length && start > at - MaxWidth<TUnit>(); start--)
        {
            if (!IsContinuation<TUnit>(Value(in units[start])))
            {
                return start;
            }
        }

        return at;
    }

    /// <summary>The code point that ends at <paramref name="at"/>, which is not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int ReadBefore<TUnit>(ReadOnlySpan<TUnit> units, int at)
        where TUnit : struct
    {
        at = StartOf(units, at - 1);
        return Read(units, ref at);
    }

    /// <summary>The length of the span without a last symbol that further units could complete.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CompleteLength<TUnit>(ReadOnlySpan<TUnit> units)
        where TUnit : struct => units.IsEmpty || IsWhole<TUnit>(Value(in units[^1])) ? units.Length : CompleteLengthWide(units);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsContinuation<TUnit>(uint value) =>
        typeof(TUnit) == typeof(byte) ? (value & 0xC0) == 0x80 : typeof(TUnit) == typeof(char) && (value & 0xFC00) == 0xDC00;

    private static int CompleteLengthWide<TUnit>(ReadOnlySpan<TUnit> units)
        where TUnit : struct
    {
        var start = StartOfWide(units, units.Length - 1);
        var first = Value(in units[start]);
        var width = first switch
        {
            >= 0xD800 and < 0xDC00 => 2,
            _ when typeof(TUnit) == typeof(char) => 1,
            >= 0xC2 and < 0xE0 => 2,
            >= 0xE0 and < 0xF0 => 3,
            >= 0xF0 and < 0xF5 => 4,
            _ => 1,
        };
        return start + width > units.Length ? start : units.Length;
    }

    private static int StartOfWide<TUnit>(ReadOnlySpan<TUnit> units, int at)
        where TUnit : struct
    {
        // A unit that is no continuation always starts a symbol, so the nearest one decides.
        for (var start = at; start >= 0 && start > at - MaxWidth<TUnit>(); start--)
        {
            if (!IsContinuation<TUnit>(Value(in units[start])))
            {
                var end = start;
                Read(units, ref end);
                return end > at ? start : at;
            }
        }

        return at;
    }

    private static Decoded DecodeUtf16(ReadOnlySpan<char> units, int at) =>
        at + 1 < units.Length && char.IsSurrogatePair(units[at], units[at + 1])
            ? new((uint)(0x10000 + ((units[at] - 0xD800) << 10) + (units[at + 1] - 0xDC00)), 2)
            : new(Replacement, 1);
}
