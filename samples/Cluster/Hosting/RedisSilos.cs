using System.Diagnostics;
using Microsoft.Extensions.Hosting;
using StackExchange.Redis;

namespace Cluster.Hosting;

/// <summary>Silos that are child processes, with their membership and state in Redis. When it is disposed they end, and their keys are deleted.</summary>
internal sealed class RedisSilos(Hosts hosts, string address, IConnectionMultiplexer redis) : IAsyncDisposable
{
    private const string Ready = "ready";

    private readonly List<Process> _silos = [];

    /// <summary>Of the silos that are alive.</summary>
    public TimeSpan ProcessorTime => TimeSpan.FromTicks(Alive().Sum(silo => silo.TotalProcessorTime.Ticks));

    public long WorkingSet => Alive().Sum(silo => silo.WorkingSet64);

    /// <summary>The life of a child. It ends when its input is closed, so it cannot outlive its parent.</summary>
    public static async Task RunSiloAsync(Hosts hosts, string address)
    {
        var parentEnded = Task.Run(Console.In.ReadToEnd);
        await hosts.StartSiloAsync(Hosts.FreeLoopbackPort(), Hosts.FreeLoopbackPort(), silo => silo.UseRedisClustering(address)
                .AddRedisGrainStorageAsDefault(storage =>
                {
                    storage.ConfigurationOptions = ConfigurationOptions.Parse(address);
                    storage.DeleteStateOnClear = true;
                }));
        Console.WriteLine(Ready);
        await parentEnded;
    }

    public async Task StartAsync(int count)
    {
        var isUnderDotnet = Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet";
        string[] program = isUnderDotnet ? [typeof(RedisSilos).Assembly.Location] : [];
        string[] arguments = [.. program, "--silo-of", hosts.ClusterId, "--redis", address, "--verbose", $"{hosts.IsVerbose}"];
        while (_silos.Count < count)
        {
            _silos.Add(
                Process.Start(
                    new ProcessStartInfo(Environment.ProcessPath!, arguments)
                    {
                        RedirectStandardInput = true,
                        RedirectStandardOutput = true,
                    }
                )!
            );
        }

        foreach (var silo in _silos)
        {
            if (await silo.StandardOutput.ReadLineAsync() != Ready)
            {
                throw new InvalidOperationException("A silo did not start.");
            }
        }
    }

    public void Connect(IClientBuilder client) => client.UseRedisClustering(address);

    /// <summary>Gives a silo no chance to finish its calls or to say goodbye.</summary>
    public void KillOne() => _silos[0].Kill();

    /// <summary>The number of the grains' records, and the memory that Redis gives for them.</summary>
    public async Task<(int Count, long Bytes)> MeasureRecordsAsync()
    {
        var records = await KeysAsync("state/*");
        var sizes = await Task.WhenAll(records.Select(key => redis.GetDatabase().ExecuteAsync("MEMORY", "USAGE", key)));
        return (records.Length, sizes.Sum(size => (long)size));
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var silo in _silos)
        {
            silo.Kill();
            await silo.WaitForExitAsync();
            silo.Dispose();
        }

        await redis.GetDatabase().KeyDeleteAsync(await KeysAsync("*"));
    }

    private IEnumerable<Process> Alive()
    {
        _silos.ForEach(silo => silo.Refresh());
        return _silos.Where(silo => !silo.HasExited);
    }

    /// <summary>Orleans begins the keys of a cluster with its service id.</summary>
    private async Task<RedisKey[]> KeysAsync(string pattern) =>
        await redis.GetServers()[0].KeysAsync(pattern: $"{hosts.ClusterId}/{pattern}").Distinct().ToArrayAsync();
}
