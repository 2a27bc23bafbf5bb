namespace Mealy.CompilerServices;

/// <summary>The starts of a pattern that are worth trying, from one that has been reached.</summary>
internal readonly record struct RuleWindow(int Pattern, int Until);

/// <summary>The windows of starts of a set's patterns, for a search that only moves on. It costs nothing for the patterns that have none.</summary>
internal sealed class RuleWindows
{
    private const int MostKeptWindows = 4096;

    /// <summary>The windows that have yet to open, by their first start.</summary>
    private readonly PriorityQueue<RuleWindow, int> _ahead = new();

    private readonly List<RuleWindow> _open = [];

    /// <summary>For each pattern, where its last window ends, plus <see cref="_epoch"/>.</summary>
    private long[] _ends = [];

    /// <summary>It grows with each input, so that nothing needs clearing for the patterns that an input never woke.</summary>
    private long _epoch;

    /// <summary>The windows around the start in hand, in order of pattern, which is that of preference.</summary>
    public ReadOnlySpan<RuleWindow> Open => CollectionsMarshal.AsSpan(_open);

    /// <summary>The first start of the next window to open, or <see cref="int.MaxValue"/>.</summary>
    public int NextOpening => _ahead.TryPeek(out _, out var first) ? first : int.MaxValue;

    /// <summary>The first start, from one on, that lies past all the windows of a pattern.</summary>
    public int FloorOf(int pattern, int start) => pattern < _ends.Length ? (int)Math.Max(start, _ends[pattern] - _epoch) : start;

    /// <summary>Adds a window that ends past the pattern's others.</summary>
    public void Add(int pattern, int first, int until)
    {
        if (pattern >= _ends.Length)
        {
            Array.Resize(ref _ends, Math.Max(pattern + 1, 2 * _ends.Length));
        }

        _ahead.Enqueue(new(pattern, until), first);
        _ends[pattern] = _epoch + until;
    }

    /// <summary>Makes a start the one in hand.</summary>
    public void MoveTo(int start)
    {
        while (NextOpening <= start)
        {
            Insert(_ahead.Dequeue());
        }

        var open = CollectionsMarshal.AsSpan(_open);
        var kept = 0;
        foreach (var window in open)
        {
            open[kept] = window;
            kept += window.Until > start ? 1 : 0;
        }

        CollectionsMarshal.SetCount(_open, kept);
    }

    /// <summary>Follows a stream when its first units are discarded.</summary>
    public void Shift(int discarded)
    {
        _epoch += discarded;
        foreach (ref var window in CollectionsMarshal.AsSpan(_open))
        {
            window = Shifted(window);
        }

        var ahead = _ahead.UnorderedItems.Select(each => (Shifted(each.Element), each.Priority - discarded)).ToList();
        _ahead.Clear();
        _ahead.EnqueueRange(ahead);

        RuleWindow Shifted(RuleWindow window) => window with { Until = window.Until - discarded };
    }

    public void Clear()
    {
        _ahead.Clear();
        _open.Clear();
        _epoch += 1L << 32;
        if (_ahead.EnsureCapacity(0) > MostKeptWindows)
        {
            _ahead.TrimExcess();
        }
    }

    private void Insert(RuleWindow window)
    {
        var index = _open.Count;
        while (index > 0 && _open[index - 1].Pattern > window.Pattern)
        {
            index--;
        }

        if (index > 0 && _open[index - 1].Pattern == window.Pattern)
        {
            _open[index - 1] = window with { Until = Math.Max(window.Until, _open[index - 1].Until) };
        }
        else
        {
            _open.Insert(index, window);
        }
    }
}
