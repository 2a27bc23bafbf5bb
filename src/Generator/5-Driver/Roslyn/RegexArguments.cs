using System.Text.RegularExpressions;
using Mealy.Generator.Diagnostics;
using Mealy.Generator.Pipeline;
using Mealy.Generator.Specs;
using Mealy.Generator.Syntax;
using Microsoft.CodeAnalysis;
using static System.FormattableString;

namespace Mealy.Generator.Roslyn;

/// <summary>Reads and checks the arguments of <c>[MealyRegex]</c>.</summary>
internal static class RegexArguments
{
    /// <summary>The framework that the generator is built for does not name it.</summary>
    private const RegexOptions NonBacktracking = (RegexOptions)1024;

    /// <summary>The options that are accepted. Those without a flag change no answer.</summary>
    private static readonly (RegexOptions Option, PatternFlags Flag)[] Accepted =
    [
        (RegexOptions.IgnoreCase, PatternFlags.IgnoreCase),
        (RegexOptions.Multiline, PatternFlags.Multiline),
        (RegexOptions.ExplicitCapture, PatternFlags.ExplicitCapture),
        (RegexOptions.Singleline, PatternFlags.Singleline),
        (RegexOptions.IgnorePatternWhitespace, PatternFlags.IgnorePatternWhitespace),
        (RegexOptions.CultureInvariant | RegexOptions.Compiled | NonBacktracking, PatternFlags.None),
    ];

    public static (PatternSpec Pattern, RegexSpec Regex) Read(AttributeData attribute, DeclarationSite site)
    {
        if (!AttributeReader.IsReadable(attribute, site))
        {
            return (new(null, PatternFlags.AsRegex, null), new(RegexOptions.None, null));
        }

        var arguments = attribute
            .AttributeConstructor!.Parameters.Zip(attribute.ConstructorArguments, (parameter, argument) => (parameter.Name, argument.Value))
            .ToDictionary(each => each.Name, each => each.Value);
        object? Argument(string name, object? otherwise = null) => arguments.TryGetValue(name, out var value) ? value : otherwise;

        var text = Argument("pattern") as string;
        var options = (RegexOptions)(Argument("options") as int? ?? 0);
        var timeout = Argument("matchTimeoutMilliseconds") as int?;
        foreach (var (kind, message) in Faults(text, options, timeout, Argument("cultureName", "") as string))
        {
            site.Report(kind, attribute.Location(), message);
        }

        var flags = Accepted.Where(each => (options & each.Option) != 0).Aggregate(PatternFlags.AsRegex, (all, each) => all | each.Flag);
        return (new(text, flags, null), new(options, timeout));
    }

    private static IEnumerable<(ProblemKind Kind, string Message)> Faults(string? text, RegexOptions options, int? timeout, string? culture)
    {
        if (text is null)
        {
            yield return (ProblemKind.InvalidArgument, "The pattern is null.");
        }

        var others = Accepted.Aggregate(options, (rest, each) => rest & ~each.Option);
        if (others != RegexOptions.None)
        {
            yield return (
                ProblemKind.UnsupportedRegexOption,
                $"Mealy does not have the RegexOptions {others}. {RegexProblems.KeepGenerated}"
            );
        }

        if (timeout is 0 or < Timeout.Infinite or int.MaxValue)
        {
            yield return (
                ProblemKind.InvalidArgument,
                Invariant($"A time-out is from 1 to {int.MaxValue - 1} milliseconds, or Timeout.Infinite.")
            );
        }

        if (culture is null)
        {
            yield return (ProblemKind.InvalidArgument, "The culture's name is null. Write \"\" for the invariant culture.");
        }
        else if (culture.Length > 0)
        {
            yield return (
                ProblemKind.UnsupportedCulture,
                $"Mealy ignores case only as the invariant culture does. Remove the name '{culture}', or keep [GeneratedRegex] for this pattern."
            );
        }
    }
}
