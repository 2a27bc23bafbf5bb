using Mealy.Generator.Dfa;
using Mealy.Generator.Symbols;

namespace Mealy.Generator.FailureArcs;

/// <summary>
/// A machine whose states keep only the arcs in which they differ from another state. For any other symbol, a state follows its
/// failure arc to that state and tries again. Failure arcs lead to lower numbers, so they form no cycle.
/// </summary>
/// <param name="Arcs">Those of each state, in order of class.</param>
/// <param name="Failures">The target of each state's failure arc, or <see cref="None"/> for a state that keeps all its arcs.</param>
internal sealed record FailureMachine(KeptArc[][] Arcs, int[] Failures) : IMachine
{
    public const int None = -1;

    public required Alphabet Alphabet { get; init; }

    public required int DeadState { get; init; }

    public required IReadOnlyList<Emission[]> Emissions { get; init; }

    public required int InitialEmits { get; init; }

    public required int[] Resume { get; init; }

    public required FutureTests Tests { get; init; }

    public int StateCount => Failures.Length;

    public int FailureArcCount => Failures.Count(target => target != None);

    /// <summary>The arcs that are kept, without the failure arcs.</summary>
    public int ArcCount => Arcs.Sum(arcs => arcs.Length);

    /// <summary>The machine that behaves as a complete one does, with these failure arcs.</summary>
    public static FailureMachine Of(Machine machine, int[] failures)
    {
        KeptArc[] ArcsOf(int failure, int state) =>
            Array.ConvertAll(
                failure == None
                    ? [.. Enumerable.Range(0, machine.ClassCount)]
                    : new ArcRow(machine, state).Differences(new(machine, failure)),
                symbolClass => new ArcRow(machine, state).Arc(symbolClass)
            );

        return new([.. failures.Select(ArcsOf)], failures)
        {
            Alphabet = machine.Alphabet,
            DeadState = machine.DeadState,
            Emissions = machine.Emissions,
            InitialEmits = machine.InitialEmits,
            Resume = machine.Resume,
            Tests = machine.Tests,
        };
    }

    /// <summary>The arc that a state takes on a class: its own, or one that its failure arcs lead to.</summary>
    public static KeptArc Follow(IReadOnlyList<KeptArc[]> arcs, IReadOnlyList<int> failures, int state, int symbolClass)
    {
        for (; failures[state] != None; state = failures[state])
        {
            var own = arcs[state];
            var at = KeptArc.FirstFrom(own, symbolClass);
            if (at < own.Length && own[at].SymbolClass == symbolClass)
            {
                return own[at];
            }
        }

        return arcs[state][symbolClass];
    }

    public KeptArc Follow(int state, int symbolClass) => Follow(Arcs, Failures, state, symbolClass);

    /// <summary>The classes for which a state has an arc of its own, in order.</summary>
    public int[] KeptClasses(int state) => Array.ConvertAll(Arcs[state], arc => arc.SymbolClass);
}
