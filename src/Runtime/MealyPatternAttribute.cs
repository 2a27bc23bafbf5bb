using System.Diagnostics.CodeAnalysis;

namespace Mealy;

/// <summary>Compiles a regular expression into the partial type or partial method that it is put on.</summary>
/// <param name="pattern">The pattern, in .NET's syntax, or over the names of the type's <see cref="MealySymbolAttribute"/> methods.</param>
/// <param name="options">How to read the pattern.</param>
[AttributeUsage(
    AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface | AttributeTargets.Method,
    AllowMultiple = true,
    Inherited = false
)]
public sealed class MealyPatternAttribute(
    [StringSyntax(StringSyntaxAttribute.Regex)] string pattern,
    PatternOptions options = PatternOptions.None
) : Attribute
{
    /// <summary>The pattern as written.</summary>
    public string Pattern { get; } = pattern;

    /// <summary>How to read the pattern.</summary>
    public PatternOptions Options { get; } = options;

    /// <summary>The member of <c>Output</c> that the pattern emits at its end. The default is <c>Match</c>. Patterns may share a name.</summary>
    public string? Name { get; set; }

    /// <summary>An id such as <c>aws-access-token</c>, which <c>IdOf</c> gives back. Without a <see cref="Name"/>, the member is named after it.</summary>
    public string? Id { get; set; }

    /// <summary>
    /// On a method that returns the input with its matches replaced: what takes the place of each match of this pattern. As in
    /// <c>Regex.Replace</c>, <c>$1</c> and <c>${name}</c> are its groups.
    /// </summary>
    public string? Replacement { get; set; }

    /// <summary>
    /// The most time between the first and last item of a match, written <c>[d.]hh:mm:ss[.fffffff]</c>. It is for typed patterns, in a
    /// type with a <see cref="MealyClockAttribute"/> method.
    /// </summary>
    public string? Within { get; set; }
}
