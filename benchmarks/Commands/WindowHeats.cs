using Benchmarks.Measuring;
using Mealy;

namespace Benchmarks.Commands;

/// <summary>Five failed logins within a minute, beside the ring of timestamps that one would write by hand.</summary>
internal static partial class WindowHeats
{
    private const int Failures = 5;

    public static IEnumerable<Heat> Of(Settings settings)
    {
        // The ring branches on a failure, so it is at its best where nearly all logins fail or nearly none does.
        (string Name, double Share)[] streams = [("1% fail", 0.01), ("half fail", 0.5), ("99% fail", 0.99)];
        return from stream in streams
            where settings.Includes("Window")
            let logins = Logins(stream.Share)
            select new Heat($"Step in a window, {stream.Name}", logins.Length, new(() => Step(logins)), new(() => ByHand(logins)));
    }

    /// <summary>Logins that are up to 40 seconds apart, so that some runs of failures fit the window and most do not.</summary>
    private static Login[] Logins(double failingShare)
    {
        var (random, time) = (new Random(1), DateTimeOffset.UnixEpoch);
        return
        [
            .. Enumerable
                .Range(0, 200_000)
                .Select(_ => new Login(random.NextDouble() >= failingShare, time += TimeSpan.FromSeconds(random.Next(41)))),
        ];
    }

    private static Tally Step(Login[] logins)
    {
        var (scanner, tally) = (new Guessing.Scanner(), new Tally());
        foreach (var login in logins)
        {
            foreach (var found in scanner.Step(login))
            {
                tally.Add((int)found.Output, found.End);
            }
        }

        return tally;
    }

    private static Tally ByHand(Login[] logins)
    {
        var (tally, ring) = (new Tally(), new long[Failures]);
        var (next, inARow, latest) = (0, 0L, long.MinValue);
        for (var index = 0; index < logins.Length; index++)
        {
            latest = Math.Max(latest, logins[index].At.UtcTicks);
            if (logins[index].Succeeded)
            {
                inARow = 0;
                continue;
            }

            ring[next] = latest;
            next = next == Failures - 1 ? 0 : next + 1;
            if (++inARow >= Failures && latest - ring[next] <= TimeSpan.TicksPerMinute)
            {
                tally.Add(0, index + 1);
            }
        }

        return tally;
    }

    private readonly record struct Login(bool Succeeded, DateTimeOffset At);

    [MealyPattern("Failed{5}", Within = "00:01:00")]
    private static partial class Guessing
    {
        [MealySymbol]
        private static bool Failed(Login login) => !login.Succeeded;

        [MealyClock]
        private static DateTimeOffset Time(Login login) => login.At;
    }
}
