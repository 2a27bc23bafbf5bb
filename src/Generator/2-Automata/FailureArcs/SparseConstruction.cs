using Mealy.Generator.Dfa;
using Mealy.Generator.Terms;

namespace Mealy.Generator.FailureArcs;

/// <summary>
/// Builds the failure machine of a long list of strings without its complete machine, which for 15,000 Chinese words has 100 million arcs
/// (A. V. Aho and M. J. Corasick, "Efficient string matching", 1975, here on subsets, so that guards and classes work too).
/// <para>
/// Idea: where a symbol first leads from a state to a new one, that one fails to where the symbol leads from the failure target of the old. The
/// two closures then differ in few NFA states, and only the classes that those read can need an arc of their own.
/// </para>
/// <para>
/// Invariant: each state behaves as its subset does in <see cref="SubsetConstruction"/>, whatever it fails to. A poor target costs only arcs.
/// </para>
/// </summary>
internal sealed class SparseConstruction
{
    private const int None = FailureMachine.None;

    private readonly Subsets _subsets;
    private readonly int _wholeRows;

    /// <summary>The symbol arcs of each NFA state, one for each class that they read, in order.</summary>
    private readonly KeptArc[]?[] _nfaArcs;

    // For each state that has been met: the failure target of Aho and Corasick.
    private readonly List<int> _suffixes = [];

    // For each state that has been built.
    private readonly List<KeptArc[]> _arcs = [];
    private readonly List<int> _failures = [];
    private readonly List<int> _pathLengths = [];
    private readonly List<int> _emitsOnEntry = [];
    private readonly List<Reader[]> _readers = [];

    // Of the state in hand.
    private readonly List<Reader> _ownReaders = [];
    private readonly List<int> _classes = [];
    private readonly List<KeptArc> _ownArcs = [];

    private long _work;

    private SparseConstruction(Subsets subsets, int wholeRows)
    {
        _subsets = subsets;
        _wholeRows = wholeRows;
        _nfaArcs = new KeptArc[]?[subsets.Automaton.Count];

        // The start, and the states to resume in, have no shorter suffix.
        _suffixes.AddRange(Enumerable.Repeat(None, subsets.Count));
    }

