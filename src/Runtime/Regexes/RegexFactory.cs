using System.Text.RegularExpressions;

namespace Mealy.CompilerServices;

/// <summary>Makes the <see cref="Regex"/> of a <see cref="MealyRegexAttribute"/>. Nothing here reaches .NET's parser or its engines.</summary>
public static class RegexFactory
{
    /// <summary>Joins a matcher with what a <see cref="Regex"/> tells of itself.</summary>
    /// <param name="pattern">What it reports as its pattern.</param>
    /// <param name="options">What it reports as its options.</param>
    /// <param name="timeoutMilliseconds">Null for the app's default.</param>
    /// <param name="groupNumbers">The numbers of the groups, in order, from 0.</param>
    /// <param name="groupNames">Their names. A group without one is named by its number.</param>
    public static Regex Create<TPlan, TMatcher>(
        string pattern,
        RegexOptions options,
        int? timeoutMilliseconds,
        int[] groupNumbers,
        string[] groupNames
    )
        where TPlan : unmanaged, IPlan
        where TMatcher : struct, IMatcher =>
        new MatcherRegex(
            pattern,
            options,
            timeoutMilliseconds,
            groupNumbers,
            groupNames,
            new Runners<TPlan, TMatcher>(groupNumbers.Length)
        );

    private sealed class Runners<TPlan, TMatcher>(int groupCount) : RegexRunnerFactory
        where TPlan : unmanaged, IPlan
        where TMatcher : struct, IMatcher
    {
        protected override RegexRunner CreateInstance() => new MatcherRunner<TPlan, TMatcher>(groupCount);
    }
}
