using GeneratorTests.Harness;
using Mealy;
using Mealy.CompilerServices;
using Mealy.Generator.Planning;

namespace GeneratorTests.Agreement;

/// <summary>What follows a literal decides whether its network runs at all.</summary>
public sealed class SuffixMachineTests
{
    private static readonly string[] Rules =
    [
        @"Mozilla.{1,30}Duck/\d+",
        @"(?i)token[\w ]{0,20}[=:]\s?[a-k0-9]{12,40}(?:;|$)",
        @"Quux[^;]*;é{2}\d",
        @"Zork(?:ab|я){2,9}\b.[xy]",
        @"(?:Jinx\d{3}|Vex[а-я]+-)\w{9}(?<!a)!",
        @"(?:Kiwi[ab]{10}=){2}",
    ];

    private static readonly Lazy<IReadOnlyList<Matcher>> Matchers = new(() =>
        Batch.Compile(Rules.Select(rule => new PatternSet(rule) { Engine = MealyEngine.Network }), Kernels.Prefilters)
    );

    [Fact]
    public void No_match_is_ruled_out()
    {
        var (random, disagreements) = (Soak.Random(97), new Disagreements());
        string[] farthest =
        [
            $"Mozilla{new string('中', 30)}Duck/1",
            $"Mozilla{new string('中', 31)}Duck/1",
            $"Quux{new string('e', 3000)};éé1",
            $"TO\u212AEN{new string('_', 20)}= {new string('\u212A', 40)}",
        ];
        foreach (var matcher in Matchers.Value)
        {
            var subject = new Subject(matcher.Set, isTame: true);
            var padded = farthest.Select(text => new string(' ', 40) + text);
            var cases = subject.Snippets(20 * Soak.Scale, random).Concat(subject.Haystacks(4000, random));
            foreach (var (input, events) in cases.Concat(subject.Judged(padded, random)))
            {
                disagreements.CompareWholeAndChunked(matcher, input, events, random);
            }
        }

        disagreements.AssertNone(leastEvents: 100);
    }

    [Fact]
    public void A_literal_without_its_suffix_costs_a_fraction_of_one_with_it()
    {
        long ReadsOn(string line)
        {
            var (input, before) = (Input.Encode(string.Concat(Enumerable.Repeat($"{line, -200}\n", 50))), Bounds.Reads);
            Matchers.Value[0].CountAll(input);
            return Bounds.Reads - before;
        }

        var idle = ReadsOn("\n");
        var failing = ReadsOn("Mozilla/5.0 (X11; Linux) Duck/x\n") - idle;
        var matching = ReadsOn("Mozilla/5.0 (X11; Linux) Duck/1\n") - idle;

        Assert.InRange(failing, 1, matching / 2);
    }
}