    /// <summary>The machine, or <see langword="null"/> as soon as it is past the budget, in which only the arcs that are kept count.</summary>
    /// <param name="subsets">Those of the rules, with none opened yet.</param>
    /// <param name="isAnchored">Whether all rules are, as <see cref="Anchoring"/> tells.</param>
    /// <param name="wholeRows">How many of the first states keep all their arcs.</param>
    /// <param name="budget">How far to go.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static FailureMachine? TryBuild(
        Subsets subsets,
        bool isAnchored,
        int wholeRows,
        MachineBudget budget,
        CancellationToken cancellation
    )
    {
        var construction = new SparseConstruction(subsets, wholeRows);
        try
        {
            return construction.TryAddStates(budget, cancellation) ? construction.Finish(isAnchored) : null;
        }
        catch (BudgetExceededException)
        {
            return null;
        }
    }

    private bool TryAddStates(MachineBudget budget, CancellationToken cancellation)
    {
        var arcCount = 0L;
        for (var state = 0; state < _subsets.Count; state++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_subsets.Count > budget.States || arcCount > budget.Arcs || _work + _subsets.Work > budget.Work + (8 * arcCount))
            {
                return false;
            }

            _emitsOnEntry.Add(_subsets.Open(state));
            _readers.Add(ActiveReaders());
            var failure = ChooseFailure(state);
            _arcs.Add(ArcsOf(state, failure));
            _failures.Add(failure);
            _pathLengths.Add(failure == None ? 0 : _pathLengths[failure] + 1);
            arcCount += _arcs[state].Length;
        }

        return true;
    }

    private Reader[] ActiveReaders()
    {
        _ownReaders.Clear();
        foreach (var state in _subsets.Closure.Active)
        {
            if (_subsets.Automaton[state].Symbols is not null)
            {
                _ownReaders.Add(new(state, _subsets.Closure.TestOf(state)));
            }
        }

        return [.. _ownReaders];
    }

    /// <summary>The state's suffix, or that one's failure target if it has no arcs or its failure path is full.</summary>
    private int ChooseFailure(int state)
    {
        var suffix = _suffixes[state];
        if (suffix == None || state < _wholeRows)
        {
            return None;
        }

        return _arcs[suffix].Length == 0 || _pathLengths[suffix] == FailurePathLimiter.LongestPath ? _failures[suffix] : suffix;
    }

    private KeptArc[] ArcsOf(int state, int failure)
    {
        _classes.Clear();
        if (failure == None)
        {
            _classes.AddRange(Enumerable.Range(0, _subsets.Alphabet.Count));
        }
        else
        {
            AddClassesThatMayDiffer(_readers[state], _readers[failure]);
        }

        _ownArcs.Clear();
        for (var i = 0; i < _classes.Count; i++)
        {
            var symbolClass = _classes[i];
            if (i > 0 && symbolClass == _classes[i - 1])
            {
                continue;
            }

            var target = TargetOf(state, symbolClass);
            if (failure == None || target != Follow(failure, symbolClass))
            {
                _ownArcs.Add(new(symbolClass, target));
            }
        }

        return [.. _ownArcs];
    }

    /// <summary>Lists, in order, the classes that are read by a reader in only one of two lists, which are in order of state.</summary>
    private void AddClassesThatMayDiffer(Reader[] left, Reader[] right)
    {
        for (int i = 0, j = 0; i < left.Length || j < right.Length; )
        {
            var inLeft = i < left.Length ? left[i] : Reader.Past;
            var inRight = j < right.Length ? right[j] : Reader.Past;
            var state = Math.Min(inLeft.State, inRight.State);
            if (inLeft != inRight)
            {
                foreach (var arc in NfaArcsOf(state))
                {
                    _classes.Add(arc.SymbolClass);
                }
            }

            i += inLeft.State == state ? 1 : 0;
            j += inRight.State == state ? 1 : 0;
        }

        _classes.Sort();
    }

    private int TargetOf(int state, int symbolClass)
    {
        _work += _readers[state].Length;
        foreach (var (reader, test) in _readers[state])
        {
            var arcs = NfaArcsOf(reader);
            for (var at = KeptArc.FirstFrom(arcs, symbolClass); at < arcs.Length && arcs[at].SymbolClass == symbolClass; at++)
            {
                _subsets.AddMove(symbolClass, arcs[at].Target, test);
            }
        }

        var target = _subsets.TakeMoves(symbolClass);
        if (target == _suffixes.Count)
        {
            var idle = _subsets.Resume.Length > 0 ? _subsets.Resume[symbolClass] : 0;
            _suffixes.Add(_suffixes[state] == None ? idle : Follow(_suffixes[state], symbolClass));
        }

        return target;
    }

    private int Follow(int state, int symbolClass) => FailureMachine.Follow(_arcs, _failures, state, symbolClass).Target;

    private KeptArc[] NfaArcsOf(int state) => _nfaArcs[state] ??= ByClass(_subsets.Automaton[state].Symbols!);

    private KeptArc[] ByClass(List<Nfa.SymbolArc> symbolArcs)
    {
        // Most states lie inside one word.
        if (symbolArcs is [var only] && _subsets.Alphabet.ClassesOf(only.Set) is [var onlyClass])
        {
            return [new(onlyClass, only.Target)];
        }

        var arcs = symbolArcs.SelectMany(
            arc => _subsets.Alphabet.ClassesOf(arc.Set),
            (arc, symbolClass) => new KeptArc(symbolClass, arc.Target)
        );
        return [.. arcs.OrderBy(arc => arc.SymbolClass)];
    }

    /// <summary>
    /// Puts the emissions on the arcs, and merges the states that plainly behave alike: one with no arcs, such as the end of a word, is its
    /// failure target. Under anchored rules, all states to resume in are dead.
    /// </summary>
    private FailureMachine Finish(bool isAnchored)
    {
        var dead = isAnchored && _subsets.Resume.Length > 0 ? _subsets.Resume.Min() : None;
        var numbers = new int[_arcs.Count];
        List<int> kept = [];
        for (var state = 0; state < numbers.Length; state++)
        {
            var isAlsoDead = dead != None && state > dead && _suffixes[state] == None;
            var same =
                isAlsoDead ? dead
                : _arcs[state].Length == 0 ? _failures[state]
                : None;
            numbers[state] = same == None ? kept.Count : numbers[same];
            if (same == None)
            {
                kept.Add(state);
            }
        }

        KeptArc Renumbered(KeptArc arc) => new(arc.SymbolClass, numbers[arc.Target], _emitsOnEntry[arc.Target]);
        return new(
            [.. kept.Select(state => Array.ConvertAll(_arcs[state], Renumbered))],
            [.. kept.Select(state => _failures[state] == None ? None : numbers[_failures[state]])]
        )
        {
            Alphabet = _subsets.Alphabet,
            DeadState = dead == None ? None : numbers[dead],
            Emissions = _subsets.Emissions(),
            InitialEmits = _emitsOnEntry[0],
            Resume = Array.ConvertAll(_subsets.Resume, state => numbers[state]),
            Tests = _subsets.Tests,
        };
    }

    /// <summary>An NFA state that has symbol arcs, and the test under which it is active.</summary>
    private readonly record struct Reader(int State, int Test)
    {
        public static readonly Reader Past = new(int.MaxValue, FutureTests.False);
    }
}
