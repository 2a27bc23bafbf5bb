using System.Text.RegularExpressions;
using Mealy.Generator.Diagnostics;
using Mealy.Generator.Lowering;
using Mealy.Generator.Rewriting;
using Mealy.Generator.Syntax;
using Mealy.Generator.Terms;

namespace Benchmarks.Workloads;

/// <summary>A published pattern, named by its line, and strings to run it on.</summary>
internal sealed record EverydayWorkload(string Name, Pattern Pattern, string[] Texts);

/// <summary>
/// Patterns from published packages, chosen by <c>MEALY_SEED</c>. Half of a pattern's strings match. They are sampled from the pattern,
/// and stand alone or in prose; the others are near misses and plain prose. One in ten may have symbols beyond ASCII.
/// </summary>
internal static class EverydayWorkloads
{
    private const int Count = 300;
    private const int Texts = 100;
    private const int Longest = 200;

    private const string Prose =
        "The order was shipped on Monday, and the customer asked for a second copy of the invoice. Please see the notes in the report "
        + "before you reply; it has 12 items (3 of them open) and a link to the shared folder. Thanks - we will call back tomorrow.";

    public static List<EverydayWorkload> Load(Settings settings)
    {
        if (!SharedData.IsPresent)
        {
            Console.WriteLine("Skipped: the published patterns are in MEALY_DATA, which is not set.");
            return [];
        }

        var lines = Corpus.RealPatterns().Index().ToArray();
        Soak.Random(1).Shuffle(lines);
        var usable = lines
            .Where(line => Compiles(line.Item))
            .Select(line => Sample($"line-{line.Index + 1}", line.Item, Soak.Random(line.Index)));
        return [.. usable.OfType<EverydayWorkload>().Take(Count).Where(workload => settings.Includes(workload.Name))];
    }

    private static bool Compiles(Pattern pattern)
    {
        try
        {
            PatternLowering.Lower(
                Rewriter.Rewrite(PatternParser.Parse(pattern.Text, (PatternFlags)pattern.Options), default),
                new TermFactory()
            );
            return true;
        }
        catch (PatternErrorException)
        {
            return false;
        }
    }

    /// <summary>Null if no short string that is tried matches, or if <see cref="Regex"/> runs out of time on one.</summary>
    private static EverydayWorkload? Sample(string name, Pattern pattern, Random random)
    {
        var regex = new RegexOracle(pattern).Regex;
        Sampler ascii = new(pattern, random) { Highest = '~' },
            any = new(pattern, random);
        string SomeProse() => Prose.Substring(random.Next(Prose.Length - 90), random.Next(90));
        string Candidate()
        {
            var sampler = random.OneIn(10) ? any : ascii;
            var core = random.Pick(sampler.Match, sampler.Match, sampler.NearMiss, SomeProse)();
            return random.OneIn(2) ? core : $"{SomeProse()} {core} {SomeProse()}";
        }

        try
        {
            var candidates = Enumerable
                .Range(0, 8 * Texts)
                .Select(_ => Candidate())
                .Where(text => text.Length <= Longest && !text.Any(char.IsSurrogate));
            var isMatch = candidates.ToLookup(regex.IsMatch);
            var misses = isMatch[false].Take(Texts / 2).ToList();
            string[] texts = [.. isMatch[true].Take(Texts - misses.Count), .. misses];
            random.Shuffle(texts);
            return isMatch[true].Any() ? new(name, pattern, texts) : null;
        }
        catch (RegexMatchTimeoutException)
        {
            return null;
        }
    }
}
