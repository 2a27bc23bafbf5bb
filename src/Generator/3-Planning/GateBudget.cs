namespace Mealy.Generator.Planning;

/// <summary>
/// Chooses the networks of a plan whose gates are a table and not code. The compiler takes a second for a few thousand operations, and so
/// does the JIT. Code gains most for small networks, since the table's loop passes over the idle words of a large one.
/// </summary>
internal static class GateBudget
{
    private const int MostOperations = 3000;

    /// <summary>Thousands of simple rules keep their code, which is faster where many words are active, at a cost in proportion to their number.</summary>
    private const int OperationsPerRule = 2;

    /// <summary>The smallest network is always code, so that a single pattern is.</summary>
    public static HashSet<Automaton> InTables(IReadOnlyList<Automaton> automata)
    {
        var budget = Math.Max(MostOperations, OperationsPerRule * automata.Sum(automaton => automaton.Rules.Count));
        HashSet<Automaton> inTables = [];
        var operations = 0L;
        var bySize = automata.OfType<NetworkAutomaton>().Select(automaton => (Automaton: automaton, automaton.Network.Size));
        foreach (var (automaton, size) in bySize.OrderBy(each => each.Size))
        {
            if (operations > 0 && operations + size > budget)
            {
                inTables.Add(automaton);
            }

            operations += size;
        }

        return inTables;
    }
}
