using System.Text.RegularExpressions;
using GeneratorTests.Constructs;
using GeneratorTests.Groups;
using GeneratorTests.Harness;
using GeneratorTests.Syntax;
using Mealy.Generator.Diagnostics;
using Mealy.Generator.Planning;
using Mealy.Generator.Syntax;
using Xunit.Abstractions;

namespace GeneratorTests.Regexes;

/// <summary><c>[MealyRegex]</c> against <see cref="Regex"/>.</summary>
public class RegexAgreementTests(ITestOutputHelper output)
{
    private const int LongText = 2200;

    [Fact]
    public void Corners_agree_in_every_member()
    {
        RegexDeclaration[] declarations =
        [
            new("a*?|(b)", RegexOptions.Compiled),
            new("(?<7>a)(b)?(?<a>c)?|(?<a>b)(?<2>⟨)?", RegexOptions.NonBacktracking),
            new(
                "^(a)(?<b>b)? # (c)\n (?<2>.)?$",
                RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace | RegexOptions.Multiline
            ),
            new(@"\A(?<1>.)(.)?", RegexOptions.Singleline),
            new(@"(?<=(a)b*)c|\b$"),
            new("⟨a⟩|b(?#<x>)+|⟨", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant),
            new(@"\G(?:(a)|b?)"),
            new(@"(?<=\Ga?)b|(?>a+)(?=.*c)|([\uD83D⟨])(.)??\1(?(2)c)"),
            new(@"^(?(?=(a))a|b)(b)?(?(c)c)(?<a>a)?(?(?!c)(.))(.)\4?(?(3)b)"),
            new("😀+|[𝒜]\uD83D?|\\uDE00{2}"),
            new(@"([\uD800-\uD83D])(\p{IsLowSurrogates})|\P{Cs}\p{Cs}"),
        ];
        var random = Soak.Random(700);
        string[] pieces = ["a", "a", "b", "b", "c", "A", "\n", " ", "⟨", "⟨a⟩", "😀", "𝒜", "\uD83D", "\uDE00"];
        string Text(int length) => string.Concat(random.GetItems(pieces, length));
        string Sparse() => string.Concat(Enumerable.Range(0, 8).Select(_ => Text(6) + new string('-', random.Next(LongText / 3))));

        var checks = new RegexChecks(random);
        foreach (var moved in RegexBatch.Compile(declarations))
        {
            checks.CompareAllCalls(moved, ["", .. Enumerable.Range(0, 15 * Soak.Scale).Select(_ => Text(random.Next(8))), Sparse()]);
        }

        checks.AssertNoFailures(leastTextsWithMatches: 40);
    }

    [Fact]
    public void Classes_hold_the_units_that_they_do_in_Regex()
    {
        string[] classes = [@"\w", @"[^\p{L}\d]", @"\p{C}", @"(?i)[\u0100-\uD801k]", @"[\p{Pd}-[\0-\uFFFF]]|\uFFFD", @"\B."];
        var text = string.Concat(Enumerable.Range(0, char.MaxValue + 1).Select(unit => (char)unit)) + "𝒜𐐀𐐨𝟘\U00010EAD\U00010D6E";

        var checks = new RegexChecks(Soak.Random(701));
        foreach (var moved in RegexBatch.Compile([.. classes.Select(each => new RegexDeclaration($"(?:{each})+"))]))
        {
            checks.CompareLoops(moved, [text]);
        }

        checks.AssertNoFailures(classes.Length);
    }

    [Fact]
    public void Random_patterns_agree_in_every_member()
    {
        var random = Soak.Random(702);
        var checks = new RegexChecks(random);
        foreach (var means in Soak.Scale > 1 ? Enum.GetValues<MatcherChoice>() : [MatcherChoice.CodeWithGroups, MatcherChoice.Backtracker])
        {
            var patterns = Enumerable
                .Range(0, (means == MatcherChoice.CodeWithGroups ? 4 : 1) * Soak.Scale)
                .Select(_ => RandomPattern.Next(random, forRegex: true).WithGroups(random))
                .Where(pattern => !GroupChecks.MayHangRegex(pattern.Tree))
                .ToList();
            foreach (
                var (pattern, moved) in patterns.Zip(
                    RegexBatch.Compile(patterns.ConvertAll(each => RegexDeclaration.Of(each.Pattern)), means)
                )
            )
            {
                checks.CompareAllCalls(moved, Samples(new Sampler(pattern.Tree, random), checks));
            }
        }

        checks.AssertNoFailures(leastTextsWithMatches: 5);
    }

