namespace Mealy.CompilerServices;

/// <summary>Matches with both their ends, found as they are enumerated.</summary>
/// <typeparam name="TPlan">The generated plan.</typeparam>
/// <typeparam name="TExtents">The generated tables that find starts.</typeparam>
/// <typeparam name="TUnit">The unit type, which names the encoding.</typeparam>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
public readonly ref struct RangeSpan<TPlan, TExtents, TUnit, TOutput>
    where TPlan : unmanaged, IPlan
    where TExtents : struct, IExtents
    where TUnit : unmanaged
    where TOutput : unmanaged
{
    private readonly ReadOnlySpan<TUnit> _input;
    private readonly RangeKind _kind;

    /// <summary>Reads nothing yet.</summary>
    public RangeSpan(ReadOnlySpan<TUnit> input, RangeKind kind)
    {
        _input = input;
        _kind = kind;
    }

    /// <summary>Starts a search.</summary>
    public Enumerator GetEnumerator() => new(_input, _kind);

    /// <summary>All the ranges, in order.</summary>
    public List<MatchRange<TOutput>> ToList() => GetEnumerator().ToList();

    /// <summary>A search under way.</summary>
    public ref struct Enumerator
    {
        private readonly RangeKind _kind;
        private ReadOnlySpan<TUnit> _input;
        private Extent _match;
        private MatchFinder<TPlan, TExtents, TUnit> _matches;
        private StartFinder<TPlan, TExtents, TUnit> _starts;
        private Workspace<TUnit>.Lease _lease;
        private HitQueue<TPlan, TUnit> _hits;

        internal Enumerator(ReadOnlySpan<TUnit> input, RangeKind kind)
        {
            _input = input;
            _kind = kind;
            Unsafe.SkipInit(out _hits);
            _hits.Reset();
        }

        /// <summary>The range that <see cref="MoveNext"/> found.</summary>
        public readonly MatchRange<TOutput> Current => new(Unsafe.BitCast<int, TOutput>(_match.Output), _match.Start, _match.End);

        /// <summary>Finds the next range.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            _lease.ThrowIfEnded();
            return _kind == RangeKind.Matches
                ? _matches.TryNext(Text<TUnit>.Final(_input), ref _hits, ref _lease, out _match)
                : _starts.TryNext(_input, ref _hits, ref _lease, out _match);
        }

        /// <summary>Gives back the working memory, if the search needed any. <see langword="foreach"/> does this.</summary>
        public readonly void Dispose() => _lease.Dispose();

        /// <summary>Makes typed items the input. All are classified first, since a start may lie any distance before its end.</summary>
        internal void Classify<TSymbols, T>(scoped ReadOnlySpan<T> items)
            where TSymbols : struct, ISymbols<T, TUnit> =>
            _input = Classifier.Classify<TSymbols, T, TUnit>(
                items,
                Workspace<TUnit>.Of(ref _lease, ExtentProgram.Of<TExtents>()).Units.Reserve(items.Length).Span
            );

        internal List<MatchRange<TOutput>> ToList()
        {
            List<MatchRange<TOutput>> ranges = [];
            while (MoveNext())
            {
                ranges.Add(Current);
            }

            Dispose();
            return ranges;
        }
    }
}
