using Mealy.Generator.Terms;

namespace Mealy.Generator.Dfa;

/// <summary>
/// Turns the NFA into a Mealy machine that reports every end of every match (R. Almeida, "A Report on Achieving Complete
/// Regular-Expression Matching using Mealy Machines", 2021).
/// <para>
/// Idea: the subset construction, with two changes. Every closure holds the NFA's start, so a match may begin anywhere, and an arc emits
/// the outputs of the NFA states that it reaches. So overlapping matches are all found, and each symbol is read once.
/// </para>
/// <para>
/// Invariant: after some input, the closure of the machine's subset holds the NFA states that a suffix of that input reaches, but for later
/// rounds of a repeat such as <c>.{0,50}</c> (a countdown). Each comes with the test that its lookaheads still put to the symbols to come.
/// </para>
/// </summary>
internal sealed class SubsetConstruction
{
    private readonly Subsets _subsets;
    private readonly (int[] Classes, int Target)[]?[] _arcs;

    private SubsetConstruction(Subsets subsets)
    {
        _subsets = subsets;
        _arcs = new (int[], int)[]?[subsets.Automaton.Count];
    }

    /// <summary>The machine, not yet minimal, or <see langword="null"/> as soon as it is past the budget.</summary>
    public static Machine? TryBuild(TermFactory terms, IReadOnlyList<Rule> rules, MachineBudget budget, CancellationToken cancellation) =>
        TryBuild(new Subsets(terms, rules, cancellation), budget, cancellation);

    /// <summary>The same from the subsets of the rules, with none opened yet.</summary>
    public static Machine? TryBuild(Subsets subsets, MachineBudget budget, CancellationToken cancellation)
    {
        try
        {
            return new SubsetConstruction(subsets).Build(budget, cancellation);
        }
        catch (BudgetExceededException)
        {
            return null;
        }
    }

    private Machine? Build(MachineBudget budget, CancellationToken cancellation)
    {
        var classCount = _subsets.Alphabet.Count;
        List<int> next = [];
        List<int> emitsOnEntry = [];
        for (var state = 0; state < _subsets.Count; state++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (IsPast(budget, arcsMade: next.Count))
            {
                return null;
            }

            emitsOnEntry.Add(_subsets.Open(state));
            CollectMoves();
            for (var symbolClass = 0; symbolClass < classCount; symbolClass++)
            {
                next.Add(_subsets.TakeMoves(symbolClass));
            }
        }

        var targets = next.ToArray();
        var emits = Array.ConvertAll(targets, target => emitsOnEntry[target]);
        return new Machine(_subsets.Alphabet, targets, emits, _subsets.Emissions(), emitsOnEntry[0], _subsets.Resume, _subsets.Tests);
    }

    private bool IsPast(MachineBudget budget, int arcsMade) =>
        _subsets.Count > budget.States
        || (long)_subsets.Count * _subsets.Alphabet.Count > budget.Arcs
        || _subsets.Work > budget.Work + (8L * arcsMade);

    private void CollectMoves()
    {
        foreach (var state in _subsets.Closure.Active)
        {
            var test = _subsets.Closure.TestOf(state);
            foreach (var (classes, target) in ArcsOf(state))
            {
                foreach (var symbolClass in classes)
                {
                    _subsets.AddMove(symbolClass, target, test);
                }
            }
        }
    }

    private (int[] Classes, int Target)[] ArcsOf(int state) =>
        _arcs[state] ??= [.. _subsets.Automaton[state].Symbols?.Select(arc => (_subsets.Alphabet.ClassesOf(arc.Set), arc.Target)) ?? []];
}
