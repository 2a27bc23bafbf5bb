using System.Reflection;
using Benchmarks.Measuring;
using Benchmarks.Workloads;

namespace Benchmarks.Engines;

/// <summary>One pattern on many strings, with the calls that a user would write. All patterns share an assembly, as in an app.</summary>
public abstract class ShortStringRunner
{
    public abstract Tally IsMatch(string[] texts);

    /// <summary>Tallies the lengths and the ends of the matches.</summary>
    public abstract Tally Matches(string[] texts);

    /// <summary>Tallies those of each group of each match that took part.</summary>
    public abstract Tally Groups(string[] texts);

    internal Tally Run(SearchJob job, string[] texts) =>
        job switch
        {
            SearchJob.IsMatch => IsMatch(texts),
            SearchJob.Matches => Matches(texts),
            _ => Groups(texts),
        };

    internal static List<ShortStringRunner> OfMealy(string name, IReadOnlyList<Pattern> patterns, Settings settings)
    {
        var run = MealyRunner.Generate([.. patterns.Select(pattern => new PatternSet(pattern) { Groups = true })], settings.Kernels);
        MealyRunner.Report(name, run, settings);
        return Load(run.Output, patterns.Count, index => (
                $"Workload{index}.Patterns.IsMatch(text)",
                $"foreach (var match in Workload{index}.Patterns.Matches(text)) tally.Add((int)match.Length, match.End);",
                $$"""
                foreach (var match in Workload{{index}}.Patterns.MatchesWithGroups(text))
                    for (int number = 0, count = match.GroupCount; number < count; number++)
                        if (match[number] is { Success: true } group) tally.Add((int)group.Length, group.End);
                """
            ));
    }

    internal static List<ShortStringRunner> OfMealyRegex(string name, IReadOnlyList<Pattern> patterns, Settings settings) =>
        Load(MealyRunner.GenerateRegexes(name, patterns.Select(RegexDeclaration.Of), settings), patterns.Count, index =>
            CallsOf($"Regexes.Create{index}()")
        );

    internal static List<ShortStringRunner> OfGeneratedRegex(IReadOnlyList<Pattern> patterns) =>
        Load(RegexRivals.Generate(patterns), patterns.Count, index => CallsOf($"Rival.Create{index}()"));

    private static (string, string, string) CallsOf(string regex) =>
        (
            $"{regex}.IsMatch(text)",
            // C# 12 cannot put this enumerator in a foreach.
            $"for (var all = {regex}.EnumerateMatches(text); all.MoveNext(); ) tally.Add(all.Current.Length, all.Current.Index + all.Current.Length);",
            $$"""
            for (var match = {{regex}}.Match(text); match.Success; match = match.NextMatch())
                for (int number = 0, count = match.Groups.Count; number < count; number++)
                    if (match.Groups[number] is { Success: true } group) tally.Add(group.Length, group.Index + group.Length);
            """
        );

    private static List<ShortStringRunner> Load(
        Microsoft.CodeAnalysis.Compilation project,
        int count,
        Func<int, (string IsMatch, string Matches, string Groups)> callsOf
    )
    {
        static string Method(string name, string body) =>
            $"public override Tally {name}(string[] texts) {{ var tally = new Tally(); foreach (var text in texts) {{ {body} }} return tally; }}";

        var subclasses = Enumerable
            .Range(0, count)
            .Select(callsOf)
            .Select(
                (calls, index) =>
                    $$"""
                        public sealed class Runner{{index}} : Benchmarks.Engines.ShortStringRunner
                        {
                            {{Method(nameof(IsMatch), $"if ({calls.IsMatch}) tally.Add(0, text.Length);")}}
                            {{Method(nameof(Matches), calls.Matches)}}
                            {{Method(nameof(Groups), calls.Groups)}}
                        }
                        """
            );
        var source = GeneratorRun.Parse("using Benchmarks.Measuring;\n" + string.Join('\n', subclasses));
        var assembly = Assembly.Load(GeneratorRun.Emit(project.AddSyntaxTrees(source)));
        return [.. Enumerable.Range(0, count).Select(index => (ShortStringRunner)assembly.CreateInstance($"Runner{index}")!)];
    }
}
