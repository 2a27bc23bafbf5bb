namespace Mealy.CompilerServices;

/// <summary>
/// Reads the chars that a reader has, without waiting for more. A <see cref="StreamReader"/> whose stream filled its buffer reads
/// the stream again to fill the caller's: it sits on the chars that it has while that read waits, and loses them if it fails.
/// So it is asked for exactly what it holds, or for one char when it holds none.
/// </summary>
internal static class TextReaders
{
    private static bool _isBufferHidden;

    public static ValueTask<int> ReadAvailableAsync(this TextReader reader, Memory<char> buffer, CancellationToken cancellationToken)
    {
        // A derived reader may not use the inherited buffer at all.
        var length = reader.GetType() == typeof(StreamReader) ? Math.Clamp(Buffered((StreamReader)reader), 1, buffer.Length) : buffer.Length;
        return reader.ReadAsync(buffer[..length], cancellationToken);
    }

    /// <summary>No public member tells this. On a framework that renames the fields, reading a char at a time is slow but still right.</summary>
    private static int Buffered(StreamReader reader)
    {
        try
        {
            return _isBufferHidden ? 0 : CharLength(reader) - CharPosition(reader);
        }
        catch (MissingFieldException)
        {
            _isBufferHidden = true;
            return 0;
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_charLen")]
    private static extern ref int CharLength(StreamReader reader);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_charPos")]
    private static extern ref int CharPosition(StreamReader reader);
}
