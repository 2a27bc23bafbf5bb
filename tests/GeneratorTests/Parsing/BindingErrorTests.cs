using System.Text.RegularExpressions;
using GeneratorTests.Declarations;
using GeneratorTests.Harness;
using Microsoft.CodeAnalysis;

namespace GeneratorTests.Parsing;

public sealed class BindingErrorTests
{
    private const string NotNullWhenTrue = "[System.Diagnostics.CodeAnalysis.NotNullWhen(true)]";

    /// <summary>Members of a class with one mistake each: its id, a part of its message, and between « and » what it underlines.</summary>
    private static readonly (int Id, string Message, string Source)[] Mistakes =
    [
        (50, "'yaer'. The nearest is 'year'.", Parse("(?<year>a)(?<yard>b)", "out int «yaer», out int yard")),
        (50, "(?<n>...)", Parse("(a)", "out int «n»")),
        (50, "'clinet'", Parse("(?<clinet>a)", "out System.Net.IPAddress «client»")),
        (50, "'why'", Parse("(?<x>a)(?<why>b)", "out R r") + "public record struct R(int X, int «Y»);"),
        (50, "'other'", Parse("(?<x>a)(?<other>b)", "out R r") + "public class R { public int X; public required int «Y» { get; init; } }"),
        (50, "'user_name'", Parse("(?<x>a)(?<user_name>b)", "out R r") + "public class R { public int X; public string? «UserName»; }"),
        (50, "member of 'r'", Parse("(?<x>a)", "out R «r»") + "public class R { public int Count { get; set; } }"),
        (50, "'value'", Parse("(?<key>a)", "out KeyValuePair<int, int> «pair»")),
        (50, "'ip'. The nearest is 'address'.", Parse("(?<address>a)", "out System.Net.IPAddress «ip»", "ReadOnlySpan<byte>")),
        (51, "The pattern can", Parse("a(?<n>b)?", "out int «n»")),
        (51, "The pattern can", Parse("a|(?<s>b)", "out string «s»")),
        (51, "The pattern can", Parse("a(?!(?<r>b))", "out Range «r»")),
        (51, "The pattern can", Parse("a(?<s>b)*", NotNullWhenTrue + " out string? «s»")),
        (51, "The pattern can", Parse("a(?<s>b){0}", "out R r") + "public record R(string «S»);"),
        (51, "Pattern 2 can", """[MealyPattern("(?<n>c)")]""" + Parse("a", "out int «n»")),
        (52, "'Uri'", Parse("(?<link>a)", "out Uri «link»")),
        (52, "ReadOnlySpan<char>, Range", Parse("(?<s>a)", "out ReadOnlySpan<byte> «s»")),
        (52, "'List<int>'", Parse("(?<items>a)", "out R r") + "public record R(List<int> «Items»);"),
        (52, "'List<int>'", Parse("(?<x>a)", "out R r") + "public record R(int X, List<int> «Items»);"),
        (52, "not be abstract", Parse("(?<x>a)", "out R «r»") + "public abstract record R(int X);"),
        (52, "can call", Parse("(?<x>a)", "out R «r»") + "public class R { private R(int x) { } }"),
        (52, "the only 'out'", Parse("(?<x>a)(?<n>b)", "out R «r», out int n") + "public record R(int X);"),
        (52, "cannot set", Parse("(?<x>a)", "out R r") + "public class R { public int «X» { get; private set; } }"),
        (52, "scoped", Parse("(?<s>a)", "out ReadOnlySpan<char> «s»", "scoped ReadOnlySpan<char>")),
        (53, "'id' and 'ID'", Parse("(?<id>a)(?<ID>b)", "out int «Id»")),
        (53, "constructors", Parse("(?<x>a)", "out R «r»") + "public class R { public R(int x) { } public R(string x) { } }"),
        (54, "Did you mean 'user'?", Replace("(?<user>a)(?<host>b)", "<«${usr}»>")),
        (54, "no group '10'", Replace("(a)", "«$10»")),
        (54, "never closed", Replace("(a)", "«${»1")),
        (54, "half a surrogate pair", Replace("a", @"😀«\uD800»", "byte[]")),
        (54, "Latin-1", "[MealyOptions(Bytes = ByteEncoding.Latin1)]" + Replace("a", "é«€»", "byte[]")),
        (54, "no Replacement", """[MealyPattern(«"b"»)]""" + Replace("a", "")),
        (54, "Only a method", """[MealyPattern("a", Replacement = "«b»")] public static partial bool M(string text);"""),
        (54, "Substitute", """[MealyPattern("a", Replacement = "«b»")] partial class D;"""),
        (101, "the replacement is also put", """[MealyPattern(«"a*"», Replacement = "b")] public static partial string M(string text);"""),
        (15, "", """[MealyPattern("a", Replacement = "", Name = «"?"»)] public static partial string M(string text);"""),
        (10, "marker", Parse("(?<n>a)«⟨Seen⟩»", "out int n")),
        (1, "", Parse("(?<n>a)«)»", "out int n")),
        (33, "'out'", """[MealyPattern("(?<n>a)")] public static partial bool «M»(string text, ref int n);"""),
        (33, "byte[]", """[MealyPattern("a", Replacement = "b")] public static partial string «M»(byte[] text);"""),
    ];

