using System.Runtime.CompilerServices;

namespace Mealy.Layouts;

/// <summary>
/// The table of the probe for many literals of mixed lengths. They lie in eight buckets, by length. For each pair of bytes the table has
/// a byte for each offset in a window, last offset first, with a bit set for each bucket that cannot have the pair there. Eight zero bytes stand
/// on both sides of each entry, so that a vector which is loaded from before it has it shifted.
/// </summary>
internal static class ShiftOrLayout
{
    public const int BucketCount = 8;

    /// <summary>The most units in a window.</summary>
    public const int Window = 8;

    /// <summary>A pair is known by the low seven bits of its first byte and the low five of its second.</summary>
    public const int FirstBytes = 128;

    public const int SecondBytes = 32;

    /// <summary>The pairs with one second byte make a row. Rows of just 128 would all compete for the same few sets of the cache.</summary>
    public const int RowLength = FirstBytes + 12;

    /// <summary>The role of a literal that triggers an engine has this bit, and in each of its three low bytes a companion or 0.</summary>
    public const int Triggers = int.MinValue;

    /// <summary>The role of a companion has this bit, and its number. Any other role is the output of a literal that is a whole match.</summary>
    public const int Accompanies = 1 << 30;

    public const int CompanionsOfTrigger = 3;

    /// <summary>They are numbered from 1.</summary>
    public const int MostCompanions = byte.MaxValue;

    public enum Field
    {
        Pairs,

        /// <summary>For each bucket, the bits of a window that are hashed.</summary>
        KeyMasks,

        /// <summary>For each action, what its literals do.</summary>
        Roles,

        /// <summary>A bit for each value of the top bits of a hash, which is set if a literal has that value.</summary>
        Filter,
        FilterShift,
        Count,
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong HashKey(ulong key, int bucket) => unchecked((key + (uint)bucket) * LiteralLayout.FirstMultiplier);
}
