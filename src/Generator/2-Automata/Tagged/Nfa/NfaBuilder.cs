using Mealy.Generator.Dfa;
using Mealy.Generator.Symbols;

namespace Mealy.Generator.Tagged;

/// <summary>Thompson's construction, from right to left: each expression is built in front of what follows it.</summary>
/// <remarks>
/// .NET leaves a loop after an iteration that read nothing, once the minimum is met. So an expression is given two continuations: one
/// for when the iteration around it is still empty, and one for when a symbol has been read. What a path does next then depends on its
/// state alone, which is what lets determinization and memoisation drop duplicates.
/// </remarks>
internal sealed class NfaBuilder
{
    /// <summary>Terms share more than expressions do, and no type is to lose its members for having groups.</summary>
    private const int MostCopies = 4 * Limits.EmptyLoopCopies;

    private readonly PrefixSharing _alternatives;
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<(Expression, NfaState IfEmpty, NfaState IfRead), NfaState> _built = [];
    private readonly Dictionary<(Expression, NfaState Exit), NfaState> _optionalParts = [];
    private readonly Dictionary<LookaroundExpression, Lookaround> _lookarounds = [];
    private readonly HashSet<SymbolSet> _sets = [];
    private readonly Dictionary<AtomicExpression, NfaState> _atomicBodies = [];

    /// <summary>Whether the states that are being built are in the body of a lookaround or an atomic group.</summary>
    private bool _isInBody;
    private int _states;
    private int _copies;

    private NfaBuilder(SymbolKind kind, CancellationToken cancellation)
    {
        _alternatives = new PrefixSharing(this, mayReorder: kind != SymbolKind.Formulas);
        _cancellation = cancellation;
    }

    /// <summary>The pattern that new states belong to.</summary>
    public int Owner { get; set; } = NfaState.Shared;

    private bool IsBackward { get; set; }

    /// <summary>Returns null if loops that can be empty are both so deep and so large that their copies are past the limit.</summary>
    public static TaggedNfa? Build(IReadOnlyList<Expression> patterns, SymbolKind kind, CancellationToken cancellation) =>
        Build(kind, alternatives => [alternatives.OfPatterns(patterns, Enumerable.Range(0, patterns.Count))], cancellation)?.Nfa;

    /// <summary>The same with a root for each pattern. The NFA's own root is the first of those.</summary>
    public static (TaggedNfa Nfa, List<NfaState> Roots)? BuildApart(
        IReadOnlyList<Expression> patterns,
        SymbolKind kind,
        CancellationToken cancellation
    ) => Build(kind, alternatives => [.. patterns.Select((_, number) => alternatives.OfPatterns(patterns, [number]))], cancellation);

    private static (TaggedNfa Nfa, List<NfaState> Roots)? Build(
        SymbolKind kind,
        Func<PrefixSharing, List<NfaState>> buildRoots,
        CancellationToken cancellation
    )
    {
        var builder = new NfaBuilder(kind, cancellation);
        try
        {
            var roots = buildRoots(builder._alternatives);
            return (new(roots[0], builder._states, builder._sets, builder._lookarounds.Values), roots);
        }
        catch (BudgetExceededException)
        {
            return null;
        }
    }

    public T Add<T>(T state)
        where T : NfaState
    {
        (state.Number, state.Owner, state.IsBackward) = (_states++, Owner, IsBackward);
        return state;
    }

    public SymbolSet Use(SymbolSet set)
    {
        _sets.Add(set);
        return set;
    }

    public NfaState Split(NfaState preferred, NfaState other) => Add(new SplitState { Preferred = preferred, Other = other });

    public NfaState Build(Expression expression, NfaState next) => Build(expression, next, next);

    private NfaState Build(Expression expression, NfaState ifEmpty, NfaState ifRead)
    {
        _cancellation.ThrowIfCancellationRequested();
        ifEmpty = expression.MinLength > 0 ? ifRead : ifEmpty;
        if (_built.TryGetValue((expression, ifEmpty, ifRead), out var known))
        {
            return known;
        }

        if (ifEmpty != ifRead && ++_copies > MostCopies)
        {
            throw new BudgetExceededException();
        }

        return _built[(expression, ifEmpty, ifRead)] = expression switch
        {
            SymbolExpression symbol => Add(new SymbolState(Use(symbol.Set), ifRead)),
            AssertionExpression assertion => Assert(assertion, ifEmpty),
            LookaroundExpression lookaround => Add(new LookaroundState(LookaroundOf(lookaround), ifEmpty)),
            AtomicExpression atomic => Add(new AtomicState(BodyOf(atomic), ifEmpty, ifRead)),
            NoteExpression note => Add(new NoteState(note, ifEmpty)),
            TagExpression tag => Add(new TagState(tag.Tag, ifEmpty)),
            GroupExpression group => Capture(group, ifEmpty, ifRead),
            SequenceExpression => InTurn(IsBackward ? [.. expression.Parts.Reverse()] : expression.Parts, ifEmpty, ifRead),
            ChoiceExpression when ifEmpty == ifRead && !IsBackward => _alternatives.OfBranches(expression.Parts, ifRead),
            ChoiceExpression => InOrder(expression.Parts, ifEmpty, ifRead),
            _ => Repeat((RepeatExpression)expression, ifEmpty, ifRead),
        };
    }

