namespace Mealy.CompilerServices;

/// <summary>
/// All the machines and networks of one type or method. The struct that implements it is their state, and its default value is
/// the start.
/// </summary>
public interface IPlan
{
    /// <summary>How many symbols after a position must have arrived for its events, and the state at it, to be known.</summary>
    static abstract int Lookahead { get; }

    /// <summary>How many units before the place where it goes on the plan may read again. A stream keeps them.</summary>
    static abstract int History { get; }

    /// <summary>Whether further symbols could lead to an event.</summary>
    bool IsLive { get; }

    /// <summary>Makes any words the state at the start. Those of an idle engine are written before they are read, so they may stay as they are.</summary>
    static virtual void Clear(Span<ulong> state) => state.Clear();

    /// <summary>Adds the events at position 0, in order.</summary>
    void Begin<TUnit>(Text<TUnit> text, ref Hits hits)
        where TUnit : unmanaged;

    /// <summary>
    /// Moves the state from <paramref name="start"/> to <paramref name="stop"/>, both between symbols, and adds in order the events
    /// that end after the first and no later than the second.
    /// </summary>
    void Run<TUnit>(Text<TUnit> text, int start, int stop, ref Hits hits)
        where TUnit : unmanaged;

    /// <summary>
    /// The short cut for one symbol that gives one output, or none (-1), whatever follows. Returns <see langword="false"/>, with the state as it
    /// was, when the symbol needs <see cref="Run"/>.
    /// </summary>
    bool TryStep(int symbol, out int output);
}
