using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using GeneratorTests.Harness;
using Mealy.CompilerServices;

namespace GeneratorTests.Regexes;

/// <summary>What a <c>[MealyRegex]</c> carries from one search to the next, and what it must not.</summary>
public class RegexLongInputTests
{
    private const int Run = 20_000;

    private static readonly RegexDeclaration Restarts = new(".*[^A-Z]|[A-Z]");
    private static readonly RegexDeclaration Explodes = new("(A|AA)+?B|(A)");
    private static readonly RegexDeclaration Memoises = new(@"(?:([ab])|c)*\1x|a");
    private static readonly RegexDeclaration LooksBehind = new(@"(?<=^\w*)[a-z]{3}\d");
    private static readonly RegexDeclaration Words = new(@"\b([a-z]{5,})(\d)");
    private static readonly RegexDeclaration EndsEarly = new("abc?[d-j ]*?");
    private static readonly RegexDeclaration Backtracks = new("a[ab]*a[ab]{12}d");
    private static readonly RegexDeclaration Hurried = new(@"(?:[a-z]{2})*[a-z]{5}\d", TimeoutMilliseconds: 1);

    private static readonly Dictionary<RegexDeclaration, Regex> Regexes = RegexBatch
        .Compile([Restarts, Explodes, Memoises, LooksBehind, Words, EndsEarly, Backtracks, Hurried])
        .ToDictionary(moved => moved.Declaration, moved => moved.Regex!);

    [Fact]
    public void A_loop_over_a_string_reads_it_a_bounded_number_of_times()
    {
        var text = new string('A', Run);

        Assert.Equal(Run, Regexes[Explodes].Count(text));
        Assert.Equal(Run / 2, Regexes[Restarts].Matches(text, Run / 2).Count);
        Assert.InRange(ReadsOf(() => Regexes[Restarts].Replace(text, "")), 1, 200L * Run);
    }

    [Fact]
    public void A_loop_over_a_span_does_not_read_again_what_is_behind_it_or_far_ahead()
    {
        var text = string.Concat(Enumerable.Repeat($"{new string('a', 300)}1 ", Run / 300));

        Assert.InRange(ReadsOf(() => Assert.Equal(Run / 300, Regexes[Words].Count(text.AsSpan()))), 1, 50L * Run);
        Assert.InRange(ReadsOf(() => Assert.Equal(1, Regexes[LooksBehind].Count(text.AsSpan()))), 1, 50L * Run);
    }

    [Fact]
    public void A_loop_over_a_span_keeps_its_memo_until_the_span_changes()
    {
        var buffer = string.Concat(Enumerable.Repeat("ab", 2000)).ToCharArray();
        var asString = ReadsOf(() => Assert.Equal(2000, Regexes[Memoises].Count(new string(buffer))));
        Assert.InRange(ReadsOf(() => Assert.Equal(2000, Regexes[Memoises].Count(buffer))), 1, 2 * asString);

        var matches = Regexes[Memoises].EnumerateMatches(buffer);
        Assert.True(matches.MoveNext() && matches.MoveNext() && matches.MoveNext());
        "aax".CopyTo(buffer.AsSpan(900));
        Assert.True(matches.MoveNext());
        Assert.Equal((5, 898), (matches.Current.Index, matches.Current.Length));
    }

