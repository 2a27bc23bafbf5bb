using System.Numerics;
using static Mealy.RuntimeTests.Monitors.Login;

namespace Mealy.RuntimeTests.Monitors;

public sealed partial class DurableTests
{
    [Fact]
    public void A_small_monitor_saves_in_under_100_bytes_and_restores_to_an_equal_scanner()
    {
        var scanner = After(Failures(1, 2, 3, 4));

        Assert.InRange(scanner.Save().Length, 1, 99);
        Assert.Equal(scanner, Logins.Scanner.Restore(scanner.Save()));
        Assert.Equal(default, Logins.Scanner.Restore(new Logins.Scanner().Save()));
    }

    [Fact]
    public void Each_flipped_bit_each_truncation_and_an_added_byte_are_refused()
    {
        var saved = After(Failures(1, 2, 3)).Save();
        var flipped = Enumerable
            .Range(0, saved.Length * 8)
            .Select(bit => saved.Select((value, at) => (byte)(at == bit / 8 ? value ^ (1 << (bit % 8)) : value)).ToArray());
        var truncated = Enumerable.Range(0, saved.Length).Select(length => saved[..length]);

        Assert.All([.. flipped, .. truncated, [.. saved, 0]], bytes =>
            Assert.Throws<InvalidDataException>(() => Logins.Scanner.Restore(bytes))
        );
    }

    [Fact]
    public void Nonsense_under_a_right_checksum_is_refused()
    {
        var body = After(Failures(1)).Save()[..^sizeof(uint)];
        byte[] With(int at, params byte[] bytes) => [.. body[..at], .. bytes, .. body[(at + 1)..]];
        byte[][] bodies =
        [
            .. Enumerable.Range(1, body.Length - 1).Select(length => body[..length]),
            [.. body, 0],
            With(1, 0), // It has not begun, and yet has read an item.
            With(2, [.. Enumerable.Repeat<byte>(0xFF, 9), 1]), // A negative position
            With(2, [.. Enumerable.Repeat<byte>(0xFF, 12), 1]),
            With(3, 3), // No such clock
            [.. With(12, 2), .. body[13..]], // One pattern twice
            [.. With(21, 6), 0], // A register too many
            With(26, 0x7F), // More time left than the window has
        ];

        Assert.Equal(1, Logins.Scanner.Restore(WithChecksum(body)).Position);
        Assert.All(bodies, bytes => Assert.Throws<InvalidDataException>(() => Logins.Scanner.Restore(WithChecksum(bytes))));
    }

    [Fact]
    public void A_value_in_the_register_of_a_final_symbol_leaves_a_scanner_idle() =>
        Assert.True(Logins.Scanner.Restore(WithChecksum([.. After([Passed(0)]).Save()[..^(sizeof(uint) + 1)], 100])).IsIdle);

    [Fact]
    public void A_later_version_is_refused_as_such()
    {
        var later = WithChecksum([2, .. After([]).Save()[1..^sizeof(uint)]]);

        Assert.Contains("version 2", Assert.Throws<InvalidDataException>(() => Logins.Scanner.Restore(later)).Message);
    }

    [Fact]
    public void A_scanner_is_idle_when_no_match_can_still_end_in_its_window()
    {
        var (guessing, slow) = (After(Failures(0, 30)), new Slow.Scanner());

        Assert.Equal((true, false, true), (After([]).IsIdle, guessing.IsIdle, After([Failed(0), Passed(1)]).IsIdle));
        Assert.Equal([false, false, true], new[] { -5, 90, 90.001 }.Select(seconds => guessing.IsIdleAt(Noon.AddSeconds(seconds))));
        Assert.Equal(
            [false, false, true],
            new[] { Failed(0), Passed(60), Passed(61) }.Select(login => slow.Step(login).Count == 0 && slow.IsIdle).ToList()
        );
    }

    [Fact]
    public void A_new_pattern_that_is_anchored_has_missed_the_start()
    {
        var (restored, fresh) = (Untimed.Scanner.Restore(After([Passed(0)]).Save()), new Untimed.Scanner());

        Assert.Equal((0, 1), (restored.Step(Failed(1)).Count, fresh.Step(Failed(1)).Count));

        // A new scanner in its place would see a start again.
        Assert.False(fresh.IsIdle);
    }

    [Fact]
    public void A_durable_type_without_windows_keeps_its_matches() =>
        Assert.Equal([new(Untimed.Output.Match, 0, 1)], Untimed.Matches(Failures(1, 2)).ToList());

    [Fact]
    public void Windows_start_afresh_when_the_clock_changes_from_dates_to_spans()
    {
        var scanner = Slow.Scanner.Restore(After(Failures(1, 2, 3, 4)).Save());
        List<MatchEvent<Slow.Output>> events = [];

        scanner.Feed(Failures(5, 100, 101, 102, 103, 104), events);

        Assert.Equal([10L], events.Where(found => found.Output == Slow.Output.Guessing).Select(found => found.End));
    }

    private static Logins.Scanner After(Login[] logins)
    {
        var scanner = new Logins.Scanner();
        scanner.Feed(logins, []);
        return scanner;
    }

    private static byte[] WithChecksum(byte[] body) =>
        [.. body, .. BitConverter.GetBytes(~body.Aggregate(uint.MaxValue, BitOperations.Crc32C))];

    [MealyPattern("Failed{5}", Name = "Guessing", Within = "00:01:00")]
    [MealyPattern("Failed .* Failed", Name = "Again", Within = "00:01:00")]
    [MealyOptions(Durable = true)]
    private static partial class Slow
    {
        [MealySymbol]
        private static bool Failed(Login login) => !login.Succeeded;

        [MealyClock]
        private static TimeSpan Time(Login login) => login.At - Noon;
    }

    [MealyPattern("^Failed")]
    [MealyOptions(Durable = true)]
    private static partial class Untimed
    {
        [MealySymbol]
        private static bool Failed(Login login) => !login.Succeeded;
    }
}
