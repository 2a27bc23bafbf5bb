using Mealy.Generator.Diagnostics;
using Mealy.Generator.Specs;
using Mealy.Generator.Syntax;
using Mealy.Generator.Writing;

namespace Mealy.Generator.Pipeline;

/// <summary>Lists a declaration's patterns, from its attributes and its files.</summary>
internal static class PatternSources
{
    /// <summary>How typed patterns are always read.</summary>
    private const PatternFlags TypedFlags = PatternFlags.IgnorePatternWhitespace;

    public static List<WrittenPattern> Read(DeclarationSpec spec, TypedAlphabet? alphabet, ProblemList problems)
    {
        var patterns = new List<WrittenPattern>();
        for (var attribute = 0; attribute < spec.Sources.Count; attribute++)
        {
            var source = spec.Sources[attribute];
            var place = new Place.Argument(attribute);
            var ignored = source.Flags & ~TypedFlags;
            if (spec.Typed is not null && ignored != PatternFlags.None)
            {
                problems.Add(
                    ProblemKind.OptionIgnored,
                    place,
                    $"{ignored} has no effect on patterns over [MealySymbol] methods. Remove it."
                );
            }

            source = spec.Typed is null ? source : source with { Flags = TypedFlags };
            if (source is FileSpec file)
            {
                patterns.AddRange(PatternFileReader.Read(file, attribute, alphabet, problems));
            }
            else if (source is PatternSpec pattern)
            {
                CheckReplacement(spec, pattern, attribute, problems);
                patterns.Add(
                    new WrittenPattern(pattern.Text ?? "", pattern.Flags, pattern.Name, place)
                    {
                        Id = pattern.Id,
                        Window = pattern.Window,
                        IsGarbled = pattern.Text is null,
                    }
                );
            }
        }

        if (patterns.Count > Limits.Outputs)
        {
            ReportTooMany(patterns[Limits.Outputs].Place, problems);
            return [];
        }

        return patterns;
    }

    private static void CheckReplacement(DeclarationSpec spec, PatternSpec pattern, int attribute, ProblemList problems)
    {
        if (pattern.Replacement is { } unused && spec.Method is not { Shape: MethodShape.Replace or MethodShape.Invalid })
        {
            problems.Add(
                ProblemKind.InvalidReplacement,
                new Place.InReplacement(attribute, 0, unused.Length),
                "Only a method that returns string from chars, or byte[] from bytes, has a Replacement. "
                    + "On a type, give the template to Substitute, which it has with [MealyOptions(Groups = true)]."
            );
        }
    }

    public static void ReportTooMany(Place place, ProblemList problems) =>
        problems.Add(
            ProblemKind.TooManyOutputs,
            place,
            $"A type can have at most {CodeWriter.Count(Limits.Outputs, "pattern")}, and as many outputs. Split them between types."
        );
}
