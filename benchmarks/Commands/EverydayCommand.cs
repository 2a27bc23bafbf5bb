using System.Diagnostics;
using Benchmarks.Engines;
using Benchmarks.Measuring;
using Benchmarks.Workloads;

namespace Benchmarks.Commands;

/// <summary>Published patterns on short strings, beside <c>[GeneratedRegex]</c>.</summary>
internal static class EverydayCommand
{
    private const int BuildRuns = 3;

    public static bool Run(Settings settings) =>
        Run(settings, "Mealy", "MatchesWithGroups", patterns => ShortStringRunner.OfMealy("everyday", patterns, settings));

    /// <summary>Both sides make the same calls of <c>Regex</c>.</summary>
    public static bool RunRegex(Settings settings) =>
        Run(settings, "MealyRegex", "Match and Groups", patterns => ShortStringRunner.OfMealyRegex("everyday", patterns, settings));

    private static bool Run(Settings settings, string contender, string groupsJob, Func<List<Pattern>, List<ShortStringRunner>> compile)
    {
        var workloads = EverydayWorkloads.Load(settings);
        var patterns = workloads.ConvertAll(workload => workload.Pattern);
        var (ours, theirs) = (compile(patterns), ShortStringRunner.OfGeneratedRegex(patterns));
        (string Name, Func<ShortStringRunner, string[], Tally> Run)[] jobs =
        [
            ("IsMatch", (runner, texts) => runner.IsMatch(texts)),
            ("Matches", (runner, texts) => runner.Matches(texts)),
            (groupsJob, (runner, texts) => runner.Groups(texts)),
        ];

        var agrees = true;
        foreach (var (name, run) in jobs)
        {
            Console.WriteLine(name);
            List<Heat> heats =
            [
                .. workloads.Select(
                    (each, index) =>
                        new Heat(
                            each.Name,
                            each.Texts.Length,
                            new(() => run(ours[index], each.Texts)),
                            new(() => run(theirs[index], each.Texts))
                        )
                ),
            ];
            agrees &= Race.Run(settings, "M calls/s", [contender, "GeneratedRegex"], heats);
            Console.WriteLine(
                $"{contender} allocated for {heats.Count(heat => Allocates(heat.Contenders[0]!))} of {heats.Count} patterns.\n"
            );
        }

        return agrees;
    }

    /// <summary>What the same patterns cost a build whose compiler is already running.</summary>
    public static bool Build(Settings settings)
    {
        var patterns = EverydayWorkloads.Load(settings).ConvertAll(workload => workload.Pattern);
        (string Name, Func<Microsoft.CodeAnalysis.Compilation> Generate)[] projects =
        [
            ("GeneratedRegex", () => RegexRivals.Generate(patterns)),
            ("MealyRegex", () => MealyRunner.GenerateRegexes("everyday", patterns.Select(RegexDeclaration.Of), settings)),
            ("Partial methods", () => MealyRunner.GenerateMethods(patterns).Output),
            ("Types", () => MealyRunner.Generate([.. patterns.Select(pattern => new PatternSet(pattern))], settings.Kernels).Output),
            ("Types with groups", () =>
                MealyRunner.Generate([.. patterns.Select(pattern => new PatternSet(pattern) { Groups = true })], settings.Kernels).Output
            ),
        ];
        var rounds = Enumerable.Range(0, BuildRuns).Select(_ => Array.ConvertAll(projects, project => Time(project.Generate))).ToList();
        var best = projects
            .Select((_, index) => rounds.Select(round => round[index]).MinBy(cost => cost.Generator + cost.Compiler))
            .ToList();
        MarkdownTable.Print(
            [$"{patterns.Count} patterns as", "Generator, ms", "Compiler, ms", "Times as long"],
            projects.Zip(best, (project, cost) =>
                new[]
                {
                    project.Name,
                    $"{cost.Generator:N0}",
                    $"{cost.Compiler:N0}",
                    $"{(cost.Generator + cost.Compiler) / (best[0].Generator + best[0].Compiler):N2}",
                }
            )
        );
        return patterns.Count > 0;
    }

    private static (double Generator, double Compiler) Time(Func<Microsoft.CodeAnalysis.Compilation> generate)
    {
        var clock = Stopwatch.StartNew();
        var output = generate();
        var generator = clock.Elapsed.TotalMilliseconds;
        GeneratorRun.Emit(output);
        return (generator, clock.Elapsed.TotalMilliseconds - generator);
    }

    private static bool Allocates(Contender contender)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        contender.Run(seconds: 0);
        return GC.GetAllocatedBytesForCurrentThread() > before;
    }
}
