using GeneratorTests.Harness;
using Mealy;
using Mealy.Generator.Planning;

namespace GeneratorTests.Agreement;

/// <summary>Every small pattern on every short input. They are compiled 32 to a type, since a type costs far more than a pattern.</summary>
public class SmallPatternTests
{
    private static readonly Atoms Atoms = new();

    private static readonly Func<Node, Node>[] Repeats =
    [
        body => new Node.Repeat(body, 0, null),
        body => new Node.Repeat(body, 1, null),
        body => new Node.Repeat(body, 0, 1),
    ];

    [Fact]
    public void Patterns_of_up_to_five_nodes() => Compare(UpTo(5, [Atoms.Literal('a'), Atoms.Literal('b'), Atoms.Dot], Repeats));

    [Fact]
    public void Patterns_of_up_to_four_nodes_with_assertions() =>
        Compare(
            UpTo(
                4,
                [Atoms.Literal('a'), Atoms.Literal('\n'), .. Atoms.Anchors.Where(anchor => $"{anchor}" is @"\b" or "^" or "$")],
                [
                    Repeats[0],
                    body => new Node.Repeat(body, 1, 2),
                    body => new Node.Look(body, isAhead: false, isNegative: true),
                    body =>
                        $"{body}".Contains('*')
                            ? new Node.Look(body, isAhead: false, isNegative: false)
                            : new Node.Look(body, isAhead: true, isNegative: true),
                ]
            )
        );

    private static List<Node> UpTo(int size, Node[] leaves, Func<Node, Node>[] wrappers)
    {
        List<Node[]> bySize =
        [
            [],
            leaves,
        ];
        for (var nodes = 2; nodes <= size; nodes++)
        {
            var pairs = Enumerable
                .Range(1, nodes - 2)
                .SelectMany(left => bySize[left].SelectMany(_ => bySize[nodes - 1 - left], (first, second) => new[] { first, second }));
            bySize.Add([
                .. bySize[nodes - 1].SelectMany(body => wrappers.Select(wrap => wrap(body))),
                .. pairs.SelectMany(pair => new Node[] { new Node.Sequence(pair), new Node.Choice(pair) }),
            ]);
        }

        return [.. bySize.SelectMany(trees => trees).DistinctBy(tree => $"{tree}")];
    }

    private static IEnumerable<string> Texts(int longest) =>
        longest == 0 ? [""] : Texts(longest - 1).SelectMany(_ => "ab\n", (rest, first) => first + rest).Prepend("");

    private static void Compare(List<Node> trees)
    {
        var subjects = trees
            .Chunk(32)
            .Select(chunk => new Subject([.. chunk.Select(tree => new RandomPattern(tree, PatternOptions.None))]))
            .ToList();
        var inputs = Texts(4).Select(Input.Utf16).ToList();
        var disagreements = new Disagreements();
        var matchers = Batch.Compile(
            subjects.SelectMany(subject => new[] { subject.Set, subject.Set with { Engine = MealyEngine.Network } }),
            matcher: MatcherChoice.Backtracker
        );

        foreach (var (engines, subject) in matchers.Chunk(2).Zip(subjects))
        {
            var accepted = Array.FindAll(engines, disagreements.Accepts);
            foreach (var (input, events) in inputs.Select(input => (input, subject.Events(input)!)))
            {
                foreach (var matcher in accepted)
                {
                    disagreements.Compare(matcher, input, "Scan", events, () => matcher.Scan(input));
                    disagreements.Compare(matcher, input, "Feed", events, () => matcher.Feed(input, () => 1));
                }
            }
        }

        disagreements.AssertNone(leastEvents: 100_000);
    }
}
