using Mealy.Generator.Dfa.Minimization;

namespace Mealy.Generator.Dfa;

/// <summary>
/// Finds the minimal complete machine (D. Liu, Z. Huang, Y. Zhang, X. Guo and S. Su, "Efficient Deterministic Finite Automata Minimization
/// Based on Backward Depth Information", 2016).
/// <para>
/// Idea: states that behave alike are equally far from an output, so one backward search parts most states (<see cref="BackwardDepth"/>).
/// Rounds of hashing then split the few blocks that are still mixed (<see cref="SignatureRefinement"/>).
/// </para>
/// <para>
/// Invariant: two states are in different blocks only if some input tells them apart. So the blocks that are left when none can be split
/// are the states of the result, and every route gives the same arrays.
/// </para>
/// </summary>
internal static class Minimizer
{
    /// <summary>The signatures computed for each state, on average, before Hopcroft's algorithm becomes the cheaper way to finish.</summary>
    private const int SignaturesPerState = 8;

    /// <summary>Liu's algorithm, which is nearly always done in a few rounds, then Hopcroft's if it is not: O(n log n) in all.</summary>
    public static Machine Minimize(Machine machine, CancellationToken cancellation)
    {
        var incoming = new IncomingArcs(machine, cancellation);
        var partition = BackwardDepth.Split(machine, incoming, cancellation);
        if (!SignatureRefinement.TryRefine(machine, partition, (long)SignaturesPerState * machine.StateCount, cancellation))
        {
            Hopcroft.Refine(machine, incoming, partition, cancellation);
        }

        return Quotient.Of(machine, partition, cancellation);
    }
}
