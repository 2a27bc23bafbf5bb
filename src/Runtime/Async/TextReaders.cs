namespace Mealy.CompilerServices;

/// <summary>Makes up for two habits of readers: they wait for more chars than they have, and they drop the cancellation token.</summary>
internal static class TextReaders
{
    /// <summary>How long a canceled read has to end by itself, which leaves its reader fit for further use.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(100);

    /// <summary>Makes results of a source, given the way to read it.</summary>
    public delegate IAsyncEnumerable<T> Consumer<T>(
        Func<Memory<char>, CancellationToken, ValueTask<int>> read,
        CancellationToken cancellationToken
    );

    /// <summary>Gives a consumer reads that end as soon as there are chars, or soon after a cancellation.</summary>
    public static IAsyncEnumerable<T> Consume<T>(TextReader reader, Consumer<T> consumer, CancellationToken cancellationToken) =>
        MaySitOnChars(reader)
            ? ConsumePieces((StreamReader)reader, consumer, cancellationToken)
            : consumer(reader.ReadOrAbandonAsync, cancellationToken);

    /// <summary>
    /// Whether a reader needs a <see cref="PieceReader"/>. A stream that can seek has all its bytes at hand, and a derived reader may not
    /// use the inherited buffer at all.
    /// </summary>
    private static bool MaySitOnChars(TextReader reader) =>
        reader.GetType() == typeof(StreamReader) && !((StreamReader)reader).BaseStream.CanSeek;

    /// <summary>After a cancellation, the read may still be running and write to the buffer.</summary>
    private static ValueTask<int> ReadOrAbandonAsync(this TextReader reader, Memory<char> buffer, CancellationToken cancellationToken)
    {
        var read = reader.ReadAsync(buffer, cancellationToken);
        return read.IsCompleted || !cancellationToken.CanBeCanceled ? read : WaitOrAbandonAsync(read.AsTask(), cancellationToken);
    }

    /// <summary>Gives a canceled read some time, and returns whether it has ended.</summary>
    public static async ValueTask<bool> EndOrAbandonAsync(Task read)
    {
        await read.WaitAsync(Grace, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // Its owner will most likely close the reader, and the fault that this gives the read must not be reported as unobserved.
        _ = read.ContinueWith(
            static abandoned => abandoned.Exception,
            CancellationToken.None,
            TaskContinuationOptions.OnlyOnFaulted,
            TaskScheduler.Default
        );
        return read.IsCompleted;
    }

    private static async IAsyncEnumerable<T> ConsumePieces<T>(
        StreamReader reader,
        Consumer<T> consumer,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
    {
        var pieces = new PieceReader(reader);
        await using (pieces.ConfigureAwait(false))
        {
            await foreach (var result in consumer(pieces.ReadAsync, cancellationToken).ConfigureAwait(false))
            {
                yield return result;
            }
        }
    }

    private static async ValueTask<int> WaitOrAbandonAsync(Task<int> read, CancellationToken cancellationToken)
    {
        await ((Task)read).WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var hasEnded = read.IsCompleted || await EndOrAbandonAsync(read).ConfigureAwait(false);
        return hasEnded ? await read.ConfigureAwait(false) : throw new OperationCanceledException(cancellationToken);
    }
}
