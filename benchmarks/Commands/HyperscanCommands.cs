using Benchmarks.Engines;
using Benchmarks.Measuring;
using Benchmarks.Workloads;

namespace Benchmarks.Commands;

/// <summary>All events of UTF-8 input, beside Hyperscan.</summary>
internal static class HyperscanCommands
{
    /// <summary>About what a network packet holds.</summary>
    private const int Chunk = 1500;

    public static bool Blocks(IEnumerable<Workload> workloads, Settings settings) =>
        Run(workloads, settings, 0, (runner, haystack) => runner.Scan(haystack));

    public static bool Lines(IEnumerable<Workload> workloads, Settings settings) =>
        Run(workloads, settings, Hyperscan.ByLine, (runner, haystack) => runner.ScanLines(haystack));

    public static bool Streams(IEnumerable<Workload> workloads, Settings settings) =>
        Run(workloads, settings, Chunk, (runner, haystack) => runner.Feed(haystack, Chunk));

    private static bool Run(IEnumerable<Workload> workloads, Settings settings, int chunk, Func<MealyRunner, byte[], Tally> scan) =>
        Race.Run(
            settings,
            "MB/s",
            ["Mealy", "Hyperscan"],
            workloads.Select(workload =>
            {
                var runner = MealyRunner.Compile(workload, settings);
                return workload.Heat(
                    new(() => scan(runner, workload.Haystack)),
                    Hyperscan.Prepare(workload, chunk, workload.Expected ?? scan(runner, workload.Haystack))
                );
            })
        );
}
