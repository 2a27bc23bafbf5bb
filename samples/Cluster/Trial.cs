using System.Diagnostics;
using Cluster.Hosting;
using Cluster.Monitoring;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Cluster;

/// <summary>Feeds the stream to a running cluster, prints the alerts and a summary, and checks the outcome against a single process.</summary>
/// <param name="settings">The command line.</param>
/// <param name="processes">The silos, if they are processes.</param>
internal sealed class Trial(Settings settings, RedisSilos? processes)
{
    private const int CallsAtOnce = 256;

    private readonly List<Alert> _alerts = [];

    /// <summary>Calls left until the kill, which so falls inside a batch, with other calls under way.</summary>
    private long _callsUntilKill = long.MaxValue;

    private IEnumerable<Login> Stream => LoginStream.Generate(settings.Keys, settings.Logins);

    /// <summary>Returns whether all checks hold. It stops the client.</summary>
    public async Task<bool> RunAsync(IHost client)
    {
        using (client)
        {
            var grains = client.Services.GetRequiredService<IGrainFactory>();
            var feeder = new Feeder(key => MonitorOf(grains, key), TimeProvider.System, CallsAtOnce);
            await FeedAndTimeAsync(feeder);
            await feeder.DrainAsync();
            await client.StopAsync();
        }

        var expected = SingleProcess.Run(Stream);
        return CheckAlerts(expected) & await CheckRecordsAsync(expected);
    }

    private IKeyGrain MonitorOf(IGrainFactory grains, string key)
    {
        if (Interlocked.Decrement(ref _callsUntilKill) == 0)
        {
            processes!.KillOne();
            Console.WriteLine("Killed a silo.");
        }

        return grains.GetGrain<IKeyGrain>(key);
    }

    private async Task FeedAndTimeAsync(Feeder feeder)
    {
        var (watch, ownTime, siloTime) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime, processes?.ProcessorTime);
        var middle = (settings.Logins + 1) / 2;
        foreach (var batch in Stream.Chunk(settings.Batch))
        {
            if (settings.Kills && batch[0].Sequence <= middle && middle <= batch[^1].Sequence)
            {
                _callsUntilKill = (batch.DistinctBy(login => login.User).Count() + 1) / 2;
            }

            var alerts = await feeder.FeedAsync(batch);
            _alerts.AddRange(alerts);
            foreach (var alert in settings.IsQuiet ? [] : alerts)
            {
                Console.WriteLine($"{alert.Rule} by {alert.User}, at login {alert.Sequence}");
            }
        }

        var seconds = watch.Elapsed.TotalSeconds;
        Console.WriteLine(
            $"Logins: {settings.Logins:N0} by {settings.Keys:N0} users in {seconds:N1} s, {settings.Logins / seconds:N0} a second. Silos: {settings.Silos}."
        );
        Console.WriteLine($"Calls: {feeder.Calls:N0}, of which {feeder.FailedCalls:N0} failed and were repeated.");
        if (processes is not null && !settings.Kills)
        {
            var (inFeeder, inSilos) = (Environment.CpuUsage.TotalTime - ownTime, processes.ProcessorTime - siloTime!.Value);
            Console.WriteLine($"Processor time: {inFeeder.TotalSeconds:N1} s in the feeder, and {inSilos.TotalSeconds:N1} s in the silos.");
            Console.WriteLine($"Working set of the silos: {processes.WorkingSet / 1e6:N0} MB.");
        }
    }

    private bool CheckAlerts(SingleProcess expected)
    {
        var agrees = _alerts.SequenceEqual(expected.Alerts);
        var (lost, twice) = (expected.Alerts.Except(_alerts).Count(), _alerts.Count - _alerts.Distinct().Count());
        var verdict = agrees
            ? "the same as in a single process"
            : $"WRONG: a single process has {expected.Alerts.Count:N0}, {lost:N0} are lost and {twice:N0} came twice";
        Console.WriteLine($"Alerts: {_alerts.Count:N0}, {verdict}.");
        return agrees;
    }

    /// <summary>Only the keys that are not idle may have a record.</summary>
    private async Task<bool> CheckRecordsAsync(SingleProcess expected)
    {
        var savedBytes = expected.UnderWay.Select(scanner => scanner.Save().Length).DefaultIfEmpty().Average();
        Console.WriteLine(
            $"Users with a match under way: {expected.UnderWay.Count:N0}. A saved scanner has {savedBytes:N0} bytes on average."
        );
        if (processes is null)
        {
            return true;
        }

        var (count, bytes) = await processes.MeasureRecordsAsync();
        var agrees = count == expected.UnderWay.Count;
        Console.WriteLine(
            $"Records in Redis: {count:N0}, {(agrees ? "one" : "WRONG: not one")} for each of those users. A record takes {bytes / Math.Max(count, 1):N0} bytes there."
        );
        return agrees;
    }
}
