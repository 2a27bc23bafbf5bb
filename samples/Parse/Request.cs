using System.Diagnostics.CodeAnalysis;
using Mealy;

namespace Parse;

/// <summary>A line of an access log. Where the client sent no proper request, there is no method and no path.</summary>
internal sealed partial record Request(string Client, LogTime Time, string? Method, string? Path, int Status, long? Bytes)
{
    /// <summary>Reads the Common Log Format of Apache and nginx. Fields after it, such as those of the combined format, are passed over.</summary>
    [MealyPattern(
        """
            ^\s* (?<client>\S+) [ ] [^\[]+ [ ]
            \[ (?<time>[^\]]+) \] [ ]
            " (?: (?<method>[A-Z-]+) [ ] (?<path>(?:[^ ?"\\]|\\.)+) )? (?:[^"\\]|\\.)* " [ ]
            (?<status>[0-9]{3}) [ ]
            (?: - | (?<bytes>[0-9]+) ) (?:\s|$)
            """,
        PatternOptions.IgnorePatternWhitespace
    )]
    public static partial bool TryParse(ReadOnlySpan<char> line, [NotNullWhen(true)] out Request? request);
}
