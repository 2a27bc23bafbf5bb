namespace Cluster.Monitoring;

/// <summary>The storage of one key. A write or a clear fails if someone else has changed the record since this object last saw it.</summary>
internal interface IKeyStore
{
    Task<KeyRecord?> ReadAsync();

    Task WriteAsync(KeyRecord record);

    Task ClearAsync();
}

/// <summary>All that is stored for a key. It is one write, so a crash cannot part the scanner from what it has read and found.</summary>
/// <param name="Scanner">The saved scanner.</param>
/// <param name="Sequence">The last login that it has read.</param>
/// <param name="Alerts">Those of the last call, in case its answer was lost.</param>
internal sealed partial record KeyRecord(byte[] Scanner, long Sequence, Alert[] Alerts);