    [Fact]
    public void A_search_from_the_start_keeps_no_memory_though_code_has_passed_some_starts()
    {
        var regex = Regexes[Backtracks];
        Assert.Matches(regex, $"{new string('-', Run)}{new string('a', 30)}d");

        var runners = typeof(Regex).GetField("factory", BindingFlags.Instance | BindingFlags.NonPublic)!.GetValue(regex)!;
        var type = typeof(LongSearch<,>).MakeGenericType(runners.GetType().GenericTypeArguments);
        var search = type.GetProperty("OfThisThread")!.GetValue(null);
        Assert.False((bool)type.GetProperty("HoldsMemory")!.GetValue(search)!);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_buffer_may_change_between_searches(bool hasEventsPastMatches)
    {
        var declaration = hasEventsPastMatches ? EndsEarly : Words;
        var (random, judge) = (Soak.Random(710), new Regex(declaration.Text));
        var buffer = string.Concat(Enumerable.Range(0, 8).Select(_ => Prose(random))).ToCharArray();
        for (var start = 0; start < buffer.Length; )
        {
            // A change in one place leaves most of what the last search found true.
            var changed = buffer.AsSpan(Math.Clamp(start + random.Next(-2, 200), 0, buffer.Length)..);
            "abcde1 ".AsSpan(random.Next(7)).TryCopyTo(changed);
            var actual = Regexes[declaration].EnumerateMatches(buffer, start);
            var expected = judge.EnumerateMatches(buffer, start);
            var isFound = expected.MoveNext();
            Assert.Equal((isFound, expected.Current.Index), (actual.MoveNext(), actual.Current.Index));
            start = isFound ? expected.Current.Index + expected.Current.Length : buffer.Length;
        }
    }

    [Fact]
    public void Searches_may_jump_between_strings_windows_and_places()
    {
        var (random, judge) = (Soak.Random(711), new Regex(Words.Text));
        string[] texts = [Prose(random), Prose(random)];
        var loops = Enumerable.Range(0, 4).Select(_ => (Actual: Match.Empty, Expected: Match.Empty)).ToArray();
        for (var (turn, index) = (0, 0); turn < 2000; turn++)
        {
            index = random.OneIn(3) ? random.Next(loops.Length) : index;
            var (text, start) = (random.Pick(texts), random.Pick(0, 1000));
            var (actual, expected) = loops[index] = loops[index].Expected.Success
                ? (loops[index].Actual.NextMatch(), loops[index].Expected.NextMatch())
                : (Regexes[Words].Match(text, start, 5000), judge.Match(text, start, 5000));
            Assert.Equal(RegexCalls.Describe([expected]), RegexCalls.Describe([actual]));
        }
    }

    [Fact]
    public async Task Many_threads_share_one_instance()
    {
        var judge = new Regex(Words.Text);
        void Search(Random random)
        {
            var text = Prose(random);
            var calls = RegexCalls.All(text, random).Concat(RegexCalls.All(text[..300], random));
            Assert.All(calls, each => Assert.Equal(each.Call(judge), each.Call(Regexes[Words])));
        }

        await Task.WhenAll(
            Enumerable
                .Range(0, 4)
                .Select(number => Task.Factory.StartNew(() => Search(Soak.Random(720 + number)), TaskCreationOptions.LongRunning))
        );
    }

    [Fact]
    public void A_time_out_ends_a_long_search_early_and_spoils_no_later_one()
    {
        var text = new string('a', 40_000_000);

        var reads = ReadsOf(() =>
        {
            var timeout = Assert.Throws<RegexMatchTimeoutException>(() => Regexes[Hurried].Match(text, 1));
            Assert.Equal((Hurried.Text, TimeSpan.FromMilliseconds(1)), (timeout.Pattern, timeout.MatchTimeout));
            Assert.Same(text, timeout.Input);
            Assert.Throws<RegexMatchTimeoutException>(() => Regexes[Hurried].IsMatch(text.AsSpan()));
        });

        Assert.InRange(reads, 0, 2L * text.Length);
        Assert.Equal("bcdef1", Regexes[Hurried].Match("abcdef1", 1).Value);
    }

    [Fact]
    public void A_loop_that_is_left_does_not_keep_its_string_alive()
    {
        [MethodImpl(MethodImplOptions.NoInlining)]
        static WeakReference Leave()
        {
            var text = Prose(Soak.Random(712));
            Assert.True(Regexes[Words].Match(text).NextMatch().Success);
            return new(text);
        }

        var text = Leave();
        GC.Collect();
        Assert.False(text.IsAlive);
    }

    private static string Prose(Random random) => new(random.GetItems<char>("abcdefghij      ABCDE1", 6000 * 2));

    private static long ReadsOf(Action search)
    {
        var before = Bounds.Reads;
        search();
        return Bounds.Reads - before;
    }
}
