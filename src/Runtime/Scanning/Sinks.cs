namespace Mealy.CompilerServices;

/// <summary>Adds events to a collection.</summary>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
public readonly struct CollectionSink<TOutput> : IMatchSink<TOutput>
{
    private readonly ICollection<MatchEvent<TOutput>> _events;

    /// <summary>Wraps the collection.</summary>
    public CollectionSink(ICollection<MatchEvent<TOutput>> events)
    {
        ArgumentNullException.ThrowIfNull(events);
        _events = events;
    }

    /// <inheritdoc/>
    public bool OnMatch(TOutput output, long end)
    {
        _events.Add(new(output, end));
        return true;
    }
}

/// <summary>Counts events, and stops the scan at <paramref name="limit"/>.</summary>
internal struct CountSink(long limit) : IMatchSink<int>
{
    public long Count { get; private set; }

    public bool OnMatch(int output, long end) => ++Count < limit;
}
