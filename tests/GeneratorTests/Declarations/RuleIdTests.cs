using GeneratorTests.Harness;
using Microsoft.CodeAnalysis;

namespace GeneratorTests.Declarations;

public sealed class RuleIdTests
{
    private const string Source = """[MealyPatternFile("rules.txt")] partial class C;""";

    [Fact]
    public void Ids_name_outputs_and_come_back_as_written()
    {
        const string Hostile = """a"; */ </summary> \u0041 {0} <b> & 😀""";
        var run = GeneratorRun.Of(
            """
            [MealyPatternFile("rules.txt"), MealyPattern("m⟨Mark⟩n", Id = "f(x)"), MealyPattern("o", Id = "own/name", Name = "Own")]
            [MealyOptions(Groups = true)]
            partial class C;
            [MealyPatternFile("rules.txt", PatternOptions.Literal)] partial class Plain;
            [MealyPattern("a", Id = "a")] partial class Taken { public const int Which = 1, MatchesAsync = 2, IdOf = 3; }
            """,
            (
                "rules.txt",
                $"""
                (?id=aws-access-token)(?i)a(x)
                (?id=generic.api-key/2)(?<secret>b)
                (?id=generic.api-key/2)c
                  (?id=1password)d
                (?id=***)e
                (?<Named>f)
                g
                (?id={Hostile})h
                """
            )
        );

        Assert.Empty(run.Diagnostics);
        Assert.Equal(
            new[]
            {
                "AwsAccessToken aws-access-token (?i)a(x)",
                "GenericApiKey2 generic.api-key/2 (?<secret>b)|c",
                "_1password 1password d",
                "3 *** e",
                "Named Named (?<Named>f)",
                "5 5 g",
                $"ASummaryU00410B {Hostile} h",
                "FX f(x) m⟨Mark⟩n",
                "Mark Mark m⟨Mark⟩n",
                "Own own/name o",
                "2 1 6",
            },
            run.Evaluate(
                """
                C.Which("o mn hgfedc AX").ToList().Select(o => $"{o} {C.IdOf(o)} {C.PatternOf(o)}")
                    .Append($"{C.MatchesWithGroups("ax").ToList()[0].GroupCount} {Plain.CountAll("(?id=***)e")} {Taken.Which + Taken.MatchesAsync + Taken.IdOf}")
                    .ToArray()
                """
            )
        );
    }

    [Fact]
    public void Ids_that_would_have_one_name_stay_apart_among_hundreds()
    {
        var others = Enumerable.Range(0, 600).Select(rule => $"(?id=rule-{rule})<{rule}>\n");
        var run = GeneratorRun.Of(Source, ("rules.txt", $"(?id=a-b)x\n(?id=a.b)y\n(?id=key)z\n(?<Key>w)\n{string.Concat(others)}"));

        Assert.Equal(
            [("MEALY123", 1), ("MEALY123", 2)],
            run.Diagnostics.Select(warning => (warning.Id, warning.Location.GetLineSpan().StartLinePosition.Line))
        );
        Assert.Equal(
            "0 a-b, 1 a.b, 2 key, Key Key, Rule70 rule-70, Rule599 rule-599",
            run.Evaluate("""string.Join(", ", C.Which("<599><70>wzyx<70>"u8).ToList().Select(o => $"{o} {C.IdOf(o)}"))""")
        );
    }

    [Theory]
    [InlineData("(?id=a", "MEALY043", 0, 6, "on one line")]
    [InlineData("(?id=a)", "MEALY043", 0, 7, "on one line")]
    [InlineData("(?id=)a", "MEALY043", 5, 5, "not empty")]
    [InlineData("(?id= a)b", "MEALY043", 5, 7, "white space")]
    [InlineData("(?id=a\u202E\u2028b)c", "MEALY043", 5, 9, @"'a\u202E\u2028b'")]
    [InlineData("(?id=a) \tb", "MEALY122", 7, 9, "part of the pattern")]
    [InlineData("(?id=a)b\n(?id=c)d\n(?id=a)e", "MEALY206", 5, 6, "line 1 of")]
    [InlineData("(?id=a)b{2,1}", "MEALY001", 8, 13, "")]
    [InlineData("(?<aws-key>b)", "MEALY003", 0, 11, "begin the line with '(?id=aws-key)'")]
    [InlineData("(?i)(?id=a)b", "MEALY001", 4, 8, "begin the line with")]
    public void A_problem_points_to_its_columns(string text, string id, int from, int to, string words)
    {
        var diagnostic = Assert.Single(GeneratorRun.Of(Source, ("rules.txt", text)).Diagnostics);

        var span = diagnostic.Location.GetLineSpan();
        Assert.Equal((id, from, to), (diagnostic.Id, span.StartLinePosition.Character, span.EndLinePosition.Character));
        Assert.Contains(words, diagnostic.Message(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""[MealyPattern("a", Id = "x", Name = "A"), MealyPattern(«"b"», Id = "y", Name = "A")] partial class C;""")]
    [InlineData("""[MealyPattern("a", Id = "x", Name = "A"), MealyPattern(«"b"», Id = "x", Name = "B")] partial class C;""")]
    [InlineData("""[MealyPattern(«"a"», Id = "x\uD800")] partial class C;""")]
    public void An_attribute_cannot_contradict_another_or_give_broken_text(string marked) =>
        Assert.Equal(DiagnosticSeverity.Error, Project.AssertReports("MEALY043", marked).Diagnostics[0].Severity);
}
