using System.Diagnostics.CodeAnalysis;

namespace Mealy.CompilerServices;

/// <summary>
/// A stream's whole state, behind a generated <c>Scanner</c>.
/// </summary>
/// <remarks>
/// The plan's state stays <see cref="IPlan.Lookahead"/> symbols behind the input, so it never depends on what has not arrived. The
/// units after it, and <see cref="IPlan.History"/> units before it, wait in the tail and are joined to the start of the next chunk.
/// So that no event is late, a copy of the plan then runs speculatively through the tail: events are delivered up to the first
/// undecided one, and are counted so that they are not delivered again. That run evaluates lookahead only from the front, where the
/// last one ended, to the first undecided event. With a lookahead of one symbol and nothing undecided, the copy becomes the plan.
/// A plan that takes single steps spares all that where they lead through the tail.
/// </remarks>
/// <typeparam name="TPlan">The generated plan.</typeparam>
/// <typeparam name="TTail">Generated room for the history, the lookahead and two more symbols, in the widest unit type.</typeparam>
[SuppressMessage("Usage", "CA2231", Justification = "Only the built-in comparison of a scanner calls Equals.")]
public struct StreamState<TPlan, TTail>
    where TPlan : unmanaged, IPlan
    where TTail : unmanaged
{
    private const int MostJoinedBytes = 4096;

    private long _position;
    private TPlan _plan;
    private TTail _tail;
    private int _deliveredEarly;

    /// <summary>How many of the events that were delivered early end at the front.</summary>
    private int _deliveredAtFront;

    /// <summary>The place in the tail before which all events have been delivered.</summary>
    private ushort _front;
    private ushort _tailLength;
    private ushort _planAt;
    private byte _unitSize;
    private StreamPhase _phase;

    /// <summary>The units read, or the end of the event at which a sink stopped the scan.</summary>
    public readonly long Position => _position;

    /// <summary>The size of the units that the stream has been fed, or 0.</summary>
    public readonly int UnitSize => _unitSize;

    /// <summary>Whether the other is a copy of this state. The comparison built into structs throws on the inline arrays of a plan.</summary>
    public override readonly bool Equals(object? obj) =>
        obj is StreamState<TPlan, TTail> other
        && (_position, _deliveredEarly, _tailLength, _planAt, _unitSize, _phase)
            == (other._position, other._deliveredEarly, other._tailLength, other._planAt, other._unitSize, other._phase)
        && BytesOf(in _plan).SequenceEqual(BytesOf(in other._plan))
        && BytesOf(in _tail).StartsWith(BytesOf(in other._tail)[..(_tailLength * _unitSize)]);

    /// <inheritdoc/>
    public override readonly int GetHashCode() => HashCode.Combine(_position, _phase);

    /// <summary>Reads a chunk. Returns <see langword="false"/> if the sink stopped the scan.</summary>
    public bool Feed<TUnit, TOutput, TSink>(scoped ReadOnlySpan<TUnit> chunk, ref TSink sink)
        where TUnit : unmanaged
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        // With a history, a second stretch would search it again, and catch up its engines again. That takes longer than to copy a packet.
        if (TPlan.History > 0 && chunk.Length <= MostJoinedBytes / Unsafe.SizeOf<TUnit>())
        {
            return FeedInOneStretch<TUnit, TOutput, TSink>(chunk, ref sink);
        }

        Unsafe.SkipInit(out JoinBuffer<TTail> room);
        return Feed<TUnit, TOutput, TSink>(chunk, room, ref sink);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool FeedInOneStretch<TUnit, TOutput, TSink>(scoped ReadOnlySpan<TUnit> chunk, ref TSink sink)
        where TUnit : unmanaged
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput> =>
        Feed<TUnit, TOutput, TSink>(chunk, stackalloc TTail[2 + (MostJoinedBytes / Unsafe.SizeOf<TTail>())], ref sink);

    /// <summary>The room is where the tail is joined to as much of the chunk as fits.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Feed<TUnit, TOutput, TSink>(scoped ReadOnlySpan<TUnit> chunk, scoped Span<TTail> room, ref TSink sink)
        where TUnit : unmanaged
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        Unsafe.SkipInit(out HitBuffer buffer);
        var hasBegun = Enter(chunk.IsEmpty ? _unitSize : Unsafe.SizeOf<TUnit>());
        if (chunk.IsEmpty && _position > 0)
        {
            _phase = hasBegun ? StreamPhase.Open : StreamPhase.BeforeStart;
            return true;
        }

        var origin = _position;
        var front = _position - _tailLength + _front;
        _position += chunk.Length;
        var batches = new BatchCursor(_planAt, hasBegun);
        scoped var units = chunk;
        if (_tailLength > 0)
        {
            var joined = MemoryMarshal.Cast<TTail, TUnit>(room);
            var taken = Math.Min(chunk.Length, joined.Length - _tailLength);
            room[0] = _tail;
            chunk[..taken].CopyTo(joined[_tailLength..]);
            units = joined[..(_tailLength + taken)];
            origin -= _tailLength;
            if (taken < chunk.Length)
            {
                // The chunk may begin with the rest of a symbol, and a text must begin with a whole one.
                int first = _tailLength;
                while (Reader.StartOf(units, first) != first)
                {
                    first++;
                }

                // A plan without a history needs to go only that far here.
                var text = Text<TUnit>.Piece(units[..Reader.CompleteLength(units)], first);
                var goesOn =
                    TPlan.History == 0
                        ? Advance<TUnit, TOutput, TSink>(text, first, origin, ref batches, buffer, ref sink)
                        : Commit<TUnit, TOutput, TSink>(units, origin, ref batches, buffer, ref sink);
                if (!goesOn)
                {
                    return false;
                }

                batches = new BatchCursor(batches.Position - first, hasBegun: true);
                origin += first;
                units = chunk[(first - _tailLength)..];
            }
        }

        if (!Commit<TUnit, TOutput, TSink>(units, origin, ref batches, buffer, ref sink))
        {
            return false;
        }

        var planAt = batches.Position;
        if (batches.HasBegun && !StepOn<TUnit, TOutput, TSink>(units, origin, ref planAt, ref sink))
        {
            return false;
        }

        var kept = TPlan.History == 0 ? planAt : Reader.StartOf(units, Math.Max(0, planAt - TPlan.History));
        (_tailLength, _planAt) = ((ushort)(units.Length - kept), (ushort)(planAt - kept));
        if (_tailLength > 0)
        {
            units[kept..].CopyTo(MemoryMarshal.Cast<TTail, TUnit>(new Span<TTail>(ref _tail)));
        }

        if (_tailLength == 0 && batches.HasBegun)
        {
            (_front, _deliveredAtFront) = (0, 0);
        }
        else if (TPlan.Lookahead > 0 && !DeliverEarly<TUnit, TOutput, TSink>(front, batches.HasBegun, buffer, ref sink))
        {
            return false;
        }

        _phase = batches.HasBegun ? StreamPhase.Open : StreamPhase.BeforeStart;
        return true;
    }

    /// <summary>Ends the stream, and delivers the events that waited for that. Returns <see langword="false"/> if the sink stopped the scan.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Finish<TUnit, TOutput, TSink>(ref TSink sink)
        where TUnit : unmanaged
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        Unsafe.SkipInit(out HitBuffer buffer);
        var batches = new BatchCursor(_planAt, Enter(_unitSize));
        var tail = Text<TUnit>.Final(Tail<TUnit>(in _tail));
        if (!Advance<TUnit, TOutput, TSink>(tail, _tailLength, _position - _tailLength, ref batches, buffer, ref sink))
        {
            return false;
        }

        _phase = StreamPhase.Finished;
        return true;
    }

    /// <summary>Reads one unit, and returns the events that it decides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StepEvents<TOutput> Step<TUnit, TOutput>(TUnit unit)
        where TUnit : unmanaged
        where TOutput : unmanaged
    {
        // One variable, whose address is never taken, so that the compiler keeps its fields in registers.
        Unsafe.SkipInit(out StepEvents<TOutput> events);
        if (
            TPlan.History == 0
            && Unsafe.SizeOf<TUnit>() <= 2
            && _phase == StreamPhase.Open
            && _unitSize == Unsafe.SizeOf<TUnit>()
            && ((TPlan.Lookahead == 0 && Reader.MaxWidth<TUnit>() == 1) || _tailLength == 0)
            && Reader.IsWhole<TUnit>(Reader.Value(in unit))
            && _plan.TryStep((int)Reader.Value(in unit), out var output)
        )
        {
            events.Set(++_position, output);
        }
        else if (Unsafe.SizeOf<StreamState<TPlan, TTail>>() <= 64)
        {
            // A call on a copy leaves the address of this state untaken, so a caller's loop can keep it in registers.
            var copy = this;
            copy.StepByFeeding<TUnit, TOutput>(unit, out var fed);
            events = fed;
            this = copy;
        }
        else
        {
            StepByFeeding<TUnit, TOutput>(unit, out var fed);
            events = fed;
        }

        return events;
    }

    /// <summary>Whether some continuation of the stream could still deliver an event.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public readonly bool CanStillMatch<TUnit>()
        where TUnit : unmanaged
    {
        if (_phase > StreamPhase.Open)
        {
            return false;
        }

        Unsafe.SkipInit(out HitBuffer buffer);
        var plan = _plan;
        var run = SpeculativeRun.Run(ref plan, WholeSymbols<TUnit>(in _tail), _planAt, _phase == StreamPhase.Open, _front, buffer);
        return run.Found.Length > _deliveredAtFront || plan.IsLive;
    }

    /// <summary>Marks the stream as busy, which it stays if a sink throws. Returns whether position 0 is behind it.</summary>
    private bool Enter(int unitSize)
    {
        if (_phase > StreamPhase.Open || (_unitSize != unitSize && _unitSize != 0))
        {
            ThrowMisuse();
        }

        var hasBegun = _phase == StreamPhase.Open;
        _phase = StreamPhase.Busy;
        _unitSize = (byte)unitSize;
        return hasBegun;
    }

    private readonly void ThrowMisuse() => throw Misuse.In(_phase);

    private readonly ReadOnlySpan<TUnit> Tail<TUnit>(in TTail tail)
        where TUnit : unmanaged => MemoryMarshal.Cast<TTail, TUnit>(new ReadOnlySpan<TTail>(in tail))[.._tailLength];

    /// <summary>Moves the plan as far into the units as their lookahead is known.</summary>
    private bool Commit<TUnit, TOutput, TSink>(
        scoped ReadOnlySpan<TUnit> units,
        long origin,
        ref BatchCursor batches,
        scoped Span<ulong> buffer,
        ref TSink sink
    )
        where TUnit : unmanaged
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        units = units[..Reader.CompleteLength(units)];
        var stop = units.Length;
        for (var symbols = 0; symbols < TPlan.Lookahead; symbols++)
        {
            if (stop <= batches.Position)
            {
                return true;
            }

            stop = Reader.StartOf(units, stop - 1);
        }

        return Advance<TUnit, TOutput, TSink>(Text<TUnit>.Piece(units, stop), stop, origin, ref batches, buffer, ref sink);
    }

    private bool Advance<TUnit, TOutput, TSink>(
        scoped Text<TUnit> text,
        int stop,
        long origin,
        ref BatchCursor batches,
        scoped Span<ulong> buffer,
        ref TSink sink
    )
        where TUnit : unmanaged
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        while (!batches.IsAt(stop))
        {
            var count = batches.Next(ref _plan, text, stop, buffer);
            var known = Math.Min(count, _deliveredEarly);
            _deliveredEarly -= known;
            if (count > known && !Deliver<TOutput, TSink>(batches.Found(buffer)[known..count], origin, ref sink))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Moves the plan on from where it is committed, as long as single steps ask nothing about the symbols ahead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool StepOn<TUnit, TOutput, TSink>(scoped ReadOnlySpan<TUnit> units, long origin, ref int at, ref TSink sink)
        where TUnit : unmanaged
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        if (TPlan.Lookahead == 0 || TPlan.History > 0 || Unsafe.SizeOf<TUnit>() > 2 || _deliveredEarly > 0)
        {
            return true;
        }

        units = units[..Reader.CompleteLength(units)];
        for (var next = at; at < units.Length && _plan.TryStep(Reader.Read(units, ref next), out var output); at = next)
        {
            if (output >= 0 && !Deliver<TOutput, TSink>([Hits.Pack(next, output)], origin, ref sink))
            {
                return false;
            }
        }

        return true;
    }

    private bool DeliverEarly<TUnit, TOutput, TSink>(long front, bool hasBegun, scoped Span<ulong> buffer, ref TSink sink)
        where TUnit : unmanaged
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        var origin = _position - _tailLength;
        var uncommitted = hasBegun ? _planAt + 1 : 0;
        if (front - origin >= uncommitted)
        {
            _front = (ushort)(front - origin);
        }
        else
        {
            _front = (ushort)uncommitted;
            _deliveredAtFront = 0;
        }

        var units = WholeSymbols<TUnit>(in _tail);
        while (true)
        {
            var plan = _plan;
            var run = SpeculativeRun.Run(ref plan, units, _planAt, hasBegun, _front, buffer);
            var hits = run.Found;
            var decided = _deliveredAtFront;
            while (decided < hits.Length && !Hits.IsUndecided(hits[decided]))
            {
                decided++;
            }

            var fresh = hits[_deliveredAtFront..decided];
            _deliveredEarly += fresh.Length;
            if (!fresh.IsEmpty && !Deliver<TOutput, TSink>(fresh, origin, ref sink))
            {
                return false;
            }

            // If neither an event nor the state depends on the next symbol, nothing need wait for it.
            var isDecided = decided == hits.Length && !run.IsStateUndecided;
            if (TPlan.Lookahead == 1 && TPlan.History == 0 && hasBegun && isDecided && run.End == _tailLength)
            {
                _plan = plan;
                (_tailLength, _planAt, _front, _deliveredEarly, _deliveredAtFront) = (0, 0, 0, 0, 0);
                return true;
            }

            // A run also ends at an undecided event that another rule with the same output has decided.
            var mustWait = decided < hits.Length || run.End == units.Length;
            MoveFront(mustWait ? run.End : run.End + 1, hits[..decided]);
            if (mustWait)
            {
                return true;
            }
        }
    }

    private void MoveFront(int front, scoped ReadOnlySpan<ulong> delivered)
    {
        (_front, _deliveredAtFront) = ((ushort)front, 0);
        while (_deliveredAtFront < delivered.Length && Hits.End(delivered[^(_deliveredAtFront + 1)]) == front)
        {
            _deliveredAtFront++;
        }
    }

    private static ReadOnlySpan<byte> BytesOf<T>(ref readonly T value)
        where T : unmanaged => MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value));

    private readonly ReadOnlySpan<TUnit> WholeSymbols<TUnit>(in TTail tail)
        where TUnit : unmanaged
    {
        var units = Tail<TUnit>(in tail);
        return units[..Reader.CompleteLength(units)];
    }

    private bool Deliver<TOutput, TSink>(scoped ReadOnlySpan<ulong> hits, long origin, ref TSink sink)
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        var stoppedAt = Scanning.Deliver<TOutput, TSink>(hits, origin, ref sink);
        if (stoppedAt >= 0)
        {
            _phase = StreamPhase.Stopped;
            _position = stoppedAt;
        }

        return stoppedAt < 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StepByFeeding<TUnit, TOutput>(TUnit unit, out StepEvents<TOutput> events)
        where TUnit : unmanaged
        where TOutput : unmanaged
    {
        var sink = new StepEvents<TOutput>.Collector(_position + 1);
        Feed<TUnit, int, StepEvents<TOutput>.Collector>(new ReadOnlySpan<TUnit>(in unit), ref sink);
        events = sink.Events;
    }
}

/// <summary>Room for a tail and so much of the next chunk that the plan can move into it, history and all.</summary>
[InlineArray(3)]
internal struct JoinBuffer<TTail>
    where TTail : unmanaged
{
    private TTail _first;
}
