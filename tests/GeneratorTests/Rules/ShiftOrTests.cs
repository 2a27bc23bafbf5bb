using GeneratorTests.Agreement;
using GeneratorTests.Harness;
using Mealy;

namespace GeneratorTests.Rules;

/// <summary>One search for the literals of a large set: plain ones, triggers and companions.</summary>
public class ShiftOrTests
{
    [Fact]
    [Trait("Category", "Kernels")]
    public void Rules_with_gaps_among_plain_literals_agree_with_the_naive_matcher()
    {
        var (random, atoms, disagreements) = (Soak.Random(710), new Atoms(), new Disagreements());
        for (var round = 0; round < Soak.Scale; round++)
        {
            var words = KernelSubjects.Words(random, 220, 1, 12, "BCDFGHJKQ/é").Select(atoms.Word).ToArray();
            Node Gap() => new Node.Repeat(atoms.Dot, random.Next(2), random.Pick<int?>(20, 40, null));
            Node Rule(Node word) =>
                random.Next(24) switch
                {
                    0 => new Node.Sequence(words[random.Next(9)], Gap(), word),
                    1 => new Node.Sequence(word, Gap(), words[random.Next(9)], Gap(), random.Pick(words)),
                    2 => new Node.Sequence(atoms.Anchors[2], Gap(), word),
                    3 => new Node.Sequence(atoms.Boundary, word, random.Pick(atoms.Shorthands)),
                    _ => word,
                };

            var subject = new Subject([.. words.Select(word => new RandomPattern(Rule(word), PatternOptions.None))]);
            var matcher = Batch.Compile(subject.Set);
            Assert.Contains("shift-or", matcher.Plan, StringComparison.Ordinal);
            foreach (var (input, events) in subject.Snippets(60, random).Concat(subject.Haystacks(3000, random)))
            {
                disagreements.CompareWholeAndChunked(matcher, input, events, random);
            }
        }

        disagreements.AssertNone(leastEvents: 500);
    }
}
