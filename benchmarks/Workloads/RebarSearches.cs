using System.Text.Json;

namespace Benchmarks.Workloads;

/// <summary>rebar's curated search benchmarks: <c>bench/rebar.json</c> in the outside data.</summary>
internal static class RebarSearches
{
    public static IEnumerable<Search> Load() =>
        JsonSerializer
            .Deserialize<Entry[]>(File.ReadAllText(SharedData.PathOf("bench/rebar.json")), JsonSerializerOptions.Web)!
            .Select(SearchOf);

    private static Search SearchOf(Entry entry)
    {
        var haystack = Search.Haystack(entry.Haystack);
        var job = entry.Model switch
        {
            "grep" => SearchJob.IsMatch,
            "count-captures" or "grep-captures" => SearchJob.Groups,
            _ => SearchJob.Matches,
        };
        var texts = entry.Model.StartsWith("grep", StringComparison.Ordinal) ? Search.LinesOf(haystack) : Search.Whole(haystack);
        return new(entry.Name, new(entry.Pattern, Pattern.OptionsOf(entry.Options)), job, texts);
    }

    private sealed record Entry(string Name, string Pattern, string Model, string Haystack, string[] Options);
}
