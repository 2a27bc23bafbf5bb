using System.Text;
using GeneratorTests.Declarations;
using GeneratorTests.Extents;
using GeneratorTests.Groups;
using GeneratorTests.Harness;
using Mealy;
using Mealy.Generator.Planning;

namespace GeneratorTests.Rules;

/// <summary>Sets whose patterns are each tried alone, near their own events.</summary>
public class EachRuleTests
{
    /// <summary>Patterns that overlap, reach far, look around, match nothing and start at the previous match.</summary>
    private static readonly string[][] Corners =
    [
        ["(a)[^;]*;;", "b+", "(?<=a)b?", @"[ab]{0,3}(;)\b", "^a|b$"],
        [@"\G(b)", "a(?=.*;)", "(?>a*b|a);", "(?<=;.*)é+"],
        [@"(?s)(é).{70,}?b", @"\s*;a", "(a|b)b{2,}", ".{0,4}a;a"],
        [@"(?:\w+ ?)+;", "(é)b"],
    ];

    private static readonly List<RuleFinder> Finders = RuleFinder.Compile(
        Corners.Select(set => new PatternSet([.. set.Select(pattern => new Pattern(pattern))])),
        MatcherChoice.EachRule
    );

    private readonly Random _random = Soak.Random(700);

    [Fact]
    public async Task Corners_agree_with_Regex_whole_and_in_streams()
    {
        string Text(int length) => new(_random.GetItems<char>(_random.Pick("aabb;é \n", "ab;              \n").AsSpan(), length));
        var checks = new GroupChecks(_random);
        foreach (var finder in Finders)
        {
            Assert.Contains("tries each pattern alone", finder.Matcher.Plan, StringComparison.Ordinal);
            List<string> texts = [.. Enumerable.Range(0, 40 * Soak.Scale).Select(_ => Text(_random.Next(30))), Text(700), Text(3000)];
            Assert.InRange(finder.AssertAgrees(texts, _random), 200, int.MaxValue);

            // With a Regex for each pattern, \G would hold after the matches of that pattern only.
            await (finder == Finders[1] ? checks.CompareStreamsWithWhole(finder.Groups, texts) : checks.Compare(finder.Groups, texts));
        }

        // Long enough for the stream to discard its beginning.
        await checks.CompareStreamWithWhole(Finders[2].Groups, Input.Encode(Text(200_000)));
        checks.AssertNoFailures(leastMatches: 500);
    }

    [Fact]
    public async Task Random_sets_agree_with_Regex_and_the_naive_matcher()
    {
        var sets = Enumerable
            .Range(0, 3 * Soak.Scale)
            .Select(_ => Enumerable.Range(0, _random.Pick(2, 5, 40)).Select(_ => RandomPattern.NextRule(_random, forRegex: true)).ToList())
            .ToList();
        var checks = new RangeChecks(_random);
        var finders = RuleFinder.Compile(sets.Select(set => new PatternSet([.. set.Select(each => each.Pattern)])), MatcherChoice.EachRule);
        foreach (var (set, finder) in sets.Zip(finders))
        {
            var samplers = set.ConvertAll(each => new Sampler(each.Tree, _random));
            List<string> snippets = [.. Enumerable.Range(0, 6).Select(_ => _random.Pick(samplers).Snippet())];
            await checks.CompareWithRegex(finder.Ranges, [.. snippets, Sampler.Haystack(samplers, 3000)]);
            finder.AssertAgrees(snippets, _random);
            foreach (var snippet in snippets.Where(snippet => snippet.Length < 60))
            {
                checks.CompareStarts(finder.Ranges, set.ConvertAll(each => each.Tree), Input.Encode(snippet));
            }
        }

        checks.AssertNoFailures(leastRanges: 100);
    }

    [Fact]
    public async Task A_sparse_set_has_code_for_short_input_and_is_tried_apart_in_long()
    {
        Pattern[] rules =
        [
            new(@"(user)\s*=\s*(\w+)"),
            new("BEGIN[^;]*END"),
            new(@"key(\d{2,5})"),
            new(@"\w+ (keyring)"),
            new("token.{0,9}?(!)"),
        ];
        var finder = RuleFinder.Compile([new(rules)])[0];
        var (samplers, checks) = (rules.Select(rule => new Sampler(rule, _random)).ToList(), new GroupChecks(_random));
        List<string> texts =
        [
            .. samplers.Select(sampler => sampler.Snippet()),
            Sampler.Haystack(samplers, 400),
            Sampler.Haystack(samplers, 6000),
        ];

        Assert.Matches("as jumps.* In long input, .* tries each pattern alone", finder.Matcher.Plan);
        finder.AssertAgrees(texts, _random);
        await checks.Compare(finder.Groups, texts);
        checks.AssertNoFailures(leastMatches: 20);
    }