    private AssertionState Assert(AssertionExpression assertion, NfaState next)
    {
        Use(assertion.Set);
        return Add(new AssertionState(assertion, next));
    }

    private Lookaround LookaroundOf(LookaroundExpression expression)
    {
        if (!_lookarounds.TryGetValue(expression, out var lookaround))
        {
            _lookarounds[expression] = lookaround = new(expression, BuildBody(expression.Body, expression.IsBehind));
        }

        return lookaround;
    }

    private NfaState BodyOf(AtomicExpression atomic) =>
        _atomicBodies.TryGetValue(atomic, out var known) ? known : _atomicBodies[atomic] = BuildBody(atomic.Body, IsBackward);

    /// <summary>Builds what is searched by itself, up to a match of its own.</summary>
    private NfaState BuildBody(Expression body, bool isBackward)
    {
        var outside = (_isInBody, IsBackward);
        (_isInBody, IsBackward) = (true, isBackward);
        var first = Build(body, Add(new MatchState(0)));
        (_isInBody, IsBackward) = outside;
        return first;
    }

    private TagState Capture(GroupExpression group, NfaState ifEmpty, NfaState ifRead)
    {
        var (start, end) = (2 * group.Slot, (2 * group.Slot) + 1);
        var (first, last) = IsBackward ? (end, start) : (start, end);
        var afterSymbols = Close(last, ifRead);
        return Add(new TagState(first, Build(group.Body, ifEmpty == ifRead ? afterSymbols : Close(last, ifEmpty), afterSymbols)));

        // One state for each continuation, so that the copies of the body share what follows their first symbol.
        NfaState Close(int tag, NfaState next) =>
            _optionalParts.TryGetValue((group, next), out var known) ? known : _optionalParts[(group, next)] = Add(new TagState(tag, next));
    }

    private NfaState InTurn(IReadOnlyList<Expression> items, NfaState ifEmpty, NfaState ifRead)
    {
        for (var index = items.Count - 1; index >= 0; index--)
        {
            ifEmpty = Build(items[index], ifEmpty, ifRead);
            ifRead = index > 0 ? Build(items[index], ifRead) : ifRead;
        }

        return ifEmpty;
    }

    private NfaState InOrder(IReadOnlyList<Expression> branches, NfaState ifEmpty, NfaState ifRead)
    {
        var rest = Build(branches[^1], ifEmpty, ifRead);
        for (var index = branches.Count - 2; index >= 0; index--)
        {
            rest = Split(Build(branches[index], ifEmpty, ifRead), rest);
        }

        return rest;
    }

    private NfaState Repeat(RepeatExpression repeat, NfaState ifEmpty, NfaState ifRead)
    {
        // The backtracker's runs only read forwards, and it remembers the success of a body only for the states of plain loops.
        var mayBeRun = !_isInBody || (!IsBackward && repeat.Max != Expression.Unbounded);
        if (repeat.Body is SymbolExpression symbol && mayBeRun)
        {
            var min = ifEmpty == ifRead ? repeat.Min : 1;
            var run = Add(new RunState(Use(symbol.Set), min, repeat.Max, repeat.IsLazy, ifRead));
            return ifEmpty == ifRead ? run : Choose(repeat, run, ifEmpty);
        }

        var again = OptionalPart(repeat, ifRead);
        var entry = Iteration(repeat, ifEmpty, again);
        return repeat.Min switch
        {
            0 => Choose(repeat, entry, ifEmpty),
            1 => entry,
            _ => InTurn([.. Enumerable.Repeat(repeat.Body, repeat.Min - 1)], entry, Iteration(repeat, ifRead, again)),
        };
    }

    /// <summary>What may follow the last iteration that is required, or else the first, when that has read a symbol.</summary>
    private NfaState OptionalPart(RepeatExpression repeat, NfaState exit)
    {
        if (_optionalParts.TryGetValue((repeat, exit), out var again))
        {
            return again;
        }

        if (repeat.Max == Expression.Unbounded)
        {
            var loop = Add(new SplitState { ClosesLazyLoop = repeat.IsLazy });
            var iteration = Iteration(repeat, exit, loop);
            (loop.Preferred, loop.Other) = repeat.IsLazy ? (exit, iteration) : (iteration, exit);
            return _optionalParts[(repeat, exit)] = loop;
        }

        again = exit;
        for (var done = repeat.Max - 1; done >= Math.Max(repeat.Min, 1); done--)
        {
            again = Choose(repeat, Iteration(repeat, exit, again), exit);
        }

        return _optionalParts[(repeat, exit)] = again;
    }

    private NfaState Iteration(RepeatExpression repeat, NfaState exit, NfaState again) => Build(repeat.Body, ifEmpty: exit, ifRead: again);

    private NfaState Choose(RepeatExpression repeat, NfaState iteration, NfaState exit) =>
        repeat.IsLazy ? Split(exit, iteration) : Split(iteration, exit);
}
