namespace Cluster.Monitoring;

/// <summary>Makes up five minutes of logins, the same on every run.</summary>
internal static class LoginStream
{
    private static readonly DateTimeOffset Start = new(2025, 1, 1, 12, 0, 0, TimeSpan.Zero);
    private static readonly TimeSpan Duration = TimeSpan.FromMinutes(5);

    /// <summary>Each login is by a random user. A fifth of the users mostly fail, and the others mostly succeed.</summary>
    public static IEnumerable<Login> Generate(int users, int logins)
    {
        var random = new Random(1);
        for (var sequence = 1; sequence <= logins; sequence++)
        {
            var user = random.Next(users);
            var failingShare = user % 5 == 0 ? 0.7 : 0.2;
            yield return new Login(sequence, $"user{user}", random.NextDouble() >= failingShare, Start + (Duration * sequence / logins));
        }
    }
}
