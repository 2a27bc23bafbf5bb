using Benchmarks.Measuring;

namespace Benchmarks.Workloads;

/// <summary>Patterns, and the UTF-8 text to find them in.</summary>
/// <param name="Kind"><c>classes</c>, <c>literals</c> or <c>sets</c>.</param>
/// <param name="Expected">The known result of a scan, if there is one.</param>
internal sealed record Workload(string Name, string Kind, PatternSet Set, byte[] Haystack, Tally? Expected = null)
{
    public Heat Heat(params IReadOnlyList<Contender?> contenders) => new(Name, Haystack.Length, contenders) { Expected = Expected };
}
