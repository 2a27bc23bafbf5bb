using Mealy.Generator.Symbols;

namespace Mealy.Generator.Tagged;

/// <summary>A state of the NFA, with a count. In a run the count is of the symbols read. At a match, 1 says that the match was found at an earlier position.</summary>
internal readonly record struct Item(NfaState State, int Count = 0);

/// <summary>An item that reads a symbol or ends a match, the thread that got there, and the tags that it passed on the way.</summary>
internal readonly record struct Reached(Item Item, int Thread, PassedTag? Tags);

internal sealed record PassedTag(int Tag, PassedTag? Earlier);

/// <summary>Follows threads through all that reads no symbol, in order of preference. A match cuts off what is less preferred.</summary>
internal sealed class TaggedClosure(ColumnAlphabet alphabet, bool isBackward)
{
    /// <summary>Stands for the column of a symbol that the automaton has not read.</summary>
    public const int Unread = -1;

    private readonly HashSet<Item> _visited = [];
    private readonly Stack<Reached> _open = [];
    private int _before;
    private int _after;

    /// <summary>The answers that are taken for granted.</summary>
    public Dictionary<Question, bool> Answers { get; } = [];

    /// <summary>What the last call reached, in order of preference.</summary>
    public List<Reached> Ends { get; } = [];

    /// <summary>The items visited by all calls.</summary>
    public long Work { get; private set; }

    private Question? Open { get; set; }

    /// <summary>Fills in <see cref="Ends"/>, or returns a question that must be answered first. The columns are in the order of reading.</summary>
    public Question? Follow(IReadOnlyList<Item> threads, int last, int next)
    {
        (_before, _after, Open) = isBackward ? (next, last, null) : (last, next, (Question?)null);
        _visited.Clear();
        _open.Clear();
        Ends.Clear();
        for (var thread = threads.Count - 1; thread >= 0; thread--)
        {
            _open.Push(new(threads[thread], thread, null));
        }

        while (_open.Count > 0 && Open is null)
        {
            Work++;
            if (_open.Pop() is var path && _visited.Add(path.Item))
            {
                Visit(path);
            }
        }

        return Open;
    }

    private void Visit(Reached path)
    {
        switch (path.Item.State)
        {
            case SplitState split:
                GoOn(path, split.Other);
                GoOn(path, split.Preferred);
                break;
            case TagState tag:
                GoOn(path with { Tags = new(tag.Tag, path.Tags) }, tag.Next);
                break;
            case AssertionState assertion when Holds(assertion.Assertion) != assertion.Assertion.IsNegated:
                GoOn(path, assertion.Next);
                break;
            case LookaroundState look when Ask(new Question.BodyMatches(look.Lookaround)) != look.Lookaround.Expression.IsNegated:
                GoOn(path, look.Next);
                break;
            case AtomicState or NoteState:
                Ask(new Question.Unanswerable());
                break;
            case RunState run:
                VisitRun(path, run);
                break;
            case MatchState:
                Ends.Add(path);
                _open.Clear();
                break;
            case SymbolState or SwitchState:
                Ends.Add(path);
                break;
        }
    }

    private void VisitRun(Reached path, RunState run)
    {
        // A lazy run reads on only after all that follows it. Until then it waits on the stack, with its count complemented.
        var count = path.Item.Count;
        var (mayRead, mayLeave) = (count < run.Max, count >= run.Min);
        if (count < 0)
        {
            Ends.Add(path with { Item = new(run, ~count) });
        }
        else if (mayRead && mayLeave && run.IsLazy)
        {
            _open.Push(path with { Item = new(run, ~count) });
        }
        else if (mayRead)
        {
            Ends.Add(path);
        }

        if (mayLeave)
        {
            GoOn(path, run.Next);
        }
    }

    private void GoOn(Reached path, NfaState state) => _open.Push(path with { Item = new(state) });

    private bool Holds(AssertionExpression assertion) =>
        assertion.Kind switch
        {
            AssertionKind.Ahead => IsIn(assertion.Set, isBefore: false),
            AssertionKind.Behind => IsIn(assertion.Set, isBefore: true),
            AssertionKind.Boundary => IsIn(assertion.Set, isBefore: true) != IsIn(assertion.Set, isBefore: false),
            AssertionKind.PreviousEnd => Ask(new Question.PreviousEnd()),
            _ => _after == alphabet.Edge
                || ((_after == Unread || alphabet.Contains(assertion.Set, _after)) && Ask(new Question.FinalLineFeed())),
        };

    private bool IsIn(SymbolSet set, bool isBefore)
    {
        var column = isBefore ? _before : _after;
        return column == Unread ? Ask(new Question.Neighbour(set, isBefore)) : alphabet.Contains(set, column);
    }

    /// <summary>Without an answer the closure stops, so what this then returns does not matter.</summary>
    private bool Ask(Question question)
    {
        if (!Answers.TryGetValue(question, out var answer))
        {
            Open ??= question;
        }

        return answer;
    }
}
