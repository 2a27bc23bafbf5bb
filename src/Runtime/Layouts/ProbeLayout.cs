using System.Runtime.CompilerServices;

namespace Mealy.Layouts;

/// <summary>The tables of the three probes, which find the places where the window of a literal may start.</summary>
internal static class ProbeLayout
{
    public const int RareByteCount = 3;

    /// <summary>Teddy looks at up to so many bytes of a window. Each bank has a lookup table for each.</summary>
    public const int TeddyOffsets = 4;

    /// <summary>A lookup table by the low nibble, and then by the high one.</summary>
    public const int NibbleTableBytes = 32;

    /// <summary>A lookup by the low nibble alone costs less than half as much, and says a little less, so it is made for more bytes.</summary>
    public const int LowNibbleOffsets = 8;

    public const int LowNibbleTableBytes = 16;

    public const int SevenBitTableBytes = 128;

    /// <summary>The top bits of a hash choose a word of a Bloom filter, and the five bits from here choose a bit in it.</summary>
    public const int FirstBloomShift = 35;

    /// <summary>The five bits from here choose another.</summary>
    public const int SecondBloomShift = 40;

    /// <summary>The fields of each rare byte.</summary>
    public enum RareByteField
    {
        Offset,
        Mask,
        Value,
        Count,
    }

    /// <summary>Teddy has a set of banks for each kind of shuffle that a processor may have.</summary>
    public enum TeddyField
    {
        ByNibbles,
        BySevenBits,
        Count,
    }

    public enum BankSetField
    {
        Banks,
        OffsetCount,
        Tables,

        /// <summary>A field follows for each table of a bank.</summary>
        FirstOffset,
    }

    public enum GramField
    {
        Stride,
        GramMask,
        GramShift,

        /// <summary>A Bloom filter of q-grams.</summary>
        Grams,
        KeyShift,

        /// <summary>A Bloom filter of windows.</summary>
        Keys,
        Count,
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong HashGram(ulong gram) => unchecked(gram * LiteralLayout.FirstMultiplier);
}
