namespace Mealy.CompilerServices;

/// <summary>The events that a monitor has in a span of items, found as they are enumerated.</summary>
/// <typeparam name="TMonitor">The generated network.</typeparam>
/// <typeparam name="T">The type that the predicates take.</typeparam>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
public readonly ref struct MonitorEventSpan<TMonitor, T, TOutput>
    where TMonitor : unmanaged, IMonitor<T>
    where TOutput : unmanaged
{
    private readonly ReadOnlySpan<T> _input;

    /// <summary>Reads nothing yet.</summary>
    public MonitorEventSpan(ReadOnlySpan<T> input) => _input = input;

    /// <summary>Starts a scan.</summary>
    public Enumerator GetEnumerator() => new(_input);

    /// <summary>All the events, in order.</summary>
    public List<MatchEvent<TOutput>> ToList()
    {
        List<MatchEvent<TOutput>> events = [];
        var sink = new CollectionSink<TOutput>(events);
        Monitoring.Scan<TMonitor, T, TOutput, CollectionSink<TOutput>>(_input, ref sink);
        return events;
    }

    /// <summary>A scan under way.</summary>
    public ref struct Enumerator
    {
        private readonly ReadOnlySpan<T> _input;
        private bool _isFinished;
        private StepEvents<TOutput>.Enumerator _found;
        private MonitorState<TMonitor, T> _state;

        internal Enumerator(ReadOnlySpan<T> input) => _input = input;

        /// <summary>The event that <see cref="MoveNext"/> found.</summary>
        public readonly MatchEvent<TOutput> Current => _found.Current;

        /// <summary>Finds the next event.</summary>
        public bool MoveNext() => _found.MoveNext() || Refill();

        private bool Refill()
        {
            while (_state.Position < _input.Length)
            {
                var events = _state.Step<TOutput>(in _input[(int)_state.Position], deliversEarly: false);
                if (events.Count > 0)
                {
                    _found = events.GetEnumerator();
                    return _found.MoveNext();
                }
            }

            _found = _isFinished ? default : Monitoring.Finish<TMonitor, T, TOutput>(ref _state).GetEnumerator();
            _isFinished = true;
            return _found.MoveNext();
        }
    }
}
