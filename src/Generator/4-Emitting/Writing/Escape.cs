using System.Globalization;
using System.Text;

namespace Mealy.Generator.Writing;

/// <summary>Keeps users' text from becoming code, markup or a line break.</summary>
internal static class Escape
{
    /// <summary>A C# string literal with exactly this value.</summary>
    public static string Literal(string text) => "\"" + Comment(text.Replace("\\", "\\\\").Replace("\"", "\\\"")) + "\"";

    /// <summary>A C# string literal whose chars have these values, which are data and not text.</summary>
    public static string Data(ReadOnlySpan<int> values)
    {
        var literal = new StringBuilder("\"", 6 * values.Length);
        foreach (var value in values)
        {
            literal.Append(value == 0 ? "\\0" : "\\x");
            for (var shift = 12; shift >= 0; shift -= 4)
            {
                if (value >> shift != 0)
                {
                    literal.Append("0123456789ABCDEF"[(value >> shift) & 15]);
                }
            }
        }

        return literal.Append('"').ToString();
    }

    /// <summary>A C# constant with the value of a code point: a character where that is plain to read, and otherwise a number.</summary>
    public static string Character(int symbol) =>
        symbol switch
        {
            '\'' or '\\' => $"'\\{(char)symbol}'",
            '\n' or '\r' or '\t' or (>= ' ' and <= '~') => $"'{Comment(((char)symbol).ToString())}'",
            _ => "0x" + symbol.ToString("X2", CultureInfo.InvariantCulture),
        };

    /// <summary>Text for a <c>//</c> comment: what is invisible, ends a line or reorders text becomes an escape.</summary>
    public static string Comment(string text)
    {
        var result = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i) && char.ConvertToUtf32(text, i) is < 0xE0000 and not (0x1FFFE or 0x1FFFF))
            {
                result.Append(text, i++, 2);
                continue;
            }

            if (IsHidden(text[i]))
            {
                result.Append(EscapeOf(text[i]));
            }
            else
            {
                result.Append(text[i]);
            }
        }

        return result.ToString();
    }

    /// <summary>Text for a documentation comment.</summary>
    public static string Xml(string text) => Comment(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    private static string EscapeOf(char hidden) =>
        hidden switch
        {
            '\n' => @"\n",
            '\r' => @"\r",
            '\t' => @"\t",
            _ => @"\u" + ((int)hidden).ToString("X4", CultureInfo.InvariantCulture),
        };

    // Fixed ranges, because the host's Unicode version must not change the output.
    private static bool IsHidden(char c) =>
        c
            is < ' '
                or (>= '\u007F' and <= '\u00A0')
                or '\u00AD'
                or '\u061C'
                or (>= '\u2000' and <= '\u200F')
                or (>= '\u2028' and <= '\u202F')
                or (>= '\u205F' and <= '\u206F')
                or (>= '\uD800' and <= '\uF8FF')
                or (>= '\uFDD0' and <= '\uFDEF')
                or '\uFEFF'
                or >= '\uFFF0';
}
