using System.Buffers;

namespace Mealy.CompilerServices;

/// <summary>
/// Scans sources that are read asynchronously. All the events of one read are yielded before the scan waits for the next, so none waits
/// for input that it does not need, and none is lost when a later read fails. The sources are never closed.
/// </summary>
public static class AsyncScanning
{
    private const int BufferBytes = 64 * 1024;

    /// <summary>The events of a stream of bytes. <typeparamref name="TUnit"/> is <see cref="byte"/> or <see cref="Latin1Byte"/>.</summary>
    public static IAsyncEnumerable<MatchEvent<TOutput>> Scan<TPlan, TTail, TUnit, TOutput>(
        Stream source,
        CancellationToken cancellationToken
    )
        where TPlan : unmanaged, IPlan
        where TTail : unmanaged
        where TUnit : unmanaged
        where TOutput : unmanaged
    {
        ArgumentNullException.ThrowIfNull(source);
        return ScanReads<TPlan, TTail, byte, TUnit, TOutput>(source.ReadAsync, cancellationToken);
    }

    /// <summary>The events of a reader's chars.</summary>
    public static IAsyncEnumerable<MatchEvent<TOutput>> Scan<TPlan, TTail, TOutput>(TextReader source, CancellationToken cancellationToken)
        where TPlan : unmanaged, IPlan
        where TTail : unmanaged
        where TOutput : unmanaged
    {
        ArgumentNullException.ThrowIfNull(source);
        return TextReaders.Consume(source, ScanReads<TPlan, TTail, char, char, TOutput>, cancellationToken);
    }

    /// <summary>The events of a pipe, which is read in place. Naming <c>PipeReader</c> would take a dependency, so its members are passed.</summary>
    /// <param name="read">The reader's <c>ReadAsync</c>.</param>
    /// <param name="open">Gives the properties of a <c>ReadResult</c>.</param>
    /// <param name="advanceTo">The reader's <c>AdvanceTo</c>.</param>
    /// <param name="cancellationToken">Is passed to each read, and checked between events.</param>
    public static IAsyncEnumerable<MatchEvent<TOutput>> ScanPipe<TPlan, TTail, TUnit, TOutput, TResult>(
        Func<CancellationToken, ValueTask<TResult>> read,
        Func<TResult, (ReadOnlySequence<byte> Buffer, bool IsCompleted, bool IsCanceled)> open,
        Action<SequencePosition> advanceTo,
        CancellationToken cancellationToken
    )
        where TPlan : unmanaged, IPlan
        where TTail : unmanaged
        where TUnit : unmanaged
        where TOutput : unmanaged => ScanSequences<TPlan, TTail, TUnit, TOutput, TResult>(read, open, advanceTo, cancellationToken);

    /// <summary>The events of a sequence of items.</summary>
    public static IAsyncEnumerable<MatchEvent<TOutput>> Scan<TPlan, TTail, TSymbols, T, TUnit, TOutput>(
        IAsyncEnumerable<T> source,
        CancellationToken cancellationToken
    )
        where TPlan : unmanaged, IPlan
        where TTail : unmanaged
        where TSymbols : struct, ISymbols<T, TUnit>
        where TUnit : unmanaged
        where TOutput : unmanaged
    {
        ArgumentNullException.ThrowIfNull(source);
        return ScanItems<TPlan, TTail, TSymbols, T, TUnit, TOutput>(source, cancellationToken);
    }

    internal static OperationCanceledException PipeReadCanceled() => new("The read of the pipe was canceled by CancelPendingRead.");

