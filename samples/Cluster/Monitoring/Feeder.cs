using System.Collections.Concurrent;

namespace Cluster.Monitoring;

/// <summary>
/// Hands a stream to the monitors of its keys, a batch at a time, and repeats each call until it is answered. It takes alerts from the one
/// answer only, so it has each once. It alone knows which calls may still be on their way, so it also says when a record can go.
/// </summary>
/// <param name="monitorOf">Gives the monitor of a key.</param>
/// <param name="clock">The time of the machines, not of the stream.</param>
/// <param name="callsAtOnce">The most calls that wait for an answer.</param>
internal sealed class Feeder(Func<string, IKeyMonitor> monitorOf, TimeProvider clock, int callsAtOnce)
{
    /// <summary>How long a call is waited for, and may have an effect.</summary>
    public static readonly TimeSpan CallLife = TimeSpan.FromSeconds(3);

    /// <summary>Allows for clocks that differ between machines, and for a write that began just before its call expired.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly ConcurrentDictionary<string, StoredKey> _stored = [];
    private readonly ParallelOptions _parallel = new() { MaxDegreeOfParallelism = callsAtOnce };
    private Login? _last;
    private long _calls;
    private long _failures;

    public long Calls => _calls;

    public long FailedCalls => _failures;

    private DateTimeOffset StreamTime => _last?.At ?? DateTimeOffset.MinValue;

    /// <summary>Returns the alerts of the next logins, in the order of the stream.</summary>
    public async Task<List<Alert>> FeedAsync(IReadOnlyList<Login> batch)
    {
        MoveOver(batch);
        var alerts = new ConcurrentQueue<Alert[]>();
        await Parallel.ForEachAsync(batch.GroupBy(login => login.User), _parallel, async (logins, _) =>
            alerts.Enqueue(await FeedKeyAsync(logins.Key, [.. logins]))
        );
        await ReleaseIdleKeysAsync();
        return [.. alerts.SelectMany(ofKey => ofKey).OrderBy(alert => alert.Sequence)];
    }

    /// <summary>Waits until no failed call can still have an effect, and releases the idle keys that were kept for that.</summary>
    public async Task DrainAsync()
    {
        var quietAfter = _stored.Values.Select(key => key.QuietAfter).DefaultIfEmpty().Max();
        while (clock.GetUtcNow() <= quietAfter)
        {
            await Task.Delay(Pause, clock);
        }

        await ReleaseIdleKeysAsync();
    }

    /// <summary>A key that was released has forgotten its time and its sequence number, which is harmless only in a stream that is in order.</summary>
    private void MoveOver(IReadOnlyList<Login> batch)
    {
        var last = _last;
        foreach (var login in batch)
        {
            var isInOrder = last is null || (login.Sequence > last.Sequence && login.At >= last.At);
            last = isInOrder ? login : throw new ArgumentException($"Login {login.Sequence} is out of order.", nameof(batch));
        }

        _last = last;
    }

    private async Task<Alert[]> FeedKeyAsync(string key, Login[] logins)
    {
        var quietAfter = _stored.GetValueOrDefault(key).QuietAfter;
        Receipt? receipt = null;
        await RepeatAsync(
            async expires => receipt = await monitorOf(key).FeedAsync(logins, expires),
            onFailure: expires => quietAfter = expires + Margin
        );
        if (receipt!.IsStored)
        {
            var idleAfter = receipt.IsIdle ? DateTimeOffset.MinValue : logins[^1].At + Logins.LongestWindow;
            _stored[key] = new StoredKey(logins[^1].Sequence, idleAfter, quietAfter);
        }

        return receipt.Alerts;
    }

    private Task ReleaseIdleKeysAsync()
    {
        var now = clock.GetUtcNow();
        var idle = _stored.Where(stored => StreamTime > stored.Value.IdleAfter && now > stored.Value.QuietAfter).ToList();
        return Parallel.ForEachAsync(idle, _parallel, async (stored, _) =>
        {
            // A release that comes late does no harm, since it names the login after which it applies.
            await RepeatAsync(_ => monitorOf(stored.Key).ReleaseAsync(stored.Value.Sequence, StreamTime));
            _stored.TryRemove(stored);
        });
    }

    /// <summary>Makes a call, given the time at which it expires, until it succeeds.</summary>
    private async Task RepeatAsync(Func<DateTimeOffset, Task> call, Action<DateTimeOffset>? onFailure = null)
    {
        var givesUp = clock.GetUtcNow() + Patience;
        while (true)
        {
            var expires = clock.GetUtcNow() + CallLife;
            try
            {
                Interlocked.Increment(ref _calls);
                await call(expires);
                return;
            }
            catch (Exception failure) when (failure is not InvalidDataException && clock.GetUtcNow() < givesUp)
            {
                Interlocked.Increment(ref _failures);
                onFailure?.Invoke(expires);
                await Task.Delay(Pause, clock);
            }
        }
    }

    /// <summary>A key that has a record.</summary>
    /// <param name="Sequence">Its last login.</param>
    /// <param name="IdleAfter">The time of the stream after which it is idle.</param>
    /// <param name="QuietAfter">The time of the machines after which none of its failed calls can have an effect.</param>
    private readonly record struct StoredKey(long Sequence, DateTimeOffset IdleAfter, DateTimeOffset QuietAfter);
}
