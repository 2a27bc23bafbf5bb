using Mealy.Generator.Symbols;

namespace Mealy.Generator.Dfa;

/// <summary>Names each state by a shortest input that reaches it: a breadth-first search that tries the most readable symbols first.</summary>
internal static class ShortestInputs
{
    /// <summary>From most to least readable. The last holds every symbol.</summary>
    private static readonly SymbolSet[] Preferences =
    [
        SymbolSet.Range('a', 'z'),
        SymbolSet.Range('A', 'Z'),
        SymbolSet.Range('0', '9'),
        SymbolSet.Of(' '),
        SymbolSet.Range('!', '~').Except(SymbolSet.Of('"').Union(SymbolSet.Of('\\'))),
        SymbolSet.Range('!', '~'),
        SymbolSet.Of('\n'),
        SymbolSet.Range(0xC0, 0xD7FF),
        SymbolSet.Range(0xD800, 0xDFFF).Complement(),
        SymbolSet.All,
    ];

    /// <summary>The symbols of each state's input, or null where the start does not reach the state. An input is spelled out when it is asked for.</summary>
    public static IReadOnlyList<int[]?> Of(Machine machine, bool isTyped = false) =>
        Of(
            machine.Alphabet.Classes,
            machine.StateCount,
            (state, symbolClass) => [machine.Next[(state * machine.ClassCount) + symbolClass]],
            isTyped
        );

    /// <summary>The same for any graph that starts at 0. Its <paramref name="targets"/> takes a state and a class.</summary>
    public static IReadOnlyList<int[]?> Of(
        IEnumerable<SymbolSet> classes,
        int stateCount,
        Func<int, int, IEnumerable<int>> targets,
        bool isTyped
    )
    {
        var choices = classes
            .Select((set, number) => (Class: number, Choice: isTyped ? Plainest(set) : MostReadable(set)))
            .OrderBy(entry => entry.Choice)
            .ToArray();
        var steps = new Step?[stateCount];
        steps[0] = new Step(0, 0, 0);

        var queue = new Queue<int>([0]);
        while (queue.Count > 0)
        {
            var state = queue.Dequeue();
            var length = steps[state]!.Value.Length + 1;
            foreach (var (symbolClass, (_, symbol)) in choices)
            {
                foreach (var target in targets(state, symbolClass).Where(target => steps[target] is null))
                {
                    steps[target] = new Step(state, symbol, length);
                    queue.Enqueue(target);
                }
            }
        }

        return new Inputs(steps);
    }

    private static (int Rank, int Symbol) MostReadable(SymbolSet set)
    {
        var rank = Array.FindIndex(Preferences, set.Overlaps);
        return (rank, set.Intersect(Preferences[rank]).Min);
    }

    /// <summary>Predicates that hold together are often impossible, so an event with fewer is the better example.</summary>
    private static (int Rank, int Symbol) Plainest(SymbolSet valuations) =>
        (Enumerable.Range(0, Limits.NarrowPredicates).Sum(bit => (valuations.Min >> bit) & 1), valuations.Min);

    /// <summary>The last arc of an input of some length.</summary>
    private readonly record struct Step(int Source, int Symbol, int Length);

    // Spelling out all inputs at once would be quadratic for a long literal.
    private sealed class Inputs(Step?[] steps) : IReadOnlyList<int[]?>
    {
        public int Count => steps.Length;

        public int[]? this[int state]
        {
            get
            {
                if (steps[state] is not { } step)
                {
                    return null;
                }

                var input = new int[step.Length];
                for (; step.Length > 0; step = steps[step.Source]!.Value)
                {
                    input[step.Length - 1] = step.Symbol;
                }

                return input;
            }
        }

        public IEnumerator<int[]?> GetEnumerator() => Enumerable.Range(0, Count).Select(state => this[state]).GetEnumerator();

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
