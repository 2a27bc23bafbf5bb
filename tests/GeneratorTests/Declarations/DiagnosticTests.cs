using System.Text.RegularExpressions;
using GeneratorTests.Harness;
using GeneratorTests.Repository;
using Mealy.Generator;
using Mealy.Generator.Diagnostics;
using Mealy.Generator.Pipeline;
using Mealy.Generator.Planning;
using Mealy.Generator.Roslyn;
using Mealy.Generator.Specs;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace GeneratorTests.Declarations;

public sealed class DiagnosticTests
{
    private const string Low = "[MealySymbol] static bool Low(float v) => v < 1;";

    /// <summary>Sources with one mistake each. Every one also compiles, once its diagnostic is set aside.</summary>
    public static TheoryData<string, string> Mistakes =>
        new()
        {
            { "MEALY001", OnType("a«)»b") },
            { "MEALY002", OnType(@"(a+)«\1»") },
            { "MEALY003", OnType("(?<a>x)«(?<-a>»y)") },
            { "MEALY004", Counting("«(?(a*b)a|c)»") },
            { "MEALY005", Counting("x«(?>a+b|a)»") },
            { "MEALY006", Counting(@"«\G»a") },
            { "MEALY007", OnType(@"a«\uD800»") },
            { "MEALY008", Counting("a«(?=b*c)»") },
            { "MEALY009", Counting("a«(?=b{5000})»") },
            { "MEALY205", AmongKeys("""«@"[a-m][a-z ]{30}[0-9]$"»""") },
            { "MEALY010", OnType("a«⟨1 2⟩»") },
            { "MEALY011", OnType(new string('(', Limits.Nesting) + "«(»" + new string('(', 50_000) + "a") },
            { "MEALY012", OnType("(«(a{1000}){1000}»){1000}") },
            { "MEALY013", OnType("Low «Lwo»", Low) },
            { "MEALY014", OnType(string.Join(' ', Enumerable.Range(0, Limits.WideFormulas).Select(i => $"S{i}")) + " «S62»", Symbols(63)) },
            { "MEALY015", """[MealyPattern("a", Name = «"two words"»)] partial class C;""" },
            { "MEALY015", """[MealyPattern("a", Name = «"value__"»)] partial class C;""" },
            { "MEALY020", """[MealyOptions(Engine = MealyEngine.Table), MealyPattern("x"), MealyPattern(«"a.{40}b"»)] partial class C;""" },
            { "MEALY021", $$"""[MealyOptions(Engine = MealyEngine.Switch), MealyPattern(«"S0 S8"»)] partial class C { {{Symbols(9)}} }""" },
            { "MEALY022", """partial class C { [MealyPattern(«@"a\b"»)] public static partial bool M(ref int state, char c); }""" },
            { "MEALY023", """partial class C { [MealyPattern(«"a.{70}b"»)] public static partial bool M(ref ulong state, char c); }""" },
            { "MEALY023", """partial class C { [MealyPattern(«"a.{60}b"»)] public static partial bool M(ref ulong state, byte b); }""" },
            { "MEALY030", """[MealyPattern("a")] class «C»;""" },
            { "MEALY030", """class «Outer» { [MealyPattern("a")] partial class C; }""" },
            { "MEALY031", """[MealyPattern("a")] file partial class «C»;""" },
            { "MEALY031", """partial interface «I»<out T> { [MealyPattern("a")] partial interface J; }""" },
            { "MEALY032", """[MealyPattern("a")] partial class C { public int «Output» => C.IsMatch("a") ? 1 : 0; }""" },
            {
                "MEALY032",
                """[MealyPattern("a")] partial class C { public static bool «IsMatch»(ReadOnlySpan<char> text) => CountAll(text) > 0; }"""
            },
            { "MEALY032", """[MealyPattern("a")] partial class C { public int «Matches» { get; set; } }""" },
            { "MEALY032", """[MealyPattern("a")] partial class «Scanner»;""" },
            { "MEALY032", """[MealyPattern("a")] partial class C<«Output»>;""" },
            { "MEALY032", """[MealyPattern("a"), MealyOptions(Describe = true)] partial class C { public class «Diagram»; }""" },
            { "MEALY033", """class C { [MealyPattern("a")] public static bool «M»(string text) => false; }""" },
            { "MEALY033", """partial class C { [MealyPattern("a")] public static partial string «M»(string text); }""" },
            {
                "MEALY033",
                """partial class C { [MealyPattern("a")] public static partial bool «M»<T>(T[] items, out int n) where T : struct; }"""
            },
            { "MEALY033", """partial class C { [MealyPattern("a")] public static partial bool «M»(ref long state, char c); }""" },
            {
                "MEALY033",
                """partial class C { public bool N() { return M("a"); [MealyPattern("a")] static bool «M»(string text) => false; } }"""
            },
            { "MEALY034", OnType("Low High", Low + "[MealySymbol] bool «High»(float v) => v > 2;") },
            { "MEALY034", OnType("Low High", Low + "[MealySymbol] static int «High»(float v) => 2;") },
            { "MEALY034", OnType("Low High", Low + "[MealySymbol] static bool «High»(double v) => v > 2;") },
            { "MEALY034", OnType("Word", "[MealySymbol] static bool «Word»(ReadOnlySpan<char> v) => true;") },
            { "MEALY035", """[«MealyPattern(null!)»] partial class C { public Output O => Output.Match; }""" },
            { "MEALY035", """[«MealyPattern("a", (PatternOptions)512)»] partial class C;""" },
            { "MEALY035", """[MealyPattern("a"), «MealyOptions(Engine = (MealyEngine)(-1))»] partial class C;""" },
            { "MEALY035", """[«MealyPatternFile("")»] partial class C;""" },
            { "MEALY101", """[MealyPattern(«"a*"»)] partial class C;""" },
            { "MEALY102", """[MealyPattern(«"a^b"»)] partial class C;""" },
            { "MEALY103", """[MealyPattern("ab"), MealyPattern(«"a[b]"»)] partial class C;""" },
            { "MEALY106", $$"""[MealyPattern(«"Low"», PatternOptions.IgnoreCase)] partial class C { {{Low}} }""" },
            {
                "MEALY106",
                """partial class C { [MealyPattern("a"), «MealyOptions(Describe = true)»] public static partial bool M(string text); }"""
            },
        };

