using GeneratorTests.Harness;
using Mealy;
using Mealy.Generator.Planning;

namespace GeneratorTests.Extents;

/// <summary>The members of a generated type that give matched text, with outputs as numbers.</summary>
public abstract class Finder
{
    internal const string Adapter = """
        [Obsolete("Only inside what is obsolete may a member be named that the type lacks.")]
        public sealed class Finds : GeneratorTests.Extents.Finder
        {
            public override List<MatchRange<int>> Matches(Input input) =>
                Numbered(input.Bytes is null ? Patterns.Matches(input.Chars).ToList() : Patterns.Matches(input.Bytes).ToList());
            public override List<MatchRange<int>> ScanWithStart(Input input) =>
                Numbered(input.Bytes is null ? Patterns.ScanWithStart(input.Chars).ToList() : Patterns.ScanWithStart(input.Bytes).ToList());
            public override long TotalLength(string input)
            {
                long length = 0;
                foreach (var match in Patterns.Matches(input)) length += match.Length;
                return length;
            }
            public override Task<long> MarkAsync(Stream source, Stream destination, int limit, CancellationToken cancellation) =>
                Patterns.ReplaceAsync(source, destination, (output, match) => Mark((int)output, match), limit, cancellation);
        }
        """;

    public PatternSet Set { get; private set; } = null!;

    /// <summary>A finder for each set that the generator accepts, in order.</summary>
    internal static List<Finder> Compile(IEnumerable<PatternSet> sets, MatcherChoice choice = default) =>
        [
            .. sets.Chunk(25)
                .SelectMany(batch => Batch.Compile(batch, extraSource: Adapter, matcher: choice, withEvents: false))
                .Where(matcher => matcher.Refusal is null)
                .Select(Of),
        ];

    /// <summary>A finder for each pattern, by its text.</summary>
    public static Dictionary<string, Finder> Compile(params IEnumerable<string> patterns) =>
        Compile(patterns.Distinct().Select(pattern => new PatternSet(pattern))).ToDictionary(finder => finder.Set.Patterns[0].Text);

    /// <summary>A match between brackets, after its output.</summary>
    public static byte[] Mark(int output, ReadOnlySpan<byte> match) => [(byte)'<', (byte)('0' + (output % 10)), .. match, (byte)'>'];

    public abstract List<MatchRange<int>> Matches(Input input);

    public abstract List<MatchRange<int>> ScanWithStart(Input input);

    /// <summary>The units in all matches, by <see langword="foreach"/>.</summary>
    public abstract long TotalLength(string input);

    /// <summary>Replaces each match with its <see cref="Mark"/>.</summary>
    public abstract Task<long> MarkAsync(
        Stream source,
        Stream destination,
        int limit = int.MaxValue,
        CancellationToken cancellation = default
    );

    protected static List<MatchRange<int>> Numbered<TOutput>(List<MatchRange<TOutput>> ranges) =>
        ranges.ConvertAll(range => new MatchRange<int>((int)(object)range.Output!, range.Start, range.End));

    internal static Finder Of(Matcher matcher)
    {
        var finder = matcher.Create<Finder>("Finds");
        finder.Set = matcher.Set;
        return finder;
    }
}
