namespace Mealy.CompilerServices;

/// <summary>Turns the reads of a stream into its replaced output.</summary>
internal interface IStreamRewriter : IDisposable
{
    /// <summary>The matches replaced.</summary>
    long Count { get; }

    /// <summary>The bytes of input that have been decided.</summary>
    long Forwarded { get; }

    /// <summary>Where the next read goes.</summary>
    Memory<byte> Room();

    /// <summary>Takes a read, which is empty at the end. Returns <see langword="false"/> if too much is undecided.</summary>
    bool TryTake(int read);

    /// <summary>The output since the last call. It is valid until the next read is taken.</summary>
    ReadOnlyMemory<byte> TakeOutput();
}

/// <summary>Copies a stream through a rewriter, and forwards after each read all that is decided.</summary>
internal static class StreamCopy
{
    /// <summary>Checks the arguments at the call, and returns the number of matches. A null limit is the default one.</summary>
    public static Task<long> RunAsync(
        Stream source,
        Stream destination,
        int? holdBackLimit,
        Func<int, IStreamRewriter> rewriterFor,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(destination);
        var limit = HoldBack.Limit(holdBackLimit);
        return CopyAsync(source, destination, rewriterFor(limit), limit, cancellationToken);
    }

    private static async Task<long> CopyAsync(
        Stream source,
        Stream destination,
        IStreamRewriter rewriter,
        int holdBackLimit,
        CancellationToken cancellationToken
    )
    {
        using var disposed = rewriter;
        int read;
        do
        {
            cancellationToken.ThrowIfCancellationRequested();
            read = await source.ReadAsync(rewriter.Room(), cancellationToken).ConfigureAwait(false);
            var isWithinLimit = rewriter.TryTake(read);
            if (rewriter.TakeOutput() is { IsEmpty: false } output)
            {
                await destination.WriteAsync(output, cancellationToken).ConfigureAwait(false);
                await destination.FlushAsync(cancellationToken).ConfigureAwait(false);
            }

            if (!isWithinLimit)
            {
                throw HoldBack.Exceeded<byte>(rewriter.Forwarded, holdBackLimit);
            }
        } while (read > 0);

        return rewriter.Count;
    }
}
