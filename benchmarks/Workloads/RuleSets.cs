using System.Text;
using System.Text.RegularExpressions;
using Mealy;

namespace Benchmarks.Workloads;

/// <summary>Rule sets as their maintainers wrote them, and sets of the same kinds that are made from published words.</summary>
internal static class RuleSets
{
    private const int LinesBetweenSecrets = 400;

    public static Workload Gitleaks()
    {
        var (set, random) = (Published("gitleaks"), new Random(1));
        var lines = Encoding.UTF8.GetString(Haystack("rebar-ruff-noqa-real.txt").AsSpan(0, 1 << 20)).Split('\n');
        string Planted(int line) =>
            line % LinesBetweenSecrets == 0 ? $" {new Sampler(random.Pick(set.Patterns), random) { Highest = 0x7F }.Match()}\n" : "";
        return Of("gitleaks", set, string.Concat(lines.Select((line, number) => $"{line}\n{Planted(number)}")));
    }

    public static Workload Presidio() => Of("presidio", Published("presidio"), Text("server.log"));

    /// <summary>The same rules on prose, where they have few matches. Those with an unbounded lookahead have no <c>Scan</c> to compare with.</summary>
    public static Workload PresidioOnProse()
    {
        var rules = Lines("presidio.txt").Where(rule => !rule.Contains("(?=.*", StringComparison.Ordinal));
        return new("presidio-prose", "sets", PatternSet.OfFile(rules, PatternOptions.None), Haystack("sherlock.txt"));
    }

    public static Workload Browsers() => Of("browsers", Published("browsers"), Text("user-agents.txt"));

    public static Workload Grok(string name) =>
        Of(name, new PatternSet(Lines("grok.txt")[Array.IndexOf(Lines("grok-names.txt"), name)]), Text("server.log"));

    public static Workload AllGrok() => Of("grok", new PatternSet(Corpus.Grok()) { IsFile = true }, Text("server.log")[..50_000]);

    /// <summary>Short rules like a list of crawlers: names that the user agents have, and as many that they lack, some with a class or an anchor.</summary>
    public static Workload Crawlers()
    {
        var (agents, random) = (Text("user-agents.txt"), new Random(2));
        var names = Regex
            .Matches(agents, "[A-Za-z]{4,}")
            .CountBy(word => word.Value)
            .Where(word => word.Value <= 4)
            .Select(word => word.Key)
            .Take(750);
        var others = Words(4)
            .Where(word => word.Length <= 9)
            .Take(750)
            .Select(word => word + random.Pick("bot", "Bot", "-spider", "Crawler", ""));
        string Rule(string name) =>
            random.Next(20) switch
            {
                0 => $"[{char.ToLowerInvariant(name[0])}{char.ToUpperInvariant(name[0])}]{name[1..]}",
                1 => $"^{name}",
                2 => $@"{name}/\d",
                < 6 => $@"{name}\/",
                _ => name,
            };
        return Of("crawlers", PatternSet.OfFile(names.Concat(others).Distinct().Select(Rule), PatternOptions.None), agents);
    }

    public static Workload LongWords() =>
        new("words", "sets", PatternSet.OfFile(Words(7).Take(2000), PatternOptions.None), Haystack("subtitles-en.txt"));

    public static Workload Mixed(int count) =>
        new($"mixed-{count}", "sets", PatternSet.OfFile(OwnWorkloads.MixedRules(count), PatternOptions.Ascii), Haystacks.Prose());

    /// <summary>Rules that begin with a counted class, and one that reaches any distance.</summary>
    public static Workload Keys()
    {
        var rules = Enumerable.Range(0, 31).Select(number => $"[a-z]{{0,50}}k{number}x=[a-z]{{8,20}}").Append("[a-z]+=[^;]*;;");
        return Of(
            "keys",
            PatternSet.OfFile(rules, PatternOptions.None),
            string.Concat(Enumerable.Repeat("hello world, it is fine\n", 4000)) + "k0x=abcdefghij"
        );
    }

    /// <summary>Whole words, of which one in twenty takes some of its line with it.</summary>
    public static Workload WordsInContext()
    {
        var rules = Words(7).Take(2000).Select((word, number) => number % 20 == 0 ? $".{{0,40}}{word}" : $@"\b{word}\b");
        return new("context", "sets", PatternSet.OfFile(rules, PatternOptions.None), Haystack("subtitles-en.txt")[..100_000]);
    }

    /// <summary>So many rules with a name and a version, on lines that have none of the names.</summary>
    public static Workload Asleep(int count)
    {
        var rules = File.ReadLines(SharedData.PathOf("bench/patterns/words-10.txt"))
            .Where(word => word.All(char.IsAsciiLetterLower))
            .Where((_, number) => number % 2 == 0);
        return Of(
            $"{count} rules",
            PatternSet.OfFile(rules.Take(count).Select(word => $@"({word})/(\d+)\.(\d+)"), PatternOptions.None),
            Text("user-agents.txt")
        );
    }

    /// <summary>The distinct words of a book that have at least so many letters, in a fixed random order.</summary>
    private static string[] Words(int letters)
    {
        string[] words =
        [
            .. Regex
                .Matches(Encoding.UTF8.GetString(Haystack("sherlock.txt")), $@"\b[a-z]{{{letters},}}\b")
                .Select(word => word.Value)
                .Distinct(),
        ];
        new Random(3).Shuffle(words);
        return words;
    }

    private static Workload Of(string name, PatternSet set, string text) => new(name, "sets", set, Encoding.UTF8.GetBytes(text));

    private static PatternSet Published(string name) => PatternSet.OfFile(Lines($"{name}.txt"), PatternOptions.None);

    private static string[] Lines(string file) => File.ReadAllLines(SharedData.PathOf($"rules/{file}"));

    private static string Text(string file) => File.ReadAllText(SharedData.PathOf($"rules/{file}"));

    private static byte[] Haystack(string file) => File.ReadAllBytes(SharedData.PathOf($"bench/haystacks/{file}"));
}