    [Fact]
    public void Atomic_groups_long_lookaheads_conditionals_backreferences_and_G_agree_in_every_member()
    {
        var random = Soak.Random(705);
        var patterns = Enumerable
            .Range(0, 3 * Soak.Scale)
            .Select(_ => RandomConstructs.Next(random))
            .Where(pattern => !GroupChecks.MayHangRegex(pattern.Tree));
        var checks = new RegexChecks(random);
        string Text(int length) => checks.WithSurrogates(new(random.GetItems<char>("aaaaabbbbéA ", length)));
        string Sparse() => string.Concat(Enumerable.Range(0, 6).Select(_ => Text(8) + new string('\n', random.Next(LongText / 6))));

        foreach (var moved in RegexBatch.Compile([.. patterns.Select(each => RegexDeclaration.Of(each.Pattern))]))
        {
            checks.CompareAllCalls(moved, [.. Enumerable.Range(0, 10).Select(_ => Text(random.Next(12))), Sparse()]);
        }

        checks.AssertNoFailures(leastTextsWithMatches: 1);
    }

    [DataFact]
    public void Published_patterns_agree_or_are_told_to_stay()
    {
        var random = Soak.Random(703);
        var checks = new RegexChecks(random);
        var patterns = Soak.Share(Corpus.RealPatterns(), oneIn: Soak.Scale < 8 ? 500 : 1);
        List<Moved> refused = [];
        foreach (var batch in patterns.Chunk(200))
        {
            foreach (var (pattern, moved) in batch.Zip(RegexBatch.Compile([.. batch.Select(RegexDeclaration.Of)])))
            {
                if (moved.Error is null)
                {
                    checks.CompareAllCalls(moved, Samples(new Sampler(pattern, random), checks));
                }
                else
                {
                    refused.Add(moved);
                }
            }
        }

        output.WriteLine($"{refused.Count} of {patterns.Count} are refused.");
        refused.ForEach(moved => output.WriteLine($"{moved.Error![..8]} {moved.Declaration}"));
        checks.AssertNoFailures(leastTextsWithMatches: patterns.Count);
        Assert.All(refused, moved => Assert.Matches(@"^MEALY0(?!01|99).*[Kk]eep \[GeneratedRegex\]", moved.Error));
    }

    [Fact]
    public void A_pattern_is_well_formed_just_when_Regex_says_so()
    {
        var (syntax, random) = (new RandomSyntax(Soak.Seed + 704), Soak.Random(704));
        string[] extensions =
        [
            "(?P<n>a)",
            @"\_",
            "⟨",
            "⟨A⟩*",
            "(?#<)",
            "(?#<1>)",
            "(?=(?#<A>))",
            "😀",
            "\uD83D",
            @"\uDE00",
            "[😀-😎]",
            @"\p{Cs}",
            "-",
        ];
        var verdicts = Enumerable
            .Range(0, 1000 * Soak.Scale)
            .Select(_ => syntax.Soup())
            .Select(soup => soup.Insert(random.Next(soup.Length + 1), random.Pick(extensions)))
            .Select(text =>
                (
                    Text: text,
                    Ours: Record.Exception(() => PatternParser.Parse(text, PatternFlags.AsRegex)),
                    Theirs: Record.Exception(() => new Regex(text))
                )
            )
            .Where(each =>
                each.Ours
                    is null
                        or PatternErrorException
                        {
                            Kind: PatternErrorKind.InvalidSyntax or PatternErrorKind.InvalidMarker or PatternErrorKind.Surrogate
                        }
                        or not PatternErrorException
            )
            .ToList();

        Assert.Empty(verdicts.Where(each => (each.Ours is null) != (each.Theirs is null)).Select(each => new Pattern(each.Text).Literal));
        Assert.InRange(verdicts.Count(each => each.Ours is null), 100, verdicts.Count - 100);
    }

    private static string[] Samples(Sampler sampler, RegexChecks checks) =>
        [
            .. Enumerable.Range(0, 8).Select(_ => checks.WithSurrogates(sampler.Snippet())),
            checks.WithSurrogates(sampler.Haystack(LongText)),
        ];
}