    [Theory]
    [MemberData(nameof(Mistakes), DisableDiscoveryEnumeration = true)]
    public void One_mistake_gives_one_diagnostic_in_its_place(string id, string source) =>
        GeneratorRun.Emit(Project.AssertReports(id, source).Output);

    [Theory]
    [InlineData(
        """
            "\t\x41\u0042\U0001F600\U00000041\"«\\y»\n"
            """
    )]
    [InlineData(
        """
            @"a""b
            «\y»c"
            """
    )]
    [InlineData(
        """"
            """a"b«\y»c"""
            """"
    )]
    [InlineData("\"\"\"  \r\n    a\r\n\r\n  \r\n      b«\\y»c\r\n    \"\"\"")]
    [InlineData("""options: PatternOptions.None, pattern: @"a«\y»" """)]
    [InlineData("""«"a" + @"\y"»""")]
    [InlineData("«C.Constant»")]
    public void An_error_underlines_its_characters_in_any_kind_of_literal(string arguments) =>
        Project.AssertReports("MEALY001", $$"""[MealyPattern({{arguments}})] partial class C { public const string Constant = @"a\y"; }""");

    [Theory]
    [InlineData("C.IsMatch(\"a\")")]
    [InlineData("C.PatternOf(C.Output.Armed) + C.Output.Fired + C.Output.Other")]
    [InlineData("new C.Scanner().Step('a').Count")]
    [InlineData("C.Method(\"a\")")]
    public void After_an_error_the_members_exist_and_throw(string use)
    {
        var run = GeneratorRun.Of(
            """
            [MealyPattern("a⟨Armed⟩b(", Name = "Fired"), MealyPattern("c", Name = "Other")]
            partial class C { [MealyPattern("[")] public static partial bool Method(string text); }
            """
        );

        Assert.Equal(["MEALY001", "MEALY001"], run.Diagnostics.Select(diagnostic => diagnostic.Id));
        Assert.Contains("suppressed", Assert.Throws<InvalidOperationException>(() => run.Evaluate(use)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_constant_that_only_another_generator_supplies_is_an_error_and_not_an_empty_pattern()
    {
        var run = Project.AssertReports(
            "MEALY035",
            """[«MealyPattern(Later.Text, Name = "A")»] partial class C { public string B => PatternOf(Output.A); }"""
        );

        GeneratorRun.Emit(run.Output.AddSyntaxTrees(GeneratorRun.Parse("""class Later { public const string Text = "a"; }""")));
        Project.AssertReports("MEALY035", """[«MealyPattern("a", Name = Later.Name)»] partial class C;""");
        Project.AssertReports("MEALY035", """[MealyPattern("a"), «MealyOptions(Bytes = Later.Bytes)»] partial class C;""");
        Project.AssertReports("MEALY035", "[«MealyPattern»] partial class C;");
    }

    [Theory]
    [InlineData("MEALY101", """MealyPattern("a*")""")]
    [InlineData("MEALY102", """MealyPattern("a^b")""")]
    [InlineData("MEALY103", """MealyPattern("a"), MealyPattern("a")""")]
    [InlineData("MEALY104", """MealyPatternFile("rules.txt")""")]
    public void A_warning_obeys_pragma(string id, string attributes)
    {
        var run = GeneratorRun.Of(
            $"#pragma warning disable {id}\n[{attributes}] partial class Quiet;\n#pragma warning restore {id}\n[{attributes}] partial class Loud;",
            ("rules.txt", "a ")
        );

        Assert.Equal(id, Assert.Single(run.Diagnostics, diagnostic => !diagnostic.IsSuppressed).Id);
    }

    [Fact]
    public void A_type_past_the_limit_for_starts_says_so_and_still_scans()
    {
        var loops = Enumerable.Range(0, 100).Aggregate("(?:a?b?){3000}", (inner, _) => $"(?:{inner}c?)*");

        var run = Project.AssertReports("MEALY107", $"""[MealyPattern("x{loops}y")] partial class «C»;""");

        Assert.Empty(run.Output.GetTypeByMetadataName("C")!.GetMembers("Matches"));
        Assert.Equal("Match 5, Match 11", run.Evaluate(Project.Events("""C.Scan("xabcy xdyxy")""")));
    }

    [Fact]
    public void An_older_language_version_is_refused()
    {
        var options = GeneratorRun.ParseOptions.WithLanguageVersion(LanguageVersion.CSharp11);
        var project = GeneratorRun
            .Project([])
            .RemoveAllSyntaxTrees()
            .AddSyntaxTrees(CSharpSyntaxTree.ParseText("""[Mealy.MealyPattern("a")] partial class C { }""", options));

        var result = GeneratorRun.Driver().WithUpdatedParseOptions(options).RunGenerators(project).GetRunResult();

        Assert.Equal("MEALY036", Assert.Single(result.Diagnostics).Id);
        Assert.Empty(result.GeneratedTrees);
    }

    [Fact]
    public void An_unexpected_exception_becomes_a_diagnostic()
    {
        var type = new TypeSpec(null, new(["partial class C"]), IsOpen: true, "public", new([]));
        var corrupt = new DeclarationSpec("C", "C", type, null, Sources: null!, new OptionsSpec(), null, HasErrors: false);

        var result = Compiler.Compile(corrupt, Kernels.All, default, CancellationToken.None);

        Assert.Equal(ProblemKind.InternalError, Assert.Single(result.Problems).Kind);
        Assert.Contains("IsMatch", result.Source, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_diagnostic_is_registered_and_documented()
    {
        var ids = Enum.GetValues<ProblemKind>().Select(kind => $"MEALY{(int)kind:D3}").ToList();
        var rows = Regex.Matches(
            File.ReadAllText(Path.Combine(Checkout.Root, "docs/diagnostics.md")),
            @"(?m)^\| (MEALY\d+) \| .+ \| .+ \|$"
        );
        Assert.Equal(ids, Enum.GetValues<ProblemKind>().Select(kind => DiagnosticDescriptors.Of(kind).Id));
        Assert.Equal(ids, rows.Select(row => row.Groups[1].Value));
        Assert.Empty(Enum.GetNames<PatternErrorKind>().Except(Enum.GetNames<ProblemKind>()));
    }

    private static string AmongKeys(string literal) =>
        string.Concat(Enumerable.Range(0, 20).Select(number => $"[MealyPattern(\"key{number}=\")]"))
        + $"[MealyPattern({literal}, Name = \"Hash\")] partial class C;";

    private static string Counting(string pattern) =>
        $$"""partial class C { [MealyPattern(@"{{pattern}}")] public static partial int M(string text); }""";

    private static string OnType(string pattern, string members = "") =>
        $$"""[MealyPattern(@"{{pattern}}")] partial class C { {{members}} }""";

    private static string Symbols(int count) =>
        string.Concat(Enumerable.Range(0, count).Select(i => $"[MealySymbol] static bool S{i}(int v) => v == {i};"));
}
