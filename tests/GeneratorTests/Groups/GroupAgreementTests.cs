using GeneratorTests.Harness;
using Mealy;
using Mealy.Generator.Planning;
using Xunit.Abstractions;

namespace GeneratorTests.Groups;

/// <summary>Groups through each means of finding them, forced in turn.</summary>
public class GroupAgreementTests(ITestOutputHelper output)
{
    /// <summary>Trying each rule alone has tests of its own.</summary>
    public static TheoryData<string> Choices => [.. Enum.GetNames<MatcherChoice>().Except([nameof(MatcherChoice.EachRule)])];

    [Theory]
    [MemberData(nameof(Choices))]
    public async Task Random_patterns_give_the_groups_of_the_naive_matcher_and_of_Regex(string choice)
    {
        var means = Enum.Parse<MatcherChoice>(choice);
        var random = Soak.Random(600 + (int)means);
        var patterns = Enumerable
            .Range(0, (means == MatcherChoice.CodeWithGroups ? 32 : 9) * Soak.Scale)
            .Select(index => RandomPattern.Next(random, forRegex: index % 5 > 0).WithGroups(random))
            .ToList();
        var sets = patterns.Select(each => new PatternSet(each.Pattern)
        {
            Bytes = random.OneIn(6) ? ByteEncoding.Latin1 : ByteEncoding.Utf8,
        });
        var finders = GroupFinder.Compile(sets, means);
        Assert.Equal(patterns.Count, finders.Count);

        var checks = new GroupChecks(random);
        foreach (var (pattern, finder) in patterns.Zip(finders))
        {
            var sampler = new Sampler(pattern.Tree, random) { Highest = random.Pick(0x7F, 0xFFFF, 0x10FFFF) };
            await checks.Compare(finder, [.. Enumerable.Range(0, 16).Select(_ => sampler.Snippet() + sampler.Snippet())], pattern.Tree);
            await checks.Compare(finder, [sampler.Haystack(3000)], pattern.Tree);
        }

        output.WriteLine($"Regex broke its own rules on {checks.RegexFaults} inputs.");
        checks.AssertNoFailures(leastMatches: 300);
        Assert.InRange(checks.RegexFaults, 0, patterns.Count);
    }

    [Theory]
    [MemberData(nameof(Choices))]
    public async Task Corners_agree_with_Regex_on_all_short_inputs(string choice)
    {
        string[][] sets =
        [
            ["(a|ab)(c|bcc)?", "(?<x>b)(?<y>c)?"],
            ["(?:(a)|(b)|c)*"],
            ["(a)*()(?:a|()b)()b*"],
            ["(a*)*(|b)+((?=c)){2}"],
            ["(?<x>a(?<x>b)?c?)(?<5>c)?(b)?|(?<x>b)"],
            ["(?n)(a{1,2}){1,2}(?<x>a*)"],
            ["(.*)(.*?)(a)(.*)"],
            ["(?=(a+)(b)?)(?<=(c*)(.?))a(?!(c))"],
            ["(?:(?=(a)?).)+"],
            [@"\b(a)?(?:(b)(c))??$"],
        ];
        List<string> texts = ["aaaaa", ""];
        for (var i = 1; texts[i].Length < 4; i++)
        {
            texts.AddRange("abc".Select(letter => texts[i] + letter));
        }

        var finders = GroupFinder.Compile(
            sets.Select(set => new PatternSet([.. set.Select(pattern => new Pattern(pattern))])),
            Enum.Parse<MatcherChoice>(choice)
        );
        Assert.Equal(sets.Length, finders.Count);
        var checks = new GroupChecks(Soak.Random(610));
        foreach (var finder in finders)
        {
            await checks.Compare(finder, texts);
        }

        checks.AssertNoFailures(leastMatches: 2000);
    }

    /// <summary>Random patterns seldom have branches that share long literals, whose states are written as one comparison.</summary>
    [Fact]
    public async Task Branches_that_are_prefixes_of_one_word_agree_with_Regex()
    {
        const string Word = "abcadefga";
        var random = Soak.Random(613);
        string Branch()
        {
            var length = random.Next(1, Word.Length);
            var (cut, next) = (random.Next(length), Word[length]);
            var prefix = random.OneIn(2) ? Word[..length] : $"{Word[..cut]}({Word[cut..length]})";
            return prefix + random.Pick("", "", $"(?={next})", $"(?!{next})", $"({Word[length..]})?", $"(?:{Word[length..]})??");
        }

        var patterns = Enumerable
            .Range(0, 12 * Soak.Scale)
            .Select(_ => string.Join('|', Enumerable.Range(0, random.Next(2, 5)).Select(_ => Branch())))
            .Concat(["abcadefg|abca(?=d)|a", "a(bcadefg|bc(?=a)|b)"]);
        List<string> texts = [.. Enumerable.Range(0, Word.Length + 1).SelectMany(length => new[] { Word[..length], Word[..length] + "-" })];
        var checks = new GroupChecks(random);
        foreach (var finder in GroupFinder.Compile(patterns.Select(pattern => new PatternSet(pattern))))
        {
            await checks.Compare(finder, texts);
        }

        checks.AssertNoFailures(leastMatches: 100);
    }

    [Fact]
    public async Task Each_pattern_of_a_set_has_its_own_groups()
    {
        var random = Soak.Random(611);
        var sets = Enumerable
            .Range(0, 8 * Soak.Scale)
            .Select(_ =>
                Enumerable
                    .Range(0, random.Pick(2, 3, 8))
                    .Select(_ => RandomPattern.NextRule(random, forRegex: true).WithGroups(random))
                    .ToList()
            )
            .ToList();
        var checks = new GroupChecks(random);
        foreach (
            var (set, finder) in sets.Zip(GroupFinder.Compile(sets.Select(set => new PatternSet([.. set.Select(each => each.Pattern)]))))
        )
        {
            var samplers = set.ConvertAll(each => new Sampler(each.Tree, random));
            await checks.Compare(
                finder,
                [.. samplers.Select(sampler => sampler.Snippet() + sampler.Snippet()), Sampler.Haystack(samplers, 3000)]
            );
        }

        checks.AssertNoFailures(leastMatches: 100);
    }

    [Fact]
    public async Task A_pattern_that_is_too_large_for_code_leaves_the_others_in_it()
    {
        var random = Soak.Random(612);
        Pattern[] patterns = [new(@"(\d+)-(\d+)"), new(@"x([ab]*a[ab]{14})c"), new(@"(\w+)@(\w+)")];
        var finder = GroupFinder.Compile([new PatternSet(patterns)]).Single();
        Assert.Contains("too large: 2.", finder.Matcher.Plan, StringComparison.Ordinal);

        var samplers = patterns.Select(pattern => new Sampler(pattern, random)).ToList();
        var checks = new GroupChecks(random);
        await checks.Compare(
            finder,
            [.. Enumerable.Range(0, 30).Select(_ => random.Pick(samplers).Snippet()), Sampler.Haystack(samplers, 5000)]
        );
        checks.AssertNoFailures(leastMatches: 50);
    }
}
