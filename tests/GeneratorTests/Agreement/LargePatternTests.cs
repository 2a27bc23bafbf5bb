using GeneratorTests.Harness;
using Mealy;

namespace GeneratorTests.Agreement;

/// <summary>Patterns whose networks span many words, methods or levels.</summary>
public sealed class LargePatternTests
{
    [Fact]
    public void Long_repeats_and_lookaheads_agree_with_Regex()
    {
        string[] patterns =
        [
            "a.{2000}b",
            "[ab]*a[ab]{500}",
            "x(ab|c){70,200}y",
            "x((ab?){2,5}c){30}y",
            @"x(\w{3}\b ?){2,40}y",
            "x(?=.{0,999}a)",
            "x(?![ab]{300}c)a",
        ];
        var random = Soak.Random(90);
        var subjects = patterns
            .SelectMany(pattern =>
                new[] { MealyEngine.Auto, MealyEngine.Network }.Select(engine => new Subject(new PatternSet(pattern) { Engine = engine }))
            )
            .ToList();
        var disagreements = new Disagreements();
        foreach (var (matcher, subject) in Batch.Compile(subjects.Select(subject => subject.Set)).Zip(subjects))
        {
            var sampler = subject.AnySampler(random);
            foreach (var (input, events) in subject.Judged([sampler.Match() + sampler.NearMiss() + sampler.Match()], random))
            {
                disagreements.Compare(matcher, input, "Scan", events, () => matcher.Scan(input));
                disagreements.Compare(matcher, input, "Feed", events, () => matcher.Feed(input, () => random.Next(100, 900)));
            }
        }

        disagreements.AssertNone(leastEvents: 20);
    }

    [Fact]
    public void A_pattern_with_more_positions_than_16_bits_can_number_runs()
    {
        // The time is quadratic in this.
        var thousands = Soak.Scale > 1 ? 100 : 66;
        var matcher = Batch.Compile(new PatternSet($"x(?:[ab]{{1000}}){{{thousands}}}y"));
        var input = Input.Utf16($"x{new string('a', 1000 * thousands)}yxaay");
        Assert.Equal([(1000 * thousands) + 2], matcher.Scan(input).Select(hit => hit.End));
    }
}
