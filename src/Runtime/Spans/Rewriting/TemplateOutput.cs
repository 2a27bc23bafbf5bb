namespace Mealy.CompilerServices;

/// <summary>Receives the parts of what takes the place of one match.</summary>
/// <typeparam name="TElement"><see cref="char"/> or <see cref="byte"/>.</typeparam>
public readonly ref struct TemplateOutput<TElement>
    where TElement : unmanaged
{
    private readonly ReadOnlySpan<TElement> _input;
    private readonly ReadOnlySpan<int> _tags;
    private readonly PooledBuffer<TElement> _output;

    internal TemplateOutput(ReadOnlySpan<TElement> input, ReadOnlySpan<int> tags, PooledBuffer<TElement> output)
    {
        _input = input;
        _tags = tags;
        _output = output;
    }

    /// <summary>Adds plain text.</summary>
    public void Text(ReadOnlySpan<TElement> text) => _output.Append(text);

    /// <summary>Adds the group in a slot, if it took part.</summary>
    public void Group(int slot)
    {
        if (_tags[(2 * slot) + 1] is >= 0 and var end)
        {
            _output.Append(_input[_tags[2 * slot]..end]);
        }
    }

    /// <summary>Adds the input before the match.</summary>
    public void InputBefore() => _output.Append(_input[.._tags[0]]);

    /// <summary>Adds the input after the match.</summary>
    public void InputAfter() => _output.Append(_input[_tags[1]..]);
}
