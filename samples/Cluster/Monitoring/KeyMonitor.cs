namespace Cluster.Monitoring;

/// <summary>
/// What a grain does. While silos come and go, a key can briefly have two activations, so the record in memory may be stale. It is
/// trusted only where a write follows, which then fails, or where it shows that the work was done.
/// </summary>
internal sealed class KeyMonitor(IKeyStore store, TimeProvider clock) : IKeyMonitor
{
    /// <summary>Null if there was none, or if it is in doubt.</summary>
    private KeyRecord? _record;

    public async Task<Receipt> FeedAsync(Login[] logins, DateTimeOffset expires)
    {
        var record = _record ??= await store.ReadAsync();
        var scanner = record is null ? default : Logins.Scanner.Restore(record.Scanner);
        var unread = Array.FindAll(logins, login => record is null || login.Sequence > record.Sequence);
        List<Alert> alerts = [.. record?.Alerts.Where(alert => alert.Sequence >= logins[0].Sequence) ?? []];
        foreach (var login in unread)
        {
            Logins.Read(ref scanner, login, alerts);
        }

        // From idle to idle nothing needs storing: a repeated call starts from the same state, and gets the same answer.
        var isStored = record is not null || !scanner.IsIdle;
        if (isStored && unread.Length > 0)
        {
            // A call that was held up this long may find the record released, and would count its logins again.
            if (clock.GetUtcNow() > expires)
            {
                throw new TimeoutException("The call has expired.");
            }

            await WriteAsync(new KeyRecord(scanner.Save(), unread[^1].Sequence, [.. alerts]));
        }

        return new Receipt([.. alerts], isStored, scanner.IsIdle);
    }

    public async Task ReleaseAsync(long sequence, DateTimeOffset streamTime)
    {
        var record = _record?.Sequence == sequence ? _record : await store.ReadAsync();
        _record = null;
        if (record?.Sequence == sequence && Logins.Scanner.Restore(record.Scanner).IsIdleAt(streamTime))
        {
            await store.ClearAsync();
        }
    }

    private async Task WriteAsync(KeyRecord record)
    {
        // A write that throws may still have happened.
        _record = null;
        await store.WriteAsync(record);
        _record = record;
    }
}
