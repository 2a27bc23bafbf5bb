using Cluster;
using Cluster.Hosting;
using StackExchange.Redis;

var command = Settings.Command();
command.SetAction((parsed, _) => RunAsync(new Settings(parsed)));
return await command.Parse(args).InvokeAsync(new() { ProcessTerminationTimeout = null });

static async Task<int> RunAsync(Settings settings)
{
    if (settings.Fault is { } fault)
    {
        Console.Error.WriteLine(fault);
        return 2;
    }

    var hosts = new Hosts(settings.SiloOf ?? $"mealy-{Random.Shared.Next():x8}", settings.IsVerbose);
    if (settings.Redis is not { } address)
    {
        await using var local = new LocalSilos(hosts);
        await local.StartAsync(settings.Silos);
        return await new Trial(settings, processes: null).RunAsync(await hosts.StartClientAsync(local.Connect)) ? 0 : 1;
    }

    if (settings.SiloOf is not null)
    {
        await RedisSilos.RunSiloAsync(hosts, address);
        return 0;
    }

    await using var redis = await ConnectAsync(address);
    if (redis is null)
    {
        return 2;
    }

    await using var processes = new RedisSilos(hosts, address, redis);
    await processes.StartAsync(settings.Silos);
    return await new Trial(settings, processes).RunAsync(await hosts.StartClientAsync(processes.Connect)) ? 0 : 1;
}

static async Task<ConnectionMultiplexer?> ConnectAsync(string address)
{
    try
    {
        return await ConnectionMultiplexer.ConnectAsync(address);
    }
    catch (Exception failure) when (failure is RedisConnectionException or ArgumentException)
    {
        Console.Error.WriteLine($"Cannot connect to Redis: {failure.Message}");
        return null;
    }
}
