using Mealy.Generator.Symbols;

namespace Mealy.Generator.Tagged;

/// <summary>What a TDFA is to find, and how large it may grow.</summary>
/// <param name="TagCount">0 if any match will do, 2 for the end of the preferred one, and two more for each group.</param>
/// <param name="MostStates">Before minimization.</param>
/// <param name="CanAsk">Whether a lookaround has an automaton. At one that has none, the TDFA gives up.</param>
internal sealed record TdfaGoal(int TagCount, int MostStates, Func<Lookaround, bool> CanAsk)
{
    /// <summary>Whether to give up at the states past the limit. Otherwise there is no TDFA.</summary>
    public bool MayBeCut { get; init; }

    /// <summary>Whether every match starts at the start of the input.</summary>
    public bool IsAnchored { get; init; }

    /// <summary>Patterns that get only a few states, enough to rule out most starts. The TDFA gives up at their others.</summary>
    public ICollection<int> CutPatterns { get; init; } = [];
}

/// <summary>
/// The subset construction with tags, after Borsotti and Trafimovich, "A closer look at TDFA". A state is the list of the NFA's threads
/// in order of preference, with the register that holds each of a thread's tags. A tag is set only by the transitions on which its thread
/// survives, as in TDFA(1). A row has a transition for each column, a class of symbols. Where a lookaround decides the way, the transition
/// asks it as a question at run time.
/// </summary>
/// <remarks>
/// The paper renames registers by a search for a bijection. Here the registers of a tag are numbered in the order of the threads, so
/// equal states have equal keys. A match that a preferred thread may yet overrule stays in the list, last, in place of fallback registers.
/// </remarks>
internal sealed class Determinizer
{
    private const int WorkPerState = 1500;
    private const int MostQuestionsInARow = 6;
    private const int StatesOfCutPatterns = 24;

    /// <summary>The count of an item at a match state, if that match ended before the position.</summary>
    private const int FoundEarlier = 1;

    private static readonly Transition Fail = new Transition.Fail();
    private static readonly Transition GiveUp = new Transition.GiveUp();

    private readonly ColumnAlphabet _alphabet;
    private readonly TdfaGoal _goal;
    private readonly bool _isBackward;
    private readonly TaggedClosure _closure;
    private readonly Dictionary<NfaState, ItemFacts> _facts = [];
    private readonly SequenceTable _registerLists = new();
    private readonly SequenceTable _keys = new();
    private readonly List<int> _stateOfKey = [];
    private readonly List<State> _states = [];
    private long _work;
    private int _statesOfCutPatterns;
    private bool _isCut;

    private Determinizer(ColumnAlphabet alphabet, TdfaGoal goal, bool isBackward)
    {
        (_alphabet, _goal, _isBackward) = (alphabet, goal, isBackward);
        _closure = new(alphabet, isBackward);
    }

    private bool IsSpent => _work + _closure.Work > (long)_goal.MostStates * WorkPerState;

    /// <summary>Returns null if the automaton is past the limit, and may not be cut. States are made breadth first, so a cut keeps those near the start.</summary>
    public static Tdfa? Build(NfaState root, ColumnAlphabet alphabet, TdfaGoal goal, CancellationToken cancellation)
    {
        var construction = new Determinizer(alphabet, goal, root.IsBackward);
        var unset = construction._registerLists.Intern(new int[goal.TagCount]);
        Item[] first = [new(root)];
        construction.StateOf(first, [unset], construction.AskedOfLast(first), goal.IsAnchored ? alphabet.Edge : TaggedClosure.Unread);

        List<Transition[]> rows = [];
        while (rows.Count < construction._states.Count && (goal.MayBeCut || !construction._isCut))
        {
            cancellation.ThrowIfCancellationRequested();
            rows.Add(construction.RowOf(construction._states[rows.Count]));
        }

        var isRefused = rows.Count == 0 || (construction._isCut && !goal.MayBeCut);
        return isRefused ? null : new(alphabet.Columns, rows, goal.TagCount, root.IsBackward);
    }

    /// <summary>The facts of all that the threads reach without a symbol.</summary>
    private IEnumerable<ItemFacts> FactsOf(IEnumerable<Item> threads)
    {
        foreach (var (state, count) in threads)
        {
            var from = state is RunState run && count >= run.Min ? run.Next : state;
            if (!_facts.TryGetValue(from, out var facts))
            {
                _facts[from] = facts = ItemFacts.Of(from);
                _work += facts.Work;
            }

            yield return facts;
        }
    }

    /// <summary>The sets that the assertions of some threads will test on the symbol just read.</summary>
    private List<SymbolSet> AskedOfLast(Item[] threads) =>
        [.. FactsOf(threads).SelectMany(facts => _isBackward ? facts.SetsAfter : facts.SetsBefore).Distinct()];

    /// <summary>The first column that some sets do not tell from this one.</summary>
    private int Representative(int column, List<SymbolSet> sets)
    {
        var first = 0;
        while (sets.Exists(set => _alphabet.Contains(set, first) != _alphabet.Contains(set, column)))
        {
            first++;
        }

        return first;
    }

