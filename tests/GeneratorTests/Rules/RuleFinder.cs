using System.Text.RegularExpressions;
using GeneratorTests.Extents;
using GeneratorTests.Groups;
using GeneratorTests.Harness;
using Mealy;
using Mealy.CompilerServices;
using Mealy.Generator.Planning;

namespace GeneratorTests.Rules;

/// <summary>The members of a generated type that try each pattern alone. A match is described as its output and its groups.</summary>
public abstract class RuleFinder
{
    private const string Adapter = """
        public sealed class FindsRules : GeneratorTests.Rules.RuleFinder
        {
            public override List<string> ByRule(Input input) =>
                (input.Bytes is null ? Patterns.MatchesByRule(input.Chars).ToList() : Patterns.MatchesByRule(input.Bytes).ToList()).ConvertAll(Describe);
            public override string? FirstRule(Input input) =>
                (input.Bytes is null ? Patterns.TryFirstRule(input.Chars, out var match) : Patterns.TryFirstRule(input.Bytes, out match)) ? Describe(match) : null;
            public override long TotalLength(string input)
            {
                long length = Patterns.TryFirstRule(input, out var first) ? first.Length : 0;
                foreach (var match in Patterns.MatchesByRule(input)) length += match.Length;
                foreach (var match in Patterns.Matches(input)) length += match.Length;
                return length;
            }
            public override List<long> EndsWithPeeking(string input)
            {
                List<long> ends = [];
                var matches = Patterns.Matches(input).GetEnumerator();
                while (matches.MoveNext())
                {
                    ends.Add(matches.Current.End);
                    var ahead = matches;
                    _ = ahead.MoveNext() && ahead.MoveNext();
                }

                matches.Dispose();
                return ends;
            }
        }
        """;

    public Matcher Matcher { get; private set; } = null!;

    public GroupFinder Groups => GroupFinder.Of(Matcher);

    public Finder Ranges => Finder.Of(Matcher);

    internal static List<RuleFinder> Compile(IEnumerable<PatternSet> sets, MatcherChoice choice = default) =>
        [
            .. Batch
                .Compile(
                    sets.Select(set => set with { Groups = true }),
                    extraSource: Adapter + GroupFinder.Adapter + Finder.Adapter,
                    matcher: choice,
                    withEvents: false
                )
                .Select(Of),
        ];

    public abstract List<string> ByRule(Input input);

    public abstract string? FirstRule(Input input);

    /// <summary>The units in what three members find, by <see langword="foreach"/>.</summary>
    public abstract long TotalLength(string input);

    /// <summary>The ends of <c>Matches</c>, while a copy of the enumerator runs ahead after each.</summary>
    public abstract List<long> EndsWithPeeking(string input);

    /// <summary>Compares both members with a <see cref="Regex"/> for each pattern, and returns the number of matches.</summary>
    internal int AssertAgrees(IEnumerable<string> texts, Random random, Func<int, int>? outputOf = null)
    {
        var regexes = Matcher.Set.Patterns.Select(pattern => new RegexOracle(pattern, isTame: true).Regex).ToList();
        var count = 0;
        foreach (
            var input in texts
                .SelectMany(text => Input.Forms(text, Matcher.Set.Bytes, random))
                .Where(input => input.Text.Length == input.Symbols.Length)
        )
        {
            string Range(Group group) => group.Success ? $"{input.Offsets[group.Index]}..{input.Offsets[group.Index + group.Length]}" : "-";
            List<string> expected =
            [
                .. regexes.SelectMany(
                    (regex, pattern) =>
                        regex
                            .Matches(input.Text)
                            .Select(match =>
                                $"{outputOf?.Invoke(pattern) ?? pattern}: {string.Join(' ', match.Groups.Values.Select(Range))}"
                            )
                ),
            ];
            Assert.Equal(expected, ByRule(input));
            Assert.Equal(expected.FirstOrDefault(), FirstRule(input));
            count += expected.Count;
        }

        return count;
    }

    protected static string Describe<TOutput, TGroups>(GroupMatch<TOutput, TGroups> match)
        where TOutput : unmanaged
        where TGroups : unmanaged, IGroups
    {
        var groups = Enumerable.Range(0, match.GroupCount).Select(number => match[number].Success ? $"{match[number].Range}" : "-");
        return $"{(int)(object)match.Output}: {string.Join(' ', groups)}";
    }

    private static RuleFinder Of(Matcher matcher)
    {
        var finder = matcher.Create<RuleFinder>("FindsRules");
        finder.Matcher = matcher;
        return finder;
    }
}
