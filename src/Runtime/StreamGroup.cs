namespace Mealy;

/// <summary>Where a group last matched in a stream, and its text. Without <see cref="Success"/> it is empty, at position 0.</summary>
public readonly record struct StreamGroup
{
    private readonly string? _text;

    internal StreamGroup(long start, long end, string text) => (Start, End, _text) = (start, end, text);

    /// <summary>Whether the pattern has the group, and it took part in the match.</summary>
    public bool Success => _text is not null;

    /// <summary>The inclusive start, in the source's own units.</summary>
    public long Start { get; }

    /// <summary>The exclusive end.</summary>
    public long End { get; }

    /// <summary>The number of units matched.</summary>
    public long Length => End - Start;

    /// <summary>The group as a range of the whole source.</summary>
    /// <exception cref="OverflowException">The group ends past <see cref="int.MaxValue"/>.</exception>
    public Range Range => checked((int)Start..(int)End);

    /// <summary>The text that matched.</summary>
    public string Text => _text ?? "";

    /// <summary>The <see cref="Text"/>.</summary>
    public override string ToString() => Text;
}
