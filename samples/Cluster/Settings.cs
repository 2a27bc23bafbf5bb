using System.CommandLine;

namespace Cluster;

/// <summary>The command line.</summary>
internal sealed class Settings(ParseResult parsed)
{
    private const string DefaultRedis = "127.0.0.1:6379";

    private static readonly Option<int> SilosOption = Count("--silos", "The number of silos", 2);
    private static readonly Option<int> KeysOption = Count("--keys", "The number of users", 1_000);
    private static readonly Option<int> LoginsOption = Count("--logins", "The length of the stream", 10_000);
    private static readonly Option<int> BatchOption = Count("--batch", "The logins that are grouped by user and sent together", 1_000);
    private static readonly Option<string> RedisOption = new("--redis")
    {
        Description = $"Run the silos as processes, with membership and state in this Redis, or in {DefaultRedis}",
        HelpName = "host:port",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private static readonly Option<bool> KillOption = new("--kill") { Description = "Kill a silo in mid-stream" };
    private static readonly Option<bool> QuietOption = new("--quiet") { Description = "Print only the summary" };
    private static readonly Option<bool> VerboseOption = new("--verbose") { Description = "Print Orleans' warnings" };
    private static readonly Option<string> SiloOfOption = new("--silo-of") { Hidden = true };

    public int Silos => parsed.GetValue(SilosOption);

    public int Keys => parsed.GetValue(KeysOption);

    public int Logins => parsed.GetValue(LoginsOption);

    public int Batch => parsed.GetValue(BatchOption);

    public string? Redis => parsed.GetResult(RedisOption) is null ? null : parsed.GetValue(RedisOption) ?? DefaultRedis;

    public bool Kills => parsed.GetValue(KillOption);

    public bool IsQuiet => parsed.GetValue(QuietOption);

    public bool IsVerbose => parsed.GetValue(VerboseOption);

    /// <summary>In a child process, the cluster that it is a silo of.</summary>
    public string? SiloOf => parsed.GetValue(SiloOfOption);

    /// <summary>Why the settings cannot be followed, or null.</summary>
    public string? Fault =>
        this switch
        {
            { Silos: < 1 } or { Keys: < 1 } or { Logins: < 1 } or { Batch: < 1 } =>
                "--silos, --keys, --logins and --batch must be at least 1.",
            { Kills: true, Redis: null } or { Kills: true, Silos: 1 } =>
                "--kill needs --redis, where the state survives, and a second silo.",
            _ => null,
        };

    public static RootCommand Command() =>
        new("Monitors a generated stream of logins on Orleans, and checks the alerts against those of a single process.")
        {
            SilosOption,
            KeysOption,
            LoginsOption,
            BatchOption,
            RedisOption,
            KillOption,
            QuietOption,
            VerboseOption,
            SiloOfOption,
        };

    private static Option<int> Count(string name, string description, int byDefault) =>
        new(name) { Description = description, DefaultValueFactory = _ => byDefault };
}
