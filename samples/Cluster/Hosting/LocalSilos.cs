using System.Net;
using Microsoft.Extensions.Hosting;

namespace Cluster.Hosting;

/// <summary>Silos in this process. The first keeps the membership, and state is in their memory, so none of them may die.</summary>
internal sealed class LocalSilos(Hosts hosts) : IAsyncDisposable
{
    private readonly Stack<IHost> _silos = [];
    private readonly List<IPEndPoint> _gateways = [];

    public async Task StartAsync(int count)
    {
        var primary = Hosts.FreeLoopbackPort();
        while (_silos.Count < count)
        {
            _gateways.Add(Hosts.FreeLoopbackPort());
            var endpoint = _silos.Count == 0 ? primary : Hosts.FreeLoopbackPort();
            _silos.Push(
                await hosts.StartSiloAsync(endpoint, _gateways[^1], silo =>
                    silo.UseDevelopmentClustering(primary).AddMemoryGrainStorageAsDefault()
                )
            );
        }
    }

    public void Connect(IClientBuilder client) => client.UseStaticClustering([.. _gateways]);

    /// <summary>Stops the primary last.</summary>
    public async ValueTask DisposeAsync()
    {
        foreach (var silo in _silos)
        {
            await silo.StopAsync();
            silo.Dispose();
        }
    }
}
