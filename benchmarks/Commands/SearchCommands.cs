using System.Text.RegularExpressions;
using Benchmarks.Engines;
using Benchmarks.Measuring;
using Benchmarks.Workloads;

namespace Benchmarks.Commands;

/// <summary>Match spans on strings, beside the two fastest engines of <see cref="Regex"/> and PCRE2's JIT.</summary>
internal static class SearchCommands
{
    public static bool Rebar(Settings settings) => Run(RebarSearches.Load, settings);

    public static bool Shapes(Settings settings) => Run(ShapeSearches.Load, settings);

    private static bool Run(Func<IEnumerable<Search>> load, Settings settings)
    {
        if (!SharedData.IsPresent)
        {
            Console.WriteLine(SharedData.Missing);
            return true;
        }

        var searches = load().Where(search => settings.Includes(search.Name, $"{search.Job}"));
        return Race.Run(
            settings,
            "M chars/s",
            ["Mealy", "Compiled", "NonBacktracking", "PCRE2"],
            searches.Select(search => HeatOf(search, settings))
        );
    }

    private static Heat HeatOf(Search search, Settings settings)
    {
        Contender On(ShortStringRunner runner) => new(() => runner.Run(search.Job, search.Texts));

        var options = RegexOracle.OptionsOf(search.Pattern.Options);
        var compiled = new RegexCalls(new(search.Pattern.Text, options | RegexOptions.Compiled));
        var expected = compiled.Run(search.Job, search.Texts);
        Contender? IfRight(RegexCalls linear)
        {
            var result = linear.Run(search.Job, search.Texts);
            if (result != expected)
            {
                Console.WriteLine($"NonBacktracking is left out of {search.Name}: it gives {result}, and compiled Regex {expected}.\n");
            }

            return result == expected ? On(linear) : null;
        }

        return new(
            search.Name,
            search.Texts.Sum(text => (long)text.Length),
            On(ShortStringRunner.OfMealy(search.Name, [search.Pattern], settings)[0]),
            On(compiled),
            TryNonBacktracking(search.Pattern.Text, options) is { } linear ? IfRight(new RegexCalls(linear)) : null,
            Pcre2.Prepare(search, expected)
        );
    }

    private static Regex? TryNonBacktracking(string pattern, RegexOptions options)
    {
        // Its default limit refuses several of rebar's patterns, which it can run.
        AppContext.SetData("REGEX_NONBACKTRACKING_MAX_AUTOMATA_SIZE", 1_000_000);
        try
        {
            return new(pattern, options | RegexOptions.NonBacktracking);
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }
}
