using Mealy.Generator.Symbols;

namespace Mealy.Generator.Dfa;

/// <summary>All of a Mealy machine but its arcs, which <see cref="Machine"/> has in full and a failure machine only in part.</summary>
internal interface IMachine
{
    Alphabet Alphabet { get; }

    int StateCount { get; }

    /// <summary>A state that emits nothing and is never left, or -1.</summary>
    int DeadState { get; }

    /// <summary>Distinct lists, each in order of output. List 0 is empty.</summary>
    IReadOnlyList<Emission[]> Emissions { get; }

    /// <summary>What is emitted at position 0, before any symbol.</summary>
    int InitialEmits { get; }

    /// <summary>For each class, the state to take up after a symbol of it when no match is under way.</summary>
    int[] Resume { get; }

    FutureTests Tests { get; }
}
