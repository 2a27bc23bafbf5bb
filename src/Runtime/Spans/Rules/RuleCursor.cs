using static Mealy.Layouts.NfaLayout;
using static Mealy.Layouts.RuleLayout;

namespace Mealy.CompilerServices;

/// <summary>Finds the matches of each pattern in turn. One scan tells which patterns have any, and only those run, near their own events.</summary>
internal ref struct RuleCursor<TPlan, TMatcher, TUnit>(ReadOnlySpan<TUnit> input)
    where TPlan : unmanaged, IPlan
    where TMatcher : struct, IMatcher
    where TUnit : unmanaged
{
    private readonly ReadOnlySpan<TUnit> _input = input;
    private SearchMemory<TPlan, TMatcher, TUnit>.Lease _lease;
    private Search _search;

    /// <summary>How many of the woken patterns have been begun.</summary>
    private int _begun;

    /// <summary>The next run of ends of the pattern in hand.</summary>
    private int _run = None;

    public int Pattern { readonly get; private set; }

    /// <summary>Finds the next match, and gives the start and end of each group.</summary>
    public bool MoveNext(scoped Span<int> tags)
    {
        var memory = _lease.Get();
        var subject = new Subject<TUnit>(TMatcher.RuleNfa, TMatcher.Codes, _input, isFinal: true);
        if (!memory.Woken.IsFilled && subject[Field.SkipsScan] == 0)
        {
            memory.Woken.Fill(subject);
        }

        while (_search.From >= _search.Until || memory.Backtracker.Find(subject, subject.RootOf(Pattern), ref _search, tags) < 0)
        {
            if (!TryNextWindow(subject, memory))
            {
                return false;
            }
        }

        (tags[0], tags[1], _search.Anchor) = (_search.From, _search.End, _search.End);
        _search.From = _search.End > _search.From ? _search.End : MealyText.Next(_input, _search.End);
        return true;
    }

    public readonly void Dispose() => _lease.Dispose();

    private bool TryNextWindow(scoped in Subject<TUnit> subject, SearchMemory<TPlan, TMatcher, TUnit> memory)
    {
        var skipsScan = subject[Field.SkipsScan] != 0;
        if (_run == None)
        {
            if (_begun == (skipsScan ? subject[Field.RuleCount] : memory.Woken.Count))
            {
                return false;
            }

            (Pattern, _run) = skipsScan ? (_begun, None) : memory.Woken[_begun];
            _begun++;
            _search = default;
            memory.Backtracker.Reset();
        }

        if (skipsScan)
        {
            _search.Until = _input.Length + 1;
            return true;
        }

        var (run, bounds) = (memory.Woken.RunAt(_run), subject.Of(Pattern, Rule.ShortestBounds));
        _run = run.Next;
        _search.From = Math.Max(_search.From, subject.EarliestStart(bounds, _search.From, run.First));
        _search.Until = subject.StartLimit(bounds, run.Last);
        return true;
    }
}
