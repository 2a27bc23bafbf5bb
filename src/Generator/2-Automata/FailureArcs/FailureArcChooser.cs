using Mealy.Generator.Dfa;

namespace Mealy.Generator.FailureArcs;

/// <summary>
/// Shrinks a machine with failure arcs (D. G. Kourie, B. W. Watson, L. Cleophas and F. Venter, "Failure Deterministic Finite Automata", 2012).
/// <para>
/// Idea: states that share arcs form a concept, and all but one of them can trade those arcs for a failure arc to that one. Concepts are
/// taken greedily by their arc redundancy, the number of arcs saved, which is counted anew as their states are used up.
/// </para>
/// <para>
/// Invariant: a state drops only arcs that its failure target has too, so the behaviour stays. A failure arc always leads to an earlier
/// state, so no cycle forms, and in a machine numbered breadth-first it leads to a hotter one.
/// </para>
/// </summary>
internal static class FailureArcChooser
{
    /// <summary>The start, and all of the first <paramref name="denseStates"/> states, keep their arcs.</summary>
    public static FailureMachine Choose(Machine machine, int denseStates, CancellationToken cancellation)
    {
        var failures = new int[machine.StateCount];
        failures.AsSpan().Fill(FailureMachine.None);
        TakeGreedily(ConceptExplorer.Explore(machine, denseStates, cancellation), failures, cancellation);
        FailurePathLimiter.Limit(machine, failures, cancellation);
        return FailureMachine.Of(machine, failures);
    }

    // Redundancy only falls, so it is enough to count it again when a concept comes to the front.
    private static void TakeGreedily(List<Concept> concepts, int[] failures, CancellationToken cancellation)
    {
        // The greatest redundancy sorts first, and the low half keeps the concept's number.
        long Rank(int number) => ((long)-concepts[number].ArcRedundancy << 32) + number;

        var queue = new SortedSet<long>(Enumerable.Range(0, concepts.Count).Select(Rank));
        while (queue.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var rank = queue.Min;
            queue.Remove(rank);
            var number = (int)(rank & int.MaxValue);
            var concept = concepts[number];
            var usedUp = concept.Sources.RemoveAll(state => failures[state] != FailureMachine.None);
            if (usedUp == 0)
            {
                concept.Sources.ForEach(state => failures[state] = concept.Target);
            }
            else if (concept.ArcRedundancy > 0)
            {
                queue.Add(Rank(number));
            }
        }
    }
}
