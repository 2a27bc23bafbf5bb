using Mealy;

namespace Triggers;

internal sealed record Login(string User, bool Succeeded, bool KnownDevice);

/// <summary>Suspicious runs in the logins of one user.</summary>
[MealyPattern("Failed{3} [!Failed]", Name = "GuessedPassword")]
[MealyPattern("[Failed & NewDevice] [!Failed & NewDevice]", Name = "RetryOnNewDevice")]
internal static partial class Logins
{
    [MealySymbol]
    private static bool Failed(Login login) => !login.Succeeded;

    [MealySymbol]
    private static bool NewDevice(Login login) => !login.KnownDevice;
}
