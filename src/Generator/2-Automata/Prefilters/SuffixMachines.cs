using Mealy.Generator.Dfa;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Prefilters;

/// <summary>
/// Builds the machines that tell whether what follows a literal can be the rest of a match. A rule's machine explodes because it follows
/// matches from many starts through counted repeats. This one has a single start, counts only a few rounds, and has no guards.
/// </summary>
internal sealed class SuffixMachines(TermFactory terms, CancellationToken cancellation)
{
    private const int MostCountedRounds = 8;
    private const int MostPositions = 96;

    /// <summary>With fewer, the machine would say no more than the <see cref="Surroundings"/> do.</summary>
    private const int FewestPositions = 3;

    private static readonly MachineBudget Budget = new(States: 96, Arcs: 4_000, Work: 20_000);

    private readonly Dictionary<Term, Term> _loosened = [];
    private readonly Dictionary<Term, Machine?> _machines = [];

    /// <summary>A machine that emits by the end of each match of a term from position 0, or <see langword="null"/> if none would help.</summary>
    public Machine? Of(Term after)
    {
        var items = TermParts.ItemsOf(Loosen(after));
        for (var positions = MostPositions; positions >= FewestPositions; positions /= 2)
        {
            var beginning = Beginning(items, positions);
            if (beginning.MinLength == 0)
            {
                return null;
            }

            if (TryBuild(beginning) is { } machine)
            {
                return machine;
            }
        }

        return null;
    }

    private Term Beginning(Term[] items, int mostPositions)
    {
        long positions = 0;
        return terms.Sequence(items.TakeWhile(item => (positions += item.Positions) <= mostPositions));
    }

    private Machine? TryBuild(Term term)
    {
        if (!_machines.TryGetValue(term, out var machine))
        {
            var start = terms.Guard(terms.Not(terms.Behind(terms.Symbol(SymbolSet.All))));
            var built = SubsetConstruction.TryBuild(terms, [new Rule(terms.Sequence(start, term), 0)], Budget, cancellation);
            _machines[term] = machine = built is null ? null : Minimizer.Minimize(built, cancellation);
        }

        return machine;
    }

    private Term Loosen(Term term)
    {
        if (!_loosened.TryGetValue(term, out var loose))
        {
            _loosened[term] = loose = term switch
            {
                SequenceTerm sequence => terms.Sequence(sequence.Items.Select(Loosen)),
                ChoiceTerm choice => terms.Choice(choice.Branches.Select(Loosen)),
                RepeatTerm repeat => Loosen(repeat),
                GuardTerm => terms.Empty,
                _ => term,
            };
        }

        return loose;
    }

    private Term Loosen(RepeatTerm repeat)
    {
        var mostRounds = repeat.Body is SymbolTerm ? MostCountedRounds : 1;
        var isCounted = repeat.Max <= Math.Min(mostRounds, repeat.Min + 1);
        return terms.Repeat(Loosen(repeat.Body), Math.Min(repeat.Min, mostRounds), isCounted ? repeat.Max : Term.Unbounded);
    }
}
