namespace Mealy.CompilerServices;

/// <summary>
/// Bit streams: a network that runs over a vector of positions at once. Bit <c>i</c> of a stream is about the position before symbol <c>i</c>.
/// The struct holds what carries over to the next vector, and its default is that nothing does.
/// </summary>
public interface ISlices
{
    /// <summary>Whether every unit that is not ASCII may be taken for a symbol, so that nothing needs decoding.</summary>
    static abstract bool ReadsUnits { get; }

    /// <summary>The table of its match bounds.</summary>
    static abstract ReadOnlySpan<byte> Horizon { get; }

    /// <summary>An ASCII symbol with which no match begins, and which every guard takes for the outside of the input, or -1.</summary>
    static virtual int Blank => -1;

    /// <summary>How many classes there are. Their rows come first.</summary>
    static abstract int Classes { get; }

    /// <summary>How many outputs there are. If there are several, each has a row after those of the classes.</summary>
    static abstract int Outputs { get; }

    /// <summary>The outputs, in order.</summary>
    static abstract int OutputAt(int index);

    /// <summary>Sets a word in the row of each class.</summary>
    static abstract void Classify(Block block, BitRows rows);

    /// <summary>Reads a vector from the rows of the classes, and returns where matches end.</summary>
    System.Numerics.Vector<ulong> Step(BitRows rows);
}
