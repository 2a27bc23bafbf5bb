using System.Reflection;
using System.Text.RegularExpressions;
using Benchmarks.Measuring;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Benchmarks.Engines;

/// <summary>The patterns of a set, joined by <c>|</c>, on the fastest engines of <see cref="Regex"/>.</summary>
internal static class RegexRivals
{
    private static readonly Type Generator = Assembly
        .LoadFrom(Path.Combine(AppContext.BaseDirectory, "System.Text.RegularExpressions.Generator.dll"))
        .GetType("System.Text.RegularExpressions.Generator.RegexGenerator", throwOnError: true)!;

    public static Regex NonBacktracking(PatternSet set) => new(Joined(set).Text, OptionsOf(set) | RegexOptions.NonBacktracking);

    public static Regex Generated(PatternSet set)
    {
        var assembly = Assembly.Load(GeneratorRun.Emit(Generate([(Joined(set), OptionsOf(set))])));
        return (Regex)assembly.GetType("Rival")!.GetMethod("Create0")!.Invoke(null, null)!;
    }

    /// <summary>The same pattern and options under <c>[MealyRegex]</c>.</summary>
    public static Regex Moved(string name, PatternSet set, Settings settings)
    {
        var project = MealyRunner.GenerateRegexes(name, [new(Joined(set).Text, OptionsOf(set))], settings);
        return RegexDeclaration.Instance(Assembly.Load(GeneratorRun.Emit(project)), 0);
    }

    /// <summary>A project whose class <c>Rival</c> has a <c>[GeneratedRegex]</c> for each pattern: <c>Create0</c>, and so on.</summary>
    public static Compilation Generate(IEnumerable<Pattern> patterns) =>
        Generate(patterns.Select(pattern => (pattern, RegexOracle.OptionsOf(pattern.Options))));

    private static Compilation Generate(IEnumerable<(Pattern Pattern, RegexOptions Options)> patterns)
    {
        var methods = patterns.Select(
            (each, index) =>
                $"[GeneratedRegex({each.Pattern.Literal}, (RegexOptions){(int)each.Options})] public static partial Regex Create{index}();\n"
        );
        var source = $"using System.Text.RegularExpressions; public static partial class Rival {{ {string.Concat(methods)} }}";
        var project = GeneratorRun.Project([GeneratorRun.Parse(source)]);
        CSharpGeneratorDriver
            .Create(
                [((IIncrementalGenerator)Activator.CreateInstance(Generator)!).AsSourceGenerator()],
                parseOptions: GeneratorRun.ParseOptions
            )
            .RunGeneratorsAndUpdateCompilation(
                project.WithOptions(project.Options.WithOverflowChecks(false).WithAllowUnsafe(true)),
                out var output,
                out _
            );
        return output;
    }

    public static Tally Matches(Regex regex, string input)
    {
        var tally = new Tally();
        foreach (var match in regex.EnumerateMatches(input))
        {
            tally.Add(match.Length, match.Index + match.Length);
        }

        return tally;
    }

    private static Pattern Joined(PatternSet set) => new(string.Join('|', set.Patterns.Select(pattern => pattern.Text)));

    private static RegexOptions OptionsOf(PatternSet set) =>
        RegexOptions.CultureInvariant
        | RegexOptions.ExplicitCapture
        | (set.Patterns[0].Options.HasFlag(Mealy.PatternOptions.IgnoreCase) ? RegexOptions.IgnoreCase : 0);
}
