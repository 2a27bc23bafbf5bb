using GeneratorTests.Harness;

namespace GeneratorTests.Declarations;

public sealed class ScannerSizeTests
{
    private const string Size = "System.Runtime.CompilerServices.Unsafe.SizeOf<C.Scanner>()";

    [Fact]
    public void The_warning_names_the_largest_rule_and_the_cause()
    {
        var run = Project.AssertReports(
            "MEALY108",
            Rules(5)
                + """
                [MealyPattern("long=[^;]{1,110000};", Name = "Long"), MealyOptions(Engine = MealyEngine.Network)] partial class «C»;
                """
        );

        Assert.Contains(
            "'long=[^;]{1,110000};', takes a bit for each of its 110,006 symbols, with counted repeats",
            run.Diagnostics[0].Message(),
            StringComparison.Ordinal
        );
    }

    [SoakFact]
    public void A_scanner_too_large_for_an_array_gets_a_warning_and_all_else_works()
    {
        var run = Project.AssertReports(
            "MEALY108",
            Rules(6)
                + """
                partial class «C»;
                sealed class Holder
                {
                    const string Text = "k0=a; k5=bc;";
                    C.Scanner _scanner;
                    static MemoryStream Bytes => new(System.Text.Encoding.UTF8.GetBytes(Text));
                    public long[] Counts()
                    {
                        List<MatchEvent<C.Output>> fed = [];
                        _scanner.Feed(Text, fed);
                        _scanner.Finish(fed);
                        long enumerated = 0;
                        foreach (var found in C.Scan(Text)) enumerated++;
                        return [fed.Count, enumerated, C.Matches(Text).ToList().Count, C.ScanAsync(Bytes).ToBlockingEnumerable().Count(), C.ReplaceAsync(Bytes, Stream.Null, "").Result];
                    }
                }
                """
        );

        var (size, counts) = ((int, long[]))run.Evaluate($"({Size}, new Holder().Counts())")!;
        Assert.Equal([2, 2, 2, 2, 2], counts);
        Assert.All([FormattableString.Invariant($"has {size:N0} bytes"), "'k0=[^;]{1,100000};'", "counted repeats"], part =>
            Assert.Contains(part, run.Diagnostics[0].Message(), StringComparison.Ordinal)
        );
    }

    [SoakFact]
    public void A_scanner_without_the_warning_fits_a_dictionary()
    {
        var run = GeneratorRun.Of(Rules(5) + "partial class C;");

        Assert.Empty(run.Diagnostics);
        Assert.Equal((true, 1), run.Evaluate($"({Size} > 60_000, new Dictionary<Guid, C.Scanner> {{ [Guid.Empty] = default }}.Count)"));
    }

    [SoakFact]
    public void A_type_without_events_has_no_scanner_to_warn_of() =>
        Assert.Empty(GeneratorRun.Of(Rules(6) + """[MealyPattern("a(?=.*b)")] partial class C;""").Diagnostics);

    private static string Rules(int count) =>
        string.Concat(Enumerable.Range(0, count).Select(i => $$"""[MealyPattern("k{{i}}=[^;]{1,100000};", Name = "K{{i}}")]"""));
}
