namespace Benchmarks.Engines;

/// <summary>The lines of some UTF-8, without their line feeds.</summary>
public ref struct Lines
{
    private ReadOnlySpan<byte> _rest;

    public ReadOnlySpan<byte> Current { get; private set; }

    public static Lines Of(ReadOnlySpan<byte> input) => new() { _rest = input };

    public readonly Lines GetEnumerator() => this;

    public bool MoveNext()
    {
        var hasLine = !_rest.IsEmpty;
        var end = _rest.IndexOf((byte)'\n');
        Current = end < 0 ? _rest : _rest[..end];
        _rest = end < 0 ? default : _rest[(end + 1)..];
        return hasLine;
    }
}
