using Mealy.Generator.Dfa;
using Mealy.Generator.FailureArcs;
using Mealy.Generator.Networks;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Planning;

/// <summary>
/// Divides rules between machines and networks. A rule whose own machine is large would multiply the states of any other, so it goes
/// apart. The others are halved until each half fits. Every attempt stops at its budget, so the whole takes about linear time.
/// </summary>
internal sealed class Splitter(TermFactory terms, EndRules endRules, Engine engine, bool withLanes, CancellationToken cancellation)
{
    /// <summary>Eight bytes each while a machine is built, and as much again while it is minimized.</summary>
    private const int MostArcs = 30_000_000;

    private const int WorkPerState = 2_000;
    private const int NetworkPositions = 2_048;

    /// <summary>A large set has about this many engines behind its prefilter. Each takes a word of every scanner.</summary>
    private const int TriggeredEngines = 2_048;

    /// <summary>Machines of more rules than this would make megabytes of tables, so those share a network.</summary>
    private const int MostInTriggeredMachine = 3;

    /// <summary>A few positions with large sets add few states to a machine of strings, if they come last.</summary>
    private const int MostTailPositions = 4;

    /// <summary>The states nearest the start take most steps, so a failure table keeps whole the rows of one in 300, up to this many.</summary>
    private const int MostWholeRows = 700;

    /// <summary>Over thousands of classes, that many whole rows would be most of the table.</summary>
    private const int MostWholeCells = 40_000;

    /// <summary>Strings whose NFA has more states times classes than this are far past a dense table, so their complete machine is not built.</summary>
    private const int MostArcsOfStrings = 1_500_000;

    /// <summary>Each takes a cell of up to eight bytes.</summary>
    private const int MostKeptArcs = 4_000_000;

    /// <summary>The subsets of so large a rule are large too, so finding that its machine does not fit is slow.</summary>
    private const int HugeRule = 512;

    /// <summary>The work that may be spent in vain on huge rules, about a third of a second. After that they get <see cref="SizeLimit.Hurried"/>.</summary>
    private const long MostWastedWork = 10_000_000;

    private long _wastedWork;

    private (IReadOnlyList<Rule>? Rules, SizeLimit SizeLimit, MachineAutomaton? Machine) _last;

    public IReadOnlyList<Automaton> Split(IReadOnlyList<Rule> rules, SizeLimit sizeLimit)
    {
        if (engine == Engine.Network)
        {
            return [.. Networks(rules)];
        }

        var isLiteralLike = rules.ToLookup(rule => IsLiteralLike(rule.Term));
        List<Rule> literalLike = [.. isLiteralLike[true]];
        List<Rule> complex = [.. isLiteralLike[false]];
        if (complex.Count > 0 && rules.Count > 1 && TryMachine(rules, sizeLimit) is { } whole)
        {
            return [whole];
        }

        var hasSmallDfa = complex.ToLookup(rule => complex.Count > 1 && HasSmallDfa(rule));
        var groups = Sharing(literalLike, [.. hasSmallDfa[true]], sizeLimit).Concat(Runs([.. hasSmallDfa[false].Distinct()], 1));
        var (machines, forNetworks) = Machines(groups, sizeLimit);
        return [.. machines, .. Networks(forNetworks)];
    }

    /// <summary>
    /// Divides some of the <paramref name="total"/> rules of a large set that a prefilter triggers. An engine runs until none of its rules
    /// has a match under way, so as few as possible share one.
    /// </summary>
    public IReadOnlyList<Automaton> SplitTriggered(IReadOnlyList<Rule> rules, int total)
    {
        if (engine is not (Engine.Auto or Engine.Network))
        {
            return Split(rules, SizeLimit.Triggered);
        }

        var inEngine = 1 + (total / TriggeredEngines);
        var isLiteralLike = rules.ToLookup(rule => engine == Engine.Auto && IsLiteralLike(rule.Term));
        List<Rule> complex = [.. isLiteralLike[false].Distinct()];
        var triesMachines = engine == Engine.Auto && inEngine <= MostInTriggeredMachine;
        var groups = Runs(triesMachines ? complex : [], inEngine).Prepend([.. isLiteralLike[true]]);
        var (machines, tooLarge) = Machines(groups, SizeLimit.Triggered);
        var forNetworks = Runs(triesMachines ? tooLarge : [.. tooLarge, .. complex], inEngine);
        return [.. machines, .. forNetworks.SelectMany(Networks)];
    }

