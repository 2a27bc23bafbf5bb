namespace Benchmarks.Workloads;

/// <summary>What is asked of each text. <c>pcre2_shim.c</c> has the same numbers.</summary>
internal enum SearchJob
{
    IsMatch,
    Matches,
    Groups,
}

/// <summary>One pattern on some strings, as an engine for match spans runs it.</summary>
internal sealed record Search(string Name, Pattern Pattern, SearchJob Job, string[] Texts)
{
    /// <summary>A run on less would measure the clock.</summary>
    private const int LeastChars = 10_000;

    public static string Haystack(string name) => File.ReadAllText(SharedData.PathOf($"bench/haystacks/{name}"));

    public static string[] LinesOf(string text) => text.ReplaceLineEndings("\n").Split('\n');

    /// <summary>The text as a whole, and several times if it is short.</summary>
    public static string[] Whole(string text) => [.. Enumerable.Repeat(text, Math.Max(1, LeastChars / text.Length))];
}
