using System.Reflection;
using System.Text.RegularExpressions;
using Benchmarks.Measuring;
using Benchmarks.Workloads;

namespace Benchmarks.Engines;

/// <summary>A rule set with its groups, and the jobs that such sets have. The static methods do the same with a <see cref="Regex"/> for each rule.</summary>
public abstract class RuleRunner
{
    private const string Subclass = """
        using Benchmarks.Measuring;
        namespace Workload0;
        [Obsolete("Only inside what is obsolete may a member be named that the type lacks.")]
        public sealed class Runner : Benchmarks.Engines.RuleRunner
        {
            public override long CountAll(byte[] input) => Patterns.CountAll(input);

            public override long Matches(byte[] input)
            {
                long count = 0;
                foreach (var match in Patterns.Matches(input)) count++;
                return count;
            }

            public override long Replace(byte[] input)
            {
                long count = 0;
                Patterns.Replace(input, (output, match) => { count++; return "***"u8; });
                return count;
            }

            public override long ReplaceAsync(byte[] input) => Patterns.ReplaceAsync(new MemoryStream(input), Stream.Null, "***").Result;

            public override long ScanWithStart(byte[] input)
            {
                long count = 0;
                foreach (var match in Patterns.ScanWithStart(input)) count++;
                return count;
            }

            public override long CountByRule(byte[] input)
            {
                long count = 0;
                foreach (var match in Patterns.MatchesByRule(input)) count++;
                return count;
            }

            public override Tally MatchesByRule(string input)
            {
                var tally = new Tally();
                foreach (var match in Patterns.MatchesByRule(input)) tally.Add((int)match.Output, match.End + match[1].Length);
                return tally;
            }

            public override Tally FirstRules(string[] lines)
            {
                var tally = new Tally();
                foreach (var line in lines)
                {
                    if (!Patterns.TryFirstRule(line, out var match)) continue;
                    for (var group = 0; group < match.GroupCount; group++) tally.Add((int)match.Output, match[group].Length);
                }

                return tally;
            }
        }
        """;

    public abstract long CountAll(byte[] input);

    public abstract long Matches(byte[] input);

    public abstract long Replace(byte[] input);

    public abstract long ReplaceAsync(byte[] input);

    public abstract long ScanWithStart(byte[] input);

    public abstract long CountByRule(byte[] input);

    /// <summary>Every rule's matches, with group 1.</summary>
    public abstract Tally MatchesByRule(string input);

    /// <summary>For each line, the first rule that matches, with its groups.</summary>
    public abstract Tally FirstRules(string[] lines);

    internal static RuleRunner Compile(Workload workload, Settings settings)
    {
        var run = MealyRunner.Generate([workload.Set with { Groups = true }], settings.Kernels);
        MealyRunner.Report($"{workload.Name} with groups", run, settings);
        var assembly = Assembly.Load(GeneratorRun.Emit(run.Output.AddSyntaxTrees(GeneratorRun.Parse(Subclass))));
        return (RuleRunner)assembly.CreateInstance("Workload0.Runner")!;
    }

    internal static Regex[] CompiledRegexes(Workload workload) =>
        [
            .. workload.Set.Patterns.Select(pattern => new Regex(
                RegexText.Of(pattern.Text).Replace("(?P<", "(?<", StringComparison.Ordinal),
                RegexOptions.Compiled | RegexOptions.CultureInvariant
            )),
        ];

    internal static Tally MatchesByRule(Regex[] rules, string input)
    {
        var tally = new Tally();
        for (var rule = 0; rule < rules.Length; rule++)
        {
            for (var match = rules[rule].Match(input); match.Success; match = match.NextMatch())
            {
                tally.Add(rule, match.Index + match.Length + match.Groups[1].Length);
            }
        }

        return tally;
    }

    internal static Tally FirstRules(Regex[] rules, string[] lines)
    {
        var tally = new Tally();
        foreach (var line in lines)
        {
            var (rule, match) = (-1, Match.Empty);
            while (!match.Success && ++rule < rules.Length)
            {
                match = rules[rule].Match(line);
            }

            for (var group = 0; match.Success && group < match.Groups.Count; group++)
            {
                tally.Add(rule, match.Groups[group].Length);
            }
        }

        return tally;
    }
}