    /// <summary>One minimal machine for all the rules, if the engine allows one and it fits.</summary>
    public MachineAutomaton? TryMachine(IReadOnlyList<Rule> rules, SizeLimit sizeLimit)
    {
        // The planner often asks first whether the rules fit, and then for the machine.
        if (_last.Rules is null || _last.SizeLimit != sizeLimit || !_last.Rules.SequenceEqual(rules))
        {
            var machine = engine == Engine.Network ? null : Machine(rules, engine == Engine.Auto ? sizeLimit : SizeLimit.Forced);
            _last = (rules, sizeLimit, machine);
        }

        return _last.Machine;
    }

    /// <summary>Whether the rule would get a network for want of a machine that fits, or is too large even for a network.</summary>
    public bool OutgrowsMachine(Rule rule) =>
        rule.Term.Positions > Limits.Positions
        || (engine == Engine.Auto && !IsLiteralLike(rule.Term) && TryMachine([rule], SizeLimit.Running) is null);

    public NetworkAutomaton Network(IReadOnlyList<Rule> rules) =>
        new(rules, NetworkPacker.Pack(RaymondConstruction.Build(terms, rules, cancellation), cancellation));

    /// <summary>Rules that always run share a network, and so the reading of the input.</summary>
    public IEnumerable<Automaton> Networks(IReadOnlyList<Rule> rules)
    {
        List<Rule> sharing = [];
        long positions = 0;
        foreach (var rule in rules)
        {
            if (sharing.Count > 0 && positions + rule.Term.Positions > NetworkPositions)
            {
                yield return Network(sharing);
                sharing = [];
                positions = 0;
            }

            sharing.Add(rule);
            positions += rule.Term.Positions;
        }

        if (sharing.Count > 0)
        {
            yield return Network(sharing);
        }
    }

    /// <summary>Whether a rule is little more than strings. Any number of those need about a state for each position, with few arcs of its own.</summary>
    private static bool IsLiteralLike(Term term)
    {
        static bool IsStrings(Term part) =>
            part switch
            {
                SymbolTerm symbol => symbol.Set.Count <= 4,
                SequenceTerm sequence => Array.TrueForAll(sequence.Items, IsStrings),
                ChoiceTerm choice => Array.TrueForAll(choice.Branches, IsStrings),
                RepeatTerm repeat => repeat.Max == 1 && IsStrings(repeat.Body),
                _ => part.Positions <= 1 && ((GuardTerm)part).Condition.LookaheadLength <= 2,
            };

        var items = TermParts.ItemsOf(term);
        var leadingStrings = items.TakeWhile(IsStrings).Count();
        var tail = items.Skip(leadingStrings).Where(item => item.MaxLength > 0).ToList();
        var isTailShort = tail is [] or [{ Positions: <= MostTailPositions }];
        return leadingStrings > 0 && isTailShort;
    }

    /// <summary>Many strings need failure arcs, which they get only among themselves.</summary>
    private static List<Rule>[] Sharing(List<Rule> literalLike, List<Rule> small, SizeLimit sizeLimit)
    {
        var areStringsApart = literalLike.Sum(rule => (long)rule.Term.Positions) > sizeLimit.States;
        return areStringsApart ? [literalLike, small] : [literalLike.Concat(small).ToList()];
    }

    private static IEnumerable<List<Rule>> Runs(List<Rule> rules, int length)
    {
        for (var first = 0; first < rules.Count; first += length)
        {
            yield return rules.GetRange(first, Math.Min(length, rules.Count - first));
        }
    }

    /// <summary>Halves each group until it fits a machine. Also gives the rules that fit none even alone.</summary>
    private (List<Automaton> Machines, List<Rule> TooLarge) Machines(IEnumerable<List<Rule>> groups, SizeLimit sizeLimit)
    {
        List<Automaton> machines = [];
        List<Rule> tooLarge = [];
        foreach (var group in groups.Where(group => group.Count > 0))
        {
            Halve(group);
        }

        return tooLarge.Count == 0 || engine == Engine.Auto
            ? (machines, tooLarge)
            : throw endRules.Refusal(RefusalCause.MachineTooLarge, tooLarge[0]);

        void Halve(List<Rule> rules)
        {
            if (TryMachine(rules, sizeLimit) is { } machine)
            {
                machines.Add(machine);
            }
            else if (rules.Count == 1)
            {
                tooLarge.AddRange(rules);
            }
            else
            {
                Halve([.. rules.Take(rules.Count / 2)]);
                Halve([.. rules.Skip(rules.Count / 2)]);
            }
        }
    }

