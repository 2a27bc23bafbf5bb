using Mealy.Generator.Symbols;

namespace Mealy.Generator.BitStreams;

internal enum BitStreamOperation
{
    /// <summary>Every position.</summary>
    All,

    /// <summary>No position.</summary>
    None,

    /// <summary>The positions before a symbol of the set.</summary>
    Class,

    /// <summary>The positions that are not in a class.</summary>
    Not,

    And,
    Or,

    /// <summary>The left operand, moved forward by the distance, which is at most 64.</summary>
    Delay,

    /// <summary>The positions reached from those of the left operand over any number of symbols of the class on the right.</summary>
    Star,
}

/// <summary>A bit for each position of the input. Streams are interned, and numbered so that each comes after its operands.</summary>
internal sealed class BitStream(int number, BitStreamOperation operation, BitStream? left, BitStream? right, int distance, SymbolSet? set)
{
    public int Number { get; } = number;

    public BitStreamOperation Operation { get; } = operation;

    public BitStream? Left { get; } = left;

    public BitStream? Right { get; } = right;

    public int Distance { get; } = distance;

    public SymbolSet? Set { get; } = set;

    /// <summary>The part of the pattern that ends at these positions, if any does.</summary>
    public Terms.Term? After { get; set; }
}

/// <summary>A Boolean network in the form that runs over a vector of positions at once.</summary>
/// <param name="Streams">Those that the outputs need, in order.</param>
/// <param name="Outputs">Where the matches of each output end, in order of output.</param>
/// <param name="ReadsUnits">Whether no match holds a symbol beyond ASCII, and no guard tells those apart.</param>
/// <param name="Blank">A symbol that stands for the outside of the input, or -1.</param>
internal sealed record BitStreamProgram(
    IReadOnlyList<BitStream> Streams,
    IReadOnlyList<(int Output, BitStream Ends)> Outputs,
    bool ReadsUnits,
    int Blank
)
{
    /// <summary>Rough machine operations for a block, between those of the widest vectors and the narrowest.</summary>
    public double Operations =>
        8
        + Streams.Sum(stream =>
            stream.Operation switch
            {
                BitStreamOperation.Class => stream.Set!.Ranges.Length <= 2 ? 6 : 10,
                BitStreamOperation.Delay => 1.5,
                BitStreamOperation.Star => 6,
                _ => 0.4,
            }
        );
}
