namespace Mealy.Layouts;

/// <summary>
/// The gates of a Boolean network as a table. Each signal is a word that starts as its constant bits, and that taps add to. The first
/// signals are the network's results, and the others are the factors of its gates. The taps are grouped by the source that they read, and a
/// gate is a source only after all that its factors depend on.
/// </summary>
internal static class GateLayout
{
    public enum Field
    {
        ResultCount,
        SignalCount,
        SourceCount,
        TapCount,
        Constants,
        Sources,
        Taps,
        Count,
    }

    public enum SourceKind
    {
        Now,
        Opposite,
        Gate,
    }

    public enum Operation
    {
        /// <summary>Gives the masked bits, rotated to the left by the operand. None of them passes the end of the word.</summary>
        Move,

        /// <summary>Gives the operand if any masked bit is on.</summary>
        IfAny,

        /// <summary>Gives the operand if no masked bit is on.</summary>
        IfNone,
    }

    /// <param name="Kind">Where its word is.</param>
    /// <param name="First">The number of the input word, or the first factor of the gate.</param>
    /// <param name="FactorCount">Of a gate.</param>
    /// <param name="FirstTap">Its taps for <see cref="Operation.IfNone"/> come first, since only they can act when its word is 0.</param>
    /// <param name="EndOfNegations">The end of those.</param>
    /// <param name="EndOfTaps">The end of all.</param>
    public readonly record struct Source(SourceKind Kind, int First, int FactorCount, int FirstTap, int EndOfNegations, int EndOfTaps);

    public readonly record struct Tap(ulong Mask, ulong Operand, Operation Operation, int Signal);
}