    private MachineAutomaton? Machine(IReadOnlyList<Rule> rules, SizeLimit sizeLimit)
    {
        var allowsFailureArcs = engine == Engine.FailureTable || (engine == Engine.Auto && rules.All(rule => IsLiteralLike(rule.Term)));
        var hasHugeRule = !allowsFailureArcs && rules.Any(rule => rule.Term.Positions >= HugeRule);
        sizeLimit = hasHugeRule && sizeLimit == SizeLimit.Running && _wastedWork > MostWastedWork ? SizeLimit.Hurried : sizeLimit;
        var subsets = new Subsets(terms, rules, cancellation);
        var budget = BudgetFor(rules, sizeLimit, allowsFailureArcs);
        if (allowsFailureArcs && engine == Engine.Auto && (long)subsets.Automaton.Count * subsets.Alphabet.Count > MostArcsOfStrings)
        {
            return SparseMachine(rules, subsets, budget with { Arcs = MostKeptArcs });
        }

        if (SubsetConstruction.TryBuild(subsets, budget, cancellation) is not { } built)
        {
            _wastedWork += hasHugeRule ? subsets.Work : 0;
            return null;
        }

        var machine = Minimizer.Minimize(built, cancellation);
        if (engine == Engine.Switch)
        {
            return new(rules, machine, MachineForm.Switch);
        }

        // Lanes would read on after a machine of anchored rules has died.
        if (engine != Engine.FailureTable && FitsDenseTable(machine, sizeLimit))
        {
            return new(rules, machine, MachineForm.Dense) { HasLanes = withLanes && !rules.All(rule => Anchoring.IsAnchored(rule.Term)) };
        }

        if (!allowsFailureArcs)
        {
            return null;
        }

        var wholeRows = WholeRows(machine.StateCount, machine.ClassCount);
        return new(rules, machine, MachineForm.Failure) { Failures = FailureArcChooser.Choose(machine, wholeRows, cancellation) };
    }

    private MachineAutomaton? SparseMachine(IReadOnlyList<Rule> rules, Subsets subsets, MachineBudget budget)
    {
        var isAnchored = rules.All(rule => Anchoring.IsAnchored(rule.Term));
        var wholeRows = WholeRows(subsets.Automaton.Count, subsets.Alphabet.Count);
        return SparseConstruction.TryBuild(subsets, isAnchored, wholeRows, budget, cancellation) is { } machine
            ? new(rules, machine, MachineForm.Failure) { Failures = machine }
            : null;
    }

    private static int WholeRows(int states, int classes) => 1 + Math.Min(states / 300, Math.Min(MostWholeRows, MostWholeCells / classes));

    /// <summary>The first test spares laying out a table that is plainly too large.</summary>
    private static bool FitsDenseTable(Machine machine, SizeLimit sizeLimit) =>
        machine.Next.Length < sizeLimit.DenseCells && new DenseLayout(machine).Cells < sizeLimit.DenseCells;

    private bool HasSmallDfa(Rule rule) =>
        SubsetConstruction.TryBuild(terms, [rule], BudgetFor([rule], SizeLimit.Triggered, allowsFailureArcs: false), cancellation)
            is not null;

    private MachineBudget BudgetFor(IReadOnlyList<Rule> rules, SizeLimit sizeLimit, bool allowsFailureArcs)
    {
        // Minimization may still shrink a machine to fit. A forced engine has no network to fall back on, so it tries harder.
        var slackForMinimizing = engine == Engine.Auto ? 2 : 4;
        var workPerState = engine == Engine.Auto ? WorkPerState / 8 : WorkPerState;

        var positions = rules.Sum(rule => (long)rule.Term.Positions);
        var states = sizeLimit.States + (positions * (allowsFailureArcs ? 3 : sizeLimit.PerPosition));
        var arcs = allowsFailureArcs || engine == Engine.Switch ? MostArcs : sizeLimit.DenseCells * slackForMinimizing;
        var work = Math.Min(states, allowsFailureArcs ? arcs : Limits.States) * workPerState;
        return new((int)Math.Min(states, arcs), arcs, work);
    }
}
