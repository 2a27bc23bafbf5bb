using Mealy.Generator.Diagnostics;
using Mealy.Generator.Unicode;

namespace Mealy.Generator.Syntax;

/// <summary>A position in a pattern's text. The parts of a parser share one, and errors take their spans from it.</summary>
internal sealed class Cursor(string text)
{
    /// <summary>What <see cref="Peek"/> gives past the end.</summary>
    public const int End = -1;

    public string Text { get; } = text;

    /// <summary>Whether the pattern has <see cref="PatternFlags.AsRegex"/>.</summary>
    public bool ReadsAsRegex { get; init; }

    public int Position { get; set; }

    public bool AtEnd => Position >= Text.Length;

    public static bool IsDigit(int unit) => unit is >= '0' and <= '9';

    public static bool IsWord(int unit) => (unit < 0x80 ? UnicodeSets.AsciiWord : UnicodeSets.BoundaryWord).Contains(unit);

    public int Peek(int ahead = 0) => Position + ahead < Text.Length ? Text[Position + ahead] : End;

    public bool Sees(string expected) => string.CompareOrdinal(Text, Position, expected, 0, expected.Length) == 0;

    public bool Take(char expected)
    {
        var found = Peek() == expected;
        Position += found ? 1 : 0;
        return found;
    }

    public bool Take(string expected)
    {
        var found = Sees(expected);
        Position += found ? expected.Length : 0;
        return found;
    }

    /// <summary>Takes a surrogate pair as one code point, and anything else as one unit.</summary>
    public int TakeSymbol()
    {
        var symbol = char.IsSurrogatePair(Text, Position) ? char.ConvertToUtf32(Text, Position) : Text[Position];
        Position += symbol > char.MaxValue ? 2 : 1;
        return symbol;
    }

    public string TakeWhile(Func<int, bool> belongs)
    {
        var start = Position;
        while (!AtEnd && belongs(Text[Position]))
        {
            Position++;
        }

        return TextFrom(start);
    }

    public int TakeNumber()
    {
        var start = Position;
        var number = TakeWhile(IsDigit).Aggregate(0L, (value, digit) => Math.Min((value * 10) + (digit - '0'), uint.MaxValue));
        return number <= int.MaxValue ? (int)number : throw Invalid(start, "This number is too large. The most is 2147483647.");
    }

    public SourceSpan SpanFrom(int start) => new(start, Position);

    public string TextFrom(int start) => Text.Substring(start, Position - start);

    /// <summary>An error in the text from <paramref name="start"/> to here, or in the one unit there if nothing has been taken.</summary>
    public PatternErrorException Error(PatternErrorKind kind, int start, string message) =>
        new(kind, message, start, Math.Min(Math.Max(Position, start + 1), Text.Length) - start);

    public PatternErrorException Invalid(int start, string message) => Error(PatternErrorKind.InvalidSyntax, start, message);
}
