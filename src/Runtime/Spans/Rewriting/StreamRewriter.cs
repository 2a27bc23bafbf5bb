namespace Mealy.CompilerServices;

/// <summary>Rewrites a stream: each match that the search finds is replaced, and all else that it has decided is copied.</summary>
internal sealed class StreamRewriter<TPlan, TMatcher, TUnit, TRewriter>(TRewriter rewriter, int holdBackLimit) : IStreamRewriter
    where TPlan : unmanaged, IPlan
    where TMatcher : struct, IMatcher
    where TUnit : unmanaged
    where TRewriter : struct, IRewriter<byte>
{
    private readonly StreamSearch<TPlan, TMatcher, byte, TUnit> _search = new(TRewriter.TagCount, holdBackLimit);
    private readonly PooledBuffer<byte> _output = new();

    public long Count { get; private set; }

    public long Forwarded => _search.Origin + _search.Decided;

    public Memory<byte> Room() => _search.Room();

    public bool TryTake(int read)
    {
        _search.Take(read);
        _output.Reserve(read);
        var input = _search.Input;
        var copied = _search.Decided;
        for (; _search.MoveNext(); copied = _search.End)
        {
            _output.Append(input[copied.._search.Start]);
            rewriter.Write(new(input, _search.Output, _search.Pattern, _search.Start, _search.End, _search.Tags), _output);
            Count++;
        }

        _output.Append(input[copied.._search.Decided]);
        return !_search.IsPastLimit;
    }

    public ReadOnlyMemory<byte> TakeOutput()
    {
        var output = _output.Written;
        _output.Length = 0;
        return output;
    }

    public void Dispose()
    {
        _search.Dispose();
        _output.Dispose();
    }
}
