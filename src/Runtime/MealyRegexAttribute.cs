using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace Mealy;

/// <summary>
/// Implements a partial method or property that gives a <see cref="Regex"/>, as <see cref="GeneratedRegexAttribute"/> does. Each of
/// its searches takes linear time. A group keeps only its last capture.
/// </summary>
/// <param name="pattern">The pattern, which means what it does to <see cref="Regex"/>.</param>
/// <param name="options">Any but <see cref="RegexOptions.RightToLeft"/> and <see cref="RegexOptions.ECMAScript"/>.</param>
/// <param name="matchTimeoutMilliseconds">The time-out, or <see cref="Timeout.Infinite"/>. Without this argument, it is the app's default.</param>
/// <param name="cultureName">Must be empty, for the invariant culture.</param>
[AttributeUsage(AttributeTargets.Method | AttributeTargets.Property, AllowMultiple = false, Inherited = false)]
public sealed class MealyRegexAttribute(
    [StringSyntax(StringSyntaxAttribute.Regex, nameof(options))] string pattern,
    RegexOptions options,
    int matchTimeoutMilliseconds,
    string cultureName
) : Attribute
{
    /// <summary>Takes a pattern.</summary>
    public MealyRegexAttribute([StringSyntax(StringSyntaxAttribute.Regex)] string pattern)
        : this(pattern, RegexOptions.None) { }

    /// <summary>Takes a pattern and its options.</summary>
    public MealyRegexAttribute([StringSyntax(StringSyntaxAttribute.Regex, nameof(options))] string pattern, RegexOptions options)
        : this(pattern, options, Timeout.Infinite) { }

    /// <summary>Takes a pattern, its options, and the name of the invariant culture, which is empty.</summary>
    public MealyRegexAttribute(
        [StringSyntax(StringSyntaxAttribute.Regex, nameof(options))] string pattern,
        RegexOptions options,
        string cultureName
    )
        : this(pattern, options, Timeout.Infinite, cultureName) { }

    /// <summary>Takes a pattern, its options and a time-out.</summary>
    public MealyRegexAttribute(
        [StringSyntax(StringSyntaxAttribute.Regex, nameof(options))] string pattern,
        RegexOptions options,
        int matchTimeoutMilliseconds
    )
        : this(pattern, options, matchTimeoutMilliseconds, "") { }

    /// <summary>The pattern as written.</summary>
    public string Pattern { get; } = pattern;

    /// <summary>How to read the pattern.</summary>
    public RegexOptions Options { get; } = options;

    /// <summary>The time-out, or <see cref="Timeout.Infinite"/> if none was given.</summary>
    public int MatchTimeoutMilliseconds { get; } = matchTimeoutMilliseconds;

    /// <summary>The name of the culture, which is empty for the invariant one.</summary>
    public string CultureName { get; } = cultureName;
}
