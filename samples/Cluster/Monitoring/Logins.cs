using Mealy;

namespace Cluster.Monitoring;

/// <summary>An item of the stream. Along the stream, sequence numbers rise and times never fall.</summary>
internal sealed partial record Login(long Sequence, string User, bool Succeeded, DateTimeOffset At);

/// <summary>A rule that matched, with the sequence number of the login that completed the match.</summary>
internal sealed partial record Alert(long Sequence, string User, string Rule);

/// <summary>Suspicious runs in the logins of one user.</summary>
[MealyPattern("Failed{5}", Name = "Guessing", Within = "00:01:00")]
[MealyPattern("Failed{3} [!Failed]", Name = "Guessed", Within = "00:00:30")]
[MealyOptions(Durable = true)]
internal static partial class Logins
{
    /// <summary>Once more than this has passed since a user's last login, no match is under way.</summary>
    public static readonly TimeSpan LongestWindow = TimeSpan.FromMinutes(1);

    public static void Read(ref Scanner scanner, Login login, List<Alert> alerts)
    {
        foreach (var found in scanner.Step(login))
        {
            alerts.Add(new Alert(login.Sequence, login.User, found.Output.ToString()));
        }
    }

    [MealySymbol]
    private static bool Failed(Login login) => !login.Succeeded;

    [MealyClock]
    private static DateTimeOffset Time(Login login) => login.At;
}
