using System.Security.Cryptography;

namespace Mealy.Generator.Monitors;

/// <summary>Names a pattern in a saved scanner. <c>docs/durable.md</c> defines it, and no release may change it.</summary>
internal static class PatternHash
{
    /// <param name="name">The name of what the pattern emits at its end, or null if that has none.</param>
    /// <param name="text">The pattern as written.</param>
    /// <param name="window">Its <c>Within</c>.</param>
    public static ulong Of(string? name, string text, TimeSpan? window)
    {
        using var content = new MemoryStream();
        using var writer = new BinaryWriter(content);
        foreach (var each in (string[])[name ?? "", text])
        {
            // Unit by unit, since an encoding would replace a lone surrogate in a comment.
            writer.Write(each.Length);
            each.ToList().ForEach(unit => writer.Write((ushort)unit));
        }

        writer.Write(window?.Ticks ?? Layouts.MonitorLayout.NoWindow);
        using var sha = SHA256.Create();
        using var digest = new BinaryReader(new MemoryStream(sha.ComputeHash(content.ToArray())));
        return digest.ReadUInt64();
    }
}
