namespace Mealy.CompilerServices;

/// <summary>Pulls the hits of a whole input one at a time.</summary>
internal struct EventCursor<TPlan, TUnit>
    where TPlan : unmanaged, IPlan
    where TUnit : unmanaged
{
    private BatchCursor _batches;
    private int _next;
    private int _count;
    private TPlan _plan;
    private HitBuffer _buffer;

    /// <summary>Sets the cursor to the start, without touching its buffer.</summary>
    public void Reset()
    {
        _batches = new BatchCursor(0, hasBegun: false);
        _next = _count = 0;
        _plan = default;
    }

    /// <summary>Every call must be given the same input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryNext(ReadOnlySpan<TUnit> input, out ulong hit)
    {
        if (_next == _count && !Refill(input))
        {
            hit = 0;
            return false;
        }

        hit = _batches.Found(_buffer)[_next++];
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Refill(ReadOnlySpan<TUnit> input)
    {
        _next = _count = 0;
        while (_count == 0 && !_batches.IsAt(input.Length))
        {
            _count = _batches.Next(ref _plan, Text<TUnit>.Final(input), input.Length, _buffer);
        }

        return _count > 0;
    }
}
