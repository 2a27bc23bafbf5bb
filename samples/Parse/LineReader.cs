namespace Parse;

/// <summary>Cuts text at its line feeds, without a string for each line, and in bounded memory however long one is.</summary>
internal sealed class LineReader(TextReader reader)
{
    /// <summary>Of a longer line only this many chars are kept, at its start.</summary>
    public const int LongestLine = 16 * 1024 * 1024;

    private const int ReadSize = 32 * 1024;

    private char[] _chars = new char[2 * ReadSize];
    private int _start;
    private int _end;

    /// <summary>The number of the last line, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>Whether the last line lost its end.</summary>
    public bool IsCut { get; private set; }

    /// <summary>The line is valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        IsCut = false;
        var searched = 0;
        int feed;
        while ((feed = _chars.AsSpan(_start + searched, _end - _start - searched).IndexOf('\n')) < 0)
        {
            IsCut |= _end - _start > LongestLine;
            searched = Math.Min(_end - _start, LongestLine);
            if (!ReadAfter(searched))
            {
                break;
            }
        }

        var length = searched + Math.Max(feed, 0);
        IsCut |= length > LongestLine;
        line = _chars.AsSpan(_start, Math.Min(length, LongestLine));
        _start += feed < 0 ? length : length + 1;
        Number++;
        return feed >= 0 || length > 0;
    }

    /// <summary>Keeps so many chars of the line, and reads more behind them. Returns false at the end of the text.</summary>
    private bool ReadAfter(int kept)
    {
        var target = kept + ReadSize > _chars.Length ? new char[Math.Min(2 * _chars.Length, LongestLine + ReadSize)] : _chars;
        if (_start > 0 || target != _chars)
        {
            _chars.AsSpan(_start, kept).CopyTo(target);
        }

        (_chars, _start) = (target, 0);
        _end = kept + reader.Read(_chars.AsSpan(kept));
        return _end > kept;
    }
}
