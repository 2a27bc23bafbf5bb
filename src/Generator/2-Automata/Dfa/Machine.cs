using Mealy.Generator.Symbols;

namespace Mealy.Generator.Dfa;

/// <summary>An output that an arc emits, if the symbols after the arc pass the test (see <see cref="FutureTests"/>).</summary>
internal readonly record struct Emission(int Output, int Test);

/// <summary>A complete Mealy machine over symbol classes: a DFA with outputs on its arcs. State 0 is the start.</summary>
/// <param name="Alphabet">The classes.</param>
/// <param name="Next">The target of each arc, at <c>state * Alphabet.Count + class</c>.</param>
/// <param name="Emits">What each arc emits, as an index into <paramref name="Emissions"/>.</param>
/// <param name="Emissions">Distinct lists, each in order of output. List 0 is empty.</param>
/// <param name="InitialEmits">What is emitted at position 0, before any symbol.</param>
/// <param name="Resume">
/// For each class, the state to take up after a symbol of it when no match is under way, so that a kernel can skip input. These
/// states need not be reachable from the start. Empty when the rules look further behind than one symbol.
/// </param>
/// <param name="Tests">The tests that emissions refer to.</param>
internal sealed record Machine(
    Alphabet Alphabet,
    int[] Next,
    int[] Emits,
    IReadOnlyList<Emission[]> Emissions,
    int InitialEmits,
    int[] Resume,
    FutureTests Tests
) : IMachine
{
    public int ClassCount => Alphabet.Count;

    public int StateCount => Next.Length / ClassCount;

    /// <summary>How many symbols after its end an event may depend on.</summary>
    public int Lookahead => Tests.Depth(Emissions);

    /// <summary>A state that emits nothing and is never left, or -1. A minimal machine has at most one.</summary>
    public int DeadState =>
        Enumerable
            .Range(0, StateCount)
            .Where(state => Enumerable.Range(state * ClassCount, ClassCount).All(arc => Next[arc] == state && Emits[arc] == 0))
            .DefaultIfEmpty(-1)
            .First();
}
