using System.Diagnostics.CodeAnalysis;
using System.Numerics;

namespace Mealy.CompilerServices;

/// <summary>A stream's whole state, behind the <c>Scanner</c> of a type with time windows or a durable scanner.</summary>
/// <typeparam name="TMonitor">The generated network.</typeparam>
/// <typeparam name="T">The type that the predicates take.</typeparam>
[SuppressMessage("Usage", "CA2231", Justification = "Only the built-in comparison of a scanner calls Equals.")]
public partial struct MonitorState<TMonitor, T>
    where TMonitor : unmanaged, IMonitor<T>
{
    private const int WordBits = 64;

    private long _position;

    /// <summary>The latest time so far, counted from <see cref="long.MinValue"/>, so that the default precedes all times.</summary>
    private ulong _latest;

    /// <summary>How many pairs of position and output, from the first position that is not committed, were decided early.</summary>
    private int _decidedEarly;

    /// <summary>How many items wait for their lookahead.</summary>
    private ushort _held;
    private StreamPhase _phase;
    private TMonitor _monitor;

    /// <summary>The items read, or the end of the event at which a sink stopped the scan.</summary>
    public readonly long Position => _position;

    /// <summary>Whether some continuation of the stream could still deliver an event.</summary>
    public readonly bool CanStillMatch =>
        _phase <= StreamPhase.Open && (!TMonitor.IsAnchored || _position == _held || RegistersIn(in _monitor).ContainsAnyExcept(0UL));

    private static int EventWords => (Math.Max(TMonitor.Outputs, 1) + WordBits - 1) / WordBits;

    /// <summary>Whether the other is a copy of this state. The comparison built into structs throws on inline arrays.</summary>
    public override readonly bool Equals(object? obj) =>
        obj is MonitorState<TMonitor, T> other
        && (_position, _latest, _decidedEarly, _held, _phase)
            == (other._position, other._latest, other._decidedEarly, other._held, other._phase)
        && WordsIn(in _monitor).SequenceEqual(WordsIn(in other._monitor));

    /// <inheritdoc/>
    public override readonly int GetHashCode() => HashCode.Combine(_position, _phase);

    /// <summary>Reads a chunk. Returns <see langword="false"/> if the sink stopped the scan.</summary>
    public bool Feed<TOutput, TSink>(scoped ReadOnlySpan<T> chunk, ref TSink sink)
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput> => Feed<TOutput, TSink>(chunk, deliversEarly: true, ref sink);

    /// <summary>Ends the stream, and delivers the events that waited for that. Returns <see langword="false"/> if the sink stopped the scan.</summary>
    public bool Finish<TOutput, TSink>(ref TSink sink)
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        ThrowIfClosed();
        if (!Commit<TOutput, TSink>(isFinal: true, stackalloc ulong[EventWords], ref sink))
        {
            return false;
        }

        _phase = StreamPhase.Finished;
        return true;
    }

    /// <summary>Reads one item, and returns the events that it decides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StepEvents<TOutput> Step<TOutput>(in T item)
        where TOutput : unmanaged => Step<TOutput>(in item, deliversEarly: true);

    /// <summary>Whether a new scanner would give the same events, if no further item is earlier than <paramref name="ticks"/>.</summary>
    public readonly bool IsIdleAt(long ticks)
    {
        var directory = new RegisterDirectory(TMonitor.Directory);
        var registers = RegistersIn(in _monitor);
        var elapsed = Registers.Age(FromEarliest(ticks), _latest);
        for (var index = 0; index < registers.Length; index++)
        {
            if (registers[index] > (directory.CountsDown(index) ? elapsed : 0))
            {
                return false;
            }
        }

        return !TMonitor.TestsStart || _position == 0;
    }

    /// <summary>The saved form of a monitor that does not look ahead.</summary>
    public readonly byte[] Save()
    {
        ThrowIfClosed();
        var progress = new Progress(_phase == StreamPhase.Open, _position, (long)_latest + long.MinValue);
        return SavedForm.Write(new RegisterDirectory(TMonitor.Directory), progress, RegistersIn(in _monitor));
    }

    /// <summary>Takes on a saved state. This one must be at the start.</summary>
    /// <exception cref="InvalidDataException">The bytes are damaged, or of a later version.</exception>
    public void Restore(ReadOnlySpan<byte> saved)
    {
        var progress = SavedForm.Read(saved, new RegisterDirectory(TMonitor.Directory), WritableWords(ref _monitor));
        _phase = progress.HasBegun ? StreamPhase.Open : StreamPhase.BeforeStart;
        (_position, _latest) = (progress.Position, FromEarliest(progress.Ticks));
    }

    /// <summary>A caller that has all the input need not pay for events before their lookahead is read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal StepEvents<TOutput> Step<TOutput>(in T item, bool deliversEarly)
        where TOutput : unmanaged
    {
        // One variable, whose address is never taken, so that the compiler keeps its fields in registers.
        Unsafe.SkipInit(out StepEvents<TOutput> events);
        if (TMonitor.Lookahead > 0 || TMonitor.Outputs > WordBits || _phase != StreamPhase.Open)
        {
            StepByFeeding<TOutput>(item, deliversEarly, out var fed);
            events = fed;
            return events;
        }

        var outputs = StepAtOnce(in item, moreEvents: default);
        if (outputs == 0)
        {
            events.Set(_position, -1);
        }
        else if (TMonitor.Outputs == 1 || BitOperations.IsPow2(outputs))
        {
            events.Set(_position, BitOperations.TrailingZeroCount(outputs));
        }
        else
        {
            Collect<TOutput>(outputs, out var several);
            events = several;
        }

        return events;
    }

    private static ulong FromEarliest(long ticks) => (ulong)(ticks - long.MinValue);

    private static ReadOnlySpan<ulong> WordsIn(ref readonly TMonitor monitor) =>
        MemoryMarshal.Cast<TMonitor, ulong>(new ReadOnlySpan<TMonitor>(in monitor));

    private static Span<ulong> WritableWords(ref TMonitor monitor) => MemoryMarshal.Cast<TMonitor, ulong>(new Span<TMonitor>(ref monitor));

    private static ReadOnlySpan<ulong> RegistersIn(ref readonly TMonitor monitor) =>
        WordsIn(in monitor)[..new RegisterDirectory(TMonitor.Directory).Registers];

    private readonly void ThrowIfClosed()
    {
        if (_phase > StreamPhase.Open)
        {
            throw Misuse.In(_phase);
        }
    }

    private bool Feed<TOutput, TSink>(scoped ReadOnlySpan<T> chunk, bool deliversEarly, ref TSink sink)
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        ThrowIfClosed();
        Span<ulong> events = stackalloc ulong[EventWords];
        if (!Commit<TOutput, TSink>(isFinal: false, events, ref sink))
        {
            return false;
        }

        foreach (ref readonly var item in chunk)
        {
            if (!Read<TOutput, TSink>(in item, events, ref sink))
            {
                return false;
            }
        }

        return TMonitor.Lookahead == 0 || !deliversEarly || DeliverEarly<TOutput, TSink>(ref sink);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Read<TOutput, TSink>(in T item, scoped Span<ulong> events, ref TSink sink)
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        if (TMonitor.Lookahead > 0)
        {
            Hold(in item);
            return Commit<TOutput, TSink>(isFinal: false, events, ref sink);
        }

        events[0] = StepAtOnce(in item, Cleared(events));
        return (EventWords == 1 && events[0] == 0) || Deliver<TOutput, TSink>(events, _position, 0, TMonitor.Outputs, ref sink);
    }

    /// <summary>The user's methods are called before anything changes, so an exception from one leaves the item unread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong StepAtOnce(in T item, Span<ulong> moreEvents)
    {
        var symbol = TMonitor.Classify(in item);
        var elapsed = MoveClock(TMonitor.TicksOf(in item));
        return _monitor.Step(symbol, elapsed, isFirst: _position++ == 0, ahead: default, moreEvents);
    }

    /// <summary>Returns the ticks that have passed. A time that goes backwards counts as the latest so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong MoveClock(long ticks)
    {
        var (before, now) = (_latest, Math.Max(_latest, FromEarliest(ticks)));
        _latest = now;
        return now - before;
    }

    /// <summary>The words of the outputs from 64 on, ready to be added to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<ulong> Cleared(Span<ulong> events)
    {
        if (EventWords == 1)
        {
            return default;
        }

        events.Clear();
        return events[1..];
    }

    /// <summary>Delivers the events of the outputs in a range. The stream is busy meanwhile, and stays so if the sink throws.</summary>
    private bool Deliver<TOutput, TSink>(scoped ReadOnlySpan<ulong> events, long end, int from, int to, ref TSink sink)
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        var phase = _phase;
        _phase = StreamPhase.Busy;
        for (var word = 0; word < events.Length; word++)
        {
            for (var bits = events[word]; bits != 0; bits &= bits - 1)
            {
                var output = (word * WordBits) + BitOperations.TrailingZeroCount(bits);
                if (output >= from && output < to && !sink.OnMatch(Unsafe.BitCast<int, TOutput>(output), end))
                {
                    (_phase, _position) = (StreamPhase.Stopped, end);
                    return false;
                }
            }
        }

        _phase = phase;
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Collect<TOutput>(ulong outputs, out StepEvents<TOutput> events)
        where TOutput : unmanaged
    {
        var sink = new StepEvents<TOutput>.Collector(_position);
        Deliver<int, StepEvents<TOutput>.Collector>(new ReadOnlySpan<ulong>(in outputs), _position, 0, WordBits, ref sink);
        events = sink.Events;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StepByFeeding<TOutput>(T item, bool deliversEarly, out StepEvents<TOutput> events)
        where TOutput : unmanaged
    {
        var sink = new StepEvents<TOutput>.Collector(_position + 1);
        Feed<int, StepEvents<TOutput>.Collector>(new ReadOnlySpan<T>(in item), deliversEarly, ref sink);
        events = sink.Events;
    }
}
