using System.Text.RegularExpressions;

namespace Mealy.CompilerServices;

/// <summary>Sets the fields that .NET's parser would, so that every member of <see cref="Regex"/> works as it is.</summary>
internal sealed class MatcherRegex : Regex
{
    public MatcherRegex(
        string text,
        RegexOptions options,
        int? timeoutMilliseconds,
        int[] groupNumbers,
        string[] groupNames,
        RegexRunnerFactory runners
    )
    {
        (pattern, roptions, factory, capsize) = (text, options, runners, groupNumbers.Length);
        internalMatchTimeout = timeoutMilliseconds is { } milliseconds ? TimeSpan.FromMilliseconds((double)milliseconds) : DefaultTimeout();
        ValidateMatchTimeout(internalMatchTimeout);

        // Without its tables, Regex takes slots for numbers and numbers for names.
        var skipsNumbers = groupNumbers[^1] >= capsize;
        if (skipsNumbers)
        {
            caps = [];
            for (var slot = 0; slot < capsize; slot++)
            {
                caps[groupNumbers[slot]] = slot;
            }
        }

        if (skipsNumbers || Array.Exists(groupNames, name => !char.IsAsciiDigit(name[0])))
        {
            (capslist, capnames) = (groupNames, []);
            for (var slot = 0; slot < capsize; slot++)
            {
                capnames[groupNames[slot]] = groupNumbers[slot];
            }
        }
    }

    /// <summary>Read anew for each instance, as .NET's generated code does, so that it does not matter which <see cref="Regex"/> came first.</summary>
    private static TimeSpan DefaultTimeout() => AppContext.GetData("REGEX_DEFAULT_MATCH_TIMEOUT") as TimeSpan? ?? InfiniteMatchTimeout;
}
