using GeneratorTests.Harness;
using Mealy.Generator.Pipeline;
using Mealy.Generator.Roslyn;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace GeneratorTests.Declarations;

public sealed class IncrementalTests
{
    private const string Noisy =
        """[MealyPattern("a*")] partial class Noisy { [MealyPattern("b")] public static partial bool M(string text); }""";
    private const string Words = """[MealyPatternFile("words.txt")] partial class Words;""";

    private readonly AdditionalText _words = GeneratorRun.File("words.txt", "one\ntwo");
    private readonly AdditionalText _notes = GeneratorRun.File("notes.txt", "");
    private readonly List<CompileResult> _first;
    private GeneratorDriver _driver;

    public IncrementalTests()
    {
        _driver = Driver();
        _first = [.. Run(Noisy + Words, "").Select(step => step.Result)];
    }

    [Theory]
    [InlineData(Noisy + Words, "class Unrelated;")]
    [InlineData("\n\n// Moved down.\n" + Noisy + Words + "partial class Words { public int Added => 1; }", "")]
    [InlineData(Words + Noisy, "")]
    [InlineData(Words, Noisy)]
    public void An_unrelated_edit_or_a_move_rebuilds_nothing(string first, string second)
    {
        Assert.Equal(Enumerable.Repeat(IncrementalStepRunReason.Cached, 3), Run(first, second).Select(step => step.Reason));

        var warning = Assert.Single(_driver.GetRunResult().Diagnostics).Location;
        var source = first.Contains(Noisy, StringComparison.Ordinal) ? first : second;
        Assert.Equal(
            (source, source.IndexOf("\"a*\"", StringComparison.Ordinal)),
            (warning.SourceTree!.ToString(), warning.SourceSpan.Start)
        );
    }

    [Fact]
    public void Editing_a_pattern_rebuilds_only_its_declaration() =>
        Assert.Equal(["Noisy.M"], Rebuilt(Run(Noisy.Replace("\"b\"", "\"c\"", StringComparison.Ordinal) + Words, "")));

    [Fact]
    public void Editing_a_pattern_writes_only_its_files_again()
    {
        Run(Noisy.Replace("\"b\"", "\"c\"", StringComparison.Ordinal) + Words, "");

        var files = _driver.GetRunResult().Results[0].TrackedSteps[MealyGenerator.FileStep].SelectMany(step => step.Outputs);
        Assert.Equal(
            ["Noisy.M.g.cs", "Noisy.M.Tables.g.cs"],
            files
                .Where(file => file.Reason is not (IncrementalStepRunReason.Cached or IncrementalStepRunReason.Unchanged))
                .Select(file => ((GeneratedFile)file.Value).HintName)
        );
    }

    [Fact]
    public void A_method_that_parses_is_rebuilt_when_its_record_changes_and_not_when_it_moves()
    {
        const string Method = """partial class P { [MealyPattern("^(?<e>.)")] public static partial bool M(string text, out R r); }""";
        Run(Method + "record R(E E); enum E { A }", "");

        Assert.Equal(IncrementalStepRunReason.Cached, Assert.Single(Run(Method, "enum E { A } record R(E E);")).Reason);
        Assert.Equal(IncrementalStepRunReason.Modified, Assert.Single(Run(Method, "enum E { A, B } record R(E E);")).Reason);
    }

    [Fact]
    public void Adding_a_declaration_rebuilds_no_other() =>
        Assert.Equal(["Added"], Rebuilt(Run("""[MealyPattern("x")] partial class Added;""" + Noisy + Words, "")));

    [Fact]
    public void Editing_a_file_rebuilds_only_the_types_that_use_it()
    {
        _driver = _driver.ReplaceAdditionalText(_notes, GeneratorRun.File("notes.txt", "changed"));
        Assert.All(Run(Noisy + Words, ""), step => Assert.Equal(IncrementalStepRunReason.Cached, step.Reason));

        _driver = _driver.ReplaceAdditionalText(_words, GeneratorRun.File("words.txt", "three"));
        Assert.Equal(
            ["Words"],
            Run(Noisy + Words, "").Where(step => step.Reason != IncrementalStepRunReason.Cached).Select(step => step.Result.Spec.FullName)
        );
    }

    [Fact]
    public void The_next_build_in_a_compiler_server_rebuilds_only_what_has_changed()
    {
        _driver = Driver();

        Assert.Equal(["Noisy.M"], Rebuilt(Run(Noisy.Replace("\"b\"", "\"d\"", StringComparison.Ordinal) + Words, "class Unrelated;")));
    }

    [Fact]
    public void The_results_that_are_kept_between_builds_are_the_latest_that_fit()
    {
        CompileResult Result(string id, int chars = 100) => new(_first[0].Spec with { Id = id }, new string('-', chars), null, new([]));
        var recent = new RecentResults(mostBytes: 500);
        CompileResult[] results = [Result("a"), Result("b"), Result("a"), Result("c"), Result("huge", chars: 300)];

        Array.ForEach(results, recent.Keep);

        Assert.Equal([true, false, true, true, false], results.Select(result => recent.Find(result.Spec) is not null));
        Assert.Null(recent.Find(results[0].Spec with { Options = new(Groups: true) }));
    }

    [Fact]
    public void Cancellation_stops_the_compiler_and_is_no_diagnostic() =>
        Assert.Throws<OperationCanceledException>(() =>
            Compiler.Compile(_first[0].Spec, Mealy.Generator.Planning.Kernels.All, default, new CancellationToken(canceled: true))
        );

    private CSharpGeneratorDriver Driver() =>
        CSharpGeneratorDriver.Create(
            [new MealyGenerator().AsSourceGenerator()],
            [_words, _notes],
            GeneratorRun.ParseOptions,
            driverOptions: new(default, trackIncrementalGeneratorSteps: true)
        );

    private IEnumerable<string> Rebuilt(List<(CompileResult Result, IncrementalStepRunReason Reason)> steps) =>
        steps
            .Where(step => !_first.Exists(earlier => ReferenceEquals(earlier.Source, step.Result.Source)))
            .Select(step => step.Result.Spec.FullName);

    private List<(CompileResult Result, IncrementalStepRunReason Reason)> Run(string first, string second)
    {
        _driver = _driver.RunGenerators(
            GeneratorRun.Project([GeneratorRun.Parse(first, "First.cs"), GeneratorRun.Parse(second, "Second.cs")])
        );
        var steps = _driver.GetRunResult().Results[0].TrackedSteps[MealyGenerator.CompileStep];
        return [.. steps.SelectMany(step => step.Outputs).Select(output => ((CompileResult)output.Value, output.Reason))];
    }
}
