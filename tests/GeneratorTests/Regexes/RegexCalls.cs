using System.Text.RegularExpressions;

namespace GeneratorTests.Regexes;

/// <summary>Every public member of <see cref="Regex"/>, each as a call whose whole result is text.</summary>
internal static class RegexCalls
{
    private const string Template = "<$0|$1|${2}|$7|${a}|${b}|$+|$$|${none}>";

    /// <summary>What does not depend on an input.</summary>
    public static string Describe(Regex regex)
    {
        int[] numbers = [.. regex.GetGroupNumbers(), -1, 1, 2, 3, 99];
        string[] names = [.. regex.GetGroupNames(), "", "1", "01", "3", "a", "A"];
        return string.Join(
            '\n',
            $"{regex} {regex.Options} {regex.RightToLeft} {regex.MatchTimeout}",
            string.Join(' ', numbers.Select(number => $"{number}={regex.GroupNameFromNumber(number)}")),
            string.Join(' ', names.Select(name => $"{name}={regex.GroupNumberFromName(name)}"))
        );
    }

    /// <summary>The calls that go through all matches: one on the string, and one on a span.</summary>
    public static (string Name, Func<Regex, string> Call)[] Loops(string text) =>
        [("Matches", regex => Describe(regex.Matches(text))), ("EnumerateMatches", regex => Describe(regex.EnumerateMatches(text)))];

    public static (string Name, Func<Regex, string> Call)[] All(string text, Random random)
    {
        var (start, count) = (random.Next(text.Length + 1), random.Next(4));
        var length = random.Next(text.Length - start + 1);
        return
        [
            .. Loops(text),
            ("IsMatch", regex => $"{regex.IsMatch(text)} {regex.IsMatch(text.AsSpan())}"),
            ($"IsMatch at {start}", regex => $"{regex.IsMatch(text, start)} {regex.IsMatch(text.AsSpan(), start)}"),
            ("Match", regex => regex.Match(text) is { Success: true } match ? Describe(match) + match.Result("$`|$'|$_|$1") : ""),
            ($"Match at {start}, twice", regex => Describe(regex.Match(text, start)) + Describe(regex.Match(text, start))),
            ($"NextMatch in {start}+{length}", regex => Describe(Chain(regex.Match(text, start, length)))),
            ($"Matches at {start}", regex => Describe(regex.Matches(text, start))),
            ($"EnumerateMatches at {start}", regex => Describe(regex.EnumerateMatches(text, start))),
            ($"Count at {start}", regex => $"{regex.Count(text)} {regex.Count(text.AsSpan())} {regex.Count(text.AsSpan(), start)}"),
            ("Split", regex => string.Join('¦', regex.Split(text))),
            ($"Split {count} at {start}", regex => string.Join('¦', [.. regex.Split(text, count), .. regex.Split(text, count, start)])),
            ("EnumerateSplits", regex => Describe(regex.EnumerateSplits(text))),
            // With a count of 1, Regex itself throws.
            ($"EnumerateSplits {count} at {start}", regex =>
                Describe(regex.EnumerateSplits(text, 2 * count)) + Describe(regex.EnumerateSplits(text, 2 * count, start))
            ),
            ("Replace", regex => regex.Replace(text, Template) + regex.Replace(text, "-")),
            ($"Replace {count} at {start}", regex => regex.Replace(text, Template, count) + regex.Replace(text, Template, count, start)),
            ("Replace by an evaluator", regex => regex.Replace(text, Describe)),
            ($"Replace {count} at {start} by an evaluator that searches", regex =>
                regex.Replace(text, match => Describe(regex.Match(text, start)) + regex.Count(match.Value), count)
                + regex.Replace(text, match => Describe(match.NextMatch()), count, start)
            ),
        ];
    }

    public static string Describe(IEnumerable<Match> matches) => string.Concat(matches.Select(Describe));

    /// <summary>Of a group's captures only the last counts, which is the group itself.</summary>
    private static string Describe(Match match) =>
        $"[{string.Join(' ', match.Groups.Values.Select(group => $"{group.Name}:{(group.Success ? $"{group.Index}+{group.Captures[^1].Length}" : "-")}"))}]";

    private static IEnumerable<Match> Chain(Match match)
    {
        for (; match.Success; match = match.NextMatch())
        {
            yield return match;
        }
    }

    private static string Describe(Regex.ValueMatchEnumerator matches)
    {
        List<(int, int)> found = [];
        foreach (var match in matches)
        {
            found.Add((match.Index, match.Length));
        }

        return string.Concat(found);
    }

    private static string Describe(Regex.ValueSplitEnumerator splits)
    {
        List<Range> found = [];
        foreach (var range in splits)
        {
            found.Add(range);
        }

        return string.Join(' ', found);
    }
}
