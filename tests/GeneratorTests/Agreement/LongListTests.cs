using GeneratorTests.Harness;
using Mealy;
using Mealy.Generator;

namespace GeneratorTests.Agreement;

/// <summary>Lists of words whose complete machine is never built, against a set of the words.</summary>
public sealed class LongListTests
{
    private readonly Random _random = Soak.Random(141);

    [Fact]
    public void Words_over_a_thousand_ideographs_are_found_by_one_machine()
    {
        var ideographs = string.Concat(Enumerable.Range(0x4E00, 1200).Select(symbol => (char)symbol));
        var words = KernelSubjects.Words(_random, 700, 3, 3, ideographs).Distinct().ToList();

        var matcher = Batch.Compile(PatternSet.OfFile(words, PatternOptions.Literal));

        Assert.StartsWith("Mealy machine:", matcher.Plan, StringComparison.Ordinal);
        Compare(matcher, words, outputOf: word => word, isBounded: false);
    }

    [SoakFact]
    public void A_list_past_the_size_limit_compiles_as_one_pattern()
    {
        var words = KernelSubjects.Words(_random, 21_000, 9, 14).Distinct().ToList();
        Assert.InRange(words.Sum(word => word.Length), Limits.Positions + 1, int.MaxValue);

        Compare(Batch.Compile(OneLine($@"\b(?:{string.Join('|', words)})\b")), words, outputOf: _ => 0, isBounded: true);
    }

    [DataFact]
    public void A_dictionary_joined_by_bars_compiles()
    {
        // Half of it is past the size limit too, and takes half the time.
        var words = Soak.Share(File.ReadLines(SharedData.PathOf("bench/patterns/words-10.txt")), oneIn: 2);
        Assert.InRange(words.Sum(word => word.Length), Limits.Positions + 1, int.MaxValue);

        Compare(Batch.Compile(OneLine(string.Join('|', words))), words, outputOf: _ => 0, isBounded: false);
    }

    private static PatternSet OneLine(string pattern) => PatternSet.OfFile([pattern], PatternOptions.None);

    private void Compare(Matcher matcher, List<string> words, Func<int, int> outputOf, bool isBounded)
    {
        var pieces = Enumerable
            .Range(0, 1500)
            .Select(_ => words[_random.Next(words.Count)][_random.Pick(0, 0, 1)..] + _random.Pick(" ", ""));
        var text = string.Concat(pieces);
        var numbers = words.Index().ToDictionary(word => word.Item, word => word.Index);
        var longest = words.Max(word => word.Length);
        bool IsEdge(int at) => !isBounded || at < 0 || at == text.Length || text[at] == ' ';
        var expected = (
            from end in Enumerable.Range(1, text.Length)
            from start in Enumerable.Range(end - longest, longest)
            where start >= 0 && IsEdge(start - 1) && IsEdge(end) && numbers.ContainsKey(text[start..end])
            let output = outputOf(numbers[text[start..end]])
            orderby end, output
            select new Hit(output, end)
        )
            .Distinct()
            .ToList();
        var input = Input.Utf16(text);

        Assert.InRange(expected.Count, 100, int.MaxValue);
        Assert.Equal(expected, matcher.Scan(input));
        Assert.Equal(expected, matcher.Feed(input, () => _random.Next(1, 40)));
        Assert.Equal(expected, matcher.Step(input));
    }
}
