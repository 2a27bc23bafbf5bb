namespace Mealy.CompilerServices;

/// <summary>
/// A Boolean network that runs over 64 positions at once. Bit <c>i</c> of a word is about the position before symbol <c>i</c> of a block.
/// The struct holds what carries over to the next block, and its default is that nothing does.
/// </summary>
public interface ISlices
{
    /// <summary>Whether every unit that is not ASCII may be taken for a symbol, so that nothing needs decoding.</summary>
    static abstract bool ReadsUnits { get; }

    /// <summary>The table that bounds how far its matches reach.</summary>
    static abstract ReadOnlySpan<byte> Horizon { get; }

    /// <summary>How many outputs there are.</summary>
    static abstract int Outputs { get; }

    /// <summary>The outputs, in order.</summary>
    static abstract int OutputAt(int index);

    /// <summary>Reads a block of codes, and returns where matches end. With several outputs, it writes that for each too.</summary>
    ulong Step(Block block, Span<ulong> outputs);
}
