namespace Mealy;

/// <summary>Gives the text that takes the place of a match, or <see langword="null"/> to remove it.</summary>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
/// <param name="output">What matched.</param>
/// <param name="match">The matched text, decoded if the input is bytes.</param>
public delegate string? TextReplacer<in TOutput>(TOutput output, ReadOnlySpan<char> match);
