using System.Text;
using System.Text.RegularExpressions;
using Benchmarks.Engines;
using Benchmarks.Measuring;
using Benchmarks.Workloads;

namespace Benchmarks.Commands;

/// <summary>The jobs of rule sets. A row is named <c>job/set</c>, and its kind is the set.</summary>
internal sealed class RulesCommand(Settings settings)
{
    /// <summary>About what a network packet holds.</summary>
    private const int Chunk = 1500;

    private static readonly Dictionary<string, Func<Workload>> Sets = new()
    {
        ["gitleaks"] = RuleSets.Gitleaks,
        ["presidio"] = RuleSets.Presidio,
        ["presidio-prose"] = RuleSets.PresidioOnProse,
        ["browsers"] = RuleSets.Browsers,
        ["httpd"] = () => RuleSets.Grok("HTTPD_COMBINEDLOG"),
        ["syslog"] = () => RuleSets.Grok("SYSLOGLINE"),
        ["grok"] = RuleSets.AllGrok,
        ["crawlers"] = RuleSets.Crawlers,
        ["words"] = RuleSets.LongWords,
        ["mixed-3000"] = () => RuleSets.Mixed(3000),
        ["mixed-10000"] = () => RuleSets.Mixed(10_000),
        ["keys"] = RuleSets.Keys,
        ["context"] = RuleSets.WordsInContext,
    };

    private readonly Dictionary<string, (Workload Workload, RuleRunner Runner)> _withGroups = [];
    private readonly Dictionary<string, (Workload Workload, MealyRunner Runner)> _forHyperscan = [];
    private readonly Dictionary<string, Regex[]> _regexes = [];
    private readonly Dictionary<string, long> _joinedCounts = [];

    public static bool Run(Settings settings)
    {
        if (!SharedData.IsPresent)
        {
            Console.WriteLine(SharedData.Missing);
            return true;
        }

        var command = new RulesCommand(settings);
        string[] sparse = ["gitleaks", "presidio-prose", "keys", "context"];
        string[] spanJobs = ["matches", "replace", "stream", "starts", "by-rule"];
        string[] scanJobs = ["scan", "lines", "chunks"];
        bool[] agree =
        [
            command.Table(["Mealy", "Hyperscan"], command.BesideHyperscan, "scan/gitleaks", "scan/presidio", "lines/browsers"),
            command.Table(
                ["Mealy", "Hyperscan"],
                command.BesideHyperscan,
                [.. from set in (string[])["crawlers", "words"] from job in scanJobs select $"{job}/{set}"]
            ),
            command.Table(["Mealy", "Hyperscan"], command.BesideHyperscan, "scan/grok", "scan/mixed-3000", "scan/mixed-10000"),
            command.Table(["The job", "CountAll"], command.BesideScan, [.. from set in sparse from job in spanJobs select $"{job}/{set}"]),
            command.Table(
                ["Mealy", "Compiled Regex"],
                command.BesideRegex,
                "each/gitleaks",
                "each/presidio",
                "first/browsers",
                "first/httpd",
                "first/syslog",
                "first/grok"
            ),
            command.Table(["10,000 rules", "100 rules"], command.BesideFewRules, "lines/asleep", "first/asleep"),
        ];
        return agree.All(each => each);
    }

    private static string[] LinesOf(Workload workload) => Encoding.UTF8.GetString(workload.Haystack).Split('\n');

    private bool Table(string[] contenders, Func<string, string, Heat> heatOf, params string[] rows)
    {
        var heats = rows.Select(row => row.Split('/'))
            .Where(row => settings.Includes($"{row[0]}/{row[1]}", row[1]))
            .Select(row => heatOf(row[0], row[1]))
            .ToList();
        return heats.Count == 0 || Race.Run(settings, "MB/s", contenders, heats);
    }

