using GeneratorTests.Extents;
using GeneratorTests.Groups;
using GeneratorTests.Harness;
using Xunit.Abstractions;

namespace GeneratorTests.Agreement;

/// <summary>Patterns from published packages. A run compiles a share of them; the tests of the syntax take them all as far as terms.</summary>
public class RealPatternTests(ITestOutputHelper output)
{
    private const int OneIn = 8;

    private static readonly Lazy<IReadOnlyList<Matcher>> Matchers = new(() =>
        [
            .. Soak.Share(Corpus.RealPatterns(), OneIn)
                .Chunk(250)
                .SelectMany(patterns =>
                    Batch.Compile(
                        patterns.Select(pattern => new PatternSet(pattern) { Groups = true }),
                        extraSource: Finder.Adapter + GroupFinder.Adapter
                    )
                ),
        ]
    );

    [DataFact]
    public void Nearly_all_compile_and_the_rest_are_refused_for_a_named_cause()
    {
        var refused = Matchers.Value.Where(matcher => matcher.Refusal is not null).ToList();
        output.WriteLine($"{Matchers.Value.Count - refused.Count} of {Matchers.Value.Count} compile.");
        foreach (var cause in refused.GroupBy(matcher => matcher.Refusal!.Descriptor).OrderByDescending(cause => cause.Count()))
        {
            output.WriteLine($"{cause.Count(), 4} {cause.Key.Id} {cause.Key.Title}");
        }

        Assert.Empty(
            refused
                .Where(matcher => matcher.Refusal!.Id is Refusals.InvalidSyntax or Refusals.InternalError)
                .Select(matcher => $"{matcher}: {matcher.Refusal}")
        );
        Assert.InRange(refused.Count, 0, Matchers.Value.Count * 2 / 100);
    }

    [DataFact]
    public void Those_that_compile_agree_with_Regex()
    {
        var (random, disagreements) = (Soak.Random(20), new Disagreements());
        var accepted = Matchers.Value.Where(matcher => matcher.HasEvents).ToList();
        var withMatches = 0;
        foreach (var matcher in accepted)
        {
            var (subject, before) = (new Subject(matcher.Set), disagreements.Events);
            foreach (var (input, events) in subject.Snippets(24, random).Where(each => each.Input.Chars is not null))
            {
                disagreements.Compare(matcher, input, "Scan", events, () => matcher.Scan(input));
            }

            // Each further member and encoding costs JIT time for each pattern, so a run takes a share of them.
            foreach (var (input, events) in random.Next(8) < Soak.Scale ? subject.Haystacks(2000, random) : [])
            {
                disagreements.CompareWholeAndChunked(matcher, input, events, random);
            }

            withMatches += disagreements.Events > before ? 1 : 0;
        }

        output.WriteLine($"{withMatches} of {accepted.Count} had a match among their samples.");
        disagreements.AssertNone();
        Assert.InRange(withMatches, accepted.Count * 97 / 100, accepted.Count);
    }

    [DataFact]
    public async Task Those_that_compile_give_the_matches_of_Regex()
    {
        var random = Soak.Random(505);
        var checks = new RangeChecks(random);
        foreach (var finder in Matchers.Value.Where(matcher => matcher.Refusal is null).Select(Finder.Of))
        {
            var sampler = new Sampler(finder.Set.Patterns[0], random);
            await checks.CompareWithRegex(finder, [.. Enumerable.Range(0, 8).Select(_ => sampler.Snippet()), sampler.Haystack(400)]);
        }

        checks.AssertNoFailures(leastRanges: 16_000 / OneIn);
    }

    [DataFact]
    public async Task Those_that_compile_give_the_groups_of_Regex()
    {
        var random = Soak.Random(507);
        var checks = new GroupChecks(random);
        foreach (
            var finder in Matchers
                .Value.Where(matcher => matcher.Refusal is null)
                .Select(GroupFinder.Of)
                .Where(each => each.Keys[0].Count > 1)
        )
        {
            var sampler = new Sampler(finder.Matcher.Set.Patterns[0], random);
            await checks.Compare(
                finder,
                [.. Enumerable.Range(0, 12).Select(_ => sampler.Snippet()), sampler.Haystack(random.Pick(400, 2500))]
            );
        }

        checks.AssertNoFailures(leastMatches: 8000 / OneIn);
    }
}
