namespace Mealy.CompilerServices;

/// <summary>
/// Turns the reads of a stream into its replaced output. The input buffer holds the undecided tail and, before it, the little that the
/// plan and the guards read again. The finder keeps its state between reads, so the work is linear however small they are.
/// </summary>
internal sealed class StreamReplacer<TPlan, TExtents, TUnit, TOutput> : IStreamRewriter
    where TPlan : unmanaged, IPlan
    where TExtents : struct, IExtents
    where TUnit : unmanaged
    where TOutput : unmanaged
{
    private const int ReadSize = 64 * 1024;

    private readonly BytesReplacer<TOutput> _replacement;
    private readonly int _holdBackLimit;
    private readonly PooledBuffer<byte> _input = new();
    private readonly PooledBuffer<byte> _output = new();
    private readonly List<Extent> _guessed = [];
    private MatchFinder<TPlan, TExtents, TUnit> _finder;
    private HitQueue<TPlan, TUnit> _hits;
    private Workspace<TUnit>.Lease _lease;
    private long _discarded;
    private int _handOver;

    /// <summary>The input before this is in the output.</summary>
    private int _decided;

    /// <summary>A match that starts before this has been replaced already, after a guess.</summary>
    private int _nextStart;

    public StreamReplacer(BytesReplacer<TOutput> replacement, int holdBackLimit)
    {
        (_replacement, _holdBackLimit) = (replacement, holdBackLimit);
        _hits.Reset();
    }

    /// <summary>The matches replaced.</summary>
    public long Count { get; private set; }

    /// <summary>The bytes of input that have been decided.</summary>
    public long Forwarded => _discarded + _decided;

    private MatchSimulation<TUnit> Simulation => Workspace<TUnit>.Of(ref _lease, ExtentProgram.Of<TExtents>()).Matches;

    /// <summary>Where the next read goes.</summary>
    public Memory<byte> Room()
    {
        var needed = Math.Min(_decided, _handOver) - Math.Max(1, TPlan.History);

        // Moving no more than is discarded keeps the copying linear.
        if (_input.Free < ReadSize && needed > _input.Length / 2)
        {
            var discarded = Reader.StartOf(Units(_input.Length), needed);
            _input.DiscardFirst(discarded);
            _finder.Shift(discarded);
            _hits.Shift(discarded);
            Simulation.Shift(discarded);
            (_discarded, _handOver, _decided, _nextStart) = (
                _discarded + discarded,
                _handOver - discarded,
                _decided - discarded,
                _nextStart - discarded
            );
        }

        return _input.Reserve(ReadSize);
    }

    /// <summary>Takes a read, which is empty at the end. Returns <see langword="false"/> if too much is undecided.</summary>
    public bool TryTake(int read)
    {
        _input.Length += read;
        if (read == 0)
        {
            ReplaceMatches(Text<TUnit>.Final(Units(_input.Length)));
            Forward(_input.Length);
            return true;
        }

        // Looking no further ahead than the limit makes it hold however the stream is cut into reads.
        for (var seen = 0; seen < _input.Length; )
        {
            seen = Math.Min(_input.Length, _decided + _holdBackLimit + 1);
            TakePiece(Units(seen));
            if (seen - _decided > _holdBackLimit)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The output since the last call. It is valid until the next read is taken.</summary>
    public ReadOnlyMemory<byte> TakeOutput()
    {
        var output = _output.Written;
        _output.Length = 0;
        return output;
    }

    public void Dispose()
    {
        _lease.Dispose();
        _input.Dispose();
        _output.Dispose();
    }

    private ReadOnlySpan<TUnit> Units(int length) => MemoryMarshal.Cast<byte, TUnit>(_input.Span[..length]);

    private void TakePiece(ReadOnlySpan<TUnit> units)
    {
        // State is kept only up to the last position whose lookahead has arrived, and there may be none yet.
        units = units[..Reader.CompleteLength(units)];
        _handOver = units.Length;
        for (var symbols = Math.Max(TPlan.Lookahead, ExtentProgram.Of<TExtents>().Lookahead); symbols > 0 && _handOver >= 0; symbols--)
        {
            _handOver = Reader.StartOf(units, _handOver - 1);
        }

        var text = Text<TUnit>.Piece(units, _handOver);
        ReplaceMatches(text);
        _guessed.Clear();
        var decided = _finder.Settle(text, ref _hits, Simulation, _decided, _guessed);
        foreach (var match in _guessed)
        {
            Replace(match);
        }

        Forward(Math.Max(decided, _decided));
    }

    private void ReplaceMatches(Text<TUnit> text)
    {
        while (_finder.TryNext(text, ref _hits, ref _lease, out var match))
        {
            Replace(match);
        }
    }

    private void Replace(Extent match)
    {
        if (match.Start >= _nextStart)
        {
            Forward(match.Start);
            _output.Append(_replacement(Unsafe.BitCast<int, TOutput>(match.Output), _input.Span[match.Start..match.End]));
            (_decided, _nextStart) = (match.End, Math.Max(match.End, match.Start + 1));
            Count++;
        }
    }

    private void Forward(int end)
    {
        _output.Append(_input.Span[_decided..end]);
        (_decided, _nextStart) = (end, Math.Max(_nextStart, end));
    }
}
