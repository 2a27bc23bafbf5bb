namespace Cluster.Monitoring;

/// <summary>The monitor of one key. A call that fails may or may not have had its effect, or may have it later, so each can be repeated.</summary>
internal interface IKeyMonitor
{
    /// <summary>Reads those of the logins that it has not read before, and returns the alerts of all of them.</summary>
    /// <param name="logins">One or more, in order. All earlier logins of the key have had their receipt.</param>
    /// <param name="expires">The time after which this call must have no effect.</param>
    Task<Receipt> FeedAsync(Login[] logins, DateTimeOffset expires);

    /// <summary>Deletes the key's record, if it is idle and has read nothing since. The caller vouches that no repeated call can still arrive.</summary>
    /// <param name="sequence">The key's last login.</param>
    /// <param name="streamTime">A time that no further login precedes.</param>
    Task ReleaseAsync(long sequence, DateTimeOffset streamTime);
}

/// <summary>The answer to some logins.</summary>
/// <param name="Alerts">Their alerts.</param>
/// <param name="IsStored">Whether the key has a record, which the caller should release some day.</param>
/// <param name="IsIdle">Whether no match is under way.</param>
internal sealed partial record Receipt(Alert[] Alerts, bool IsStored, bool IsIdle);
