using System.Text;
using GeneratorTests.Harness;
using Mealy;
using Mealy.CompilerServices;
using Mealy.Generator.Planning;

namespace GeneratorTests.Groups;

/// <summary>A group by its number and by its name, which must give the same.</summary>
public readonly record struct GroupKey(int Number, string Name);

/// <summary>The members of a generated type that give groups. A match is described as its output, its number of groups, and each group.</summary>
public abstract class GroupFinder
{
    internal const string Adapter = """
        public sealed class FindsGroups : GeneratorTests.Groups.GroupFinder
        {
            public override List<string> Matches(Input input) =>
                (input.Bytes is null ? Patterns.MatchesWithGroups(input.Chars).ToList() : Patterns.MatchesWithGroups(input.Bytes).ToList())
                    .ConvertAll(match => Describe(match, group => $"{group.Range}"));
            public override long TotalLength(string input)
            {
                long length = 0;
                foreach (var match in Patterns.MatchesWithGroups(input)) length += match[match.GroupCount - 1].Length + match["none"].Length;
                return length;
            }
            public override byte[] Mark(byte[] input) => Patterns.Substitute(input, (match, text) => Mark(match, text));
            public override Task<long> MarkAsync(Stream source, Stream destination, int limit) =>
                Patterns.SubstituteAsync(source, destination, (match, text) => Mark(match, text), limit);
        }
        """;

    public Matcher Matcher { get; private set; } = null!;

    /// <summary>For each output, the groups to describe.</summary>
    public IReadOnlyList<IReadOnlyList<GroupKey>> Keys { get; set; } = [];

    /// <summary>A finder for each set that the generator accepts, in order.</summary>
    internal static List<GroupFinder> Compile(IEnumerable<PatternSet> sets, MatcherChoice choice = default, bool withEvents = false) =>
        [
            .. sets.Select(set => set with { Groups = true })
                .Chunk(50)
                .SelectMany(batch => Batch.Compile(batch, extraSource: Adapter, matcher: choice, withEvents: withEvents))
                .Where(matcher => matcher.Refusal is null)
                .Select(Of),
        ];

    internal static GroupFinder Of(Matcher matcher)
    {
        var finder = matcher.Create<GroupFinder>("FindsGroups");
        finder.Matcher = matcher;
        finder.Keys =
        [
            .. matcher
                .Set.Patterns.Select(pattern => new RegexOracle(pattern).Regex)
                .Select(regex =>
                    regex.GetGroupNumbers().Select(number => new GroupKey(number, regex.GroupNameFromNumber(number))).ToList()
                ),
        ];
        return finder;
    }

    public abstract List<string> Matches(Input input);

    /// <summary>The units in the last groups of all matches, by <see langword="foreach"/>.</summary>
    public abstract long TotalLength(string input);

    /// <summary>Replaces each match with the text of all its groups.</summary>
    public abstract byte[] Mark(byte[] input);

    public abstract Task<long> MarkAsync(Stream source, Stream destination, int limit = int.MaxValue);

    protected string Describe<TOutput, TGroups>(GroupMatch<TOutput, TGroups> match, Func<GroupRange, string> show)
        where TOutput : unmanaged
        where TGroups : unmanaged, IGroups
    {
        var output = (int)(object)match.Output;
        var groups = Keys[output]
            .Select(key =>
                match[key.Number] != match[key.Name] ? "two answers"
                : match[key.Number].Success ? show(match[key.Number])
                : "-"
            );
        return $"{output}/{match.GroupCount}: {string.Join(' ', groups)}";
    }

    protected byte[] Mark<TOutput, TGroups>(GroupMatch<TOutput, TGroups> match, ReadOnlySpan<byte> input)
        where TOutput : unmanaged
        where TGroups : unmanaged, IGroups
    {
        var bytes = new Dictionary<GroupRange, string>();
        foreach (var key in Keys[(int)(object)match.Output])
        {
            var group = match[key.Number];
            bytes[group] = $"{group.Start - match.Start}+{Convert.ToHexString(input[group.Range])}";
        }

        return Encoding.ASCII.GetBytes($"<{Describe(match, group => bytes[group])}>");
    }
}