    private static async IAsyncEnumerable<MatchEvent<TOutput>> ScanReads<TPlan, TTail, TElement, TUnit, TOutput>(
        Func<Memory<TElement>, CancellationToken, ValueTask<int>> read,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
        where TPlan : unmanaged, IPlan
        where TTail : unmanaged
        where TElement : unmanaged
        where TUnit : unmanaged
        where TOutput : unmanaged
    {
        PulledStream<TPlan, TTail, TOutput> stream = default;
        var buffer = ArrayPool<TElement>.Shared.Rent(BufferBytes / Unsafe.SizeOf<TElement>());
        var isReading = false;
        try
        {
            // The first round feeds nothing, which decides the events at position 0.
            for (var (start, end, hasEnded) = (0, 0, false); ; )
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (hasEnded)
                {
                    stream.Finish<TUnit>();
                }
                else
                {
                    start += stream.FeedSome<TUnit>(MemoryMarshal.Cast<TElement, TUnit>(buffer.AsSpan(start..end)));
                }

                while (stream.MoveNext())
                {
                    yield return stream.Current;
                    cancellationToken.ThrowIfCancellationRequested();
                }

                if (hasEnded)
                {
                    yield break;
                }

                if (start == end)
                {
                    isReading = true;
                    end = await read(buffer, cancellationToken).ConfigureAwait(false);
                    isReading = false;
                    start = 0;
                    hasEnded = end == 0;
                }
            }
        }
        finally
        {
            // A read that was abandoned may still write to the buffer.
            if (!isReading)
            {
                ArrayPool<TElement>.Shared.Return(buffer, clearArray: true);
            }
        }
    }

    private static async IAsyncEnumerable<MatchEvent<TOutput>> ScanSequences<TPlan, TTail, TUnit, TOutput, TResult>(
        Func<CancellationToken, ValueTask<TResult>> read,
        Func<TResult, (ReadOnlySequence<byte> Buffer, bool IsCompleted, bool IsCanceled)> open,
        Action<SequencePosition> advanceTo,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
        where TPlan : unmanaged, IPlan
        where TTail : unmanaged
        where TUnit : unmanaged
        where TOutput : unmanaged
    {
        cancellationToken.ThrowIfCancellationRequested();
        PulledStream<TPlan, TTail, TOutput> stream = default;
        stream.FeedSome<TUnit>([]);
        for (var (isDrained, hasEnded) = (false, false); ; )
        {
            while (stream.MoveNext())
            {
                yield return stream.Current;
                cancellationToken.ThrowIfCancellationRequested();
            }

            if (hasEnded)
            {
                yield break;
            }

            cancellationToken.ThrowIfCancellationRequested();
            if (isDrained)
            {
                stream.Finish<TUnit>();
                hasEnded = true;
                continue;
            }

            // The read is ended before any event is yielded, since the caller may then complete the pipe, which frees its memory.
            var (buffer, isCompleted, isCanceled) = open(await read(cancellationToken).ConfigureAwait(false));
            var consumed = isCanceled ? 0 : stream.FeedUntilEvents<TUnit>(buffer);
            isDrained = isCompleted && consumed == buffer.Length;
            advanceTo(buffer.GetPosition(consumed));
            if (isCanceled)
            {
                throw PipeReadCanceled();
            }
        }
    }

    private static async IAsyncEnumerable<MatchEvent<TOutput>> ScanItems<TPlan, TTail, TSymbols, T, TUnit, TOutput>(
        IAsyncEnumerable<T> source,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
        where TPlan : unmanaged, IPlan
        where TTail : unmanaged
        where TSymbols : struct, ISymbols<T, TUnit>
        where TUnit : unmanaged
        where TOutput : unmanaged
    {
        cancellationToken.ThrowIfCancellationRequested();
        PulledStream<TPlan, TTail, TOutput> stream = default;
        stream.FeedSome<TUnit>([]);
        await using var items = source.WithCancellation(cancellationToken).ConfigureAwait(false).GetAsyncEnumerator();
        for (var hasEnded = false; ; )
        {
            while (stream.MoveNext())
            {
                yield return stream.Current;
                cancellationToken.ThrowIfCancellationRequested();
            }

            if (hasEnded)
            {
                yield break;
            }

            hasEnded = !await items.MoveNextAsync();
            cancellationToken.ThrowIfCancellationRequested();
            if (hasEnded)
            {
                stream.Finish<TUnit>();
            }
            else
            {
                stream.FeedSome<TUnit>([TSymbols.Classify(items.Current)]);
            }
        }
    }
}