    /// <summary>With the rules that Hyperscan accepts. It has no Unicode classes here, so neither has Mealy.</summary>
    private Heat BesideHyperscan(string job, string set)
    {
        if (!_forHyperscan.TryGetValue(set, out var compiled))
        {
            var whole = Sets[set]();
            var patterns = whole
                .Set.Patterns.Where(Hyperscan.Accepts)
                .Select(pattern => pattern with { Options = Mealy.PatternOptions.Ascii });
            var accepted = whole with { Set = whole.Set with { Patterns = [.. patterns] } };
            Console.WriteLine($"Hyperscan accepts {accepted.Set.Patterns.Count} of the {whole.Set.Patterns.Count} rules of {set}.\n");
            _forHyperscan[set] = compiled = (accepted, MealyRunner.Compile(accepted, settings));
        }

        var (workload, runner) = compiled;
        (Func<Tally> Scan, int Chunk) way = job switch
        {
            "scan" => (() => runner.Scan(workload.Haystack), 0),
            "lines" => (() => runner.ScanLines(workload.Haystack), Hyperscan.ByLine),
            _ => (() => runner.Feed(workload.Haystack, Chunk), Chunk),
        };
        return new($"{job}/{set}", workload.Haystack.Length, new(way.Scan), Hyperscan.Prepare(workload, way.Chunk, way.Scan()));
    }

    /// <summary>Each job must find as many matches as <c>Regex</c> or the scan does.</summary>
    private Heat BesideScan(string job, string set)
    {
        var (workload, runner) = WithGroups(set);
        var (input, text) = (workload.Haystack, Encoding.UTF8.GetString(workload.Haystack));
        (Func<byte[], long> Count, long Expected) way = job switch
        {
            "matches" => (runner.Matches, JoinedCount(workload, text)),
            "replace" => (runner.Replace, JoinedCount(workload, text)),
            "stream" => (runner.ReplaceAsync, JoinedCount(workload, text)),
            "starts" => (runner.ScanWithStart, runner.CountAll(input)),
            _ => (runner.CountByRule, RuleRunner.MatchesByRule(RegexesOf(workload), text).Events),
        };
        return new(
            $"{job}/{set}",
            input.Length,
            new(() => new(way.Count(input), 0)),
            new(() => new(runner.CountAll(input) >= 0 ? way.Expected : 0, 0))
        );
    }

    private Heat BesideRegex(string job, string set)
    {
        var (workload, runner) = WithGroups(set);
        var (regexes, text, lines) = (RegexesOf(workload), Encoding.UTF8.GetString(workload.Haystack), LinesOf(workload));
        return job == "each"
            ? new($"{job}/{set}", text.Length, new(() => runner.MatchesByRule(text)), new(() => RuleRunner.MatchesByRule(regexes, text)))
            : new($"{job}/{set}", text.Length, new(() => runner.FirstRules(lines)), new(() => RuleRunner.FirstRules(regexes, lines)));
    }

    private Heat BesideFewRules(string job, string set)
    {
        Workload[] workloads = [RuleSets.Asleep(10_000), RuleSets.Asleep(100)];
        var (input, lines) = (workloads[0].Haystack, LinesOf(workloads[0]));
        Contender Of(Workload workload)
        {
            if (job == "lines")
            {
                var scanner = MealyRunner.Compile(workload, settings);
                return new(() => scanner.ScanLines(input));
            }

            var runner = RuleRunner.Compile(workload, settings);
            return new(() => runner.FirstRules(lines));
        }

        return new($"{job}/{set}", input.Length, [.. workloads.Select(Of)]);
    }

    private (Workload, RuleRunner) WithGroups(string set)
    {
        if (!_withGroups.TryGetValue(set, out var compiled))
        {
            var workload = Sets[set]();
            _withGroups[set] = compiled = (workload, RuleRunner.Compile(workload, settings));
        }

        return compiled;
    }

    private long JoinedCount(Workload workload, string text) =>
        _joinedCounts.TryGetValue(workload.Name, out var count)
            ? count
            : _joinedCounts[workload.Name] = RegexMatches.Of([.. RegexesOf(workload)], text).Count;

    private Regex[] RegexesOf(Workload workload) =>
        _regexes.TryGetValue(workload.Name, out var known) ? known : _regexes[workload.Name] = RuleRunner.CompiledRegexes(workload);
}