    [Fact]
    public void Each_mistake_gives_one_error_in_its_place_and_a_stub()
    {
        var marked = Mistakes.Select((mistake, line) => $"partial class C{line} {{ {mistake.Source} }}").ToList();

        var run = GeneratorRun.Of(Regex.Replace(string.Join('\n', marked), "[«»]", ""));

        var byLine = run.Diagnostics.ToLookup(diagnostic => diagnostic.Location.GetLineSpan().StartLinePosition.Line);
        Assert.All(Mistakes, (mistake, line) =>
        {
            var diagnostic = Assert.Single(byLine[line]);
            var (start, end) = (diagnostic.Location.GetLineSpan().StartLinePosition, diagnostic.Location.GetLineSpan().EndLinePosition);
            Assert.Equal($"MEALY{mistake.Id:D3}", diagnostic.Id);
            Assert.Contains(mistake.Message, diagnostic.Message(), StringComparison.Ordinal);
            Assert.Equal((marked[line].IndexOf('«'), marked[line].IndexOf('»') - 1), (start.Character, end.Character));
        });
        Assert.Empty(run.Output.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error));
    }

    [Fact]
    public void A_group_that_every_way_passes_needs_no_null_and_without_annotations_any_string_can_be_null()
    {
        var run = GeneratorRun.Of(
            """
            static partial class C
            {
                [MealyPattern(@"^(?:a(?<n>\d)|(?<n>\d)b)(?=(?<ahead>c))(?<last>.)+")]
                public static partial bool Certain(this string text, out int n, out char ahead, out string last);
                [MealyPattern(@"(?<key>\w*)")] public static partial bool Empty(char[] text, out string key);
            #nullable disable
                [MealyPattern("^(?<a>a)?(?<b>b)?")] public static partial bool Old(string text, out string a, out System.Net.IPAddress b);
            }
            """
        );

        Assert.Empty(run.Diagnostics);
        Assert.Equal(
            (true, 4, 'c', "d", true, "", true),
            run.Evaluate(
                """("4bcd".Certain(out var n, out var c, out var last), n, c, last, C.Empty(['-'], out var key), key, C.Old("", out var a, out var b) && a is null && b is null)"""
            )
        );
        Assert.Equal(["C.Empty.g.cs"], run.Sources.Where(HasPlan).Select(source => source.HintName));

        static bool HasPlan(GeneratedSourceResult source) => source.SourceText.ToString().Contains("IPlan", StringComparison.Ordinal);
    }

    [Fact]
    public void A_group_that_a_backreference_or_a_conditional_reads_can_be_bound_or_left_out()
    {
        var run = GeneratorRun.Of(
            """
            static partial class C
            {
                [MealyPattern(@"(?<quote>['`])(?<text>.*?)\k<quote>(?>(?<n>\d+))")]
                public static partial bool Quoted(string line, out char quote, out string text, out int n);
                [MealyPattern(@"(?<open><)?(?(open)(?<n>\d+)>|(?<n>\d+);)(?=.*(?<last>\w))")]
                public static partial bool Either(string line, out int n, out char last);
            }
            """
        );

        Assert.Empty(run.Diagnostics);
        Assert.Equal(
            (true, '`', "a'1", 23, true, 6, 'z'),
            run.Evaluate("""(C.Quoted("`a'1`23", out var q, out var s, out var n), q, s, n, C.Either("5> <6> xz!", out n, out q), n, q)""")
        );
    }

    [Fact]
    public void Groups_reach_the_setter_and_constructor_that_were_chosen_and_text_that_does_not_fit_gives_false()
    {
        var run = GeneratorRun.Of(
            """
            class Base { public virtual int X { get; set; } public int Y { get; set; } public int Z { get; set; } }
            class Derived : Base { public override int X => base.X; private new int Y => 0; }
            record Word(Range? At, bool IsOther) { public Word(Range? at) : this(at, false) { } public Word(Range at, int n = 0) : this(at, true) { } }
            static partial class C
            {
                [MealyPattern("^(?<at>.)")] public static partial bool Word(string text, out Word word);
                [MealyPattern("^(?<x>.)(?<y>.)(?<z>.)")] public static partial bool Point(string text, out Derived point);
                [MealyPattern("^(?<address>.+)")] public static partial bool Mail(string text, out System.Net.Mail.MailAddress to);
                [MealyPattern("^:(?<port>[0-9]*)")] public static partial bool Port(string text, out int? port);
            }
            """
        );

        Assert.Empty(run.Diagnostics);
        Assert.Equal(
            (true, 1, 2, true, false, false, true),
            run.Evaluate(
                """(C.Point("123", out var p), p.X, p.Y, C.Mail("a@b", out _), C.Mail("ab", out _), C.Port(":", out _), C.Word("a", out var w) && !w.IsOther)"""
            )
        );
    }

    private static string Parse(string pattern, string results, string input = "string") =>
        $"""[MealyPattern("{pattern}")] public static partial bool M({input} text, {results});""";

    private static string Replace(string pattern, string replacement, string type = "string") =>
        $"""[MealyPattern("{pattern}", Replacement = "{replacement}")] public static partial {type} M({type} text);""";
}
