using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using GeneratorTests.Harness;
using Mealy;

namespace GeneratorTests.Compatibility;

/// <summary>A pattern in the syntax of <see cref="Regex"/>, and the number of its output. That of a marker is the text before the marker.</summary>
internal sealed record DeclaredPattern(Pattern Pattern, int Output, bool IsMarker = false)
{
    public string? Id { get; init; }

    public string? Replacement { get; init; }

    public TimeSpan? Window { get; init; }
}

/// <summary>Reads the attributes and pattern files of a type or method as the manual of their release describes them.</summary>
internal static partial class DeclaredPatterns
{
    public static List<DeclaredPattern> Of(MemberInfo member, Release release)
    {
        var type = member as Type ?? member.DeclaringType!;
        var written = member
            .GetCustomAttributes()
            .SelectMany(attribute =>
                attribute switch
                {
                    MealyPatternAttribute one => [OfAttribute(one)],
                    MealyPatternFileAttribute file => release
                        .PatternFile(file.Path)
                        .Where(line => !SkippedLine().IsMatch(line))
                        .Select(line => OfLine(line, file.Options)),
                    _ => [],
                }
            );

        int NumberOf(string name) => member is Type ? (int)Enum.Parse(type.GetNestedType("Output")!, name) : 0;

        List<DeclaredPattern> declared = [];
        foreach (var each in written)
        {
            var pattern = CallingApp.IsTyped(type) ? OverLetters(each.Pattern) : each.Pattern;
            var output = pattern.Name is not null
                ? NumberOf(pattern.Name)
                : declared.Find(earlier => each.Id is not null && earlier.Id == each.Id)?.Output
                    ?? declared.DistinctBy(earlier => earlier.Output).Count();
            declared.Add(each with { Pattern = pattern, Output = output });
            declared.AddRange(
                Marker()
                    .Matches(pattern.Text)
                    .Select(marker => new DeclaredPattern(
                        pattern with
                        {
                            Text = pattern.Text[..marker.Index],
                        },
                        NumberOf(marker.Groups[1].Value),
                        IsMarker: true
                    ))
            );
        }

        return declared;
    }

    private static DeclaredPattern OfAttribute(MealyPatternAttribute one) =>
        new(new(one.Pattern, one.Options, one.Name ?? (one.Id is null ? "Match" : null)), Output: 0)
        {
            Id = one.Id,
            Replacement = one.Replacement,
            Window = one.Within is null ? null : TimeSpan.Parse(one.Within, CultureInfo.InvariantCulture),
        };

    private static DeclaredPattern OfLine(string line, PatternOptions options) =>
        !options.HasFlag(PatternOptions.Literal) && LineWithId().Match(line) is { Success: true } id
            ? new(new(line[id.Length..], options), Output: 0) { Id = id.Groups[1].Value }
            : new(OfLineWithoutId(line, options), Output: 0);

    private static Pattern OfLineWithoutId(string line, PatternOptions options) =>
        options.HasFlag(PatternOptions.Literal)
            ? new(Regex.Escape(line), options & ~PatternOptions.Literal)
            : new(line, options, NamedLine().Match(line) is { Success: true } named ? named.Groups[1].Value : null);

    /// <summary>Each predicate of these libraries holds for the one letter that is its name.</summary>
    private static Pattern OverLetters(Pattern typed) =>
        typed with
        {
            Text = typed.Text.Replace(" ", "").Replace("[!", "[^").Replace("$", @"\z"),
            Options = PatternOptions.Singleline,
        };

    [GeneratedRegex(@"^\s*(\(\?#[^)]*\))?$")]
    private static partial Regex SkippedLine();

    [GeneratedRegex(@"^\(\?[<'](\w+)[>'].*\)$")]
    private static partial Regex NamedLine();

    [GeneratedRegex(@"^\(\?id=([^)]+)\)")]
    private static partial Regex LineWithId();

    [GeneratedRegex(@"\(\?#<(\w+)>\)")]
    private static partial Regex Marker();
}
