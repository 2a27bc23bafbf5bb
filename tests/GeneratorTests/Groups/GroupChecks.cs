using System.Text.RegularExpressions;
using GeneratorTests.Extents;
using GeneratorTests.Harness;

namespace GeneratorTests.Groups;

/// <summary>Compares the groups of finders with independent answers, and collects the first failure of each.</summary>
internal sealed class GroupChecks(Random random)
{
    private readonly Dictionary<GroupFinder, string> _failures = [];
    private long _matches;

    /// <summary>The inputs on which <see cref="Regex"/> breaks its own rules, as the naive matcher has them.</summary>
    public int RegexFaults { get; private set; }

    /// <summary>What it gave on the first such input of each set.</summary>
    public Dictionary<PatternSet, string> ExamplesOfRegexFaults { get; } = [];

    /// <summary>Compares with <see cref="Regex"/> on chars and on bytes, and with the naive matcher too if there is a tree for it.</summary>
    public async Task Compare(GroupFinder finder, IEnumerable<string> texts, Node? tree = null)
    {
        var set = finder.Matcher.Set;
        var oracles = set.Patterns.Select(pattern => new RegexOracle(pattern)).ToList();
        var interpreted = oracles.ConvertAll(oracle => oracle.Regex);
        var compiled = new Lazy<List<Regex>>(() =>
            interpreted.ConvertAll(regex => new Regex($"{regex}", regex.Options | RegexOptions.Compiled, regex.MatchTimeout))
        );
        foreach (var input in texts.SelectMany(text => Input.Forms(text, set.Bytes, random)))
        {
            var actual = finder.Matches(input);
            var naive = tree is not null && input.Length < 300 ? OfNaiveMatcher(finder, tree, input) : null;
            var canJudge = oracles.TrueForAll(oracle => oracle.CanJudge(input)) && !(tree is not null && MayHangRegex(tree));

            // The interpreter and the compiled form each have a few faults of their own.
            var ofRegex = canJudge ? OfRegex(finder, interpreted, input) : null;
            ofRegex = ofRegex is null || ofRegex.SequenceEqual(actual) ? ofRegex : OfRegex(finder, compiled.Value, input);
            if (naive is not null && ofRegex is not null && !naive.SequenceEqual(ofRegex))
            {
                RegexFaults++;
                ExamplesOfRegexFaults.TryAdd(
                    set,
                    $"[{string.Join(", ", ofRegex.Except(naive).Take(2))}] for [{string.Join(", ", naive.Except(ofRegex).Take(2))}] in {input}"
                );
            }

            if ((naive ?? ofRegex) is { } expected)
            {
                Compare(finder, input, expected, actual);
            }

            if (finder.Matcher.IsMatch(input) != actual.Count > 0)
            {
                _failures.TryAdd(finder, $"IsMatch differs from Matches in {input}");
            }

            await CompareStreamWithWhole(finder, input);
        }
    }

    public async Task CompareStreamsWithWhole(GroupFinder finder, IEnumerable<string> texts)
    {
        foreach (var text in texts)
        {
            await CompareStreamWithWhole(finder, Input.Encode(text));
        }
    }

    public async Task CompareStreamWithWhole(GroupFinder finder, Input input)
    {
        if (input.Bytes is not { } bytes)
        {
            return;
        }

        var marked = finder.Mark(bytes);
        var longest = random.Pick(bytes.Length < 20_000 ? 1 : 30, 40, 3000);
        using var destination = new MemoryStream();
        await finder.MarkAsync(new ChunkedStream(bytes, _ => 1 + random.Next(longest)), destination);
        if (!destination.ToArray().SequenceEqual(marked))
        {
            var same = marked.AsSpan().CommonPrefixLength(destination.ToArray());
            var (got, wanted) = (Input.Latin1(destination.ToArray()).Around(same), Input.Latin1(marked).Around(same));
            _failures.TryAdd(finder, $"SubstituteAsync by {longest} gave {got} for {wanted}");
        }
    }

    public void AssertNoFailures(long leastMatches)
    {
        var shown = string.Join('\n', _failures.Take(20).Select(each => $"{each.Value}, with {each.Key.Matcher.Set}"));
        Assert.True(_failures.Count == 0, $"{_failures.Count} failures with MEALY_SEED={Soak.Seed}:\n{shown}");
        Assert.InRange(_matches, leastMatches, long.MaxValue);
    }

    /// <summary>A lazy repeat of what can be empty can keep <see cref="Regex"/> busy past its timeout.</summary>
    public static bool MayHangRegex(Node node) =>
        node switch
        {
            Node.Repeat repeat => (repeat.IsLazy && MayBeEmpty(repeat.Body)) || MayHangRegex(repeat.Body),
            Node.Sequence sequence => sequence.Parts.Any(MayHangRegex),
            Node.Choice choice => choice.Branches.Any(MayHangRegex),
            Node.Group group => MayHangRegex(group.Body),
            Node.Look look => MayHangRegex(look.Body),
            Node.Atomic atomic => MayHangRegex(atomic.Body),
            Node.Conditional conditional => new[] { conditional.Test, conditional.Yes, conditional.No }.Any(MayHangRegex),
            _ => false,
        };

    private static bool MayBeEmpty(Node node) =>
        node switch
        {
            Node.Repeat repeat => repeat.Min == 0 || MayBeEmpty(repeat.Body),
            Node.Sequence sequence => sequence.Parts.All(MayBeEmpty),
            Node.Choice choice => choice.Branches.Any(MayBeEmpty),
            Node.Group group => MayBeEmpty(group.Body),
            Node.Atomic atomic => MayBeEmpty(atomic.Body),
            _ => node is not Node.Symbol,
        };

    private static string Describe(GroupFinder finder, int output, Input input, Func<GroupKey, (int Start, int End)?> groupOf)
    {
        var groups = finder
            .Keys[output]
            .Select(key => groupOf(key) is var (start, end) ? $"{input.Offsets[start]}..{input.Offsets[end]}" : "-");
        return $"{output}/{finder.Keys[output].Count}: {string.Join(' ', groups)}";
    }

    private static List<string>? OfNaiveMatcher(GroupFinder finder, Node tree, Input input) =>
        NaiveBacktracker
            .Matches(tree, input)
            ?.ConvertAll(groups => Describe(finder, 0, input, key => groups.TryGetValue(key.Name, out var group) ? group : null));

    /// <summary>Null if it runs out of time, or crashes, as the compiled form does on some groups in lookarounds.</summary>
    private static List<string>? OfRegex(GroupFinder finder, List<Regex> regexes, Input input)
    {
        try
        {
            return RegexMatches
                .Of(regexes, input.Text)
                .ConvertAll(found =>
                    Describe(finder, found.Output, input, key =>
                        found.Match.Groups[key.Number] is { Success: true } group ? (group.Index, group.Index + group.Length) : null
                    )
                );
        }
        catch (Exception exception) when (exception is RegexMatchTimeoutException or IndexOutOfRangeException)
        {
            return null;
        }
    }

    private void Compare(GroupFinder finder, Input input, List<string> expected, List<string> actual)
    {
        _matches += expected.Count;
        if (!expected.SequenceEqual(actual))
        {
            var same = expected.Zip(actual).TakeWhile(pair => pair.First == pair.Second).Count();
            _failures.TryAdd(finder, $"Gave [{actual.ElementAtOrDefault(same)}] for [{expected.ElementAtOrDefault(same)}] in {input}");
        }
    }
}