    [Fact]
    public void Patterns_that_share_an_output_stay_apart_and_some_sets_need_no_scan()
    {
        var finders = RuleFinder.Compile([
            new(new Pattern("(a)+", Name: "X"), new("ab|b", Name: "Y"), new("a(b)?", Name: "X")),
            new("(a)|b*"),
            new(new Pattern("([a-m])[a-z ]{30,6000}[0-9](?![a-z]{2})"), new("(b)|c")),
        ]);

        Assert.InRange(finders[0].AssertAgrees(["aab ab b", "", "bb"], _random, pattern => pattern % 2), 10, 100);
        Assert.InRange(finders[1].AssertAgrees(["aab ab b", ""], _random), 10, 100);
        Assert.InRange(finders[2].AssertAgrees([$"cab{new string(' ', 30)}1", "bc", ""], _random), 10, 100);
    }

    [Fact]
    public void A_copy_of_an_enumerator_does_not_disturb_it()
    {
        var text = new string(_random.GetItems<char>("ab;       \n", 6000));
        Assert.Equal(Finders[0].Ranges.Matches(Input.Encode(text)).Select(match => match.End), Finders[0].EndsWithPeeking(text));
    }

    [Fact]
    public void Nothing_is_allocated_once_warm()
    {
        const string Text = "a;; abb ab;a\nb";
        var length = Finders[0].TotalLength(Text);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var again = Finders[0].TotalLength(Text);
        Assert.Equal((length, before), (again, GC.GetAllocatedBytesForCurrentThread()));
    }

    /// <summary>What is decided must be written before the next read, whether the piece was long or short.</summary>
    [Theory]
    [InlineData(3, "abb    é  ", "<2abb>   ")]
    [InlineData(3000, "abb    é  ", "<2abb>   ")]
    [InlineData(3000, "abb ", "<2abb>")] // A later pattern is undecided at the same start.
    public async Task A_stream_holds_back_only_what_is_undecided(int blanks, string end, string decided)
    {
        var (first, written) = (Encoding.UTF8.GetBytes($"{new string(' ', blanks)}{end}"), new List<long>());
        using var destination = new MemoryStream();
        var source = new ChunkedStream([.. first, .. "b"u8], _ =>
        {
            written.Add(destination.Length);
            return first.Length;
        });

        await Finders[2].Ranges.MarkAsync(source, destination);

        Assert.Equal(blanks + decided.Length, written[1]);
    }

    /// <summary>Each read ends in text on which a plain backtracker takes exponential time, and may not pay for the reads before it.</summary>
    [Fact]
    public async Task The_work_on_a_stream_of_short_reads_is_linear()
    {
        const string Line = "word word word word word word word word!";
        async Task<long> WorkOn(int lines)
        {
            var source = new ChunkedStream(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(Line, lines))), _ => Line.Length);
            var before = Mealy.CompilerServices.Bounds.Reads;
            Assert.Equal(0, await Finders[3].Ranges.MarkAsync(source, Stream.Null));
            return Mealy.CompilerServices.Bounds.Reads - before;
        }

        Assert.InRange(await WorkOn(160), 160, 5 * await WorkOn(40));
    }

    [Theory]
    [InlineData("[a-m][a-z ]{30}[0-9](?![a-z]{2})", "a network steps through all the input")]
    [InlineData("[^;]*secret", "neither a count nor the end of a line stops")]
    public void A_slow_rule_is_named_with_its_cause(string rule, string cause)
    {
        // The last of these has an unbounded repeat before its rare text, but ordinary text soon stops it.
        var keys = Enumerable.Range(0, 39).Select(number => $"[a-z]{{0,30}}key{number}=").Append(@"[a-d]\s+equinox");
        var run = GeneratorRun.Of(
            """[MealyPatternFile("rules.txt")] partial class C;""",
            ("/rules.txt", string.Join('\n', keys.Append("(?id=slow-one)" + rule)))
        );

        var hint = Assert.Single(run.Diagnostics);
        Assert.Equal(("MEALY205", 40), (hint.Id, hint.Location.GetLineSpan().StartLinePosition.Line));
        Assert.Matches($"'slow-one'.*{cause}", hint.Message());
    }

    [DataTheory]
    [InlineData("gitleaks", null)]
    [InlineData("presidio", "server.log")]
    [InlineData("browsers", "user-agents.txt")]
    public async Task Published_rules_agree_with_Regex(string name, string? haystack)
    {
        var rules = File.ReadLines(SharedData.PathOf($"rules/{name}.txt"))
            .Select(rule => rule.Replace("(?P<", "(?<", StringComparison.Ordinal));
        var finder = RuleFinder.Compile([PatternSet.OfFile(rules, PatternOptions.None)])[0];
        var samplers = finder.Matcher.Set.Patterns.Select(pattern => new Sampler(pattern, _random)).ToList();
        var lines = Soak.Share(haystack is null ? [] : File.ReadLines(SharedData.PathOf($"rules/{haystack}")), oneIn: 100);
        List<string> texts = [.. lines, .. Soak.Share(samplers, oneIn: 8).Select(sampler => sampler.Snippet())];
        texts.Add(string.Join('\n', texts.Take(60)));

        var checks = new GroupChecks(_random);
        await checks.Compare(finder.Groups, texts);

        checks.AssertNoFailures(leastMatches: 10);
        Assert.InRange(finder.AssertAgrees(texts, _random), 10, int.MaxValue);
    }
}
