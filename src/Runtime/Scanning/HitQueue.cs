namespace Mealy.CompilerServices;

/// <summary>The hits of a whole input or of the pieces of a stream, with a look at the next one.</summary>
internal struct HitQueue<TPlan, TUnit>
    where TPlan : unmanaged, IPlan
    where TUnit : unmanaged
{
    private BatchCursor _batches;
    private int _next;
    private int _count;

    /// <summary>If not 0, the caller may well stop at any hit, and stretches stay about so short.</summary>
    private int _shortStretch;

    private TPlan _plan;
    private HitBuffer _buffer;

    /// <summary>How far the plan has read.</summary>
    public readonly int Position => _batches.Position;

    /// <summary>The end of the last hit that is found and not yet taken, or -1.</summary>
    public int LastEnd => _next < _count ? Hits.End(_batches.Found(_buffer)[_count - 1]) : -1;

    /// <summary>Called before each stretch. It may throw.</summary>
    public Action? CheckTime { readonly get; set; }

    /// <summary>Sets the queue to the start, without touching its buffer.</summary>
    public void Reset(int shortStretch = 0)
    {
        _shortStretch = shortStretch;
        _batches = shortStretch == 0 ? new BatchCursor(0, hasBegun: false) : _batches.AtStart();
        _next = _count = 0;
        PlanState.Start(out _plan);
    }

    /// <summary>Takes the first hit that ends at or after a position, and drops those before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryTake(Text<TUnit> text, long leastEnd, out ulong hit)
    {
        do
        {
            var hits = _batches.Found(_buffer)[.._count];
            for (var next = _next; (uint)next < (uint)hits.Length; next++)
            {
                if (Hits.End(hits[next]) >= leastEnd)
                {
                    (hit, _next) = (hits[next], next + 1);
                    return true;
                }
            }
        } while (Refill(text));

        hit = 0;
        return false;
    }

    /// <summary>The end of the hit that <see cref="TryTake"/> would give, or -1 if that is not found yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PeekEnd(long leastEnd)
    {
        foreach (var hit in _batches.Found(_buffer)[_next.._count])
        {
            if (Hits.End(hit) >= leastEnd)
            {
                return Hits.End(hit);
            }
        }

        return -1;
    }

    /// <summary>Takes all the hits of the next stretch that has any. There are none only at the end of the text.</summary>
    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public ReadOnlySpan<ulong> TakeBatch(Text<TUnit> text)
    {
        Refill(text);
        _next = _count;
        return _batches.Found(_buffer)[.._count];
    }

    /// <summary>No hit that has yet to be taken ends before this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long NextEnd(Text<TUnit> text)
    {
        if (_next < _count)
        {
            return Hits.End(_batches.Found(_buffer)[_next]);
        }

        return text.IsFinal && _batches.IsAt(text.Units.Length) ? long.MaxValue : _batches.Position + 1L;
    }

    /// <summary>Follows the units when the first of them are discarded. The queue must be empty.</summary>
    public void Shift(int discarded) => _batches = new BatchCursor(_batches.Position - discarded, _batches.HasBegun);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Refill(Text<TUnit> text)
    {
        var stop = Math.Min(text.HandOver, text.Units.Length);
        _next = _count = 0;
        while (_count == 0 && stop >= 0 && !_batches.IsAt(stop))
        {
            CheckTime?.Invoke();
            var stretch = _shortStretch == 0 ? int.MaxValue : Math.Max(_shortStretch, Position / 2);
            var end = stop - Position <= stretch ? stop : Reader.StartOf(text.Units, Position + stretch);
            _count = _batches.Next(ref _plan, text, end, _buffer);
        }

        return _count > 0;
    }
}
