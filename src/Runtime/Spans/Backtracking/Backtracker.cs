using static Mealy.Layouts.NfaLayout;

namespace Mealy.CompilerServices;

/// <summary>
/// Finds the preferred match of a tagged NFA by trying its paths in order. It serves where there is no automaton as code, and in streams.
/// </summary>
/// <remarks>
/// It starts as a plain backtracker, which is quickest on ordinary text. Once it has taken more than a few steps for each unit it
/// memoises, which makes the time linear. The NFA has no cycle that reads nothing, so a state is never entered while it is being explored.
/// This file has what callers use, <c>Backtracker.Steps.cs</c> the instructions, <c>Backtracker.Assertions.cs</c> those that search a body, and <c>Backtracker.Streams.cs</c> the waiting for input.
/// </remarks>
internal sealed partial class Backtracker<TUnit>
    where TUnit : unmanaged
{
    /// <summary>The start <see cref="Search.From"/> needs more of the stream.</summary>
    public const int Undecided = -3;

    /// <summary>So short a text is not worth a memo.</summary>
    private const int FreeUnits = 256;

    private const int StepsBetweenChecks = 1 << 16;

    private const int AnyEnd = -1;

    private Trail _trail = new();
    private Memo? _spareMemo;

    /// <summary>Null until the steps are used up.</summary>
    private Memo? _memo;

    private long _steps;
    private long _allowedSteps;

    /// <summary>Up to so many steps, neither the memo nor the time needs a thought.</summary>
    private long _checkpoint;

    private bool _savesTags;
    private int _end;
    private int _requiredEnd = AnyEnd;

    /// <summary>What the path has noted for backreferences and conditionals.</summary>
    private int _notes;

    /// <summary>Where <c>\G</c> holds.</summary>
    private int _anchor;

    /// <summary>The states before this position can depend on the anchor.</summary>
    private long _anchoredUntil;

    /// <summary>Called now and then, until the next <see cref="Reset"/>. It may throw.</summary>
    public Action? CheckTime { get; set; }

    /// <summary>Those taken on this text so far.</summary>
    public long Steps => _steps;

    /// <summary>Does what <see cref="IMatcher.Find"/> does, and never gives up. After <see cref="Undecided"/>, the next call goes on from there.</summary>
    public int Find(in Subject<TUnit> subject, Root root, ref Search search, Span<int> tags)
    {
        var isContiguous = subject[Field.IsContiguous] != 0;
        for (; search.From < search.Until; search.From = MealyText.Next(subject.Text, search.From))
        {
            var isPastAnchor = isContiguous && search.From > search.Anchor;
            search.From = isPastAnchor
                ? Math.Max(search.From, subject.Text.Length)
                : subject.SkipTo(root.Filter, search.From, search.Until);
            if (search.From >= search.Until)
            {
                break;
            }

            var pattern = MatchAt(subject, root, ref search, tags);
            if (pattern != Search.NoMatch)
            {
                return pattern;
            }
        }

        return Search.NoMatch;
    }

    /// <summary>Tries only the start <see cref="Search.From"/>.</summary>
    public int MatchAt(in Subject<TUnit> subject, Root root, ref Search search, Span<int> tags)
    {
        if ((search.From == subject.Text.Length && !subject.IsFinal) || RestsUntilMore(subject))
        {
            return Undecided;
        }

        _savesTags = !tags.IsEmpty;
        _allowedSteps = subject[Field.StepsPerUnit] * ((long)subject.Text.Length + FreeUnits);
        if (_memo is not null && subject[Field.CrossingCount] == 0)
        {
            _memo.Prune(Reader.Before(subject.Text, 0, search.From, subject[Field.History]));
        }

        if (subject[Field.AnchorReach] > 0)
        {
            _anchor = search.Anchor;
            _anchoredUntil = _anchor + ((long)subject[Field.AnchorReach] * Reader.MaxWidth<TUnit>());
            _memo?.MoveAnchor(_anchoredUntil);
        }

        var (address, at, taken) = _suspended ?? new(root.Address, search.From, 0);
        _suspended = null;
        var pattern = Run(subject, address, at, taken, floor: 0, isInBody: false);
        if (pattern >= 0)
        {
            search.End = _end;
            if (_savesTags)
            {
                _trail.CopyTags(tags);
            }

            (_trail.Count, _notes) = (0, 0);
        }

        return pattern;
    }

    /// <summary>Finds the first start of a search from which some path, preferred or not, ends at a place. Returns false if none does.</summary>
    public bool FindStartOf(in Subject<TUnit> subject, Root root, ref Search search, int end)
    {
        _requiredEnd = end;
        var isFound = Find(subject, root, ref search, []) >= 0;
        search.Budget -= _steps;
        _requiredEnd = AnyEnd;
        ForgetStates();
        return isFound;
    }

    /// <summary>Forgets the text.</summary>
    public void Reset()
    {
        CheckTime = null;
        _trail.Reset();
        ForgetStates();
        (_suspended, _firstUnknown, _crossings) = (null, NoFrame, null);
        (_notes, _anchoredUntil, _rereads) = (0, 0, 0);
    }

    private void ForgetStates()
    {
        _memo?.Clear();
        (_memo, _steps, _checkpoint) = (null, 0, 0);
    }

    /// <summary>Counts work, and returns the memo if it is in use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Memo? Spend(int steps) => (_steps += steps) <= _checkpoint ? _memo : PassCheckpoint();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Memo? PassCheckpoint()
    {
        CheckTime?.Invoke();
        var memo = _steps <= _allowedSteps ? _memo : _memo ?? StartMemo();
        _checkpoint = Math.Min(_steps + StepsBetweenChecks, memo is null ? _allowedSteps : long.MaxValue);
        return memo;
    }

    private Memo StartMemo()
    {
        _memo = _spareMemo ??= new();
        _memo.MoveAnchor(_anchoredUntil);
        return _memo;
    }
}
