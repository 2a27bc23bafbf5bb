namespace Mealy.CompilerServices;

/// <summary>The events of an input, found as they are enumerated.</summary>
/// <typeparam name="TPlan">The generated plan.</typeparam>
/// <typeparam name="TUnit">The unit type, which names the encoding.</typeparam>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
public readonly ref struct EventSpan<TPlan, TUnit, TOutput>
    where TPlan : unmanaged, IPlan
    where TUnit : unmanaged
    where TOutput : unmanaged
{
    private readonly ReadOnlySpan<TUnit> _input;

    /// <summary>Reads nothing yet.</summary>
    public EventSpan(ReadOnlySpan<TUnit> input) => _input = input;

    /// <summary>Starts a scan.</summary>
    public Enumerator GetEnumerator() => new(_input);

    /// <summary>All the events, in order.</summary>
    public List<MatchEvent<TOutput>> ToList()
    {
        List<MatchEvent<TOutput>> events = [];
        var sink = new CollectionSink<TOutput>(events);
        Scanning.Scan<TPlan, TUnit, TOutput, CollectionSink<TOutput>>(_input, ref sink);
        return events;
    }

    /// <summary>A scan under way.</summary>
    public ref struct Enumerator
    {
        private readonly ReadOnlySpan<TUnit> _input;
        private ulong _hit;
        private HitQueue<TPlan, TUnit> _hits;

        internal Enumerator(ReadOnlySpan<TUnit> input)
        {
            _input = input;
            Unsafe.SkipInit(out _hits);
            _hits.Reset();
        }

        /// <summary>The event that <see cref="MoveNext"/> found.</summary>
        public readonly MatchEvent<TOutput> Current => new(Unsafe.BitCast<int, TOutput>(Hits.Output(_hit)), Hits.End(_hit));

        /// <summary>Finds the next event.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext() => _hits.TryTake(Text<TUnit>.Final(_input), 0, out _hit);
    }
}
