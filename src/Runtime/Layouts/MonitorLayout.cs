namespace Mealy.Layouts;

/// <summary>
/// The directory of a monitor's registers: a header of 32-bit fields, an entry for each pattern in order of hash, and then a byte
/// for each register, which says what it holds. The patterns' registers follow each other in the same order.
/// </summary>
internal static class MonitorLayout
{
    public const int PatternCount = 0;
    public const int RegisterCount = 1;

    /// <summary>One of <see cref="NoClock"/>, <see cref="DateClock"/> and <see cref="SpanClock"/>. The saved form has the same numbers.</summary>
    public const int Clock = 2;
    public const int HeaderFields = 3;

    public const int NoClock = 0;
    public const int DateClock = 1;
    public const int SpanClock = 2;

    /// <summary>The offsets in an entry: the hash and the window's ticks have 64 bits, and the count of registers has 32.</summary>
    public const int EntryHash = 0,
        EntryWindow = 8,
        EntryRegisters = 16,
        EntryBytes = 20;

    public const long NoWindow = -1;

    /// <summary>A register holds 0 or 1, counts time down, or is never read or written by a step.</summary>
    public const byte BitRegister = 0,
        TimeRegister = 1,
        UnusedRegister = 2;
}
