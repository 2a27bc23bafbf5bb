using GeneratorTests.Extents;
using GeneratorTests.Harness;
using Mealy.CompilerServices;

namespace GeneratorTests.Groups;

/// <summary>Input on which a plain backtracker, or an automaton that starts again, would take quadratic time or worse.</summary>
public class LongInputTests
{
    private const string CutAfterRun = "a[ab]*c[ab]*a[ab]{12}(d)";
    private const string FarGroup = "(?<=(<)[^>]*)(x)";

    private static readonly int Run = 40_000 * Soak.Scale;

    private static readonly (string Pattern, Func<int, long> LastGroups)[] Cases =
    [
        (".*[^A-Z]|([A-Z])", run => run),
        ("(A*)*B|(A)", run => run),
        ("(A|AA)+?B|(A)", run => run),
        ("A.*?A.*?A.*?B|(A)", run => run),
        ("(?=((?:AA)+))(A)", run => run - 1),
        ("(?<=^(A*))(A)", run => run),
        ("(?:(?=(A+))A)+(B)", _ => 0),
        ("A{0,9}A{0,9}A{0,9}A{0,9}A{0,9}A{0,9}A{0,9}A{0,9}[AB]*B(C)", _ => 0),
        ("(?:AA)*?B|(A)", run => run),
        (@"A(?:\\.|[^\\])*?>|(A)", run => run),
    ];

    private static readonly Dictionary<string, GroupFinder> Finders = GroupFinder
        .Compile(Cases.Select(each => each.Pattern).Concat([FarGroup, CutAfterRun]).Select(pattern => new PatternSet(pattern)))
        .ToDictionary(finder => finder.Matcher.Set.Patterns[0].Text);

    public static TheoryData<int> Indices => [.. Enumerable.Range(0, Cases.Length)];

    [Theory]
    [MemberData(nameof(Indices))]
    public void A_long_run_is_read_a_bounded_number_of_times(int index) =>
        AssertLinear(Run, run =>
            Assert.Equal(Cases[index].LastGroups(run), Finders[Cases[index].Pattern].TotalLength(new string('A', run)))
        );

    [Fact]
    public void A_run_before_the_cut_of_an_automaton_is_read_a_bounded_number_of_times() =>
        AssertLinear(Run, run =>
            Assert.Equal(1, Finders[CutAfterRun].TotalLength($"{new string('a', run)}c{new string('a', 20)}cac{new string('a', 13)}d"))
        );

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void Enumerating_allocates_nothing_once_warm(int index)
    {
        var (finder, text) = (Finders[Cases[index].Pattern], "AAAAAAAAAAAAAAAAAAAAAAAA");
        Assert.Equal(text.Length, finder.TotalLength(text));
        var before = GC.GetAllocatedBytesForCurrentThread();
        finder.TotalLength(text);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public async Task A_stream_keeps_what_the_groups_of_a_lookbehind_need_up_to_the_limit()
    {
        var bytes = Input.Encode($"{new string('-', 200_000)}<{new string('-', 200_000)}x>x").Bytes!;
        using var destination = new MemoryStream();
        Assert.Equal(1, await Finders[FarGroup].MarkAsync(new ChunkedStream(bytes, _ => 5000), destination, limit: 250_000));
        Assert.Equal(Finders[FarGroup].Mark(bytes), destination.ToArray());

        var past = await Assert.ThrowsAsync<InvalidDataException>(() =>
            Finders[FarGroup].MarkAsync(new MemoryStream(bytes), Stream.Null, limit: 1000)
        );
        Assert.Contains("lookbehind", past.Message, StringComparison.Ordinal);
    }

    /// <summary>Four times the input may take five times the reads. Quadratic work would take sixteen.</summary>
    private static void AssertLinear(int length, Action<int> search)
    {
        long ReadsFor(int run)
        {
            var before = Bounds.Reads;
            search(run);
            return Bounds.Reads - before;
        }

        Assert.InRange(ReadsFor(length), 1, 5 * ReadsFor(length / 4));
    }
}
