using System.Diagnostics.CodeAnalysis;

namespace Mealy.CompilerServices;

/// <summary>Replaces matches.</summary>
/// <typeparam name="TPlan">The generated plan.</typeparam>
/// <typeparam name="TMatcher">The generated matcher.</typeparam>
/// <typeparam name="TByte"><see cref="byte"/> or <see cref="Latin1Byte"/>, which names the encoding of bytes.</typeparam>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
[SuppressMessage("Design", "CA1000", Justification = "Only generated code calls these.")]
public static class Rewriting<TPlan, TMatcher, TByte, TOutput>
    where TPlan : unmanaged, IPlan
    where TMatcher : struct, IMatcher
    where TByte : unmanaged
    where TOutput : unmanaged
{
    private const int MostTagsOnStack = 256;

    /// <summary>Replaces the matches in a string. Returns the same string if there are none.</summary>
    public static string Replace(string input, Replacement<TOutput> replacement)
    {
        ArgumentNullException.ThrowIfNull(input);
        return InText(input, replacement.ForText()) ?? input;
    }

    /// <summary>Replaces the matches in text.</summary>
    public static string Replace(ReadOnlySpan<char> input, Replacement<TOutput> replacement) =>
        InText(input, replacement.ForText()) ?? input.ToString();

    /// <summary>Replaces the matches in bytes.</summary>
    public static byte[] Replace(ReadOnlySpan<byte> input, Replacement<TOutput> replacement) =>
        InBytes(input, new BytesRewriter<TOutput>(replacement.ForBytes<TByte>()));

    /// <summary>Replaces the matches from stream to stream, and returns their number. A null limit is the default one.</summary>
    public static Task<long> ReplaceAsync(
        Stream source,
        Stream destination,
        Replacement<TOutput> replacement,
        int? holdBackLimit,
        CancellationToken cancellationToken
    ) => InStream(source, destination, new BytesRewriter<TOutput>(replacement.ForBytes<TByte>()), holdBackLimit, cancellationToken);

    /// <summary>Substitutes for the matches in a string. Returns the same string if there are none.</summary>
    public static string Substitute<TGroups>(string input, Substitution<TOutput, TGroups> template)
        where TGroups : unmanaged, IGroups
    {
        ArgumentNullException.ThrowIfNull(input);
        return InText(input, template.ForText()) ?? input;
    }

    /// <summary>Substitutes for the matches in text.</summary>
    public static string Substitute<TGroups>(ReadOnlySpan<char> input, Substitution<TOutput, TGroups> template)
        where TGroups : unmanaged, IGroups => InText(input, template.ForText()) ?? input.ToString();

    /// <summary>Substitutes for the matches in bytes.</summary>
    public static byte[] Substitute<TGroups>(ReadOnlySpan<byte> input, Substitution<TOutput, TGroups> template)
        where TGroups : unmanaged, IGroups => InBytes(input, template.ForBytes<TByte>());

    /// <summary>Substitutes for the matches from stream to stream, and returns their number. A null limit is the default one.</summary>
    public static Task<long> SubstituteAsync<TGroups>(
        Stream source,
        Stream destination,
        Substitution<TOutput, TGroups> template,
        int? holdBackLimit,
        CancellationToken cancellationToken
    )
        where TGroups : unmanaged, IGroups =>
        template.NeedsWholeInput
            ? throw new ArgumentException("A stream is not kept, so its template cannot have $`, $' or $_.", nameof(template))
            : InStream(source, destination, template.ForBytes<TByte>(), holdBackLimit, cancellationToken);

    /// <summary>Replaces the matches in text by compiled templates. Returns null if there are none.</summary>
    public static string? Apply<TTemplates>(ReadOnlySpan<char> input)
        where TTemplates : struct, ITemplates<char> => InText(input, default(CompiledRewriter<char, TTemplates>));

    /// <summary>Replaces the matches in bytes by compiled templates.</summary>
    public static byte[] Apply<TTemplates>(ReadOnlySpan<byte> input)
        where TTemplates : struct, ITemplates<byte> => InBytes(input, default(CompiledRewriter<byte, TTemplates>));

    private static string? InText<TRewriter>(ReadOnlySpan<char> input, TRewriter rewriter)
        where TRewriter : struct, IRewriter<char>
    {
        var head = RewriteHead<char, char, TRewriter>(input, rewriter, out var copied);
        var result = head is null ? null : string.Concat(head.Span, input[copied..]);
        head?.Return();
        return result;
    }

    private static byte[] InBytes<TRewriter>(ReadOnlySpan<byte> input, TRewriter rewriter)
        where TRewriter : struct, IRewriter<byte>
    {
        var head = RewriteHead<byte, TByte, TRewriter>(input, rewriter, out var copied);
        byte[] result = head is null ? input.ToArray() : [.. head.Span, .. input[copied..]];
        head?.Return();
        return result;
    }

    /// <summary>Rewrites the input up to the end of its last match. Returns null if there is none.</summary>
    private static PooledBuffer<TElement>? RewriteHead<TElement, TUnit, TRewriter>(
        ReadOnlySpan<TElement> input,
        TRewriter rewriter,
        out int copied
    )
        where TElement : unmanaged
        where TUnit : unmanaged
        where TRewriter : struct, IRewriter<TElement>
    {
        var tags = TRewriter.TagCount <= MostTagsOnStack ? stackalloc int[TRewriter.TagCount] : new int[TRewriter.TagCount];
        var matches = new MatchCursor<TPlan, TMatcher, TUnit>(MemoryMarshal.Cast<TElement, TUnit>(input));
        PooledBuffer<TElement>? head = null;
        try
        {
            for (copied = 0; matches.MoveNext(tags); copied = matches.End)
            {
                head ??= PooledBuffer<TElement>.Rent();
                head.Append(input[copied..matches.Start]);
                rewriter.Write(new(input, matches.Output, matches.Pattern, matches.Start, matches.End, tags), head);
            }

            return head;
        }
        catch
        {
            head?.Dispose();
            throw;
        }
        finally
        {
            matches.Dispose();
        }
    }

    private static Task<long> InStream<TRewriter>(
        Stream source,
        Stream destination,
        TRewriter rewriter,
        int? holdBackLimit,
        CancellationToken cancellationToken
    )
        where TRewriter : struct, IRewriter<byte> =>
        StreamCopy.RunAsync(
            source,
            destination,
            holdBackLimit,
            limit => new StreamRewriter<TPlan, TMatcher, TByte, TRewriter>(rewriter, limit),
            cancellationToken
        );
}
