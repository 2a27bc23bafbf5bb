namespace Mealy;

/// <summary>Gives the bytes that take the place of a match. They are copied before the next call.</summary>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
/// <param name="output">What matched.</param>
/// <param name="match">The matched bytes, as they are in the input.</param>
public delegate ReadOnlySpan<byte> BytesReplacer<in TOutput>(TOutput output, ReadOnlySpan<byte> match);