    /// <summary>Returns -1 past the limit. Of the last symbol, a state remembers only what its assertions will ask.</summary>
    private int StateOf(Item[] threads, int[] registers, List<SymbolSet> asked, int last)
    {
        last =
            asked.Count == 0 ? TaggedClosure.Unread
            : last == TaggedClosure.Unread || last == _alphabet.Edge ? last
            : Representative(last, asked);

        var key = _keys.Intern([
            last,
            .. threads.Select(thread => thread.State.Number),
            .. threads.Select(thread => thread.Count),
            .. registers,
        ]);
        if (key < _stateOfKey.Count)
        {
            return _stateOfKey[key];
        }

        var isOfCutPattern = Array.Exists(threads, thread => _goal.CutPatterns.Contains(thread.State.Owner));
        var isLeftOut = isOfCutPattern && ++_statesOfCutPatterns > StatesOfCutPatterns;
        var isPastLimit = !isLeftOut && (_states.Count >= _goal.MostStates || IsSpent);
        _isCut |= isPastLimit;
        _stateOfKey.Add(isLeftOut || isPastLimit ? -1 : _states.Count);
        if (_stateOfKey[key] >= 0)
        {
            _states.Add(new(threads, registers, last));
        }

        return _stateOfKey[key];
    }

    private Transition[] RowOf(State state)
    {
        var row = new Transition[_alphabet.Edge + 1];
        var asked = FactsOf(state.Threads).SelectMany(facts => _isBackward ? facts.SetsBefore : facts.SetsAfter).Distinct().ToList();
        foreach (
            var alike in Enumerable
                .Range(0, row.Length)
                .GroupBy(column => asked.Count > 0 && column == _alphabet.Edge ? column : Representative(column, asked))
        )
        {
            Fill(row, state, [.. alike]);
        }

        return row;
    }

    /// <summary>Fills in columns that no assertion tells apart, under the closure's answers.</summary>
    private void Fill(Transition[] row, State state, int[] columns)
    {
        _isCut |= IsSpent;
        var question = IsSpent ? null : _closure.Follow(state.Threads, state.Last, columns[0]);
        var cannotAsk = question is Question.Unanswerable || (question is Question.BodyMatches body && !_goal.CanAsk(body.Lookaround));
        if (IsSpent || cannotAsk || (question is not null && _closure.Answers.Count == MostQuestionsInARow))
        {
            _isCut |= IsSpent;
            Array.ForEach(columns, column => row[column] = GiveUp);
        }
        else if (question is null)
        {
            FillMoves(row, state, columns);
        }
        else
        {
            var (ifTrue, ifFalse) = (RowAssuming(state, columns, question, true), RowAssuming(state, columns, question, false));
            Array.ForEach(columns, column => row[column] = Transition.If(question, ifTrue[column], ifFalse[column]));
        }
    }

    private Transition[] RowAssuming(State state, int[] columns, Question question, bool answer)
    {
        var row = new Transition[_alphabet.Edge + 1];
        _closure.Answers[question] = answer;
        Fill(row, state, columns);
        _closure.Answers.Remove(question);
        return row;
    }

    private void FillMoves(Transition[] row, State state, int[] columns)
    {
        Reached? match = _closure.Ends is [.., { Item.State: MatchState } last] ? last : null;
        var stop = match is { } found ? Accept(state, found) : Fail;
        var survivors = new List<Reached>?[row.Length];
        foreach (var end in match is not null && _goal.TagCount == 0 ? [] : _closure.Ends)
        {
            foreach (var (set, item) in Successors(end.Item))
            {
                _work += _alphabet.ColumnsOf(set).Length / 4;
                var survivor = end with { Item = item };
                foreach (var column in _alphabet.ColumnsOf(set))
                {
                    (survivors[column] ??= []).Add(survivor);
                }
            }
        }

        // Most columns have the same survivors as an earlier one, and differ at most in what the next state remembers of them.
        List<(List<Reached> Survivors, Successor Successor)> known = [];
        foreach (var column in columns)
        {
            if (survivors[column] is not { } threads)
            {
                row[column] = stop;
                continue;
            }

            var successor = known.Find(each => each.Survivors.Count == threads.Count && each.Survivors.SequenceEqual(threads)).Successor;
            if (successor is null)
            {
                successor = SuccessorOf(state, threads, match);
                known.Add((threads, successor));
            }

            row[column] = successor.MoveOnAnySymbol ?? MoveTo(successor, column);
        }
    }

    private static IEnumerable<(SymbolSet Set, Item Item)> Successors(Item item) =>
        item.State switch
        {
            SymbolState symbol => [(symbol.Set, new(symbol.Next))],
            SwitchState choice => choice.Arms.Select(arm => (arm.Set, new Item(arm.Target))),
            RunState run when item.Count + 1 == run.Max => [(run.Set, new(run.Next))],

            // Past its minimum, a run without a bound need not count.
            RunState run => [(run.Set, new(run, run.Max == Expression.Unbounded ? Math.Min(item.Count + 1, run.Min) : item.Count + 1))],
            _ => [],
        };

