using System.Text.RegularExpressions;
using Mealy;

namespace Published;

[MealyPattern(Pattern)]
internal static partial class Literal
{
    private const string Pattern = "Failed password";

    [GeneratedRegex(Pattern)]
    public static partial Regex Rival { get; }
}

[MealyPattern(Pattern)]
internal static partial class Keywords
{
    private const string Pattern = "(?i)exception|refused|timeout|invalid|denied";

    [GeneratedRegex(Pattern)]
    public static partial Regex Rival { get; }
}

[MealyPattern(Pattern)]
internal static partial class Addresses
{
    private const string Pattern = @"\b[0-9]{1,3}(?:\.[0-9]{1,3}){3}\b";

    [GeneratedRegex(Pattern)]
    public static partial Regex Rival { get; }
}

[MealyPattern(Pattern)]
internal static partial class LongWords
{
    private const string Pattern = @"\b[a-z]{10,}\b";

    [GeneratedRegex(Pattern)]
    public static partial Regex Rival { get; }
}
