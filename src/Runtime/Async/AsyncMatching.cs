using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace Mealy.CompilerServices;

/// <summary>
/// Finds the matches of sources that are read asynchronously. All that one read makes certain are yielded before the next read, so none is
/// lost when that fails. The sources are never closed.
/// </summary>
/// <typeparam name="TPlan">The generated plan.</typeparam>
/// <typeparam name="TMatcher">The generated matcher.</typeparam>
/// <typeparam name="TByte"><see cref="byte"/> or <see cref="Latin1Byte"/>, which names the encoding of bytes.</typeparam>
/// <typeparam name="TMatch">The result, with groups or without.</typeparam>
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls these.")]
public static class AsyncMatching<TPlan, TMatcher, TByte, TMatch>
    where TPlan : unmanaged, IPlan
    where TMatcher : struct, IMatcher
    where TByte : unmanaged
    where TMatch : IStreamMatch<TMatch>
{
    /// <summary>The matches in a stream of bytes.</summary>
    public static IAsyncEnumerable<TMatch> Of(Stream source, int holdBackLimit, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(source);
        return OfReads<byte, TByte>(source.ReadAsync, HoldBack.Limit(holdBackLimit), cancellationToken);
    }

    /// <summary>The matches in a reader's chars.</summary>
    public static IAsyncEnumerable<TMatch> Of(TextReader source, int holdBackLimit, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(source);
        var limit = HoldBack.Limit(holdBackLimit);
        return TextReaders.Consume(source, (read, token) => OfReads<char, char>(read, limit, token), cancellationToken);
    }

    /// <summary>The matches in a pipe. Naming <c>PipeReader</c> would take a dependency, so its members are passed.</summary>
    /// <param name="read">The reader's <c>ReadAsync</c>.</param>
    /// <param name="open">Gives the properties of a <c>ReadResult</c>.</param>
    /// <param name="advanceTo">The reader's <c>AdvanceTo</c>.</param>
    /// <param name="holdBackLimit">How many bytes may be undecided.</param>
    /// <param name="cancellationToken">Is passed to each read, and checked between matches.</param>
    public static IAsyncEnumerable<TMatch> OfPipe<TResult>(
        Func<CancellationToken, ValueTask<TResult>> read,
        Func<TResult, (ReadOnlySequence<byte> Buffer, bool IsCompleted, bool IsCanceled)> open,
        Action<SequencePosition> advanceTo,
        int holdBackLimit,
        CancellationToken cancellationToken
    )
    {
        return OfReads<byte, TByte>(CopyAsync, HoldBack.Limit(holdBackLimit), cancellationToken);

        // What is undecided cannot stay in the pipe, whose writer would pause before it has written what decides it.
        async ValueTask<int> CopyAsync(Memory<byte> room, CancellationToken token)
        {
            while (true)
            {
                var (buffer, isCompleted, isCanceled) = open(await read(token).ConfigureAwait(false));
                var count = isCanceled ? 0 : (int)Math.Min(buffer.Length, room.Length);
                buffer.Slice(0, count).CopyTo(room.Span);
                advanceTo(buffer.GetPosition(count));
                if (isCanceled)
                {
                    throw AsyncScanning.PipeReadCanceled();
                }

                if (count > 0 || isCompleted)
                {
                    return count;
                }
            }
        }
    }

    private static async IAsyncEnumerable<TMatch> OfReads<TElement, TUnit>(
        Func<Memory<TElement>, CancellationToken, ValueTask<int>> read,
        int holdBackLimit,
        [EnumeratorCancellation] CancellationToken cancellationToken
    )
        where TElement : unmanaged
        where TUnit : unmanaged
    {
        var search = new StreamSearch<TPlan, TMatcher, TElement, TUnit>(TMatch.TagCount, holdBackLimit);
        var lines = new LineCounter<TUnit>();
        var isReading = false;
        try
        {
            int count;
            do
            {
                cancellationToken.ThrowIfCancellationRequested();
                isReading = true;
                count = await read(search.Room(), cancellationToken).ConfigureAwait(false);
                isReading = false;
                search.Take(count);
                while (search.MoveNext())
                {
                    lines.MoveTo(search.Units, search.Origin, search.Start);
                    yield return Current(search, lines);
                    cancellationToken.ThrowIfCancellationRequested();
                }

                if (search.IsPastLimit)
                {
                    throw HoldBack.Exceeded<TElement>(search.Origin + search.Decided, holdBackLimit);
                }

                // The next read may discard what is decided.
                lines.MoveNear(search.Units, search.Origin, search.Decided);
            } while (count > 0);
        }
        finally
        {
            // A read that was abandoned may still write to the buffer.
            if (!isReading)
            {
                search.Dispose();
            }
        }
    }

    private static TMatch Current<TElement, TUnit>(StreamSearch<TPlan, TMatcher, TElement, TUnit> search, LineCounter<TUnit> lines)
        where TElement : unmanaged
        where TUnit : unmanaged =>
        TMatch.Of(
            new FoundMatch
            {
                Input = MemoryMarshal.AsBytes(search.Input),
                Encoding =
                    typeof(TUnit) == typeof(char) ? null
                    : typeof(TUnit) == typeof(byte) ? Encoding.UTF8
                    : Encoding.Latin1,
                Origin = search.Origin,
                Output = search.Output,
                Pattern = search.Pattern,
                Start = search.Start,
                End = search.End,
                Tags = search.Tags,
                Line = lines.Line,
                Column = lines.Column,
            }
        );
}
