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
    private readonly RuleWindows _windows = new();
    private HitQueue<TPlan, TUnit> _hits;
    private EdgeScout<TUnit>? _scout;

    /// <summary>Where the text that the plan reads begins in the input.</summary>
    private int _origin;

    /// <summary>The starts before this have all their windows.</summary>
    private int _known;

    /// <summary>Where the plan was when its later heads were last found to reach back to the start in hand, or 0.</summary>
    private int _lookedFrom;

    /// <summary>The end of the last piece of a stream that the plan has finished.</summary>
    private int _lastEdge;

    /// <summary>The place among the open windows of the pattern that waits for more of a stream, or -1.</summary>
    private int _waiting;

    /// <summary>How many times it has been asked about a whole input.</summary>
    private int _turn;

    public RuleSweep() => Restart(0);

    /// <summary>How far the plan has read.</summary>
    public int Position => _origin + _hits.Position;

    public void Restart(int origin)
    {
        _windows.Clear();
        _hits.Reset();
        (_origin, _known, _lookedFrom, _lastEdge, _waiting, _turn) = (origin, 0, 0, 0, -1, 0);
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
            if (_waiting < 0 && _windows.Open is [var only])
            {
                // Up to there, no other window opens and this one stays open.
                var change = Math.Min(only.Until, Math.Min(_known, _windows.NextOpening));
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
        _windows.Shift(discarded);
        _known -= discarded;
        _lastEdge -= discarded;
        _lookedFrom = 0;
    }

    private int TryOpenPatterns(in Subject<TUnit> subject, Backtracker<TUnit> backtracker, ref Search search, Span<int> tags)
    {
        var open = _windows.Open;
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
            _windows.MoveTo(start);
            var hasWindows = !_windows.Open.IsEmpty;
            if (start < _known)
            {
                if (hasWindows)
                {
                    return true;
                }

                start = Math.Min(_windows.NextOpening, _known);
                continue;
            }

            // The scout has found this start undecided. A pattern with a window there might still be preferred, and certain.
            var isResting = start == _known && subject.Text.Length == _lastEdge && !subject.IsFinal;
            if (isResting && !hasWindows)
            {
                return false;
            }

            ReadOn(subject, text, start);
        }

        return false;
    }

    /// <summary>Runs the plan to its next events, or to the end of the text, and gives out their windows.</summary>
    private void ReadOn(in Subject<TUnit> subject, Text<TUnit> text, int start)
    {
        var hits = _hits.TakeBatch(text);
        var isByOutput = subject[Field.HasHeadPlan] == 0;
        foreach (var hit in hits)
        {
            var end = _origin + Hits.End(hit);
            var pattern = isByOutput ? subject.FirstOf(Hits.Output(hit)) : Hits.Output(hit);
            for (; pattern != None; pattern = isByOutput ? subject.Of(pattern, Rule.NextOfOutput) : None)
            {
                AddWindow(subject, pattern, start, end);
            }
        }

        if (!hits.IsEmpty)
        {
            _known = EarliestOfLaterHeads(subject, start);
        }
        else if (subject.IsFinal)
        {
            _known = subject.Text.Length + 1;
        }
        else
        {
            _known = (_scout ??= new(_windows)).Look(subject, start, Position, pieceLength: subject.Text.Length - _lastEdge);
            _lastEdge = subject.Text.Length;
        }
    }

    /// <summary>Gives a pattern the starts from which its head can reach an end, but for those that it has had.</summary>
    private void AddWindow(in Subject<TUnit> subject, int pattern, int start, int end)
    {
        var bounds = subject.Of(pattern, Rule.HeadBounds);
        var (floor, until) = (_windows.FloorOf(pattern, start), subject.StartLimit(bounds, end));
        if (until > floor)
        {
            _windows.Add(pattern, subject.EarliestStart(bounds, floor, end), until);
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
}
