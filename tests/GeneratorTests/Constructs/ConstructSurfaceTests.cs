using GeneratorTests.Declarations;
using GeneratorTests.Harness;
using GeneratorTests.Syntax;
using Microsoft.CodeAnalysis;

namespace GeneratorTests.Constructs;

/// <summary>Which members a type keeps.</summary>
public class ConstructSurfaceTests
{
    [Theory]
    [InlineData(@"(?>\d\d){1,2}")]
    [InlineData("(?>a+)b")]
    [InlineData(@"(?>[+-]?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+))x")]
    [InlineData(@"(?>""(?>\\.|[^\\""]+)+""|"""")")]
    [InlineData("(?>for|foreach|if)")]
    [InlineData(@"([""']).*?\1")]
    [InlineData(@"(?i)<(b|em|strong)>[^<]*</\1>")]
    [InlineData(@"(?i)^#([0-9a-f])\1([0-9a-f])\2([0-9a-f])\3$")]
    [InlineData(@"(\()?\d+(?(1)\))")]
    [InlineData(@"(?(\d)\d{3}|\w+)")]
    public void What_can_be_rewritten_exactly_has_events(string pattern) => Assert.Null(FrontEnd.Lower(pattern).Approximated);

    [DataFact]
    public void All_grok_patterns_have_events() =>
        Assert.All(Corpus.Grok(), pattern => Assert.Null(FrontEnd.Lower(pattern.Text).Approximated));

    [Fact]
    public void A_use_of_a_member_that_gives_events_is_an_error_that_names_the_construct()
    {
        string[] uses = ["C.CountAll(text)", "C.Scan(text)", "C.ScanWithStart(text)", "C.ScanAsync(Stream.Null)", "new C.Scanner()"];
        var run = GeneratorRun.Of(
            $$"""
            [MealyPattern("b"), MealyPattern(@"^(?=.*\d).{8,}$")]
            partial class C;
            class User { static void Use(string text) { {{string.Concat(uses.Select(use => $"_ = {use};"))}} } }
            """
        );

        var errors = run.Output.GetDiagnostics().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).ToList();
        Assert.Empty(run.Diagnostics);
        Assert.Equal(uses.Length, errors.Count);
        Assert.All(errors, error => Assert.Contains(@"the unbounded lookahead '(?=.*\d)'", error.Message(), StringComparison.Ordinal));
    }

    [Fact]
    public void Methods_and_typed_patterns_answer_exactly()
    {
        var run = GeneratorRun.Of(
            """
            static partial class C
            {
                [MealyPattern(@"^(?=.*\d)(?=.*[a-z]).{8,}$")] public static partial bool IsStrong(string text);
                [MealyPattern(@"key(?!.*test)")] public static partial bool HasKey(ReadOnlySpan<byte> text);
                [MealyPattern(@"\Ga")] public static partial bool Starts(string text);
                [MealyPattern(@"(?>a+)")] public static partial int Runs(string text);
            }

            [MealyPattern("(?> Low+ High | Low) Low (?= .* High)")]
            static partial class T
            {
                [MealySymbol] static bool Low(int value) => value == 0;
                [MealySymbol] static bool High(int value) => value == 1;
            }
            """
        );

        Assert.Empty(run.Diagnostics);
        Assert.Equal(
            "True False True False False True False 2 True False",
            run.Evaluate(
                """
                string.Join(' ', new object[]
                {
                    C.IsStrong("abcdefg1"), C.IsStrong("abcdefgh"), C.HasKey("a test key"u8), C.HasKey("a key test"u8),
                    C.HasKey(System.Text.Encoding.UTF8.GetBytes("key" + new string('.', 9000) + "test")),
                    C.Starts("ab"), C.Starts("ba"), C.Runs("aaa aa"), T.IsMatch([0, 0, 1, 0, 2, 1]), T.IsMatch([0, 0, 1, 2, 1]),
                })
                """
            )
        );
    }

    /// <summary>Otherwise <c>IsMatch</c> would answer from events that leave the lookahead out.</summary>
    [Fact]
    public void A_type_without_events_that_is_past_the_limit_for_matches_is_refused()
    {
        var loops = Enumerable.Range(0, 100).Aggregate("(?:a?b?){3000}", (inner, _) => $"(?:{inner}c?)*");

        var run = Project.AssertReports("MEALY012", $"""[MealyPattern("x{loops}y(?=.*z)")] partial class «C»;""");

        Assert.Contains("the unbounded lookahead '(?=.*z)'", run.Diagnostics[0].Message(), StringComparison.Ordinal);
    }

    [Fact]
    public void Options_that_change_only_a_long_lookahead_make_another_pattern() =>
        Project.AssertReports(
            "MEALY103",
            """[MealyPattern("1(?=.*b)"), MealyPattern("1(?=.*b)", PatternOptions.IgnoreCase), MealyPattern(«"1(?=.*b)"»)] partial class C;"""
        );

    [Fact]
    public void A_huge_count_of_an_empty_group_is_not_written_out() =>
        Assert.Empty(GeneratorRun.Of("""[MealyPattern("(?:(a)|b)+(?(1)c)(){2147483646}")] partial class C;""").Diagnostics);

    [Fact]
    public void Options_directly_in_a_conditional_are_told_where_to_go()
    {
        Assert.Contains("inside (?:...)", FrontEnd.ErrorOf("(?(?=a)(?i:a))")?.Message, StringComparison.Ordinal);
        Assert.Null(FrontEnd.ErrorOf("(?(?=a)(?:(?i:a)))"));
    }

    [Theory]
    [InlineData(@"(\w+) \1")]
    [InlineData(@"(?<o>\()(?<-o>\))")]
    [InlineData(@"(?<=\G.*)a")]
    public void What_is_refused_says_to_keep_GeneratedRegex(string pattern) =>
        Assert.Contains("keep [GeneratedRegex]", FrontEnd.ErrorOf(pattern)?.Message, StringComparison.Ordinal);
}
