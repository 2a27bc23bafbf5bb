using Benchmarks.Engines;
using Benchmarks.Measuring;
using Benchmarks.Workloads;

namespace Benchmarks.Commands;

/// <summary>What patterns cost a build whose compiler is already running. Times are those of the processor, summed over all threads.</summary>
internal static class GeneratorCommand
{
    private const int Runs = 2;

    public static bool Run(Settings settings)
    {
        (string Name, Func<PatternSet[]> Make)[] made =
        [
            ("small", () => [Small(0)]),
            ("small-200", () => [.. Enumerable.Range(0, 200).Select(Small)]),
            ("long-gap", () => [new("a.{2000}b")]),
            ("long-suffix", () => [new("[ab]*a[ab]{500}")]),
            .. LargeSets.All().Select(set => (set.Name, new Func<PatternSet[]>(() => [set.Make()]))),
        ];
        var projects = SharedWorkloads
            .Load(settings)
            .Where(workload => workload.Kind != "classes")
            .Select(workload => (workload.Name, Sets: new[] { workload.Set }))
            .Concat(made.Where(project => settings.Includes(project.Name)).Select(project => (project.Name, Sets: project.Make())));
        var emptySize = GeneratorRun.Emit(MealyRunner.Generate([], settings.Kernels).Output).Length;

        MarkdownTable.Print(
            ["Workload", "Patterns", "Generator, ms", "Compiler, ms", "Peak heap, MB", "Added to the assembly, KB"],
            projects.Select(project =>
            {
                PatternSet[] sets = [.. project.Sets.Select(set => set with { Engine = settings.Engine })];
                var peak = PeakHeap(() => Build(project.Name, sets, settings, reports: true));
                var costs = Enumerable.Range(0, Runs).Select(_ => Build(project.Name, sets, settings, reports: false)).ToList();
                return new[]
                {
                    project.Name,
                    $"{sets.Sum(set => set.Patterns.Count):N0}",
                    $"{costs.Min(cost => cost.Generator).TotalMilliseconds:N0}",
                    $"{costs.Min(cost => cost.Compiler).TotalMilliseconds:N0}",
                    $"{peak / 1e6:N0}",
                    $"{(costs[0].Size - emptySize) / 1e3:N0}",
                };
            })
        );
        return true;
    }

    private static PatternSet Small(int number) => new($@"\bid{number}-\d{{2,5}}[a-f]+");

    private static (TimeSpan Generator, TimeSpan Compiler, int Size) Build(string name, PatternSet[] sets, Settings settings, bool reports)
    {
        GC.Collect();
        var start = Environment.CpuUsage.TotalTime;
        var run = MealyRunner.Generate(sets, settings.Kernels);
        var generated = Environment.CpuUsage.TotalTime;
        var size = GeneratorRun.Emit(run.Output).Length;
        var compiled = Environment.CpuUsage.TotalTime;
        if (reports)
        {
            MealyRunner.Report(name, run, settings);
        }

        return (generated - start, compiled - generated, size);
    }

    /// <summary>The most that the heap grew by, garbage included, as seen every millisecond.</summary>
    private static long PeakHeap(Action action)
    {
        var (before, peak) = (GC.GetTotalMemory(forceFullCollection: true), 0L);
        var task = Task.Run(action);
        for (var isDone = false; !isDone; peak = Math.Max(peak, GC.GetTotalMemory(forceFullCollection: false) - before))
        {
            isDone = task.Wait(1);
        }

        return peak;
    }
}
