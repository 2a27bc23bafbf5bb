namespace Mealy;

/// <summary>Says that a match ends at a position.</summary>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
/// <param name="Output">What matched.</param>
/// <param name="End">The exclusive end, in the input's own units from its start.</param>
public readonly record struct MatchEvent<TOutput>(TOutput Output, long End);
