using System.Text.Json;
using System.Text.RegularExpressions;
using Mealy;

namespace GeneratorTests.Harness;

/// <summary>Reads the corpora of <see cref="SharedData"/>.</summary>
public static class Corpus
{
    /// <summary>Patterns from published packages. Some cannot be compiled.</summary>
    public static IReadOnlyList<Pattern> RealPatterns() => [.. Read("cases/real-patterns.jsonl").Select(line => line.ToPattern())];

    /// <summary>Logstash's patterns, but for those that <c>Regex</c> refuses.</summary>
    public static IReadOnlyList<Pattern> Grok() =>
        [.. File.ReadLines(SharedData.PathOf("rules/grok.txt")).Where(IsValid).Select(line => new Pattern(line))];

    /// <summary>Patterns with inputs and all their ends.</summary>
    public static IReadOnlyList<(PatternSet Set, IReadOnlyList<(Input Input, List<Hit> Events)> Cases)> AllMatches() =>
        [
            .. from line in Read("cases/all-matches.jsonl")
            let bytes = Enum.Parse<ByteEncoding>(line.Bytes!)
            let cases = line.Cases!.Select(each => (Input.Encode(each.Input, bytes), each.Ends.Select(end => new Hit(0, end)).ToList()))
            select (new PatternSet(line.ToPattern()) { Bytes = bytes }, cases.ToList()),
        ];

    /// <summary>A pattern file of the benchmarks, such as <c>secrets.txt</c>.</summary>
    public static PatternSet Rules(string file, PatternOptions options) =>
        PatternSet.OfFile(File.ReadLines(SharedData.PathOf($"bench/patterns/{file}")), options);

    private static bool IsValid(string pattern)
    {
        try
        {
            return new Regex(pattern).GetGroupNumbers().Length > 0;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    private static IEnumerable<Line> Read(string file) =>
        File.ReadLines(SharedData.PathOf(file)).Select(line => JsonSerializer.Deserialize<Line>(line, JsonSerializerOptions.Web)!);

    private sealed record Line(string Pattern, string[] Options, string? Bytes, Case[]? Cases)
    {
        public Pattern ToPattern() => new(Pattern, Harness.Pattern.OptionsOf(Options));
    }

    private sealed record Case(string Input, int[] Ends);
}
