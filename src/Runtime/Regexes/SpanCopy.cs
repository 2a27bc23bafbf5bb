namespace Mealy.CompilerServices;

/// <summary>
/// A copy of a span whose searches are costly. As long as the span equals it, the next searches can go on as in a string. The backtracker's
/// steps pay for the comparisons, so those never take longer than it has.
/// </summary>
internal sealed class SpanCopy : IDisposable
{
    /// <summary>A search with fewer steps is not worth a copy.</summary>
    public const int ManySteps = 1024;

    /// <summary>About so many chars are compared in the time of a step.</summary>
    private const int CharsInStep = 128;

    private readonly PooledBuffer<char> _chars = new();
    private long _compared;

    /// <summary>Makes or keeps the copy, if the steps that were taken on the text pay for one more comparison.</summary>
    public bool TryKeep(ReadOnlySpan<char> text, long steps, out bool isNew)
    {
        _compared += text.Length;
        var isWorthIt = _compared <= steps * CharsInStep;
        isNew = isWorthIt && _chars.Length == 0;
        if (isNew)
        {
            _chars.Append(text);
        }

        return isWorthIt;
    }

    public bool IsStill(ReadOnlySpan<char> text) => text.SequenceEqual(_chars.Span);

    public void Dispose()
    {
        _chars.Dispose();
        _compared = 0;
    }
}
