using GeneratorTests.Agreement;
using GeneratorTests.Groups;
using GeneratorTests.Harness;
using Mealy.Generator.Planning;
using Xunit.Abstractions;

namespace GeneratorTests.Constructs;

/// <summary>Atomic groups, long lookaheads, conditionals, backreferences and <c>\G</c>, beside Regex and the naive matcher.</summary>
public class ConstructAgreementTests(ITestOutputHelper output)
{
    private const int Run = 50_000;

    [Theory]
    [InlineData(nameof(MatcherChoice.CodeWithGroups), 30)]
    [InlineData(nameof(MatcherChoice.Memoised), 20)]
    public async Task Random_patterns_give_the_groups_and_the_events_of_the_naive_matcher_and_of_Regex(string choice, int count)
    {
        var random = Soak.Random(620 + count);
        var patterns = Enumerable.Range(0, count * Soak.Scale).Select(_ => RandomConstructs.Next(random)).ToList();
        var finders = GroupFinder.Compile(
            patterns.Select(each => new PatternSet(each.Pattern)),
            Enum.Parse<MatcherChoice>(choice),
            withEvents: true
        );
        Assert.Equal(patterns.Select(each => each.Pattern), finders.Select(finder => finder.Matcher.Set.Patterns[0]));

        var (checks, disagreements) = (new GroupChecks(random), new Disagreements());
        string Text(int length) => new(random.GetItems<char>("aaaaabbbbéA ", length));
        foreach (var (pattern, finder) in patterns.Zip(finders))
        {
            List<string> texts = [.. Enumerable.Range(0, 24).Select(_ => Text(random.Next(12)))];
            await checks.Compare(finder, [.. texts, Text(60)], pattern.Tree);
            await checks.CompareStreamWithWhole(finder, Input.Encode(Text(3000)));
            foreach (var input in finder.Matcher.HasEvents ? texts.Select(text => Input.Encode(text)) : [])
            {
                if (NaiveBacktracker.Ends(pattern.Tree, input) is { } ends)
                {
                    List<Hit> events = [.. ends.Select(end => new Hit(0, input.Offsets[end]))];
                    disagreements.Compare(finder.Matcher, input, "Scan", events, () => finder.Matcher.Scan(input));
                }
            }
        }

        output.WriteLine(
            $"{finders.Count(finder => finder.Matcher.HasEvents)} of {finders.Count} have events. Regex broke its own rules on {checks.RegexFaults} inputs."
        );
        output.WriteLine(string.Join('\n', checks.ExamplesOfRegexFaults.Select(fault => $"{fault.Key}: {fault.Value}")));
        checks.AssertNoFailures(leastMatches: 500);
        disagreements.AssertNone(leastEvents: 50);
        Assert.InRange(checks.ExamplesOfRegexFaults.Count, 0, 1 + (patterns.Count / 10));
    }

    /// <summary>A plain backtracker, or an automaton that starts again, would take over 10^9 steps on each.</summary>
    [Fact]
    public async Task A_long_run_is_read_a_bounded_number_of_times()
    {
        (string Pattern, long LastGroups)[] cases =
        [
            ("(?=.*B)A|(A)", Run),
            ("(?!A*B)(A)", Run),
            ("(?>(?:A*)*)B|(A)", Run),
            ("(?>A+B|A)C|(A)", Run),
            (@"\G(?:.*[^A-Z]|(A))", Run),
            (@"(?:(A)|A)*(?(1)B|C)|(?<=\G.?)(A)", Run),
            (@"(?:([AB])\1*)*C\1|(A)", Run),
        ];
        var finders = GroupFinder.Compile(cases.Select(each => new PatternSet(each.Pattern)));
        var text = new string('A', Run);
        Assert.Equal(cases.Select(each => each.LastGroups), finders.Select(finder => finder.TotalLength(text)));

        // A byte at a time, a lookahead that waits would be read again for each.
        Assert.Equal(Run, await finders[1].MarkAsync(new Extents.ChunkedStream(Input.Encode(text).Bytes!, _ => 1), Stream.Null));
    }

    [DataFact]
    public async Task Grok_patterns_give_the_groups_of_Regex()
    {
        var random = Soak.Random(622);
        var patterns = Soak.Share(Corpus.Grok(), oneIn: 40);
        var finders = GroupFinder.Compile(patterns.Select(pattern => new PatternSet(pattern)));
        Assert.Equal(patterns, finders.Select(finder => finder.Matcher.Set.Patterns[0]));

        var (checks, lines) = (new GroupChecks(random), File.ReadLines(SharedData.PathOf("rules/server.log")).Take(8).ToList());
        foreach (var finder in finders)
        {
            var sampler = new Sampler(finder.Matcher.Set.Patterns[0], random);
            await checks.Compare(finder, [.. Enumerable.Range(0, 12).Select(_ => sampler.Snippet()), .. lines]);
        }

        output.WriteLine($"{finders.Count} agree, and {finders.Count(finder => finder.Matcher.HasEvents)} have events.");
        checks.AssertNoFailures(leastMatches: 5 * finders.Count);
    }
}
