namespace Startup;

/// <summary>The size of this program is taken off the others.</summary>
internal static class Engine
{
    public static bool IsMatch(string text) => text.Length > 0;
}
