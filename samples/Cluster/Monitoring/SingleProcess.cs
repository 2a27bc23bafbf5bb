using System.Runtime.InteropServices;

namespace Cluster.Monitoring;

/// <summary>What the cluster must agree with: a scanner for each key in one dictionary, never saved and never dropped.</summary>
/// <param name="Alerts">In the order of the stream.</param>
/// <param name="UnderWay">The scanners that are not idle at the end of the stream.</param>
internal sealed record SingleProcess(List<Alert> Alerts, List<Logins.Scanner> UnderWay)
{
    public static SingleProcess Run(IEnumerable<Login> logins)
    {
        Dictionary<string, Logins.Scanner> scanners = [];
        List<Alert> alerts = [];
        var end = DateTimeOffset.MinValue;
        foreach (var login in logins)
        {
            Logins.Read(ref CollectionsMarshal.GetValueRefOrAddDefault(scanners, login.User, out _), login, alerts);
            end = login.At;
        }

        return new SingleProcess(alerts, [.. scanners.Values.Where(scanner => !scanner.IsIdleAt(end))]);
    }
}
