using static Mealy.Layouts.NfaLayout;
using static Mealy.Layouts.RuleLayout;

namespace Mealy.CompilerServices;

/// <summary>
/// Finds the leftmost match of a set of patterns, each of which pays only for itself. Each event of the plan ends the head of a pattern,
/// and gives that pattern a window of starts. The sweep goes through the starts in order, and at each tries the patterns whose windows are open.
/// </summary>
/// <remarks>
/// A start is tried only when no later event can give a window around it. In a stream, each pattern is also tried before the end of a
/// piece, where any head may be under way. Only failures are wasted work, and those are memoised, so the time is linear.
/// </remarks>
internal sealed class RuleSweep<TPlan, TUnit>
    where TPlan : unmanaged, IPlan
    where TUnit : unmanaged
{
    /// <summary>The windows that have yet to open, by their first start.</summary>
    private readonly PriorityQueue<Window, int> _ahead = new();

    /// <summary>In order of pattern, which is that of preference.</summary>
    private readonly List<Window> _open = [];

    /// <summary>For each pattern, where its last window ends, plus <see cref="_epoch"/>.</summary>
    private long[] _covered = [];

    /// <summary>It grows with each input, so that nothing needs clearing for the patterns that an input never woke.</summary>
    private long _epoch;

    private HitQueue<TPlan, TUnit> _hits;

    /// <summary>Tries patterns at the end of a piece, out of turn.</summary>
    private Backtracker<TUnit>? _scout;

    /// <summary>Where the text that the plan reads begins in the input.</summary>
    private int _origin;

    /// <summary>The starts before this have all their windows.</summary>
    private int _known;

    /// <summary>Where the plan was when its later heads were last found to reach back to the start in hand, or 0.</summary>
    private int _lookedFrom;

    /// <summary>No window reaches this start.</summary>
    private int _lastUntil;

    /// <summary>The length of the last piece of a stream that the plan has finished, and of the one at whose edge the search rests.</summary>
    private int _lastEdge;

    private int _restsUntilPast;

    /// <summary>The place in <see cref="_open"/> of the pattern that waits for more of a stream, or -1.</summary>
    private int _waiting;

    /// <summary>How many times it has been asked about a whole input.</summary>
    private int _turn;

    public RuleSweep() => Restart(0);

    /// <summary>How far the plan has read.</summary>
    public int Position => _origin + _hits.Position;

    public void Restart(int origin)
    {
        _ahead.Clear();
        _open.Clear();
        _hits.Reset();
        _epoch += 1L << 32;
        (_origin, _known, _lookedFrom, _waiting, _turn) = (origin, 0, 0, -1, 0);
        (_lastUntil, _lastEdge, _restsUntilPast) = (0, 0, -1);
    }

    /// <summary>Searches a whole input. Copies of an enumerator share this object, and by <paramref name="turn"/> each notices the other.</summary>
    public int Find(in Subject<TUnit> subject, Backtracker<TUnit> backtracker, ref int turn, ref Search search, Span<int> tags)
    {
        var nextTurn = _turn + 1;
        if (turn != _turn || (_turn == 0 && search.From > 0))
        {
            // The plan takes its first symbol for that of the input, but no match starts there any more.
            Restart(subject[Field.HeadsLookFarBehind] == 0 ? Reader.Before(subject.Text, 0, search.From, symbols: 2) : 0);
        }

        turn = _turn = nextTurn;
        return Find(subject, Text<TUnit>.Final(subject.Text[_origin..]), backtracker, ref search, tags);
    }

    /// <summary>Does what <see cref="Backtracker{TUnit}.Find"/> does, for all starts of a text that the plan reads too.</summary>
    public int Find(in Subject<TUnit> subject, Text<TUnit> text, Backtracker<TUnit> backtracker, ref Search search, Span<int> tags)
    {
        while (_waiting >= 0 || TryOpenWindows(subject, text, ref search.From))
        {
            if (_waiting < 0 && _open is [var only])
            {
                var change = NextChange(only);
                search.From = subject.SkipTo(subject.Of(only.Pattern, Rule.RootFilter), search.From, change);
                if (search.From >= change)
                {
                    continue;
                }
            }

            var pattern = TryOpenPatterns(subject, backtracker, ref search, tags);
            if (pattern != Search.NoMatch)
            {
                return pattern;
            }

            search.From = MealyText.Next(subject.Text, search.From);
        }

        return Search.NoMatch;
    }

    /// <summary>Follows a stream when its first units are discarded.</summary>
    public void Shift(int discarded)
    {
        _hits.Shift(discarded);
        _epoch += discarded;
        _known -= discarded;
        _lastUntil -= discarded;
        _lastEdge -= discarded;
        (_lookedFrom, _restsUntilPast) = (0, -1);
        foreach (ref var window in CollectionsMarshal.AsSpan(_open))
        {
            window = window with { Until = window.Until - discarded };
        }

        var ahead = _ahead
            .UnorderedItems.Select(each => (each.Element with { Until = each.Element.Until - discarded }, each.Priority - discarded))
            .ToList();
        _ahead.Clear();
        _ahead.EnqueueRange(ahead);
    }

    /// <summary>The first start at which the windows that are open may be others.</summary>
    private int NextChange(Window only) =>
        Math.Min(Math.Min(only.Until, _known), _ahead.TryPeek(out _, out var first) ? first : int.MaxValue);

    private int TryOpenPatterns(in Subject<TUnit> subject, Backtracker<TUnit> backtracker, ref Search search, Span<int> tags)
    {
        var open = CollectionsMarshal.AsSpan(_open);
        for (var index = Math.Max(0, _waiting); index < open.Length; index++)
        {
            var root = subject.RootOf(open[index].Pattern);
            var pattern =
                index == _waiting || subject.MayPass(root.Filter, search.From)
                    ? backtracker.MatchAt(subject, root, ref search, tags)
                    : Search.NoMatch;
            _waiting = pattern == Backtracker<TUnit>.Undecided ? index : -1;
            if (pattern != Search.NoMatch)
            {
                return pattern;
            }
        }

        return Search.NoMatch;
    }

    /// <summary>Moves on to the next start that lies in a window. Returns false at the end of the text.</summary>
    private bool TryOpenWindows(in Subject<TUnit> subject, Text<TUnit> text, ref int start)
    {
        while (start < subject.Text.Length || (start == subject.Text.Length && subject.IsFinal))
        {
            if (start >= _known)
            {
                if (start == _known && subject.Text.Length == _restsUntilPast && !subject.IsFinal)
                {
                    return false;
                }

                ReadOn(subject, text, start);
                continue;
            }

            while (_ahead.TryPeek(out _, out var first) && first <= start)
            {
                Open(_ahead.Dequeue());
            }

            CloseBefore(start);
            if (_open.Count > 0)
            {
                return true;
            }

            start = _ahead.TryPeek(out _, out var next) ? Math.Min(next, _known) : _known;
        }

        return false;
    }

    private void Open(Window window)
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

    private void CloseBefore(int start)
    {
        var open = CollectionsMarshal.AsSpan(_open);
        var kept = 0;
        foreach (var window in open)
        {
            open[kept] = window;
            kept += window.Until > start ? 1 : 0;
        }

        CollectionsMarshal.SetCount(_open, kept);
    }

    /// <summary>Runs the plan to its next events, or to the end of the text, and gives out their windows.</summary>
    private void ReadOn(in Subject<TUnit> subject, Text<TUnit> text, int start)
    {
        if (_covered.Length == 0)
        {
            _covered = new long[subject[Field.RuleCount]];
        }

        var hits = _hits.TakeBatch(text);
        var isByOutput = subject[Field.HasHeadPlan] == 0;
        foreach (var hit in hits)
        {
            var end = _origin + Hits.End(hit);
            var pattern = isByOutput ? subject.FirstOf(Hits.Output(hit)) : Hits.Output(hit);
            for (; pattern != None; pattern = isByOutput ? subject.Of(pattern, Rule.NextOfOutput) : None)
            {
                AddWindow(subject, pattern, start, end, subject.StartLimit(subject.Of(pattern, Rule.HeadBounds), end));
            }
        }

        if (!hits.IsEmpty)
        {
            _known = EarliestOfLaterHeads(subject, start);
            return;
        }

        if (subject.IsFinal)
        {
            _known = subject.Text.Length + 1;
        }
        else if (!TryRestBeforeEdge(subject, start))
        {
            AddWindowsAtEdge(subject, start);
        }

        _scout?.Reset();
        _lastEdge = subject.Text.Length;
    }

    /// <summary>
    /// Where no match near the end of a piece is certain yet, the search can rest at the first start that is under way, and leave the
    /// others to the events of the next piece. It will look at them again, so the piece must be long beside them.
    /// </summary>
    private bool TryRestBeforeEdge(in Subject<TUnit> subject, int start)
    {
        const int PieceToEdge = 8;
        var (length, earliest) = (subject.Text.Length, subject.Text.Length);
        for (var pattern = 0; pattern < _covered.Length; pattern++)
        {
            var (first, isUndecided) = Scout(subject, pattern, start, Math.Min(earliest + 1, length));
            earliest = Math.Min(earliest, first);
            if ((first == earliest && first < length && !isUndecided) || (long)PieceToEdge * (length - earliest) > length - _lastEdge)
            {
                return false;
            }
        }

        if (_lastUntil > earliest)
        {
            return false;
        }

        (_known, _restsUntilPast) = (earliest, length);
        return true;
    }

    /// <summary>Gives each pattern the last starts of a piece, from the first at which it may be under way. Most have none.</summary>
    private void AddWindowsAtEdge(in Subject<TUnit> subject, int start)
    {
        _known = _lastUntil = subject.Text.Length;
        for (var pattern = 0; pattern < _covered.Length; pattern++)
        {
            if (Scout(subject, pattern, start, _known).First is var first && first < _known)
            {
                _ahead.Enqueue(new(pattern, _known), first);
            }

            _covered[pattern] = Math.Max(_covered[pattern], _epoch + _known);
        }
    }

    /// <summary>The first start without a window, before a limit, at which a pattern may match although no event has said so.</summary>
    private (int First, bool IsUndecided) Scout(in Subject<TUnit> subject, int pattern, int start, int until)
    {
        var floor = FloorOf(pattern, start);
        var first = Math.Max(floor, subject.EarliestStart(subject.Of(pattern, Rule.HeadBounds), floor, Position));

        // Out of turn, it is not known where the next match will end, or what a stream has discarded.
        if (subject[Field.AnchorReach] != 0 || subject[Field.CrossingCount] != 0)
        {
            return (first, false);
        }

        var search = new Search { From = first, Until = until };
        var outcome = (_scout ??= new()).Find(subject, subject.RootOf(pattern), ref search, []);
        if (outcome == Search.NoMatch)
        {
            return (int.MaxValue, false);
        }

        _scout.Reset();
        return (search.From, outcome == Backtracker<TUnit>.Undecided);
    }

    /// <summary>The first start that a pattern has no window for.</summary>
    private int FloorOf(int pattern, int start) => (int)Math.Max(start, _covered[pattern] - _epoch);

    private void AddWindow(in Subject<TUnit> subject, int pattern, int start, int end, int until)
    {
        var floor = FloorOf(pattern, start);
        if (until > floor)
        {
            _ahead.Enqueue(new(pattern, until), subject.EarliestStart(subject.Of(pattern, Rule.HeadBounds), floor, end));
            _covered[pattern] = _epoch + until;
            _lastUntil = Math.Max(_lastUntil, until);
        }
    }

    /// <summary>The first start of a head that has not ended yet.</summary>
    private int EarliestOfLaterHeads(in Subject<TUnit> subject, int start)
    {
        // Where no symbol has bounded the heads for long, looking again at each batch would be quadratic.
        if (Position - start < 2L * (_lookedFrom - start) && _lookedFrom > start)
        {
            return _known;
        }

        var earliest = Position;
        foreach (var bounds in subject.Words.Slice(subject[Field.SharedBounds], subject[Field.SharedBoundsCount]))
        {
            earliest = Math.Min(earliest, subject.EarliestStart(bounds, start, Position));
        }

        _lookedFrom = earliest <= start ? Position : 0;
        return earliest;
    }

    /// <summary>The starts of a pattern that are worth trying, from one that has been reached.</summary>
    private readonly record struct Window(int Pattern, int Until);
}
