namespace Mealy.CompilerServices;

/// <summary>
/// The network of a type with time windows or a durable scanner. The struct that implements it is all <see cref="ulong"/> words, and its default
/// value is the start: first the <see cref="Registers"/>, then, if it looks ahead, room for twice <see cref="Lookahead"/> + 1 words.
/// </summary>
/// <remarks>Events are bits, by output. The first 64 are returned, and the others are added to <c>moreEvents</c>.</remarks>
/// <typeparam name="T">The type that the predicates take.</typeparam>
public interface IMonitor<T> : ISymbols<T, ulong>
{
    /// <summary>The number of outputs.</summary>
    static abstract int Outputs { get; }

    /// <summary>How many items after a position its events may depend on.</summary>
    static abstract int Lookahead { get; }

    /// <summary>Whether a pattern asks for the start of the stream.</summary>
    static abstract bool TestsStart { get; }

    /// <summary>Whether every match starts at position 0.</summary>
    static abstract bool IsAnchored { get; }

    /// <summary>The table that says which pattern has which registers.</summary>
    static abstract ReadOnlySpan<byte> Directory { get; }

    /// <summary>The time of an item, or <see cref="long.MinValue"/> if no pattern has a window.</summary>
    static abstract long TicksOf(in T item);

    /// <summary>The events at position 0.</summary>
    static abstract ulong Begin(ItemsAhead ahead, Span<ulong> moreEvents);

    /// <summary>Reads an item, and gives the events that end with it.</summary>
    /// <param name="symbol">The item, classified.</param>
    /// <param name="elapsed">The ticks since the item before.</param>
    /// <param name="isFirst">Whether the item is at position 0.</param>
    /// <param name="ahead">The item and those after it.</param>
    /// <param name="moreEvents">The events of the outputs from 64 on.</param>
    ulong Step(ulong symbol, ulong elapsed, bool isFirst, ItemsAhead ahead, Span<ulong> moreEvents);
}
