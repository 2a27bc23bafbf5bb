namespace Mealy.CompilerServices;

/// <summary>
/// How generated automata read text. A set of ASCII is given as two numbers, which are 16 bytes: one for each low nibble, with a bit for
/// each high one. A place past the end of the text counts as its end.
/// </summary>
public static class MealyText
{
    /// <summary>The longest way back that is worth a look at its units.</summary>
    private const int MostChecked = 256;

    /// <summary>The number that a unit holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Value<TUnit>(TUnit unit)
        where TUnit : struct => Unsafe.SizeOf<TUnit>() == 1 ? Unsafe.BitCast<TUnit, byte>(unit) : Unsafe.BitCast<TUnit, ushort>(unit);

    /// <summary>
    /// The symbol that starts with a unit beyond ASCII, and where it ends. Of a pair of surrogates it gives only the first, so this is for
    /// states that go on only with symbols below U+D800.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (uint Symbol, int End) Widen<TUnit>(ReadOnlySpan<TUnit> text, int at, uint unit)
        where TUnit : struct => typeof(TUnit) == typeof(byte) ? ReadUtf8(MemoryMarshal.AsBytes(text), at, unit) : (unit, at + 1);

    /// <summary>The code of the symbol that starts at a place, and where it ends.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (uint Code, int End) Decode<TUnit>(ReadOnlySpan<byte> codes, ReadOnlySpan<TUnit> text, int at)
        where TUnit : struct
    {
        var unit = Value(text[at]);
        if (Reader.IsUtf16<TUnit>() && unit >= 0x80 && Reader.IsWhole<TUnit>(unit))
        {
            return (new CodeMap(codes).Of(unit >> 12, (unit >> 6) & 63, unit & 63), at + 1);
        }

        var next = at;
        Bounds.NoteInput(ref MemoryMarshal.GetReference(text), text.Length);
        return typeof(TUnit) == typeof(byte) && new CodeMap(codes).TryRead(text, ref next, out var code)
            ? (code, next)
            : DecodeRare(codes, text, at);
    }

    /// <summary>
    /// Passes over at most <paramref name="most"/> symbols beyond ASCII whose codes are members: a bit for each from 128, of at most 64.
    /// Returns where it stopped, and how many more it could have passed.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (int End, int Left) SkipCodes<TUnit>(ReadOnlySpan<byte> codes, ReadOnlySpan<TUnit> text, int at, ulong members, int most)
        where TUnit : struct
    {
        var map = new CodeMap(codes);
        Bounds.NoteInput(ref MemoryMarshal.GetReference(text), text.Length);
        for (; most > 0 && (uint)at < (uint)text.Length && Value(text[at]) is >= 0x80 and var unit; most--)
        {
            var next = at;
            uint code;
            if (Reader.IsUtf16<TUnit>() && unit < Layouts.CodeMapLayout.NearSymbols)
            {
                (code, next) = (map.OfNear(unit), at + 1);
            }
            else if (!map.TryRead(text, ref next, out code))
            {
                (code, next) = DecodeRare(codes, text, at);
            }

            if (((members >> (int)code) & 1) == 0)
            {
                break;
            }

            at = next;
        }

        return (at, most);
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

    /// <summary>A place between symbols that has at least so many symbols between it and <paramref name="at"/>, or else the floor. Over ASCII it is exact.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Before<TUnit>(ReadOnlySpan<TUnit> text, int floor, int at, int symbols)
        where TUnit : struct
    {
        var nearest = Math.Max(floor, at - symbols);
        var isAscii =
            symbols is > 0 and <= MostChecked
            && AsciiSets.Previous(text, nearest, at, ulong.MaxValue, ulong.MaxValue, stopsAtMembers: false) == nearest;
        return isAscii ? nearest : Reader.Before(text, floor, at, symbols);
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

    /// <summary>The first place from <paramref name="at"/> on that passes the probes of a landmark, or the end of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipToProbes<TUnit>(ReadOnlySpan<TUnit> text, int at, ReadOnlySpan<byte> probes)
        where TUnit : struct => LandmarkSearch.Find(text, at, probes);

    /// <summary>The first place from <paramref name="at"/> on whose unit is in a set of ASCII, or the end of the text.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int SkipUntil<TUnit>(ReadOnlySpan<TUnit> text, int at, ulong low, ulong high)
        where TUnit : struct => AsciiSets.Next(text, at, low, high, stopsAtMembers: true);

    /// <summary>The first place from <paramref name="at"/> on whose unit is not in a set of ASCII, or the end of the text.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int SkipWhile<TUnit>(ReadOnlySpan<TUnit> text, int at, ulong low, ulong high)
        where TUnit : struct => AsciiSets.Next(text, at, low, high, stopsAtMembers: false);

    /// <summary>Skips places where no run of 2 to 16 units begins that are in a set of ASCII or, with <paramref name="passesOthers"/>, not ASCII.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int SkipToRun<TUnit>(ReadOnlySpan<TUnit> text, int at, ulong low, ulong high, bool passesOthers, int count)
        where TUnit : struct => AsciiSets.NextRun(text, at, passesOthers ? ~low : low, passesOthers ? ~high : high, passesOthers, count);

    /// <summary>Goes back from a place, as far as the floor, over the units in a set of ASCII and perhaps all that are not ASCII.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int SkipBack<TUnit>(ReadOnlySpan<TUnit> text, int floor, int at, ulong low, ulong high, bool passesOthers)
        where TUnit : struct => AsciiSets.Previous(text, floor, at, passesOthers ? ~low : low, passesOthers ? ~high : high, passesOthers);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (uint Symbol, int End) ReadUtf8(ReadOnlySpan<byte> text, int at, uint first)
    {
        if ((uint)(at + 1) < (uint)text.Length && Utf8.Digit(text[at + 1]) is var second && Utf8.IsPair(first, second))
        {
            return (((first & 31) << 6) | second, at + 2);
        }

        var symbol = Utf8.Decode(text, at);
        return (symbol.Value, at + symbol.Width);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (uint Code, int End) DecodeRare<TUnit>(ReadOnlySpan<byte> codes, ReadOnlySpan<TUnit> text, int at)
        where TUnit : struct
    {
        var symbol = Reader.Read(text, ref at);
        return ((uint)new CodeMap(codes)[symbol], at);
    }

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
}
