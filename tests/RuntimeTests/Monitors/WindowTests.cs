using static Mealy.RuntimeTests.Monitors.Login;

namespace Mealy.RuntimeTests.Monitors;

public sealed partial class WindowTests
{
    [Theory]
    [InlineData(new[] { 0, 1, 2, 3, 60.0 }, new long[] { 5 })]
    [InlineData(new[] { 0, 1, 2, 3, 60.0000001, 61 }, new long[] { 6 })]
    [InlineData(new[] { 0, 100, 1, 2, 3, 160.0 }, new long[] { 6 })]
    [InlineData(new[] { 7, 7, 7, 7, 7, 7.0 }, new long[] { 5, 6 })]
    public async Task A_match_may_take_its_window_and_no_more(double[] seconds, long[] ends)
    {
        var logins = Failures(seconds);

        Assert.Equal(ends, Logins.Scan(logins).ToList().Select(found => found.End));
        Assert.Equal(ends, await Logins.ScanAsync(logins.ToAsyncEnumerable()).Select(found => found.End).ToListAsync());
    }

    [Fact]
    public void Times_in_different_zones_are_compared_as_instants() =>
        Assert.True(
            Logins.IsMatch([.. Enumerable.Range(0, 5).Select(hours => new Login(false, Noon.ToOffset(TimeSpan.FromHours(hours))))])
        );

    [Fact]
    public void The_first_and_the_last_date_are_times_like_any_other()
    {
        DateTime[] times = [DateTime.MinValue, DateTime.MinValue, DateTime.MaxValue, DateTime.MinValue];

        Assert.Equal([2L, 4L], Pairs<int>.Scan(times).ToList().Select(found => found.End));
    }

    [Fact]
    public void An_atomic_group_keeps_its_meaning()
    {
        Login[] logins = [Passed(0), Failed(1), Failed(2), Passed(3), Failed(4), Failed(14)];

        Assert.Equal([3L], Atomic.Scan(logins).ToList().Select(found => found.End));
    }

    [Fact]
    public void A_step_allocates_nothing()
    {
        var (logins, scanner, peeking, events) = (Failures(1, 2, 3, 4, 5, 6, 7), new Logins.Scanner(), new Peeking.Scanner(), 0);
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var login in logins)
            {
                events += scanner.Step(login).Count + peeking.Step(login).Count;
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal((0, 10 + 13), (Allocated(), events));
    }

    [Fact]
    public async Task An_event_waits_for_a_lookahead_only_as_long_as_that_is_undecided()
    {
        Login[] logins = [Failed(0), Failed(1), Passed(2), Failed(3), Failed(4), Passed(5), Passed(6), Failed(7), Failed(8), Passed(9)];
        var scanner = new Peeking.Scanner();

        var steps = logins.Select(login => string.Join(' ', scanner.Step(login).ToList().Select(found => $"{found.Output}{found.End}")));

        Assert.Equal(["", "Twice2", "", "GaveUp2", "Twice5", "", "", "", "Twice9", ""], [.. steps]);
        Assert.Equal(new(Peeking.Output.GaveUp, 9), await Peeking.ScanAsync(logins.ToAsyncEnumerable()).LastAsync());
    }

    [Fact]
    public void An_exception_from_the_clock_leaves_the_item_unread()
    {
        var scanner = new Logins.Scanner();

        Assert.Throws<InvalidOperationException>(() => scanner.Feed([.. Failures(1, 2, 3, 4), default], []));

        Assert.Equal([new(Logins.Output.Guessing, 5)], scanner.Step(Failed(5)).ToList());
    }

    [Fact]
    public void A_stopped_or_finished_scanner_neither_reads_nor_saves()
    {
        var (stopped, finished, sink) = (new Logins.Scanner(), new Logins.Scanner(), new Tally<Logins.Output>(stopAt: 1));

        Assert.False(stopped.Feed(Failures(1, 2, 3, 4, 5, 6), ref sink));
        finished.Finish([]);

        Assert.Equal((5, false, false), (stopped.Position, stopped.CanStillMatch, finished.CanStillMatch));
        Assert.Contains("stopped", Assert.Throws<InvalidOperationException>(() => stopped.Step(Failed(7))).Message);
        Assert.Contains("finished", Assert.Throws<InvalidOperationException>(() => finished.Save()).Message);
    }

    [Fact]
    public void An_anchored_match_that_has_run_out_of_time_cannot_still_match()
    {
        var scanner = new Opening.Scanner();

        Assert.Equal(
            [true, true, false],
            Failures(0, 10, 11).Select(login => scanner.Step(login).Count == 0 && scanner.CanStillMatch).ToList()
        );
    }

    [MealyPattern("[!Failed] (?>Failed+)", Within = "00:00:10")]
    private static partial class Atomic
    {
        [MealySymbol]
        private static bool Failed(Login login) => !login.Succeeded;

        [MealyClock]
        private static DateTimeOffset Time(Login login) => login.At;
    }

    [MealyPattern(". .", Within = "00:00:00")]
    private static partial class Pairs<TUnused>
    {
        [MealySymbol]
        private static bool Never(DateTime time) => throw new InvalidOperationException($"No pattern asks about {time}.");

        [MealyClock]
        private static DateTime Time(in DateTime time) => time;
    }

    [MealyPattern("Failed{2}", Name = "Twice", Within = "00:00:10")]
    [MealyPattern("Failed{2} (?![!Failed]{2} | Failed)", Name = "GaveUp", Within = "00:00:10")]
    private static partial class Peeking
    {
        [MealySymbol]
        private static bool Failed(Login login) => !login.Succeeded;

        [MealyClock]
        private static DateTimeOffset Time(Login login) => login.At;
    }

    [MealyPattern("^Failed+ [!Failed]", Within = "00:00:10")]
    private static partial class Opening
    {
        [MealySymbol]
        private static bool Failed(Login login) => !login.Succeeded;

        [MealyClock]
        private static DateTimeOffset Time(Login login) => login.At;
    }
}
