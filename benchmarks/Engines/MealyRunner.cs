using System.Reflection;
using Benchmarks.Measuring;
using Benchmarks.Workloads;
using Mealy.Generator.Planning;
using Microsoft.CodeAnalysis;

namespace Benchmarks.Engines;

/// <summary>A workload's patterns, compiled at run time as a user's Release build compiles them, with the calls that a user would write.</summary>
public abstract class MealyRunner
{
    private const string Namespace = "Workload";

    private const string Subclass = $$"""
        using Benchmarks.Measuring;
        namespace {{Namespace}}0;
        public sealed class Runner : Benchmarks.Engines.MealyRunner
        {
            public override Tally Scan(byte[] input)
            {
                var sink = new TallySink<Patterns.Output>();
                Patterns.Scan(input, ref sink);
                return sink.Tally;
            }

            public override Tally ScanLines(byte[] input)
            {
                var sink = new TallySink<Patterns.Output>();
                foreach (var line in Benchmarks.Engines.Lines.Of(input)) Patterns.Scan(line, ref sink);
                return sink.Tally;
            }

            public override Tally Scan(string input)
            {
                var sink = new TallySink<Patterns.Output>();
                Patterns.Scan(input, ref sink);
                return sink.Tally;
            }

            public override Tally Enumerate(byte[] input)
            {
                var tally = new Tally();
                foreach (var found in Patterns.Scan(input)) tally.Add((int)found.Output, found.End);
                return tally;
            }

            public override Tally Feed(byte[] input, int chunk)
            {
                var (scanner, sink) = (new Patterns.Scanner(), new TallySink<Patterns.Output>());
                for (var at = 0; at < input.Length; at += chunk) scanner.Feed(input.AsSpan(at, Math.Min(chunk, input.Length - at)), ref sink);
                scanner.Finish(ref sink);
                return sink.Tally;
            }

            public override Tally Matches(string input)
            {
                var tally = new Tally();
                foreach (var match in Patterns.Matches(input)) tally.Add((int)match.Length, match.End);
                return tally;
            }
        }
        """;

    public abstract Tally Scan(byte[] input);

    public abstract Tally Scan(string input);

    public abstract Tally ScanLines(byte[] input);

    public abstract Tally Enumerate(byte[] input);

    public abstract Tally Feed(byte[] input, int chunk);

    /// <summary>Tallies lengths in place of outputs, which Regex does not have.</summary>
    public abstract Tally Matches(string input);

    internal static MealyRunner Compile(Workload workload, Settings settings, Kernels? kernels = null)
    {
        var run = Generate([workload.Set with { Engine = settings.Engine }], kernels ?? settings.Kernels);
        Report(kernels is null ? workload.Name : $"{workload.Name} ({kernels})", run, settings);
        var assembly = Assembly.Load(GeneratorRun.Emit(run.Output.AddSyntaxTrees(GeneratorRun.Parse(Subclass))));
        return (MealyRunner)assembly.CreateInstance($"{Namespace}0.Runner")!;
    }

    /// <summary>Prints the plans and saves the source, if the settings ask for that.</summary>
    internal static void Report(string name, GeneratorRun run, Settings settings)
    {
        foreach (var file in settings.PrintsPlans ? run.Sources.Where(file => GeneratorRun.PlanOf(file).Length > 0) : [])
        {
            Console.WriteLine($"{name}, {file.HintName}:\n{GeneratorRun.PlanOf(file)}\n");
        }

        if (settings.DumpFolder is { } folder)
        {
            File.WriteAllText(Path.Combine(Directory.CreateDirectory(folder).FullName, $"{name.Replace('/', '-')}.g.cs"), run.Text);
        }
    }

    /// <summary>Runs the generator on a project with a partial method for each pattern.</summary>
    internal static GeneratorRun GenerateMethods(IEnumerable<Pattern> patterns)
    {
        var methods = patterns.Select(
            (pattern, index) =>
                $"[MealyPattern({pattern.Literal}, (PatternOptions){(int)pattern.Options})] public static partial bool Is{index}(string text);\n"
        );
        return new(GeneratorRun.Project([GeneratorRun.Parse($"public static partial class Methods {{ {string.Concat(methods)} }}")]));
    }

    /// <summary>A project whose class <c>Regexes</c> has a <c>[MealyRegex]</c> for each pattern: <c>Create0</c>, and so on.</summary>
    internal static Compilation GenerateRegexes(string name, IEnumerable<RegexDeclaration> regexes, Settings settings)
    {
        var project = GeneratorRun.Project([GeneratorRun.Parse(RegexDeclaration.Source(regexes))]);
        var run = new GeneratorRun(project.WithOptions(project.Options.WithOverflowChecks(false)), kernels: settings.Kernels);
        Report($"{name}-regex", run, settings);
        return run.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error) is { } error
            ? throw new InvalidOperationException($"{error}")
            : run.Output;
    }

    /// <summary>Runs the generator on a project with a type for each set.</summary>
    internal static GeneratorRun Generate(IReadOnlyList<PatternSet> sets, Kernels kernels)
    {
        var project = GeneratorRun.Project(sets.Select((set, index) => GeneratorRun.Parse(set.Declaration($"{Namespace}{index}"))));
        var files = sets.Index()
            .Where(each => each.Item.IsFile)
            .Select(each => GeneratorRun.File($"/rules/{Namespace}{each.Index}.txt", each.Item.FileText));
        var run = new GeneratorRun(project.WithOptions(project.Options.WithOverflowChecks(false)), files, kernels);
        return run.Diagnostics.FirstOrDefault(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error) is { } error
            ? throw new InvalidOperationException($"{error}")
            : run;
    }
}
