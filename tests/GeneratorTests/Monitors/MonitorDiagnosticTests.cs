using GeneratorTests.Declarations;
using GeneratorTests.Harness;
using Microsoft.CodeAnalysis;

namespace GeneratorTests.Monitors;

public sealed class MonitorDiagnosticTests
{
    private const string Symbol = "[MealySymbol] static bool A(int v) => v == 1;";
    private const string Clock = "[MealyClock] static TimeSpan T(int v) => new(v);";
    private const string Minute = "Within = \"00:01:00\"";
    private const string Durable = "[MealyOptions(Durable = true)]";

    /// <summary>Types named C, with one mistake each, between « and ».</summary>
    private static readonly (string Id, string Source)[] Mistakes =
    [
        .. new[] { "", "a minute", "60", "1:30", "-00:01:00", "00:60:00", "24:00:00", " 00:01:00", "99999999.00:00:00" }.Select(window =>
            ("MEALY070", OnType($"\"A\", Within = «\"{window}\"»"))
        ),
        ("MEALY071", OnType("\"A\", Within = «\"00:01:00\"»", clock: "")),
        ("MEALY072", OnType($"\"A\", {Minute}", "[MealyClock] static long «T»(int v) => v;")),
        ("MEALY072", OnType($"\"A\", {Minute}", "[MealyClock] static DateTime? «T»(int v) => null;")),
        ("MEALY072", OnType($"\"A\", {Minute}", "[MealyClock] static DateTime «T»(long v) => new(v);")),
        ("MEALY072", OnType($"\"A\", {Minute}", "[MealyClock] DateTime «T»(int v) => new(v);")),
        ("MEALY072", OnType($"\"A\", {Minute}", Clock + "[MealyClock] static TimeSpan «U»(int v) => new(v);")),
        ("MEALY073", """[MealyPattern("a", Within = «"00:01:00"»)] partial class C;"""),
        ("MEALY073", """[MealyPattern("a"), MealyOptions(Durable = «true»)] partial class C { bool M() => Scanner.Restore([]).IsIdle; }"""),
        (
            "MEALY073",
            $$"""partial class C { {{Symbol}} {{Clock}} [MealyPattern("A", Within = «"00:01:00"»)] public static partial bool M(ref int state, int v); }"""
        ),
        (
            "MEALY073",
            $$"""partial class C { {{Symbol}} [MealyPattern("A"), MealyOptions(Durable = «true»)] public static partial bool M(ReadOnlySpan<int> v); }"""
        ),
        ("MEALY074", Durable + OnType("\"A «(?!A)»\"", Clock + "byte[] M(Scanner s) => s.IsIdleAt(default) ? [] : s.Save();")),
        ("MEALY074", Durable + OnType("\"A (?<=A «$»)\"")),
        ("MEALY075", OnType($"\"«A{{20000}}»\", {Minute}")),
        ("MEALY075", OnType($"\"«(?:A . | . A){{3000}}»\", {Minute}")),
        ("MEALY075", Durable + OnType("\"A{9000}\"), MealyPattern(\"«.{9000}»\"")),
        ("MEALY076", Durable + OnType("\"A «(?>A A)»\"")),
        ("MEALY008", OnType($"\"A «(?=A* [!A])»\", {Minute}")),
        ("MEALY015", OnType($"\"A\", {Minute}, Name = «\"two words\"»")),
        ("MEALY103", OnType($"\"A\", {Minute}), MealyPattern(\"A\", Within = \"00:02:00\"), MealyPattern(«\"A\"», Within = \"0:1:0\"")),
        ("MEALY108", $$"""[MealyPattern("A{9000}", {{Minute}})] partial class «C» { {{Symbol}} {{Clock}} }"""),
    ];

    [Fact]
    public void Each_mistake_is_reported_at_its_place_and_causes_no_other_error()
    {
        var sources = Mistakes.Select(
            (mistake, index) =>
                GeneratorRun.Parse($"namespace N{index}; {mistake.Source.Replace("«", "").Replace("»", "")}", $"{index:D2}.cs")
        );
        var run = new GeneratorRun(GeneratorRun.Project(sources));

        Assert.Equal(
            Mistakes.Select((mistake, index) => $"{index:D2}.cs {mistake.Id} {mistake.Source.Split('«', '»')[1]}"),
            run.Diagnostics.Select(found => $"{found.Location.SourceTree?.FilePath} {found.Id} {Underlined(found)}").Order()
        );
        Assert.DoesNotContain(run.Output.GetDiagnostics(), found => found.Severity >= DiagnosticSeverity.Warning);
    }

    [Fact]
    public void A_member_that_cannot_honour_a_window_is_an_error_where_it_is_used()
    {
        var uses = "object M() => (ScanWithStart([]), Matches([]), MatchesWithGroups([]), Diagram);";
        var run = GeneratorRun.Of("[MealyOptions(Groups = true, Describe = true)]" + OnType($"\"A A\", {Minute}", Clock + uses));

        var errors = run.Output.GetDiagnostics().Where(found => found.Severity >= DiagnosticSeverity.Warning).ToList();
        Assert.Equal(["ScanWithStart([])", "Matches([])", "MatchesWithGroups([])"], errors.Select(Underlined));
        Assert.All(errors, error => Assert.Contains("cannot honour Within", error.Message(), StringComparison.Ordinal));
    }

    private static string OnType(string arguments, string clock = Clock) =>
        $"[MealyPattern({arguments})] partial class C {{ {Symbol} {clock} }}";

    private static string? Underlined(Diagnostic found) => found.Location.SourceTree?.GetText().ToString(found.Location.SourceSpan);
}
