using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;

namespace Mealy.CompilerServices;

/// <summary>Turns the text of a group into a value. The unit type names the encoding, and no answer depends on the machine's culture.</summary>
public static class Parsing
{
    private const int UnitsOnStack = 128;

    /// <summary>Parses with a type that reads chars.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse<TUnit, T>(ReadOnlySpan<TUnit> text, [MaybeNullWhen(false)] out T value)
        where TUnit : struct
        where T : ISpanParsable<T> =>
        TryDigits(text, out value)
        || (typeof(TUnit) == typeof(char) ? TryChars(MemoryMarshal.Cast<TUnit, char>(text), out value) : TryDecoded(text, out value));

    /// <summary>Parses with a type that reads UTF-8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParseUtf8<TUnit, T>(ReadOnlySpan<TUnit> text, [MaybeNullWhen(false)] out T value)
        where TUnit : struct
        where T : IUtf8SpanParsable<T> =>
        TryDigits(text, out value)
        || (
            typeof(TUnit) == typeof(byte)
                ? T.TryParse(MemoryMarshal.AsBytes(text), CultureInfo.InvariantCulture, out value)
                : TryEncoded(text, out value)
        );

    /// <summary>The text as chars, which are written to <paramref name="room"/> unless they are the text itself. Empty if they do not fit.</summary>
    public static ReadOnlySpan<char> Decode<TUnit>(ReadOnlySpan<TUnit> text, Span<char> room)
        where TUnit : struct
    {
        if (typeof(TUnit) == typeof(char))
        {
            return MemoryMarshal.Cast<TUnit, char>(text);
        }

        var bytes = MemoryMarshal.AsBytes(text);
        var encoding = typeof(TUnit) == typeof(byte) ? Encoding.UTF8 : Encoding.Latin1;
        var fits = Ascii.ToUtf16(bytes, room, out var length) == OperationStatus.Done || encoding.TryGetChars(bytes, room, out length);
        return fits ? room[..length] : [];
    }

    /// <summary>The short cut for an integer that is plain digits, too few to overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryDigits<TUnit, T>(ReadOnlySpan<TUnit> text, [MaybeNullWhen(false)] out T value)
        where TUnit : struct
    {
        value = default!;
        var mostDigits =
            typeof(T) == typeof(int) ? 9
            : typeof(T) == typeof(long) ? 18
            : 0;
        if (mostDigits == 0 || text.IsEmpty || text.Length > mostDigits)
        {
            return false;
        }

        long number = 0;
        foreach (var unit in text)
        {
            var digit = MealyText.Value(unit) - '0';
            if (digit > 9)
            {
                return false;
            }

            number = (number * 10) + digit;
        }

        var small = (int)number;
        value = typeof(T) == typeof(int) ? Unsafe.As<int, T>(ref small) : Unsafe.As<long, T>(ref number);
        return true;
    }

    /// <summary>Left to themselves, the two kinds of time would bring in the machine's time zone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryChars<T>(ReadOnlySpan<char> text, [MaybeNullWhen(false)] out T value)
        where T : ISpanParsable<T>
    {
        var culture = CultureInfo.InvariantCulture;
        value = default!;
        return typeof(T) == typeof(DateTime)
                ? DateTime.TryParse(text, culture, DateTimeStyles.AdjustToUniversal, out Unsafe.As<T, DateTime>(ref value))
            : typeof(T) == typeof(DateTimeOffset)
                ? DateTimeOffset.TryParse(text, culture, DateTimeStyles.AssumeUniversal, out Unsafe.As<T, DateTimeOffset>(ref value))
            : T.TryParse(text, culture, out value);
    }

    private static bool TryDecoded<TUnit, T>(ReadOnlySpan<TUnit> text, [MaybeNullWhen(false)] out T value)
        where TUnit : struct
        where T : ISpanParsable<T>
    {
        using var room = new Scratch<char>(text.Length, stackalloc char[UnitsOnStack]);
        return TryChars(Decode(text, room.Span), out value);
    }

    private static bool TryEncoded<TUnit, T>(ReadOnlySpan<TUnit> text, [MaybeNullWhen(false)] out T value)
        where TUnit : struct
        where T : IUtf8SpanParsable<T>
    {
        using var room = new Scratch<char>(typeof(TUnit) == typeof(char) ? 0 : text.Length, stackalloc char[UnitsOnStack]);
        var chars = Decode(text, room.Span);
        using var bytes = new Scratch<byte>(Encoding.UTF8.GetByteCount(chars), stackalloc byte[UnitsOnStack]);
        Encoding.UTF8.GetBytes(chars, bytes.Span);
        return T.TryParse(bytes.Span, CultureInfo.InvariantCulture, out value);
    }
}