    /// <summary>Where each tag of a path is now: in a register, or at the position.</summary>
    private int[] SourcesOf(State state, Reached path, bool isMatch)
    {
        var sources = new int[_goal.TagCount];
        var numbers = _registerLists[state.Registers[path.Thread]];
        for (var tag = Tdfa.EndTag; tag < sources.Length; tag++)
        {
            sources[tag] = Register(tag, numbers[tag]);
        }

        for (var passed = path.Tags; passed is not null; passed = passed.Earlier)
        {
            if (passed.Tag < sources.Length)
            {
                sources[passed.Tag] = Assignment.Position;
            }
        }

        // Only a match that was found earlier has its end in a register.
        var endsHere = isMatch && path.Item.Count != FoundEarlier;
        if (endsHere && sources.Length > 0)
        {
            sources[Tdfa.EndTag] = Assignment.Position;
        }

        _work += sources.Length / 8;
        return sources;
    }

    private int Register(int tag, int number) => (number * _goal.TagCount) + tag;

    private Transition.Accept Accept(State state, Reached match) =>
        new(
            _goal.TagCount == 0 ? 0 : ((MatchState)match.Item.State).Pattern,
            new(SourcesOf(state, match, isMatch: true).Select((source, tag) => new Assignment(tag, source)).Skip(1))
        );

    private Successor SuccessorOf(State state, List<Reached> survivors, Reached? match)
    {
        var seen = new HashSet<Item>();
        var paths = survivors.FindAll(path => seen.Add(path.Item));
        if (_goal.TagCount == 0)
        {
            paths.Sort((left, right) => (left.Item.State.Number, left.Item.Count).CompareTo((right.Item.State.Number, right.Item.Count)));
        }

        // Nothing after a thread that is sure to match can matter.
        var unsure = FactsOf(paths.Select(path => path.Item)).TakeWhile(facts => !facts.AlwaysMatches).Count();
        var threads = paths.Take(unsure + 1).Select(path => (path.Item, Sources: SourcesOf(state, path, isMatch: false))).ToList();
        if (unsure == paths.Count && match is { } pending)
        {
            threads.Add((pending.Item with { Count = FoundEarlier }, SourcesOf(state, pending, isMatch: true)));
        }

        // Threads that are under way have no end yet, so one register serves all.
        foreach (var (_, sources) in _goal.TagCount == 0 ? [] : threads)
        {
            sources[Tdfa.EndTag] = threads[^1].Sources[Tdfa.EndTag];
        }

        _work += threads.Count;
        var (registers, assignments) = Renumber(threads.ConvertAll(thread => thread.Sources));
        Item[] items = [.. threads.Select(thread => thread.Item)];
        var successor = new Successor(items, registers, assignments, AskedOfLast(items));
        return successor.Asked.Count == 0 ? successor with { MoveOnAnySymbol = MoveTo(successor, TaggedClosure.Unread) } : successor;
    }

    private Transition MoveTo(Successor successor, int column)
    {
        var target = StateOf(successor.Threads, successor.Registers, successor.Asked, column);
        return target < 0 ? GiveUp : new Transition.Move(target, successor.Assignments);
    }

    /// <summary>Numbers the distinct values of each tag in the order of the threads, and says how they get into those registers.</summary>
    private (int[] Registers, Assignments Assignments) Renumber(List<int[]> sources)
    {
        var numbers = sources.ConvertAll(_ => new int[_goal.TagCount]);
        List<Assignment> assignments = [];
        List<int> values = [];
        for (var tag = Tdfa.EndTag; tag < _goal.TagCount; tag++)
        {
            values.Clear();
            for (var thread = 0; thread < sources.Count; thread++)
            {
                var value = sources[thread][tag];
                if (!values.Contains(value))
                {
                    if (Register(tag, values.Count) != value)
                    {
                        assignments.Add(new(Register(tag, values.Count), value));
                    }

                    values.Add(value);
                }

                numbers[thread][tag] = values.IndexOf(value);
            }
        }

        return ([.. numbers.Select(list => _registerLists.Intern(list))], assignments.Count == 0 ? Assignments.None : new(assignments));
    }

    /// <param name="Threads">In order of preference.</param>
    /// <param name="Registers">For each thread, the list that says which of each tag's registers it uses.</param>
    /// <param name="Last">A column that stands for the symbol just read, or <see cref="TaggedClosure.Unread"/>.</param>
    private sealed record State(Item[] Threads, int[] Registers, int Last);

    /// <summary>The threads after a symbol. With what is asked of that symbol, they make a state.</summary>
    private sealed record Successor(Item[] Threads, int[] Registers, Assignments Assignments, List<SymbolSet> Asked)
    {
        /// <summary>The transition, if nothing is asked.</summary>
        public Transition? MoveOnAnySymbol { get; init; }
    }
}
