namespace Mealy.CompilerServices;

/// <summary>The generated tables by which starts, and the matches that a backtracking engine prefers, are found around a plan's events.</summary>
public interface IExtents
{
    /// <summary>The patterns with their choices in order of preference.</summary>
    static abstract ReadOnlySpan<byte> Program { get; }

    /// <summary>The code of each symbol. Empty when units are formulas.</summary>
    static abstract ReadOnlySpan<byte> Codes { get; }

    /// <summary>The leftmost start of an event by its own patterns alone, or -1 if that cannot be had. It takes its steps from the budget.</summary>
    static virtual int StartOf<TUnit>(ReadOnlySpan<TUnit> input, int output, int end, ref long budget)
        where TUnit : unmanaged => -1;
}
