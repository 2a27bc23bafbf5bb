using Mealy.Generator.Nfa;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Dfa;

/// <summary>
/// The subsets of an NFA's states, numbered as they are met, with their closures and what they emit. A subset lists only the states that a
/// symbol has just led to, in order, as a state and its test by turns. The empty one, number 0, is the start.
/// </summary>
internal sealed class Subsets
{
    private readonly List<int>?[] _outputs;
    private readonly int[] _countdowns;
    private readonly SequenceTable _subsets = new();
    private readonly SequenceTable _emissions = new();

    // The subset that each class leads to from the state in hand, kept in order of state.
    private readonly int[][] _moves;
    private readonly int[] _moveLengths;
    private long _work;

    public Subsets(TermFactory terms, IReadOnlyList<Rule> rules, CancellationToken cancellation)
    {
        Automaton = new UniversalAutomaton(terms);
        var finals = rules.Select(rule => Automaton.Follow(UniversalAutomaton.Start, rule.Term)).ToList();
        _outputs = new List<int>?[Automaton.Count];
        for (var rule = 0; rule < rules.Count; rule++)
        {
            (_outputs[finals[rule]] ??= []).Add(rules[rule].Output);
        }

        _countdowns = [.. Enumerable.Range(0, Automaton.Count).Select(state => Automaton[state].Countdown)];
        Alphabet = new Alphabet(TermParts.Sets(rules.Select(rule => rule.Term)), cancellation);
        Tests = new FutureTests(Alphabet.Count);
        Closure = new EpsilonClosure(Automaton, Alphabet, Tests);
        _moves = [.. Enumerable.Range(0, Alphabet.Count).Select(_ => new int[8])];
        _moveLengths = new int[Alphabet.Count];

        _subsets.Intern([]);
        _emissions.Intern([]);
        var looksBehindOneSymbol = Automaton.Behind.Keys.All(behind => behind.Term is SymbolTerm);
        Resume = looksBehindOneSymbol ? [.. Alphabet.Classes.Select(ResumeAfter)] : [];
    }

    public UniversalAutomaton Automaton { get; }

    public Alphabet Alphabet { get; }

    public FutureTests Tests { get; }

    /// <summary>Of the subset that was last opened, with its active states in order.</summary>
    public EpsilonClosure Closure { get; }

    /// <summary>As <see cref="Machine.Resume"/>.</summary>
    public int[] Resume { get; }

    public int Count => _subsets.Count;

    /// <summary>NFA states visited so far.</summary>
    public long Work => _work + Closure.Work;

    /// <summary>The lists of outputs that <see cref="Open"/> has numbered.</summary>
    public Emission[][] Emissions() => [.. _emissions.Sequences.Select(AsEmissions)];

    /// <summary>Makes the closure of a subset, and returns the number of the list that an arc to it emits.</summary>
    public int Open(int subset)
    {
        Closure.Close(_subsets[subset]);
        Closure.Active.Sort();
        return Emitted();
    }

    /// <summary>Notes that a symbol of the class leads to an NFA state, from one that is active under a test.</summary>
    public void AddMove(int symbolClass, int target, int test)
    {
        _work++;
        test = test == FutureTests.True ? test : Tests.After(test, symbolClass);
        if (test == FutureTests.False)
        {
            return;
        }

        var length = _moveLengths[symbolClass];
        if (length == _moves[symbolClass].Length)
        {
            Array.Resize(ref _moves[symbolClass], length * 2);
        }

        var moves = _moves[symbolClass];
        var at = length;
        while (at > 0 && moves[at - 2] > target)
        {
            at -= 2;
        }

        // Keeping only the earliest round of a countdown gives `.{0,50}` 50 subsets rather than 2^50.
        if (at > 0 && _countdowns[target] is > 0 and var countdown && moves[at - 2] >= countdown && moves[at - 1] == FutureTests.True)
        {
            return;
        }

        for (var i = length - 1; i >= at; i--, _work++)
        {
            moves[i + 2] = moves[i];
        }

        moves[at] = target;
        moves[at + 1] = test;
        _moveLengths[symbolClass] = length + 2;
    }

    /// <summary>The number of the subset that the moves on a class make up. They are then forgotten.</summary>
    public int TakeMoves(int symbolClass)
    {
        var length = _moveLengths[symbolClass];
        _moveLengths[symbolClass] = 0;
        return length == 0 ? 0 : _subsets.Intern(_moves[symbolClass].AsSpan(0, length));
    }

    private static Emission[] AsEmissions(int[] pairs) =>
        [.. Enumerable.Range(0, pairs.Length / 2).Select(i => new Emission(Output: pairs[2 * i], Test: pairs[(2 * i) + 1]))];

    /// <summary>The subset after one of the symbols when no match is under way: only the lookbehinds that it satisfies.</summary>
    private int ResumeAfter(SymbolSet symbols) =>
        _subsets.Intern([
            .. Automaton
                .Behind.Where(behind => ((SymbolTerm)behind.Key.Term).Set.Contains(symbols.Min))
                .OrderBy(behind => behind.Value)
                .SelectMany(behind => new[] { behind.Value, FutureTests.True }),
        ]);

    /// <summary>The number of the list of outputs of the closure in hand, each with its test.</summary>
    private int Emitted()
    {
        SortedDictionary<int, int>? tests = null;
        foreach (var state in Closure.Active)
        {
            if (_outputs[state] is not { } outputs)
            {
                continue;
            }

            _work += outputs.Count;
            tests ??= [];
            foreach (var output in outputs)
            {
                var earlier = tests.TryGetValue(output, out var test) ? test : FutureTests.False;
                tests[output] = Tests.Or(earlier, Closure.TestOf(state));
            }
        }

        return tests is null ? 0 : _emissions.Intern([.. tests.SelectMany(pair => new[] { pair.Key, pair.Value })]);
    }
}
