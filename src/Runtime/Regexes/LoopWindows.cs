using System.Diagnostics.CodeAnalysis;

namespace Mealy.CompilerServices;

/// <summary>Hands on the events that the kernels found past one match to the searches for the next, so that a loop reads its input once.</summary>
/// <remarks>
/// Whether a match ends at a place depends only on the units from just before its start to <see cref="IPlan.Lookahead"/> past that place.
/// So the events of a span hold as far as it still equals a copy. The kernels' state may depend on more, and is never carried on there.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "It lives as long as its thread, and gives the copy back when a loop ends.")]
internal sealed class LoopWindows<TPlan, TMatcher>
    where TPlan : unmanaged, IPlan
    where TMatcher : struct, IMatcher
{
    /// <summary>The kernels read so far at first, and twice as far each time that a loop has used up their events.</summary>
    private const int FirstStretch = 512;

    /// <summary>Long enough to hide their start, short enough that the text and its copy stay in the cache.</summary>
    private const int LongestStretch = 16 * 1024;

    private readonly StartWindows<TPlan, TMatcher, ushort> _windows = new();
    private readonly PooledBuffer<ushort> _copy = new();
    private bool _isInSpanLoop;
    private int _length;

    /// <summary>Where this search began, or the first of those that have gone on in one string.</summary>
    private int _loopStart;

    private int _stretch;
    private int _turn;
    private int _copyStart;

    /// <summary>How far this search has compared its input with the copy.</summary>
    private int _comparedUntil;

    /// <summary>Whether the kernels have read the very input of this search.</summary>
    private bool _isCurrent;

    private static bool LooksFarBehind => StartWindows<TPlan, TMatcher, ushort>.LooksFarBehind;

    /// <summary>Called now and then. It may throw.</summary>
    public Action? CheckTime
    {
        set => _windows.CheckTime = value;
    }

    /// <summary>Begins any search but one that goes on in the same string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(int length, int from, bool isInSpanLoop)
    {
        if (!isInSpanLoop || length != _length || from <= _loopStart)
        {
            Forget();
        }

        (_isInSpanLoop, _length, _loopStart, _isCurrent, _comparedUntil) = (isInSpanLoop, length, from, false, 0);
    }

    /// <summary>A plan that must read all that came before is worth it only once code has tried as many starts.</summary>
    public bool IsWorthAsking(int from) => !LooksFarBehind || from >= 2L * _loopStart;

    /// <summary>The next window. No match starts between <paramref name="from"/> and it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryNext(ReadOnlySpan<ushort> input, int from, out StartWindow window)
    {
        // A window that is left from an earlier search has not been compared.
        while (!_isCurrent && !(_comparedUntil > 0 && _windows.HasWindowAt(from)))
        {
            if (CanReuse(input, from))
            {
                from = _windows.TakeEventInHand(input, from);
            }
            else
            {
                Restart(input, from);
            }
        }

        return _windows.TryNext(input, from, ref _turn, out window);
    }

    /// <summary>Ends a search. The next of its loop would begin at <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void End(ReadOnlySpan<ushort> input, int end)
    {
        if (end == input.Length)
        {
            Forget();
        }
        else if (_isInSpanLoop && _isCurrent && !LooksFarBehind && _windows.LastEventInHand > end)
        {
            _copyStart = end - 1;
            _copy.Append(input[_copyStart..ReachOf(_windows.LastEventInHand)]);
        }
    }

    private int ReachOf(int eventEnd) => (int)Math.Min(_length, eventEnd + 1L + TPlan.Lookahead);

    /// <summary>Whether the next event is in hand, and the input is as it was up to there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanReuse(ReadOnlySpan<ushort> input, int from)
    {
        var hasCopy = _copy.Length > 0 && from > _copyStart;
        var eventEnd = hasCopy && !_windows.HasWindowAt(from) ? _windows.NextEventInHand(from) : -1;
        if (eventEnd < 0)
        {
            return false;
        }

        var (first, until) = (Math.Max(from - 1, _comparedUntil), ReachOf(eventEnd));
        if (!input[first..until].SequenceEqual(_copy.Span[(first - _copyStart)..(until - _copyStart)]))
        {
            Forget();
            return false;
        }

        _comparedUntil = until;
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Restart(ReadOnlySpan<ushort> input, int from)
    {
        _stretch = Math.Clamp(2 * _stretch, FirstStretch, LongestStretch);
        _windows.RestartNear(input, from, _stretch);
        (_copy.Length, _turn, _isCurrent) = (0, 0, true);
    }

    private void Forget()
    {
        _copy.Dispose();
        _stretch = 0;
    }
}
