using System.Text;

namespace Scan;

/// <summary>
/// Reads a log, whichever Unicode encoding it was saved in, with every line ending in LF. So <c>^</c>, <c>$</c> and <c>.</c> see the same
/// lines in a file with CRLF or CR.
/// </summary>
internal sealed class LogReader : TextReader
{
    private readonly Stream _stream;
    private readonly Action _beforeWaiting;
    private readonly Decoder _decoder;
    private readonly byte[] _bytes = new byte[64 * 1024];
    private ReadOnlyMemory<byte> _undecoded;
    private bool _hasEnded;

    /// <summary>Whether the last char was a CR. It has been passed on as LF already, so that a live log's line does not wait for the next.</summary>
    private bool _isAfterReturn;

    /// <summary>Reads the first bytes, which tell the encoding. Before each later read of the stream, it calls back.</summary>
    public LogReader(Stream stream, Action beforeWaiting)
    {
        var head = _bytes.AsMemory(0, stream.ReadAtLeast(_bytes.AsSpan(0, 4), 4, throwOnEndOfStream: false));
        var (encoding, markLength) = head.Span switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF] => (new UTF32Encoding(bigEndian: true, byteOrderMark: true), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0] => (Encoding.BigEndianUnicode, 0),
            _ => (Encoding.UTF8, 0),
        };
        (_stream, _beforeWaiting, _decoder, _undecoded) = (stream, beforeWaiting, encoding.GetDecoder(), head[markLength..]);
    }

    /// <summary>The program has nothing else to do, so it waits in this thread.</summary>
    public override ValueTask<int> ReadAsync(Memory<char> buffer, CancellationToken cancellationToken = default) => new(Read(buffer.Span));

    public override int Read(Span<char> buffer)
    {
        var count = 0;
        while (count == 0 && !_hasEnded)
        {
            if (_undecoded.IsEmpty)
            {
                _beforeWaiting();
                _undecoded = _bytes.AsMemory(0, _stream.Read(_bytes));
                _hasEnded = _undecoded.IsEmpty;
            }

            _decoder.Convert(_undecoded.Span, buffer, flush: _hasEnded, out var used, out var decoded, out _);
            _undecoded = _undecoded[used..];
            count = UnifyLineEnds(buffer[..decoded]);
        }

        return count;
    }

    /// <summary>Rewrites the chars in place, and returns how many are left.</summary>
    private int UnifyLineEnds(Span<char> chars)
    {
        var kept = 0;
        for (var rest = chars; !rest.IsEmpty; )
        {
            if (_isAfterReturn && rest[0] == '\n')
            {
                rest = rest[1..];
            }

            var returnAt = rest.IndexOf('\r');
            _isAfterReturn = returnAt >= 0;
            var length = _isAfterReturn ? returnAt + 1 : rest.Length;
            rest[..length].CopyTo(chars[kept..]);
            kept += length;
            rest = rest[length..];
            if (_isAfterReturn)
            {
                chars[kept - 1] = '\n';
            }
        }

        return kept;
    }
}
