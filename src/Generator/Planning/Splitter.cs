using Mealy.Generator.FailureArcs;
using Mealy.Generator.Machines;
using Mealy.Generator.Networks;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Planning;

/// <summary>How many states a machine may have: some for any rules, and some more for each of their positions.</summary>
internal readonly record struct Allowance(int States, int PerPosition)
{
    /// <summary>For a machine that reads all the input, and so saves a pass for each rule that it takes in.</summary>
    public static readonly Allowance Running = new(3_000, 8);

    /// <summary>For a machine that mostly sleeps behind a filter, where size counts for more than speed.</summary>
    public static readonly Allowance Sleeping = new(64, 2);

    public static readonly Allowance Forced = new(Limits.States, 0);
}

/// <summary>
/// Divides rules between machines and networks. A rule whose own machine is large would multiply the states of any other, so it goes
/// apart. The others are halved until each half fits. Every attempt stops at its budget, so the whole takes about linear time.
/// </summary>
internal sealed class Splitter(TermFactory terms, EndRules endRules, Engine engine, CancellationToken cancellation)
{
    /// <summary>Eight bytes each while a machine is built, and as much again while it is minimized.</summary>
    private const int MostArcs = 20_000_000;

    private const int WorkPerState = 2_000;
    private const int NetworkPositions = 2_048;

    /// <summary>The states nearest the start take most steps, so a failure table keeps their rows whole.</summary>
    private const int DenseStates = 64;

    public IReadOnlyList<Stepper> Split(IReadOnlyList<Rule> rules, Allowance allowance)
    {
        if (engine == Engine.Network)
        {
            return [.. Networks(rules, allowance)];
        }

        if (rules.Count > 1 && !rules.All(IsWord) && TryMachine(rules, allowance) is { } whole)
        {
            return [whole];
        }

        var isTame = rules.ToLookup(rule => rules.Count == 1 || IsWord(rule) || TryBuild([rule], Allowance.Sleeping, mayFail: false) is not null);
        var isWord = isTame[true].ToLookup(IsWord);
        IEnumerable<IReadOnlyList<Rule>> groups = isWord[true].Sum(rule => (long)rule.Term.Positions) > Allowance.Running.States
            ? [[.. isWord[true]], [.. isWord[false]]]
            : [[.. isTame[true]]];
        List<Stepper> machines = [];
        List<Rule> rest = [];
        foreach (var group in groups.Where(group => group.Count > 0).Concat(isTame[false].Select(rule => new[] { rule })))
        {
            Halve(group, allowance, machines, rest);
        }

        return rest.Count > 0 && engine != Engine.Auto ? throw endRules.Refusal(RefusalCause.MachineTooLarge, rest[0]) : [.. machines, .. Networks(rest, allowance)];
    }

    /// <summary>One minimal machine for all the rules, if the engine allows one and it fits.</summary>
    public MachineStepper? TryMachine(IReadOnlyList<Rule> rules, Allowance allowance)
    {
        var mayFail = engine == Engine.FailureTable || (engine == Engine.Auto && rules.All(IsWord));
        if (engine == Engine.Network || TryBuild(rules, engine == Engine.Auto ? allowance : Allowance.Forced, mayFail) is not { } built)
        {
            return null;
        }

        var machine = Minimizer.Minimize(built, cancellation);
        return engine == Engine.Switch ? new(rules, machine, MachineForm.Switch)
            : engine != Engine.FailureTable && machine.Next.Length < DenseLayout.MostCells && new DenseLayout(machine).Cells < DenseLayout.MostCells ? new(rules, machine, MachineForm.Dense)
            : mayFail ? new(rules, machine, MachineForm.Failure) { Failures = FailureArcChooser.Choose(machine, Math.Min(DenseStates, 1 + (machine.StateCount / 16)), cancellation) }
            : null;
    }

    public NetworkStepper Network(IReadOnlyList<Rule> rules) => new(rules, RaymondConstruction.Build(terms, rules, cancellation));

    /// <summary>Whether a rule is a string, in any case. Any number of those need about a state for each position.</summary>
    private static bool IsWord(Rule rule) =>
        Array.TrueForAll(rule.Term is SequenceTerm sequence ? sequence.Items : [rule.Term], item => item is SymbolTerm { Set.Count: <= 4 });

    private Machine? TryBuild(IReadOnlyList<Rule> rules, Allowance allowance, bool mayFail)
    {
        var positions = rules.Sum(rule => (long)rule.Term.Positions);
        var states = allowance.States + (positions * (mayFail ? Math.Max(allowance.PerPosition, 2) : allowance.PerPosition));
        var arcs = mayFail || engine == Engine.Switch ? MostArcs : DenseLayout.MostCells * (engine == Engine.Auto ? 1 : 4);
        var work = Math.Min(states, mayFail ? arcs : Limits.States) * WorkPerState / (engine == Engine.Auto && !mayFail ? 8 : 1);
        return SubsetConstruction.TryBuild(terms, rules, new((int)Math.Min(states, arcs), arcs, work), cancellation);
    }

    private void Halve(IReadOnlyList<Rule> rules, Allowance allowance, List<Stepper> machines, List<Rule> rest)
    {
        if (TryMachine(rules, allowance) is { } machine)
        {
            machines.Add(machine);
        }
        else if (rules.Count == 1)
        {
            rest.Add(rules[0]);
        }
        else
        {
            Halve([.. rules.Take(rules.Count / 2)], allowance, machines, rest);
            Halve([.. rules.Skip(rules.Count / 2)], allowance, machines, rest);
        }
    }

    /// <summary>Rules that always run share a network, and so the reading of the input. One that sleeps wakes alone, if there are not too many.</summary>
    private IEnumerable<Stepper> Networks(IReadOnlyList<Rule> rules, Allowance allowance)
    {
        var room = allowance == Allowance.Sleeping && rules.Count <= 256 ? 0 : NetworkPositions;
        for (int first = 0, count; first < rules.Count; first += count)
        {
            long positions = rules[first].Term.Positions;
            for (count = 1; first + count < rules.Count && (positions += rules[first + count].Term.Positions) <= room; count++)
            {
            }

            yield return Network([.. Enumerable.Range(first, count).Select(index => rules[index])]);
        }
    }
}
