using System.Globalization;

namespace Mealy.Generator.Syntax;

/// <summary>Reads one character, plain or escaped, the same way inside and outside a class.</summary>
internal static class Escapes
{
    /// <summary>Takes a code point. Two halves of a surrogate pair make one, however each is written; a lone half is left for the caller to judge.</summary>
    public static int TakeSymbol(Cursor cursor)
    {
        var high = TakeUnit(cursor);
        var next = cursor.Peek();
        if (
            !cursor.ReadsAsRegex
            && char.IsHighSurrogate(high)
            && (cursor.Sees(@"\u") || (next != Cursor.End && char.IsLowSurrogate((char)next)))
        )
        {
            var end = cursor.Position;
            var low = TakeUnit(cursor);
            if (char.IsLowSurrogate(low))
            {
                return char.ConvertToUtf32(high, low);
            }

            cursor.Position = end;
        }

        return high;
    }

    private static char TakeUnit(Cursor cursor)
    {
        var start = cursor.Position;
        if (!cursor.Take('\\'))
        {
            return cursor.Text[cursor.Position++];
        }

        if (cursor.AtEnd)
        {
            throw cursor.Invalid(start, @"The pattern ends in a '\' that escapes nothing. Write '\\' for the character.");
        }

        var letter = cursor.Text[cursor.Position++];
        return letter switch
        {
            'a' => '\a',
            'b' => '\b',
            'e' => '\u001B',
            'f' => '\f',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'v' => '\v',
            'x' => TakeHex(cursor, start, 2),
            'u' => TakeHex(cursor, start, 4),
            'c' => TakeControl(cursor, start),
            >= '0' and <= '7' => TakeOctal(cursor, letter - '0'),
            '_' when !cursor.ReadsAsRegex => letter,
            _ when Cursor.IsWord(letter) => throw cursor.Invalid(
                start,
                $@"'\{letter}' is not an escape here. Remove the '\', or write '\\' for a backslash."
            ),
            _ => letter,
        };
    }

    private static char TakeHex(Cursor cursor, int start, int count)
    {
        var end = cursor.Position + count;
        var digits = cursor.TakeWhile(unit => cursor.Position < end && Uri.IsHexDigit((char)unit));
        return digits.Length == count
            ? (char)int.Parse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture)
            : throw cursor.Invalid(start, @"Write exactly two hexadecimal digits after '\x', or four after '\u', with no braces.");
    }

    private static char TakeControl(Cursor cursor, int start)
    {
        var letter = cursor.Peek();
        cursor.Position++;
        return letter is (>= '@' and <= '_') or (>= 'a' and <= 'z')
            ? (char)(letter & 0x1F)
            : throw cursor.Invalid(start, @"Write a letter or one of @ [ \ ] ^ _ after '\c'.");
    }

    // Up to three digits, of which .NET keeps the low byte.
    private static char TakeOctal(Cursor cursor, int value)
    {
        for (var digits = 1; digits < 3 && cursor.Peek() is >= '0' and <= '7'; digits++)
        {
            value = (value * 8) + (cursor.Text[cursor.Position++] - '0');
        }

        return (char)(value & 0xFF);
    }
}
