using GeneratorTests.Harness;

namespace GeneratorTests.Monitors;

/// <summary>Random patterns with windows, on random items and times, against brute force.</summary>
public sealed class MonitorAgreementTests
{
    private const int InputsOfASet = 25;
    private const string ManyPredicates = "DAEBFGCHI";

    [Fact]
    public void Windows_hold_in_every_way_to_scan()
    {
        var random = Soak.Random(1501);
        var inputs = new RandomWatches(random, looksAhead: false);
        var sets = Enumerable
            .Range(0, 4 * Soak.Scale)
            .Select(index => new MonitorSet(
                WithAWindow(new RandomWatches(random, looksAhead: index % 2 == 1), index % 4 == 2 ? 70 : 8),
                index % 3 == 0 ? ManyPredicates : "ABC"
            ));

        foreach (var (set, driver) in MonitorSet.Compile([.. sets]))
        {
            for (var input = 0; input < InputsOfASet * 8 / set.Watches.Count + 1; input++)
            {
                var items = inputs.Items();
                var expected = BruteForce.InOrder(set.Watches.SelectMany(new BruteForce(items).Events), driver.Outputs);

                AssertSame(expected, driver.Enumerate(items), set, items);
                AssertSame(expected, InPieces(driver, items, random, expected), set, items);
                Assert.Equal((expected.Count, expected.Count > 0), (driver.CountAll(items), driver.IsMatch(items)));
            }
        }
    }

    [Fact]
    public void Saved_scanners_go_on_in_the_same_and_in_other_deployments()
    {
        var random = Soak.Random(1502);
        var watches = new RandomWatches(random, looksAhead: false);
        var sets = Enumerable.Range(0, Soak.Scale).SelectMany(_ => Deployments(watches, random));

        foreach (var deployments in MonitorSet.Compile([.. sets]).Chunk(3))
        {
            for (var input = 0; input < InputsOfASet; input++)
            {
                var (before, after) = (deployments[input % 3], deployments[(input + 1 + (input / 3 % 2)) % 3]);
                SavingChangesNoEvent(before.Set, before.Driver, watches.Items());
                UnchangedPatternsKeepTheirState(before, after, watches.Items(), random);
            }
        }
    }

    [Fact]
    public void An_idle_scanner_can_be_dropped()
    {
        var random = Soak.Random(1503);
        var watches = new RandomWatches(random, looksAhead: false);

        // One pattern to a type, since a scanner of many is never idle. An empty match at position 0 would come again from a new scanner.
        var candidates = Enumerable.InfiniteSequence(0, 1).Select(_ => watches.Next("P") with { Window = random.Next(6) });
        var sets = candidates.Where(watch => !new BruteForce([]).Events(watch).Any()).Take(3 * Soak.Scale);
        var drops = 0;
        foreach (var (set, driver) in MonitorSet.Compile([.. sets.Select(watch => new MonitorSet([watch], IsDurable: true))]))
        {
            for (var input = 0; input < InputsOfASet; input++)
            {
                var (items, events, origin) = (watches.Items(inOrder: true), new List<Found>(), 0);
                driver.Reset();
                foreach (var (index, item) in items.Index())
                {
                    events.AddRange(driver.StepOver(item).Select(found => found with { End = found.End + origin }));
                    if (driver.IsIdle)
                    {
                        driver.Reset();
                        (origin, drops) = (index + 1, drops + 1);
                    }
                }

                AssertSame(BruteForce.InOrder(new BruteForce(items).Events(set.Watches[0]), driver.Outputs), events, set, items);
            }
        }

        Assert.NotEqual(0, drops);
    }

    private static List<Watch> WithAWindow(RandomWatches watches, int count) =>
        [watches.Next("P0") with { Window = 4 }, .. Enumerable.Range(1, count - 1).Select(index => watches.Next($"P{index}"))];

    /// <summary>Three types that add, drop, repeat, reorder and edit patterns, and add and reorder predicates.</summary>
    private static MonitorSet[] Deployments(RandomWatches watches, Random random)
    {
        var first = WithAWindow(watches, count: 8);
        Watch[] second = [first[0], .. first[3..], first[1] with { Window = 7 }, watches.Next("P2"), watches.Next("Added")];
        Watch[] third = [.. first[..4], first[3], first[4] with { Name = "Renamed" }, second[^1]];
        random.Shuffle(second);
        random.Shuffle(third);
        return [new(first, IsDurable: true), new(second, "CDAB", IsDurable: true), new(third, ManyPredicates, IsDurable: true)];
    }

    /// <summary>Feeds and steps by turns. A scanner that says it cannot match must have delivered all.</summary>
    private static List<Found> InPieces(MonitorDriver driver, Item[] items, Random random, List<Found> expected)
    {
        var events = new List<Found>();
        driver.Reset();
        for (var at = 0; at < items.Length; )
        {
            var length = random.Next(Math.Min(5, items.Length - at + 1));
            events.AddRange(length == 1 ? driver.StepOver(items[at]) : driver.Feed(items.AsSpan(at, length)));
            at += length;
            Assert.True(driver.CanStillMatch || events.Count == expected.Count);
        }

        return [.. events, .. driver.Finish()];
    }

    private static void SavingChangesNoEvent(MonitorSet set, MonitorDriver driver, Item[] items)
    {
        driver.Reset();
        driver.Restore(driver.Save());
        var events = driver.Feed([]);
        foreach (var item in items)
        {
            driver.Restore(driver.Save());
            events.AddRange(driver.StepOver(item));
        }

        AssertSame(BruteForce.InOrder(set.Watches.SelectMany(new BruteForce(items).Events), driver.Outputs), events, set, items);
    }

    private static void UnchangedPatternsKeepTheirState(
        (MonitorSet Set, MonitorDriver Driver) before,
        (MonitorSet Set, MonitorDriver Driver) after,
        Item[] items,
        Random random
    )
    {
        var cut = random.Next(items.Length + 1);
        before.Driver.Reset();
        before.Driver.Feed(items.AsSpan(0, cut));
        after.Driver.Restore(before.Driver.Save());

        var expected = after.Set.Watches.SelectMany(watch =>
            new BruteForce(items, firstSeen: before.Set.Watches.Any(old => old.Attribute == watch.Attribute) ? 0 : cut).Events(watch)
        );
        AssertSame(
            BruteForce.InOrder(expected.Where(found => found.End > cut), after.Driver.Outputs),
            after.Driver.Feed(items.AsSpan(cut)),
            after.Set,
            items
        );
    }

    private static void AssertSame(List<Found> expected, List<Found> actual, MonitorSet set, Item[] items)
    {
        if (!expected.SequenceEqual(actual))
        {
            Assert.Fail(
                $"Seed {Soak.Seed}. Missed: {string.Join(' ', expected.Except(actual))}. Wrong: {string.Join(' ', actual.Except(expected))}.\n"
                    + $"{string.Join(' ', items.Select(item => $"{item.Bits}@{item.Ticks}"))}\n{set}"
            );
        }
    }
}
