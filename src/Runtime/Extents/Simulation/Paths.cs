namespace Mealy.CompilerServices;

/// <summary>A match under way.</summary>
/// <param name="Address">Its next instruction.</param>
/// <param name="Start">Where it began, or the lookbehind that it belongs to.</param>
/// <param name="IsDoubtful">Whether it has passed a guard whose truth is unknown.</param>
internal readonly record struct OpenPath(int Address, int Start, bool IsDoubtful = false);

/// <summary>The paths that are open at a position, in order of preference and so of start, and those that have passed its symbol.</summary>
internal sealed class Paths
{
    private OpenPath[] _open = new OpenPath[16];
    private OpenPath[] _next = new OpenPath[16];
    private int _openCount;
    private int _nextCount;

    /// <summary>Past the end of the units once their end has been stepped over.</summary>
    public int Position { get; private set; }

    public Span<OpenPath> Open => _open.AsSpan(0, _openCount);

    public void Restart(int position) => (Position, _openCount, _nextCount) = (position, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddNext(OpenPath path)
    {
        if (_nextCount == _next.Length)
        {
            Array.Resize(ref _next, _nextCount * 2);
        }

        _next[_nextCount++] = path;
    }

    public void Advance(int position) => (Position, _open, _next, _openCount, _nextCount) = (position, _next, _open, _nextCount, 0);

    public void CopyFrom(Paths other)
    {
        _nextCount = 0;
        foreach (var path in other.Open)
        {
            AddNext(path);
        }

        Advance(other.Position);
    }

    public void Shift(int discarded) => Position -= discarded;
}
