namespace Mealy;

/// <summary>The events that one symbol decided, for <see langword="foreach"/>. Up to 16 are held without allocation.</summary>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
public struct StepEvents<TOutput>
    where TOutput : unmanaged
{
    // An event is its output, and above that how many units before the step's position it ends.
    private const int OutputBits = 20;

    private long _position;
    private uint _first;
    private LaterEvents _later;
    private List<uint>? _spill;

    /// <summary>The number of events.</summary>
    public int Count { readonly get; private set; }

    /// <summary>Enumerates the events in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Enumerator GetEnumerator()
    {
        // Not by a constructor, which would first clear the room for later events.
        Unsafe.SkipInit(out Enumerator enumerator);
        enumerator.Start(in this);
        return enumerator;
    }

    /// <summary>The events, in order.</summary>
    public readonly List<MatchEvent<TOutput>> ToList()
    {
        var events = new List<MatchEvent<TOutput>>(Count);
        foreach (var found in this)
        {
            events.Add(found);
        }

        return events;
    }

    /// <summary>With a negative output there is no event. Leaves the room for later events alone: a copy would stall on stores to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Set(long position, int output)
    {
        _position = position;
        _first = (uint)output;
        _spill = null;
        Count = 0;

        // A branch, which is well predicted, and not arithmetic: the caller's next step would wait for that through a reused register.
        if (output >= 0)
        {
            Count = 1;
        }
    }

    /// <summary>Enumerates the events of a step.</summary>
    public struct Enumerator
    {
        private StepEvents<TOutput> _events;
        private int _index;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal void Start(in StepEvents<TOutput> events)
        {
            _events._position = events._position;
            _events._first = events._first;
            _events.Count = events.Count;

            // Few steps have a second event, and the room for those is most of the struct.
            if (events.Count > 1)
            {
                _events._later = events._later;
                _events._spill = events._spill;
            }

            _index = -1;
        }

        /// <summary>The event that <see cref="MoveNext"/> moved to.</summary>
        public readonly MatchEvent<TOutput> Current
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                var packed = _index == 0 ? _events._first : Later(_events._later, _events._spill, _index - 1);
                return new(Unsafe.BitCast<uint, TOutput>(packed & ((1u << OutputBits) - 1)), _events._position - (packed >> OutputBits));
            }
        }

        /// <summary>Moves to the next event.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext() => ++_index < _events.Count;

        // By value, so that the enumerator's own address is never taken and its other fields stay in registers.
        [MethodImpl(MethodImplOptions.NoInlining)]
        private static uint Later(LaterEvents later, List<uint>? spill, int index) =>
            index < LaterEvents.Length ? later[index] : spill![index - LaterEvents.Length];
    }

    internal struct Collector(long position) : IMatchSink<int>
    {
        public StepEvents<TOutput> Events = new() { _position = position };

        public bool OnMatch(int output, long end)
        {
            var packed = (uint)output | ((uint)(Events._position - end) << OutputBits);
            var index = Events.Count++;
            if (index == 0)
            {
                Events._first = packed;
            }
            else if (index <= LaterEvents.Length)
            {
                Events._later[index - 1] = packed;
            }
            else
            {
                (Events._spill ??= []).Add(packed);
            }

            return true;
        }
    }
}

[InlineArray(Length)]
internal struct LaterEvents
{
    public const int Length = 15;

    private uint _first;
}
