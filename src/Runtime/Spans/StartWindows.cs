namespace Mealy.CompilerServices;

/// <summary>Starts that are worth trying. If the kernel's event is known to be the match at the first, it has that match's output and end.</summary>
internal readonly record struct StartWindow(int First, int Until, int Output = -1, int End = 0);

/// <summary>
/// Says where to look for matches in a long input or a stream. Every match ends at an event, which the plan's kernels find, and
/// <see cref="StartBounds"/> says how far before it a match can start.
/// </summary>
internal sealed class StartWindows<TPlan, TMatcher, TUnit>
    where TPlan : unmanaged, IPlan
    where TMatcher : struct, IMatcher
    where TUnit : unmanaged
{
    /// <summary>A kernel that is further behind than this is started afresh, and does not read what lies between.</summary>
    private const int MostCatchingUp = 512;

    private HitQueue<TPlan, TUnit> _hits;
    private StartBounds _bounds;

    /// <summary>Where the text that the plan reads begins in the input. The other positions count from here.</summary>
    private int _origin;

    /// <summary>The starts before this need no further event.</summary>
    private int _until;

    /// <summary>How many times it has been asked about a whole input.</summary>
    private int _turn;

    public StartWindows() => Restart(0);

    /// <summary>Whether the plan must read an input from its start, wherever the search begins.</summary>
    public static bool LooksFarBehind => !Program.Lookbehinds.IsEmpty;

    /// <summary>Called now and then. It may throw.</summary>
    public Action? CheckTime
    {
        set => _hits.CheckTime = value;
    }

    /// <summary>The end of the last event that the plan has found and no window has used, or less than 0.</summary>
    public int LastEventInHand => _hits.LastEnd is >= 0 and var end ? _origin + end : -1;

    private static ExtentProgram Program
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(TMatcher.Bounds, default);
    }

    /// <summary>Starts the plan as near to a place as it can. <paramref name="shortStretch"/> is 0, or about how far to read at a time.</summary>
    public void RestartNear(ReadOnlySpan<TUnit> input, int from, int shortStretch = 0) =>
        // One symbol is all that the rules look behind. The plan takes it for the first, but no match starts there any more.
        Restart(LooksFarBehind ? 0 : Reader.Before(input, 0, from, symbols: 2), shortStretch);

    public void Restart(int origin, int shortStretch = 0)
    {
        _hits.Reset(shortStretch);
        (_bounds, _origin, _until, _turn) = (default, origin, 0, 0);
    }

    /// <summary>Whether the window from a place on comes from the event that gave the last one.</summary>
    public bool HasWindowAt(int from) => from - _origin < _until;

    /// <summary>The end of the event that a new window from a place would come from, or -1 if the plan would have to read on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextEventInHand(int from) =>
        _hits.PeekEnd((long)from - _origin + Program.MinLength) is >= 0 and var end ? _origin + end : -1;

    /// <summary>Takes that event and no other. Returns the first start that it leaves, which need not be in its window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeEventInHand(ReadOnlySpan<TUnit> input, int from)
    {
        var program = Program;
        var units = input[_origin..];
        _hits.TryTake(Text<TUnit>.Final(units), (long)from - _origin + program.MinLength, out var hit);
        _until = 1 + Hits.End(hit) - program.MinLength;
        return _origin + _bounds.Narrow(program, units, from - _origin, Reader.StartOf(units, Hits.End(hit) - 1));
    }

    /// <summary>The next window in a whole input. No match starts between <paramref name="from"/> and it.</summary>
    /// <remarks>Copies of an enumerator share this object. By <paramref name="turn"/>, each notices if another has taken events since.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryNext(ReadOnlySpan<TUnit> input, int from, ref int turn, out StartWindow window)
    {
        var nextTurn = _turn + 1;
        if (turn != _turn || (from - _origin - _hits.Position > MostCatchingUp && !LooksFarBehind))
        {
            RestartNear(input, from);
        }

        turn = _turn = nextTurn;
        var isFound = TryNext(Text<TUnit>.Final(input[_origin..]), from - _origin, out window);
        window = new(window.First + _origin, window.Until + _origin, window.Output, window.End + _origin);
        return isFound;
    }

    /// <summary>The same in a piece of a stream, whose last window takes in its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryNext(Text<TUnit> text, int from, out StartWindow window)
    {
        var program = Program;
        while (from >= _until)
        {
            var hasHit = _hits.TryTake(text, (long)from + program.MinLength, out var hit);
            if (!hasHit && text.IsFinal)
            {
                window = default;
                return false;
            }

            var (output, end) = hasHit ? (Hits.Output(hit), Hits.End(hit)) : (-1, text.HandOver + 1);
            var start = program.StartByLength(text.Units, output, end);
            if (hasHit && start < from)
            {
                continue;
            }

            // No later event is near enough to belong to a match that starts here or sooner.
            var isLengthKnown = start < end;
            if (isLengthKnown && _hits.NextEnd(text) - program.Horizon.Limit<TUnit>() > start)
            {
                window = new(start, start + 1, output, end);
                return true;
            }

            from = _bounds.Narrow(program, text.Units, from, Reader.StartOf(text.Units, end - 1));
            _until = 1 + (hasHit ? end - program.MinLength : text.Units.Length);
        }

        var first = _bounds.Skip(program, text.Units, from);
        window = new(first, _bounds.IsSeeking(first) ? first + 1 : Math.Max(first + 1, _until));
        return true;
    }

    /// <summary>Moves the plan to the end of a piece. Its events there are not needed, since all further starts in the piece will be tried.</summary>
    public void EndPiece(Text<TUnit> text)
    {
        _hits.TryTake(text, long.MaxValue, out _);
        (_until, _bounds) = (text.Units.Length + 1, default);
    }

    /// <summary>Follows a stream when its first units are discarded, after <see cref="EndPiece"/>.</summary>
    public void Shift(int discarded)
    {
        _hits.Shift(discarded);
        _until -= discarded;
    }
}
