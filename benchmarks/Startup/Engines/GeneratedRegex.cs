using System.Text.RegularExpressions;

namespace Startup;

internal static partial class Engine
{
    public static bool IsMatch(string text) => Joined().IsMatch(text);

    [GeneratedRegex(Rules.Joined, RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant)]
    private static partial Regex Joined();
}
