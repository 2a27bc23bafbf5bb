using System.Text;
using Benchmarks.Engines;
using Benchmarks.Measuring;
using Benchmarks.Workloads;
using Mealy;
using Mealy.Generator.Planning;

namespace Benchmarks.Commands;

/// <summary>Input made to defeat each kernel. Time is linear where both lengths have the same speed.</summary>
internal static class WorstCommand
{
    private static readonly string[] Names = ["Sherlock Holmes", "John Watson", "Irene Adler", "Inspector Lestrade", "Professor Moriarty"];

    private static readonly string[] Words = [.. Haystacks.Vocabulary.Where(word => word.Length >= 8).Distinct()];

    private static readonly Case[] Cases =
    [
        new("all-match-class", ["[a-z]+"], random => Haystacks.Letters(random, 100)),
        new("all-match-literal", ["aaaaaaaa"], _ => "aaaaaaaaaa"),
        new("all-match-cyrillic", [@"\w{3}"], _ => "слово"),
        new("near-miss-literal", [Names[0]], random => Spoil(Names[0], random)),
        new("near-miss-periodic", ["aaaaaaabaaaaaaaa"], _ => "aaaaaaab"),
        new("near-miss-names", Names, random => Spoil(random.Pick(Names), random)),
        new("near-miss-words", Words, random => Spoil(random.Pick(Words), random)),
        new("near-miss-gap", ["Holmes.{0,25}Watson"], random => random.Pick("Holmes\n", "Watson ")),
        new("near-miss-key", [@"\bAKIA[A-Z0-9]{16}\b"], random => $"AKIA{Haystacks.Letters(random, 15).ToUpperInvariant()} "),
        new("never-forgets", ["(?s)a.*b"], random => random.OneIn(2000) ? "ab" : "cdefg"),
        new("never-forgets-parity", [@"\A(?:[^""]*""[^""]*"")*[^""]*;"], random => random.OneIn(200) ? ";" : random.Pick("\"", "text ")),
        new("exploding-machine", ["[ab]*a[ab]{40}c"], random => random.OneIn(500) ? "c" : random.Pick("a", "b")),
        new("exploding-loop", ["(?:a[ab]{20}|bb)+c"], random => random.OneIn(500) ? "c" : random.Pick("a", "b")),
        new("mixed-widths", [@"\b\w{12,}\b"], random => random.Pick("a", "é", "中", "😀", " ")),
    ];

    public static bool Run(Settings settings)
    {
        var heats = Cases
            .Where(each => settings.Includes(each.Name))
            .SelectMany(each =>
            {
                var workload = new Workload(
                    each.Name,
                    "worst",
                    PatternSet.OfFile(each.Patterns, PatternOptions.None),
                    Haystacks.Build(1, (random, _) => each.Piece(random))
                );
                var (planned, unfiltered) = (
                    MealyRunner.Compile(workload, settings),
                    MealyRunner.Compile(workload, settings, settings.Kernels & ~Kernels.Prefilters)
                );
                return AtTwoLengths(workload)
                    .Select(sized => sized.Heat(new(() => planned.Scan(sized.Haystack)), new(() => unfiltered.Scan(sized.Haystack))));
            });
        return Race.Run(
            settings,
            "MB/s",
            ["Mealy", "Prefilters off"],
            heats.Concat(settings.Includes("quadratic-matches") ? QuadraticElsewhere(settings) : [])
        );
    }

    /// <summary><c>Matches</c> where the preferred branch fails only at the end of the input, for each match anew.</summary>
    private static IEnumerable<Heat> QuadraticElsewhere(Settings settings)
    {
        var workload = new Workload("quadratic-matches", "worst", new("(?:AA)*B|A"), Haystacks.Build(1, (_, _) => "AAAAAAAAAA"));
        var runner = MealyRunner.Compile(workload, settings);
        return from sized in AtTwoLengths(workload)
            let text = Encoding.UTF8.GetString(sized.Haystack)
            select sized.Heat(new(() => runner.Matches(text)), null);
    }

    private static Workload[] AtTwoLengths(Workload workload) =>
        [
            workload with
            {
                Name = $"{workload.Name}, 1 MB",
            },
            workload with
            {
                Name = $"{workload.Name}, 10 MB",
                Haystack = [.. Enumerable.Repeat(workload.Haystack, 10).SelectMany(bytes => bytes)],
            },
        ];

    private static string Spoil(string word, Random random) => new StringBuilder(word) { [random.Next(word.Length)] = '_' }.ToString();

    private sealed record Case(string Name, string[] Patterns, Func<Random, string> Piece);
}
