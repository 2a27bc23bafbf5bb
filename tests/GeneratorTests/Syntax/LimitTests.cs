using Mealy.Generator;
using Mealy.Generator.Diagnostics;
using Mealy.Generator.Lowering;
using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;
using Mealy.Generator.Terms;

namespace GeneratorTests.Syntax;

public class LimitTests
{
    [Theory]
    [InlineData("(", ")")]
    [InlineData("(?<n>a|b", "c)*")]
    [InlineData("(⟨M⟩a", ")?")]
    [InlineData("(?=a|", ")")]
    [InlineData("(?<=a", ")")]
    [InlineData(@"(?<!\b|a", "b)")]
    public void Groups_nest_to_the_limit_and_no_further(string open, string close)
    {
        Assert.Null(RefusalOf(Times(open, Limits.Nesting) + "x" + Times(close, Limits.Nesting)));
        Assert.Equal(PatternErrorKind.NestingTooDeep, RefusalOf(Times(open, Limits.Nesting + 1) + Times(close, Limits.Nesting + 1)));
        Assert.Equal(PatternErrorKind.NestingTooDeep, RefusalOf(Times(open, 50_000) + Times(close, 50_000)));
    }

    [Fact]
    public void Lookbehinds_nest_deeply_inside_a_lookahead() =>
        Assert.Null(RefusalOf("(?=." + Times("(?<=a|b?", Limits.Nesting - 1) + Times("c?)", Limits.Nesting - 1) + ")"));

    [Fact]
    public void Subtractions_nest_to_the_limit_and_no_further()
    {
        Assert.Null(RefusalOf(Times(@"[\w-", Limits.Nesting) + "[a" + Times("]", Limits.Nesting + 1)));
        Assert.Equal(PatternErrorKind.NestingTooDeep, RefusalOf(Times(@"[\w-", 50_000) + "[a" + Times("]", 50_001)));
    }

    [Theory]
    [InlineData("a")]
    [InlineData(@"\w?")]
    public void Flat_patterns_reach_the_size_limit_and_no_further(string item)
    {
        Assert.Null(RefusalOf(Times(item, Limits.Positions)));
        Assert.Equal(PatternErrorKind.PatternTooLarge, RefusalOf(Times(item, Limits.Positions + 1)));
    }

    [Theory]
    [InlineData("a{150000}|b{150000}", true)]
    [InlineData(@"\b(a{150000}|b{150000})\s+x", true)]
    [InlineData("(?:a{150000}|b{150000})+", false)]
    [InlineData("(?:a{150000}|b{150000})c{600}", false)]
    [InlineData("a{150000}b{150000}|c", false)]
    [InlineData("(?<=a{150000}|b{150000})(?:c|de)", false)]
    public void Only_a_list_of_alternatives_may_pass_the_size_limit(string pattern, bool isAccepted) =>
        Assert.Equal(isAccepted ? null : PatternErrorKind.PatternTooLarge, RefusalOf(pattern));

    [Fact]
    public void A_list_has_a_limit_too() =>
        Assert.Equal(PatternErrorKind.PatternTooLarge, RefusalOf(string.Join('|', "abcdefghijk".Select(letter => letter + "{190000}"))));

    [Theory]
    [InlineData("(?=a{1000})")]
    [InlineData("(?=.{0,999}a)")]
    [InlineData("(?=b(?=.{0,998}a))")]
    [InlineData(@"(?=(?:a|bc|\b){60}d)")]
    [InlineData("(?=.{900}(?<=a.*b))")]
    [InlineData("(?:){2000000000}")]
    public void Large_lookaheads_and_counts_within_the_limits_compile(string pattern) => Assert.Null(RefusalOf(pattern));

    [Fact]
    public void One_marker_can_be_used_very_often() => Assert.Null(RefusalOf(Times("a⟨M⟩", 2000)));

    [Fact]
    public void Markers_that_would_copy_too_much_are_refused() =>
        Assert.Equal(
            PatternErrorKind.PatternTooLarge,
            RefusalOf(string.Concat(Enumerable.Range(0, 20_000).Select(number => $"a⟨M{number}⟩")))
        );

    [Fact]
    public void Cancellation_stops_parsing_and_lowering()
    {
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => PatternParser.Parse("a", PatternFlags.None, cancelled));
        Assert.Throws<OperationCanceledException>(() => PatternLowering.Lower(PatternParser.Parse("a"), new(), cancelled));
    }

    private static string Times(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    /// <summary>Runs every pass of the front end on half the stack that a compiler's thread has.</summary>
    private static PatternErrorKind? RefusalOf(string pattern)
    {
        Exception? error = null;
        var thread = new Thread(() => error = Record.Exception(() => RunPasses(pattern)), maxStackSize: 512 * 1024);
        thread.Start();
        thread.Join();
        return error is null ? null : Assert.IsType<PatternErrorException>(error).Kind;
    }

    private static void RunPasses(string pattern)
    {
        var parsed = PatternParser.Parse(pattern);
        var whole = PatternLowering.Lower(parsed, new TermFactory()).Whole;
        Assert.InRange(Explanation.Of(parsed).Count, 1, Explanation.MostLines + 1);
        Assert.False(TermFacts.MatchesEverywhere(whole, SymbolKind.Utf8Text) & TermFacts.NeverMatches(whole, SymbolKind.Utf8Text));
    }
}
