using Mealy;
using Microsoft.CodeAnalysis;

namespace Benchmarks.Workloads;

/// <summary>Word lists and rule sets of the kinds that people maintain, to measure builds with.</summary>
internal static class LargeSets
{
    private const int FirstIdeograph = 0x4E00;
    private const int Ideographs = 6000;

    private static readonly string[] SharedRules = ["gitleaks", "presidio", "browsers", "grok"];

    /// <summary>Each set by its name. All have groups. A kind comes in two sizes, to show how its time grows.</summary>
    public static IEnumerable<(string Name, Func<PatternSet> Make)> All()
    {
        (string Kind, int Count, Func<int, PatternSet> Make)[] kinds =
        [
            ("words", 2000, count => PatternSet.OfFile(Words(count), PatternOptions.Literal)),
            ("caseless", 2000, count => PatternSet.OfFile(Words(count), PatternOptions.Literal | PatternOptions.IgnoreCase)),
            ("bounded", 2000, count => PatternSet.OfFile(Words(count).Select(word => $@"\b{word}\b"), PatternOptions.None)),
            ("chinese", 1500, count => PatternSet.OfFile(ChineseWords(count), PatternOptions.Literal)),
            ("crawlers", 1500, count => PatternSet.OfFile(Crawlers(count), PatternOptions.None)),
            ("regexes", 1000, count => PatternSet.OfFile(OwnWorkloads.MixedRules(count), PatternOptions.Ascii)),
        ];
        var sets = kinds.SelectMany(kind =>
            new[] { kind.Count, 10 * kind.Count }.Select(count => Named($"{kind.Kind}-{count}", () => kind.Make(count)))
        );
        return SharedData.IsPresent ? sets.Concat(Shared()) : sets;
    }

    private static IEnumerable<(string, Func<PatternSet>)> Shared() =>
        SharedRules
            .Select(name => Named(name, () => Accepted(File.ReadAllLines(SharedData.PathOf($"rules/{name}.txt")))))
            .Append(Named("one-alternation", OneAlternation));

    /// <summary>The rules that the generator does not refuse. A last, broken line spares it the work of building the others.</summary>
    private static PatternSet Accepted(string[] rules)
    {
        var run = GeneratorRun.Of(
            """[MealyPatternFile("rules.txt")] partial class C;""",
            ("rules.txt", string.Join('\n', [.. rules, "("]))
        );
        var errors = run.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        var refused = errors.Select(error => error.Location.GetLineSpan().StartLinePosition.Line).ToHashSet();
        return PatternSet.OfFile(rules.Where((_, line) => !refused.Contains(line)), PatternOptions.None);
    }

    private static PatternSet OneAlternation() =>
        PatternSet.OfFile([string.Join('|', File.ReadLines(SharedData.PathOf("bench/patterns/words-10.txt")))], PatternOptions.None);

    private static (string, Func<PatternSet>) Named(string name, Func<PatternSet> make) => (name, () => make() with { Groups = true });

    private static IEnumerable<string> Words(int count) => Draw(count, random => Haystacks.Letters(random, random.Next(7, 16)));

    /// <summary>Two to four ideographs each, of which a few hundred are common and the rest rare, as in a real list.</summary>
    private static IEnumerable<string> ChineseWords(int count)
    {
        static char Ideograph(Random random) => (char)(FirstIdeograph + (3 * (int)(Ideographs * Math.Pow(random.NextDouble(), 3))));

        return Draw(count, random => string.Concat(Enumerable.Range(0, random.Pick(2, 2, 3, 4)).Select(_ => Ideograph(random))));
    }

    /// <summary>Short names, of which some have a class, a choice or a tail.</summary>
    private static IEnumerable<string> Crawlers(int count) => Draw(count, random =>
        {
            var name = Haystacks.Letters(random, random.Next(3, 11));
            var capital = char.ToUpperInvariant(name[0]);
            return random.Next(12) switch
            {
                0 => $"[{capital}{name[0]}]{name[1..]}[bB]ot",
                1 => $@"{capital}{name[1..]}\/\d+\.\d+",
                2 => $"{name}[- ]?(crawler|spider)",
                3 => random.OneIn(4) ? $"^{name}" : $@"{name}\.com",
                4 or 5 => $@"{capital}{name[1..]}\/",
                6 or 7 => $"{name}bot",
                _ => $"{capital}{name[1..]}",
            };
        });

    private static IEnumerable<string> Draw(int count, Func<Random, string> next)
    {
        var random = new Random(1);
        return Enumerable.InfiniteSequence(0, 1).Select(_ => next(random)).Distinct().Take(count);
    }
}
