using System.Reflection;
using Mealy.Generator.Planning;
using Microsoft.CodeAnalysis;

namespace GeneratorTests.Harness;

/// <summary>Compiles many pattern sets into one assembly, which is far quicker than one each.</summary>
internal static class Batch
{
    public static Matcher Compile(PatternSet set, Kernels kernels = Kernels.All, string extraSource = "") =>
        Compile([set], kernels, extraSource)[0];

    /// <summary>A matcher for each set, in order, also for those that the generator refuses.</summary>
    /// <param name="extraSource">Types to compile beside each accepted set, which they know as <c>Patterns</c>. See <see cref="Matcher.Create"/>.</param>
    /// <param name="withEvents">If false, a matcher has only <see cref="Matcher.IsMatch"/>, and the batch compiles sooner.</param>
    public static IReadOnlyList<Matcher> Compile(
        IEnumerable<PatternSet> sets,
        Kernels kernels = Kernels.All,
        string extraSource = "",
        MatcherChoice matcher = default,
        bool withEvents = true,
        CancellationToken cancellation = default
    )
    {
        var named = sets.Select((set, index) => (Set: set, Name: $"Set{index}")).ToList();

        // A test that forces an engine or a kernel, and asks only for events, need not wait for the code that finds matches.
        var isForced = kernels != Kernels.All || named.TrueForAll(each => each.Set.Engine != Mealy.MealyEngine.Auto);
        matcher = isForced && extraSource.Length == 0 ? MatcherChoice.Backtracker : matcher;
        var project = GeneratorRun.Project(named.Select(each => GeneratorRun.Parse(each.Set.Declaration(each.Name), each.Name + ".cs")));
        var run = new GeneratorRun(
            project,
            named.Where(each => each.Set.IsFile).Select(each => GeneratorRun.File($"/rules/{each.Name}.txt", each.Set.FileText)),
            kernels,
            matcher,
            cancellation
        );
        var diagnostics = run.Diagnostics.ToLookup(diagnostic =>
            Path.GetFileNameWithoutExtension(diagnostic.Location.GetLineSpan().Path ?? "")
        );
        if (diagnostics[""].FirstOrDefault() is { } stray)
        {
            throw new InvalidOperationException($"A diagnostic points nowhere: {stray}");
        }

        var plans = run.Sources.ToLookup(file => file.HintName.Split('.')[0], GeneratorRun.PlanOf);
        string Callers(string name) =>
            !withEvents || string.Concat(plans[name]).StartsWith("There are no events", StringComparison.Ordinal)
                ? AdapterWithoutEvents("Chars", "char") + AdapterWithoutEvents("Bytes", "byte") + extraSource
                : Adapter("Chars", "char") + Adapter("Bytes", "byte") + extraSource;
        var adapters = named
            .Where(each => diagnostics[each.Name].All(diagnostic => diagnostic.Severity != DiagnosticSeverity.Error))
            .Select(each =>
                GeneratorRun.Parse(
                    $"#nullable disable warnings\nusing GeneratorTests.Harness; namespace {each.Name};\n{Callers(each.Name)}"
                )
            );

        // One file of each batch is compiled just as it was written.
        var generated = run.Sources.Select(
            (file, index) => index == 0 ? file.SyntaxTree : Slimming.Slim(file, Callers(file.HintName.Split('.')[0]))
        );
        var assembly = Assembly.Load(GeneratorRun.Emit(project.AddSyntaxTrees(generated.Concat(adapters))));
        return
        [
            .. named.Select(each => new Matcher(
                each.Set,
                [.. diagnostics[each.Name]],
                string.Concat(plans[each.Name]),
                assembly,
                each.Name
            )),
        ];
    }

    private static string AdapterWithoutEvents(string name, string unit) =>
        $$"""
            public sealed class {{name}} : SurfaceWithoutEvents<{{unit}}>
            {
                public override bool IsMatch(ReadOnlySpan<{{unit}}> input) => Patterns.IsMatch(input);
            }

            """;

    private static string Adapter(string name, string unit) =>
        $$"""
            public sealed class {{name}} : Surface<{{unit}}>
            {
                private Patterns.Scanner _scanner;
                public override long Position => _scanner.Position;
                public override bool CanStillMatch => _scanner.CanStillMatch;
                public override bool IsMatch(ReadOnlySpan<{{unit}}> input) => Patterns.IsMatch(input);
                public override long CountAll(ReadOnlySpan<{{unit}}> input) => Patterns.CountAll(input);
                public override void Scan(ReadOnlySpan<{{unit}}> input) { var sink = new ListSink<Patterns.Output>(Events); Patterns.Scan(input, ref sink); }
                public override void Enumerate(ReadOnlySpan<{{unit}}> input) { foreach (var e in Patterns.Scan(input)) Add((int)e.Output, e.End); }
                public override void Feed(ReadOnlySpan<{{unit}}> chunk) { var sink = new ListSink<Patterns.Output>(Events); _scanner.Feed(chunk, ref sink); }
                public override void StepOver({{unit}} unit) { foreach (var e in _scanner.Step(unit)) Add((int)e.Output, e.End); }
                public override void Finish() { var sink = new ListSink<Patterns.Output>(Events); _scanner.Finish(ref sink); }
            }

            """;
}
