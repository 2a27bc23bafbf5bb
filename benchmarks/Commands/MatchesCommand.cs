using System.Text;
using System.Text.RegularExpressions;
using Benchmarks.Engines;
using Benchmarks.Measuring;
using Benchmarks.Workloads;
using Mealy;

namespace Benchmarks.Commands;

/// <summary>The matches that do not overlap, in strings, beside Regex.</summary>
internal static class MatchesCommand
{
    public static bool Run(Settings settings) =>
        Race.Run(
            settings,
            "M chars/s",
            ["Mealy", "GeneratedRegex", "NonBacktracking"],
            Load(settings)
                .Select(workload =>
                {
                    var (runner, generated, linear) = (
                        MealyRunner.Compile(workload, settings),
                        RegexRivals.Generated(workload.Set),
                        RegexRivals.NonBacktracking(workload.Set)
                    );
                    var text = Encoding.UTF8.GetString(workload.Haystack);
                    return new Heat(
                        workload.Name,
                        text.Length,
                        new(() => runner.Matches(text)),
                        new(() => RegexRivals.Matches(generated, text)),
                        new(() => RegexRivals.Matches(linear, text))
                    );
                })
        );

    /// <summary>Both sides make the same calls of <c>Regex</c>: one that takes a string, and one that takes a span.</summary>
    public static bool RunRegex(Settings settings)
    {
        var rows = Load(settings)
            .Select(workload =>
                (
                    workload.Name,
                    Text: Encoding.UTF8.GetString(workload.Haystack),
                    Ours: RegexRivals.Moved(workload.Name, workload.Set, settings),
                    Theirs: RegexRivals.Generated(workload.Set)
                )
            )
            .ToList();
        (string Name, Func<Regex, string, Tally> Run)[] jobs =
        [
            ("Count", (regex, text) => new Tally(regex.Count(text), 0)),
            ("EnumerateMatches", RegexRivals.Matches),
        ];

        var agrees = true;
        foreach (var (name, run) in jobs)
        {
            Console.WriteLine(name);
            var heats = rows.Select(row => new Heat(
                row.Name,
                row.Text.Length,
                new(() => run(row.Ours, row.Text)),
                new(() => run(row.Theirs, row.Text))
            ));
            agrees &= Race.Run(settings, "M chars/s", ["MealyRegex", "GeneratedRegex"], heats);
        }

        return agrees;
    }

    /// <summary>Regex has no Ascii option, so neither side gets it.</summary>
    private static IEnumerable<Workload> Load(Settings settings) =>
        from workload in SharedWorkloads.Load(settings)
        where workload.Kind != "sets"
        let patterns = workload.Set.Patterns.Select(pattern => pattern with { Options = pattern.Options & ~PatternOptions.Ascii })
        select workload with
        {
            Set = workload.Set with { Patterns = [.. patterns] },
        };
}
