using System.Text;
using GeneratorTests.Harness;
using Mealy.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace GeneratorTests.Declarations;

public sealed class PatternFileTests
{
    private const string Source = """[MealyPatternFile("rules.txt")] partial class C;""";
    private const string Rules = "(?# keys)\n(?<Key>k\\d)\ncafé\n(?<Key>K\\d)\n(?<a>x)|(?<b>y)\nz\u2028\u0085😀\n";

    public static TheoryData<string, string> SavedForms =>
        new()
        {
            { "utf-8", Rules },
            { "utf-16", Rules },
            { "utf-16BE", Rules },
            { "utf-8", Rules.Replace("\n", "\r\n", StringComparison.Ordinal) },
            { "utf-8", Rules.Replace('\n', '\r') },
            { "utf-8", Rules.Replace("\n", "\n\n \t\n", StringComparison.Ordinal) },
            { "utf-8", Rules.Replace("\n", "\n\uFEFF", StringComparison.Ordinal) },
            { "utf-8", Rules.TrimEnd('\n') },
        };

    [Fact]
    public void Lines_are_named_by_their_group_or_only_numbered()
    {
        var run = GeneratorRun.Of(Source, ("/app/rules.txt", Rules));

        Assert.Empty(run.Diagnostics);
        Assert.Equal("Key 2, 1 7, Key 10, 2 12, 3 18", run.Evaluate(Project.Events("""C.Scan("k1 café K2 y z\u2028\u0085😀")""")));
        Assert.Equal(
            new[] { @"(?<Key>k\d)|(?<Key>K\d)", "café", "(?<a>x)|(?<b>y)", "z\u2028\u0085😀" },
            run.Evaluate("Enumerable.Range(0, 4).Select(i => C.PatternOf((C.Output)i)).ToArray()")
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => run.Evaluate("C.PatternOf((C.Output)4)"));
    }

    [Fact]
    public void With_Literal_every_line_is_plain_text()
    {
        var run = GeneratorRun.Of(
            """[MealyPattern("x"), MealyPatternFile("rules.txt", PatternOptions.Literal | PatternOptions.IgnoreCase)] partial class C;""",
            ("rules.txt", "(?#a)\n(?<B>c)\n⟨M⟩[")
        );

        Assert.Equal("1 5, 2 12, Match 13, 3 17", run.Evaluate(Project.Events("""C.Scan("(?#A)(?<b>c)x⟨m⟩[")""")));
    }

    [Theory]
    [MemberData(nameof(SavedForms))]
    public void A_file_gives_the_same_code_however_it_was_saved(string encodingName, string text)
    {
        var encoding = Encoding.GetEncoding(encodingName);

        var run = Run([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);

        Assert.Empty(run.Diagnostics);
        Assert.Equal(Run(Encoding.UTF8.GetBytes(Rules)).Text, run.Text);
    }

    [Theory]
    [InlineData("latin1", "utf-8", 1, 3, "not valid Unicode")]
    [InlineData("latin1", "latin1", 1, 3, "not valid Unicode")]
    [InlineData("utf-16", "utf-8", 0, 1, "UTF-16 without a byte-order mark")]
    public void A_file_that_is_not_Unicode_is_refused(string savedAs, string readAs, int line, int column, string cause)
    {
        var error = Assert.Single(Run(Encoding.GetEncoding(savedAs).GetBytes("(?<A>a)\ncafé\n"), Encoding.GetEncoding(readAs)).Diagnostics);

        Assert.Equal(("MEALY042", new LinePosition(line, column)), (error.Id, error.Location.GetLineSpan().StartLinePosition));
        Assert.Contains(cause, error.Message(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a\u2028b\r\n\r\n(?<Named>x\\y)", "MEALY001", 2, 10, 12)]
    [InlineData("a\nb \t\n", "MEALY104", 1, 1, 3)]
    [InlineData("a\\ \nb\\\\ \n", "MEALY104", 1, 3, 4)]
    [InlineData("ab\nc\nab", "MEALY103", 2, 0, 2)]
    public void A_problem_points_to_its_line_and_columns(string text, string id, int line, int from, int to)
    {
        var diagnostic = Assert.Single(GeneratorRun.Of(Source, ("/app/rules.txt", text)).Diagnostics);

        Assert.Equal(
            (id, new FileLinePositionSpan("/app/rules.txt", new(line, from), new(line, to))),
            (diagnostic.Id, diagnostic.Location.GetLineSpan())
        );
    }

    [Theory]
    [InlineData("rules.txt", "/app/my-rules.txt", "/app/rules.txt")]
    [InlineData("b/rules.txt", "/a/rules.txt", @"C:\b\rules.txt")]
    [InlineData(@"..\b\rules.txt", "/a/rules.txt", "/app/../b/rules.txt")]
    [InlineData("./Rules.TXT", "/a/other.txt", "/a/rules.txt")]
    [InlineData("Rules.txt", "/a/rules.txt", "/a/Rules.txt")]
    public void A_path_names_the_item_that_ends_in_it(string path, string wrong, string right)
    {
        var run = GeneratorRun.Of($"""[MealyPatternFile(@"{path}")] partial class C;""", (wrong, "wrong"), (right, "right"));

        Assert.Equal("right", run.Evaluate("C.PatternOf(0)"));
    }

    [Fact]
    public void A_missing_ambiguous_or_empty_file_is_reported_at_its_attribute()
    {
        const string Marked = """[MealyPatternFile(«"rules.txt"»)] partial class C;""";

        Assert.Contains(
            """<AdditionalFiles Include="rules.txt" />""",
            Project.AssertReports("MEALY040", Marked).Diagnostics[0].Message(),
            StringComparison.Ordinal
        );
        Project.AssertReports("MEALY041", Marked, ("/a/rules.txt", "a"), ("/b/rules.txt", "b"));
        Assert.Equal(false, Project.AssertReports("MEALY105", Marked, ("rules.txt", "\n(?#none)\n")).Evaluate("C.IsMatch(\"a\")"));
    }

    [Fact]
    public void A_mistake_on_every_line_does_not_flood_the_log() =>
        Assert.Equal(100, GeneratorRun.Of(Source, ("rules.txt", string.Concat(Enumerable.Repeat("a(\n", 500)))).Diagnostics.Length);

    [Fact]
    public void A_file_past_the_limit_is_refused()
    {
        var error = Assert.Single(
            GeneratorRun.Of(Source, ("rules.txt", string.Concat(Enumerable.Repeat("a\n", Limits.Outputs + 1)))).Diagnostics
        );

        Assert.Equal(("MEALY016", Limits.Outputs), (error.Id, error.Location.GetLineSpan().StartLinePosition.Line));
    }

    private static GeneratorRun Run(byte[] file, Encoding? fallback = null) =>
        new(GeneratorRun.Project([GeneratorRun.Parse(Source)]), [new SavedFile(SourceText.From(file, file.Length, fallback))]);

    private sealed class SavedFile(SourceText text) : AdditionalText
    {
        public override string Path => "rules.txt";

        public override SourceText GetText(CancellationToken cancellationToken = default) => text;
    }
}
