using GeneratorTests.Harness;
using Mealy;

namespace GeneratorTests.Extents;

public class RangeAgreementTests
{
    [Fact]
    public async Task Random_sets_give_the_matches_of_Regex_and_the_starts_of_the_naive_matcher()
    {
        var random = Soak.Random(501);
        var checks = new RangeChecks(random);
        var sets = Enumerable.Range(0, 50 * Soak.Scale)
            .Select(index => Enumerable.Range(0, random.Pick(1, 1, 2, 4)).Select(_ => RandomPattern.Next(random, forRegex: index % 5 > 0)).ToList()).ToList();
        var finders = Finder.Compile(sets.Select(set => new PatternSet([.. set.Select(each => each.Pattern)]) { Bytes = random.OneIn(6) ? ByteEncoding.Latin1 : ByteEncoding.Utf8 }));
        Assert.Equal(sets.Count, finders.Count);
        foreach (var (set, finder) in sets.Zip(finders))
        {
            var samplers = set.ConvertAll(each => new Sampler(each.Tree, random));
            List<string> snippets = [.. Enumerable.Range(0, 12).Select(_ => random.Pick(samplers).Snippet() + random.Pick(samplers).Snippet())];
            await checks.CompareWithRegex(finder, [.. snippets, Sampler.Haystack(samplers, 3000)]);
            foreach (var input in snippets.Where(text => text.Length < 90).Take(4).SelectMany(text => Input.Forms(text, finder.Set.Bytes, random)))
            {
                checks.CompareStarts(finder, set.ConvertAll(each => each.Tree), input);
            }
        }

        checks.AssertNoFailures(leastRanges: 5000);
    }

    [Fact]
    public async Task Preference_and_empty_iterations_agree_with_Regex_on_all_short_inputs()
    {
        string[] patterns =
        [
            "a|ab", "ab|a", "a*", "a*?", "a+?b?", "(|a)*", "(|a)+", "(a|)*b?", "(a*)*", "(a*?)*", "(a*?)+b?", "(a??b??)*", "(a?|b)*", "(a*|b){2,3}", "(|a){0,2}(ab)?",
            "((a?)(|b))+", "((|a)*|b)*c?", @"(\b|a)+", "(a|ab)(c|bcc)?", "(^|a)*b", "a{1,2}?c|a", "(?<=a+b)c*|a", "(?<!(?<=a)b+)[bc]", "a+(?=bc)|.b", "(?!ab).+?$",
        ];
        List<string> texts = [""];
        for (var i = 0; texts[i].Length < 5; i++)
        {
            texts.AddRange("abc".Select(letter => texts[i] + letter));
        }

        var checks = new RangeChecks(Soak.Random(502));
        var finders = Finder.Compile(patterns);
        foreach (var pattern in patterns)
        {
            await checks.CompareWithRegex(finders[pattern], texts);
        }

        checks.AssertNoFailures(leastRanges: 20_000);
    }

    [Fact]
    public async Task A_dictionary_of_words_that_hold_each_other_prefers_the_leftmost_and_then_the_first()
    {
        var random = Soak.Random(503);
        string Word(int length) => new(random.GetItems("abcdefgя".AsSpan(), length));
        List<string> words = [.. Enumerable.Range(0, 1500).Select(_ => Word(random.Next(3, 8))).Distinct()];
        var finder = Finder.Compile([PatternSet.OfFile(words, PatternOptions.Literal)]).Single();

        var checks = new RangeChecks(random);
        await checks.CompareWithRegex(finder, [string.Concat(Enumerable.Range(0, 300).Select(_ => random.Pick(words) + random.Pick("", Word(2), new string(' ', 20))))]);
        checks.AssertNoFailures(leastRanges: 500);
    }

    [DataFact]
    public async Task The_secret_rules_agree_with_Regex_on_planted_matches()
    {
        var random = Soak.Random(504);
        var finder = Finder.Compile([Corpus.Rules("secrets.txt", PatternOptions.None)]).Single();
        var samplers = finder.Set.Patterns.Select(pattern => new Sampler(pattern, random));

        var checks = new RangeChecks(random);
        await checks.CompareWithRegex(finder, [string.Concat(samplers.Select(sampler => $"{sampler.Match()} {sampler.NearMiss()}\n{sampler.Snippet()} {sampler.Match()}\n"))]);
        checks.AssertNoFailures(leastRanges: 200);
    }
}
