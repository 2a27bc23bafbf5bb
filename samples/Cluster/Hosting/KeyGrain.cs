using Cluster.Monitoring;
using Orleans.Placement;

namespace Cluster.Hosting;

internal interface IKeyGrain : IGrainWithStringKey, IKeyMonitor;

/// <summary>The grain of one key. Orleans places it, gives it one call at a time, and guards its record with an ETag.</summary>
[HashBasedPlacement]
internal sealed class KeyGrain : Grain, IKeyGrain
{
    private readonly KeyMonitor _monitor;

    public KeyGrain([PersistentState("scanner")] IPersistentState<KeyRecord> state) =>
        _monitor = new(new Store(state), TimeProvider.System);

    public Task<Receipt> FeedAsync(Login[] logins, DateTimeOffset expires) => _monitor.FeedAsync(logins, expires);

    public Task ReleaseAsync(long sequence, DateTimeOffset streamTime) => _monitor.ReleaseAsync(sequence, streamTime);

    private sealed class Store(IPersistentState<KeyRecord> state) : IKeyStore
    {
        public async Task<KeyRecord?> ReadAsync()
        {
            await state.ReadStateAsync();
            return state.RecordExists ? state.State : null;
        }

        public Task WriteAsync(KeyRecord record)
        {
            state.State = record;
            return state.WriteStateAsync();
        }

        public Task ClearAsync() => state.ClearStateAsync();
    }
}
