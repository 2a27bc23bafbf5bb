using Mealy.Generator.Diagnostics;

namespace Mealy.Generator.Pipeline;

/// <summary>Fits the problems of a pattern to <c>[MealyRegex]</c>. What built cleanly with <c>[GeneratedRegex]</c> must not gain a warning.</summary>
internal static class RegexProblems
{
    public const string KeepGenerated = "Keep [GeneratedRegex] for this pattern.";

    public static IEnumerable<Problem> Adapt(IEnumerable<Problem> problems) => problems.Select(Adapt).OfType<Problem>();

    private static Problem? Adapt(Problem problem) =>
        problem.Kind switch
        {
            // Regex refuses the pattern too.
            ProblemKind.InvalidSyntax => problem,
            _ when problem.IsError && !problem.Message.Contains("[GeneratedRegex]") => problem with
            {
                Message = $"{problem.Message} {KeepGenerated}",
            },
            ProblemKind.ForeignSyntax => problem with { Kind = ProblemKind.PossibleForeignSyntax },
            ProblemKind.HiddenCharacter => problem with { Kind = ProblemKind.PossibleHiddenCharacter },

            // The other warnings are about events and rule sets.
            _ => problem.IsError || problem.Kind >= ProblemKind.PossibleForeignSyntax ? problem : null,
        };
}
