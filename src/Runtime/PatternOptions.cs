namespace Mealy;

/// <summary>How a pattern is read.</summary>
[Flags]
public enum PatternOptions
{
    /// <summary>.NET's defaults.</summary>
    None = 0,

    /// <summary>Letters match in either case, by the rules of the invariant culture.</summary>
    IgnoreCase = 1,

    /// <summary><c>^</c> and <c>$</c> also match at the start and end of each line.</summary>
    Multiline = 2,

    /// <summary><c>.</c> also matches <c>\n</c>.</summary>
    Singleline = 4,

    /// <summary>Unescaped white space is ignored, and <c>#</c> starts a comment.</summary>
    IgnorePatternWhitespace = 8,

    /// <summary><c>\w</c>, <c>\d</c>, <c>\s</c>, <c>\b</c> and case are narrowed to ASCII.</summary>
    Ascii = 16,

    /// <summary>The pattern is plain text.</summary>
    Literal = 32,
}
