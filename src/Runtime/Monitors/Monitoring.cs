namespace Mealy.CompilerServices;

/// <summary>Scans whole inputs with a monitor.</summary>
public static class Monitoring
{
    /// <summary>The number of events, up to a limit at which the scan stops.</summary>
    public static long Count<TMonitor, T>(ReadOnlySpan<T> input, long limit)
        where TMonitor : unmanaged, IMonitor<T>
    {
        var sink = new CountSink(limit);
        Scan<TMonitor, T, int, CountSink>(input, ref sink);
        return sink.Count;
    }

    /// <summary>Pushes the events to a sink. Returns <see langword="false"/> if the sink stopped the scan.</summary>
    public static bool Scan<TMonitor, T, TOutput, TSink>(ReadOnlySpan<T> input, ref TSink sink)
        where TMonitor : unmanaged, IMonitor<T>
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        MonitorState<TMonitor, T> state = default;
        return state.Feed<TOutput, TSink>(input, ref sink) && state.Finish<TOutput, TSink>(ref sink);
    }

    /// <summary>The events of a sequence of items, each before the scan waits for the next item.</summary>
    public static IAsyncEnumerable<MatchEvent<TOutput>> ScanAsync<TMonitor, T, TOutput>(
        IAsyncEnumerable<T> source,
        CancellationToken cancellationToken
    )
        where TMonitor : unmanaged, IMonitor<T>
        where TOutput : unmanaged
    {
        ArgumentNullException.ThrowIfNull(source);
        return ScanItems<TMonitor, T, TOutput>(source, cancellationToken);
    }

    /// <summary>Ends a stream, and returns the events that waited for that.</summary>
    internal static StepEvents<TOutput> Finish<TMonitor, T, TOutput>(ref MonitorState<TMonitor, T> state)
        where TMonitor : unmanaged, IMonitor<T>
        where TOutput : unmanaged
    {
        var sink = new StepEvents<TOutput>.Collector(state.Position);
        state.Finish<int, StepEvents<TOutput>.Collector>(ref sink);
        return sink.Events;
    }

    private static async IAsyncEnumerable<MatchEvent<TOutput>> ScanItems<TMonitor, T, TOutput>(
        IAsyncEnumerable<T> source,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
        where TMonitor : unmanaged, IMonitor<T>
        where TOutput : unmanaged
    {
        cancellationToken.ThrowIfCancellationRequested();
        MonitorState<TMonitor, T> state = default;
        var atStart = new StepEvents<TOutput>.Collector(0);
        state.Feed<int, StepEvents<TOutput>.Collector>([], ref atStart);
        await using var items = source.WithCancellation(cancellationToken).ConfigureAwait(false).GetAsyncEnumerator();
        for (var (events, hasEnded) = (atStart.Events, false); ; )
        {
            foreach (var found in events)
            {
                yield return found;
                cancellationToken.ThrowIfCancellationRequested();
            }

            if (hasEnded)
            {
                yield break;
            }

            hasEnded = !await items.MoveNextAsync();
            cancellationToken.ThrowIfCancellationRequested();
            events = hasEnded ? Finish<TMonitor, T, TOutput>(ref state) : state.Step<TOutput>(items.Current);
        }
    }
}
