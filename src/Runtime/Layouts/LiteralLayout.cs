using System.Runtime.CompilerServices;

namespace Mealy.Layouts;

/// <summary>
/// The table of a search for literals. Each has a window, some of its units that tell it from other text and other literals. A probe
/// finds where a window may start, a hash of the window leads to a few entries, and an entry is compared with the text in full.
/// </summary>
internal static class LiteralLayout
{
    /// <summary>A literal is compared with the input so many bytes at a time.</summary>
    public const int ComparedBytes = 16;

    /// <summary>An entry has two words: the offset in the text above the lead, and the action above the length.</summary>
    public const int EntryShift = 8;

    /// <summary>The surroundings of a literal begin with the number of sets before it, above the number of those after it.</summary>
    public const int BeforeCountShift = 4;

    public const ulong FirstMultiplier = 0x9E3779B97F4A7C15;

    private const ulong LastMultiplier = 0xD6E8FEB86659FD93;

    public enum Field
    {
        ProbeKind,
        Probe,
        Shortest,
        Longest,
        PlainCost,
        Key,
        BucketCount,
        Buckets,
        Entries,
        Masks,
        IsWide,
        TextLength,
        Fingerprints,
        FirstProbed,
        Surroundings,
        Count,
    }

    public enum ProbeKind
    {
        RareBytes,
        Teddy,
        Grams,

        /// <summary>Its windows have several lengths, and each entry has a fingerprint of its own.</summary>
        ShiftOr,

        /// <summary>Teddy, whose banks for processors that shuffle by nibbles look up only the low one.</summary>
        TeddyByLowNibbles,

        /// <summary><see cref="Teddy"/> whose buckets allow only ASCII at each offset, which spares x86 the masking of low nibbles.</summary>
        AsciiTeddy,

        /// <summary>The same for <see cref="TeddyByLowNibbles"/>.</summary>
        AsciiTeddyByLowNibbles,
    }

    /// <summary>Hashes the first and the last eight bytes of a window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong HashWindow(ulong first, ulong last) => unchecked((first * FirstMultiplier) + (last * LastMultiplier));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong BucketOf(ulong hash, uint bucketCount) => ((hash >> 32) * bucketCount) >> 32;
}
