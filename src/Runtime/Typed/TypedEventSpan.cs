namespace Mealy.CompilerServices;

/// <summary>The events of a span of items, found as they are enumerated.</summary>
/// <typeparam name="TPlan">The generated plan.</typeparam>
/// <typeparam name="TTail">The plan's room for the tail of a stream.</typeparam>
/// <typeparam name="TSymbols">The generated predicates.</typeparam>
/// <typeparam name="T">The type that the predicates take.</typeparam>
/// <typeparam name="TUnit">The unit that they make of an item.</typeparam>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
public readonly ref struct TypedEventSpan<TPlan, TTail, TSymbols, T, TUnit, TOutput>
    where TPlan : unmanaged, IPlan
    where TTail : unmanaged
    where TSymbols : struct, ISymbols<T, TUnit>
    where TUnit : unmanaged
    where TOutput : unmanaged
{
    private readonly ReadOnlySpan<T> _input;

    /// <summary>Reads nothing yet.</summary>
    public TypedEventSpan(ReadOnlySpan<T> input) => _input = input;

    /// <summary>Starts a scan.</summary>
    public Enumerator GetEnumerator() => new(_input);

    /// <summary>All the events, in order.</summary>
    public List<MatchEvent<TOutput>> ToList()
    {
        List<MatchEvent<TOutput>> events = [];
        var sink = new CollectionSink<TOutput>(events);
        TypedScanning.Scan<TPlan, TTail, TSymbols, T, TUnit, TOutput, CollectionSink<TOutput>>(_input, ref sink);
        return events;
    }

    /// <summary>A scan under way.</summary>
    public ref struct Enumerator
    {
        private ReadOnlySpan<T> _unclassified;

        // The units of the block that the stream has not read yet. They are kept so that no predicate is called twice.
        private int _unreadStart;
        private int _unreadEnd;
        private bool _isFinished;
        private PulledStream<TPlan, TTail, TOutput> _stream;
        private UnitBlock _block;

        internal Enumerator(ReadOnlySpan<T> input) => _unclassified = input;

        /// <summary>The event that <see cref="MoveNext"/> found.</summary>
        public readonly MatchEvent<TOutput> Current => _stream.Current;

        /// <summary>Finds the next event.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext() => _stream.MoveNext() || Refill();

        [MethodImpl(MethodImplOptions.NoInlining)]
        private bool Refill()
        {
            while (!_isFinished)
            {
                var block = UnitBlock.As<TUnit>(ref _block);
                if (_unreadStart == _unreadEnd)
                {
                    (_unreadStart, _unreadEnd) = (0, Classifier.Classify<TSymbols, T, TUnit>(_unclassified, block).Length);
                    _unclassified = _unclassified[_unreadEnd..];
                }

                _isFinished = _unreadEnd == 0;
                if (_isFinished)
                {
                    _stream.Finish<TUnit>();
                }
                else
                {
                    _unreadStart += _stream.FeedSome<TUnit>(block[_unreadStart.._unreadEnd]);
                }

                if (_stream.MoveNext())
                {
                    return true;
                }
            }

            return false;
        }
    }
}
