using GeneratorTests.Harness;
using Mealy;
using Mealy.Generator.Planning;

namespace GeneratorTests.Agreement;

/// <summary>Random patterns on every engine, through every member that gives events.</summary>
public class EngineTests
{
    [Theory]
    [InlineData(MealyEngine.Auto)]
    [InlineData(MealyEngine.Switch)]
    [InlineData(MealyEngine.Table)]
    [InlineData(MealyEngine.FailureTable)]
    [InlineData(MealyEngine.Network)]
    public void Random_patterns_agree_with_the_naive_matcher(MealyEngine engine)
    {
        var random = Soak.Random(30 + (int)engine);
        var subjects = Enumerable
            .Range(0, 20 * Soak.Scale)
            .Select(_ => new Subject([.. Enumerable.Range(0, random.Pick(1, 1, 2, 4)).Select(_ => RandomPattern.Next(random))]))
            .ToList();
        subjects.ForEach(subject =>
            subject.Set = subject.Set with { Engine = engine, Bytes = random.OneIn(5) ? ByteEncoding.Latin1 : ByteEncoding.Utf8 }
        );

        Compare(subjects, Kernels.All, random);
    }

    [Fact]
    public void Random_patterns_agree_with_Regex_with_no_fast_kernel()
    {
        var random = Soak.Random(39);

        Compare(
            [
                .. Enumerable
                    .Range(0, 40 * Soak.Scale)
                    .Select(_ => new Subject(new PatternSet(RandomPattern.Next(random, forRegex: true).Pattern))),
            ],
            Kernels.None,
            random
        );
    }

    private static void Compare(List<Subject> subjects, Kernels kernels, Random random)
    {
        var disagreements = new Disagreements();
        foreach (
            var (matcher, subject) in Batch
                .Compile(subjects.Select(subject => subject.Set), kernels)
                .Zip(subjects)
                .Where(pair => disagreements.Accepts(pair.First))
        )
        {
            foreach (var (input, events) in subject.Snippets(12, random).Concat(subject.Haystacks(1500, random)))
            {
                disagreements.CompareEveryWay(matcher, input, events, random);
            }
        }

        disagreements.AssertNone(leastEvents: 10_000);
    }
}
