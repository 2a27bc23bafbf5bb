using System.Net;
using System.Net.Sockets;
using Cluster.Monitoring;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Storage;

namespace Cluster.Hosting;

/// <summary>Starts the silos and the client of one cluster, with the settings that do not depend on where membership and state are kept.</summary>
/// <param name="clusterId">Keeps this run apart from others in the same Redis.</param>
/// <param name="isVerbose">Whether Orleans' warnings are shown. A killed silo causes hundreds.</param>
internal sealed class Hosts(string clusterId, bool isVerbose)
{
    public string ClusterId => clusterId;

    public bool IsVerbose => isVerbose;

    public static IPEndPoint FreeLoopbackPort()
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return (IPEndPoint)socket.LocalEndPoint!;
    }

    public Task<IHost> StartSiloAsync(IPEndPoint endpoint, IPEndPoint gateway, Action<ISiloBuilder> configure) =>
        StartAsync(host =>
            host.UseOrleans(silo =>
            {
                silo.ConfigureEndpoints(IPAddress.Loopback, endpoint.Port, gateway.Port, listenOnAnyHostAddress: false);

                // Orleans' binary form, in place of JSON.
                silo.Services.AddSingleton<IGrainStorageSerializer, OrleansGrainStorageSerializer>();

                // A killed silo's keys wait until it is declared dead, which by default takes several times as long.
                silo.Configure<ClusterMembershipOptions>(membership => membership.ProbeTimeout = TimeSpan.FromSeconds(2));
                configure(silo);
            })
        );

    public Task<IHost> StartClientAsync(Action<IClientBuilder> configure) =>
        StartAsync(host =>
            host.UseOrleansClient(client =>
            {
                client.Configure<ClientMessagingOptions>(messaging =>
                {
                    messaging.ResponseTimeout = Feeder.CallLife;
                    messaging.LocalAddress = IPAddress.Loopback;
                });
                configure(client);
            })
        );

    private async Task<IHost> StartAsync(Action<HostApplicationBuilder> addOrleans)
    {
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        builder.Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        builder.Logging.SetMinimumLevel(isVerbose ? LogLevel.Warning : LogLevel.Critical);
        builder.Services.AddSingleton<IHostLifetime, NoSignals>();
        builder.Services.Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = clusterId);
        addOrleans(builder);
        var host = builder.Build();
        await host.StartAsync();
        return host;
    }

    /// <summary>Leaves Ctrl+C to end the process. The default would stop the hosts, and leave the feeder repeating its calls.</summary>
    private sealed class NoSignals : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
