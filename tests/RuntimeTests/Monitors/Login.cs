namespace Mealy.RuntimeTests.Monitors;

internal readonly record struct Login(bool Succeeded, DateTimeOffset At)
{
    public static readonly DateTimeOffset Noon = new(2025, 1, 1, 12, 0, 0, TimeSpan.Zero);

    public static Login Failed(double seconds) => new(false, Noon.AddSeconds(seconds));

    public static Login Passed(double seconds) => new(true, Noon.AddSeconds(seconds));

    public static Login[] Failures(params double[] seconds) => Array.ConvertAll(seconds, Failed);
}

[MealyPattern("Failed{5}", Name = "Guessing", Within = "00:01:00")]
[MealyOptions(Durable = true)]
internal static partial class Logins
{
    [MealySymbol]
    private static bool Failed(Login login) => !login.Succeeded;

    [MealyClock]
    private static DateTimeOffset Time(Login login) =>
        login.At == default ? throw new InvalidOperationException("The login has no time.") : login.At;
}
