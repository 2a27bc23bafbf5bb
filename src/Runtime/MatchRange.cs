using System.Globalization;

namespace Mealy;

/// <summary>A match with both its ends, in the input's own units.</summary>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
/// <param name="Output">What matched.</param>
/// <param name="Start">The inclusive start.</param>
/// <param name="End">The exclusive end.</param>
public readonly record struct MatchRange<TOutput>(TOutput Output, long Start, long End)
{
    /// <summary>The number of units matched.</summary>
    public long Length => End - Start;

    /// <summary>The match as a range, to slice the input with.</summary>
    /// <exception cref="OverflowException">The match ends past <see cref="int.MaxValue"/>.</exception>
    public Range Range => checked((int)Start..(int)End);

    /// <inheritdoc/>
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"MatchRange {{ Output = {Output}, Start = {Start}, End = {End} }}");
}
