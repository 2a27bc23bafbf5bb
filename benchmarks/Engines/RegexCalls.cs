using System.Text.RegularExpressions;
using Benchmarks.Measuring;

namespace Benchmarks.Engines;

/// <summary>The calls on a <see cref="Regex"/> that is made at run time.</summary>
internal sealed class RegexCalls(Regex regex) : ShortStringRunner
{
    public override Tally IsMatch(string[] texts)
    {
        var tally = new Tally();
        foreach (var text in texts)
        {
            if (regex.IsMatch(text))
            {
                tally.Add(0, text.Length);
            }
        }

        return tally;
    }

    public override Tally Matches(string[] texts)
    {
        var tally = new Tally();
        foreach (var text in texts)
        {
            foreach (var match in regex.EnumerateMatches(text))
            {
                tally.Add(match.Length, match.Index + match.Length);
            }
        }

        return tally;
    }

    public override Tally Groups(string[] texts)
    {
        var tally = new Tally();
        foreach (var text in texts)
        {
            for (var match = regex.Match(text); match.Success; match = match.NextMatch())
            {
                for (int number = 0, count = match.Groups.Count; number < count; number++)
                {
                    if (match.Groups[number] is { Success: true } group)
                    {
                        tally.Add(group.Length, group.Index + group.Length);
                    }
                }
            }
        }

        return tally;
    }
}
