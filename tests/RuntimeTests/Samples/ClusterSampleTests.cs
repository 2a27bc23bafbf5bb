using Cluster.Monitoring;

namespace Mealy.RuntimeTests.Samples;

/// <summary>The sample's logic without Orleans, under more faults than a killed silo gives. The stage "cluster" of CI runs the real thing.</summary>
public sealed class ClusterSampleTests
{
    [Theory]
    [InlineData(1, 0.0, 50)]
    [InlineData(2, 0.05, 1)]
    [InlineData(3, 0.1, 7)]
    [InlineData(4, 0.2, 50)]
    public async Task Each_alert_comes_once_and_only_keys_under_way_stay_stored(int seed, double faultRate, int batchSize)
    {
        var logins = LoginStream.Generate(users: 20, logins: 1_500).ToList();
        var (expected, cluster) = (SingleProcess.Run(logins), new FaultyCluster(new Random(seed), faultRate));
        var (feeder, alerts) = (new Feeder(cluster.MonitorOf, cluster, callsAtOnce: 1), new List<Alert>());

        foreach (var batch in logins.Chunk(batchSize))
        {
            alerts.AddRange(await feeder.FeedAsync(batch));
        }

        await feeder.DrainAsync();
        await cluster.DeliverLateCallsAsync(share: 1);

        Assert.Equal(expected.Alerts, alerts);
        Assert.Equal(expected.UnderWay.Count, cluster.Records.Count);
        Assert.Equal((true, faultRate > 0), (alerts.Count > 20, feeder.FailedCalls > 0));
    }

    [Fact]
    public async Task A_key_that_goes_silent_is_released_when_its_window_has_passed()
    {
        var cluster = new FaultyCluster(new Random(1), faultRate: 0);
        var feeder = new Feeder(cluster.MonitorOf, cluster, callsAtOnce: 1);

        await feeder.FeedAsync([At(0, "ada", succeeded: false), At(60, "bob", succeeded: true)]);
        Assert.Equal(["ada"], cluster.Records.Keys);

        await feeder.FeedAsync([At(61, "bob", succeeded: true)]);
        Assert.Empty(cluster.Records);
    }

    [Fact]
    public async Task A_batch_that_overlaps_the_last_is_counted_once_and_has_all_its_alerts()
    {
        var monitor = new FaultyCluster(new Random(1), faultRate: 0).MonitorOf("ada");
        var failures = Enumerable.Range(1, 6).Select(second => At(second, "ada", succeeded: false)).ToArray();

        await monitor.FeedAsync(failures[..5], DateTimeOffset.MaxValue);
        var receipt = await monitor.FeedAsync(failures, DateTimeOffset.MaxValue);

        Assert.Equal([new Alert(5, "ada", "Guessing"), new Alert(6, "ada", "Guessing")], receipt.Alerts);
    }

    [Fact]
    public async Task A_stream_out_of_order_is_refused_before_anything_is_sent()
    {
        var cluster = new FaultyCluster(new Random(1), faultRate: 0);
        var feeder = new Feeder(cluster.MonitorOf, cluster, callsAtOnce: 1);

        await Assert.ThrowsAsync<ArgumentException>(() =>
            feeder.FeedAsync([At(2, "ada", succeeded: false), At(1, "bob", succeeded: false) with { Sequence = 3 }])
        );

        Assert.Equal(0, feeder.Calls);
    }

    private static Login At(int second, string user, bool succeeded) =>
        new(second, user, succeeded, DateTimeOffset.UnixEpoch.AddSeconds(second));
}
