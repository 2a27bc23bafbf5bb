namespace GeneratorTests.Extents;

/// <summary>A source whose reads are no longer than a callback says, which is given the position.</summary>
internal sealed class ChunkedStream(byte[] bytes, Func<long, int> nextLength) : MemoryStream(bytes)
{
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        ValueTask.FromResult(Read(buffer.Span[..Math.Min(buffer.Length, nextLength(Position))]));
}
