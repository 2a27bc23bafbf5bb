using Cluster.Monitoring;

namespace Mealy.RuntimeTests.Samples;

/// <summary>
/// Stands in for Orleans and its clock, one call at a time. Calls are lost, or delivered long after their caller gave up. Answers are lost, writes fail
/// before or after their effect, activations crash, and a key has two activations at once.
/// </summary>
internal sealed class FaultyCluster(Random random, double faultRate) : TimeProvider
{
    private readonly Dictionary<(string Key, bool IsDuplicate), KeyMonitor> _activations = [];
    private readonly List<Func<Task>> _lateCalls = [];
    private DateTimeOffset _now = DateTimeOffset.UnixEpoch;

    public Dictionary<string, KeyRecord> Records { get; } = [];

    public IKeyMonitor MonitorOf(string key) => new Reference(this, key);

    public override DateTimeOffset GetUtcNow() => _now;

    /// <summary>Waiting takes no time.</summary>
    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        _now += dueTime;
        return System.CreateTimer(callback, state, TimeSpan.Zero, period);
    }

    public async Task DeliverLateCallsAsync(double share)
    {
        foreach (var call in _lateCalls.FindAll(_ => random.NextDouble() < share))
        {
            _lateCalls.Remove(call);
            Assert.True(await Record.ExceptionAsync(call) is null or TimeoutException or IOException);
        }
    }

    private bool Strikes() => random.NextDouble() < faultRate;

    private void MayFail(string what)
    {
        if (Strikes())
        {
            throw new IOException(what);
        }
    }

    private KeyMonitor Activation(string key)
    {
        var (id, hasCrashed) = ((key, IsDuplicate: Strikes()), Strikes());
        return !hasCrashed && _activations.TryGetValue(id, out var known)
            ? known
            : _activations[id] = new KeyMonitor(new Store(this, key), this);
    }

    private async Task CallAsync(string key, Func<KeyMonitor, Task> call)
    {
        await DeliverLateCallsAsync(share: 0.02);
        if (Strikes())
        {
            _lateCalls.Add(() => call(Activation(key)));
            throw new TimeoutException();
        }

        await call(Activation(key));
        MayFail("The answer is lost.");
    }

    private sealed class Reference(FaultyCluster cluster, string key) : IKeyMonitor
    {
        public async Task<Receipt> FeedAsync(Login[] logins, DateTimeOffset expires)
        {
            Receipt? receipt = null;
            await cluster.CallAsync(key, async monitor => receipt = await monitor.FeedAsync(logins, expires));
            return receipt!;
        }

        public Task ReleaseAsync(long sequence, DateTimeOffset streamTime) =>
            cluster.CallAsync(key, monitor => monitor.ReleaseAsync(sequence, streamTime));
    }

    /// <summary>A record's identity is its ETag.</summary>
    private sealed class Store(FaultyCluster cluster, string key) : IKeyStore
    {
        private KeyRecord? _seen;

        public Task<KeyRecord?> ReadAsync() => Task.FromResult(_seen = cluster.Records.GetValueOrDefault(key));

        public Task WriteAsync(KeyRecord record) => Change(() => cluster.Records[key] = record);

        public Task ClearAsync() => Change(() => cluster.Records.Remove(key));

        private Task<KeyRecord?> Change(Action change)
        {
            cluster.MayFail("The write is lost.");
            if (!ReferenceEquals(_seen, cluster.Records.GetValueOrDefault(key)))
            {
                throw new IOException("The ETag is stale.");
            }

            change();
            cluster.MayFail("The write's answer is lost.");
            return ReadAsync();
        }
    }
}
