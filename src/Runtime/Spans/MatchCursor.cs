namespace Mealy.CompilerServices;

/// <summary>Finds the matches of a whole input in turn. In a long input, only the starts that the kernels leave are tried.</summary>
internal ref struct MatchCursor<TPlan, TMatcher, TUnit>
    where TPlan : unmanaged, IPlan
    where TMatcher : struct, IMatcher
    where TUnit : unmanaged
{
    /// <summary>Where matches are on average fewer units apart than this, trying every start is quicker than asking the kernels.</summary>
    private const int DenseGap = 12;

    private const int DenseWindow = 8 * DenseGap;

    /// <summary>The mean gap is over about this many matches.</summary>
    private const int GapsInMean = 8;

    private ReadOnlySpan<TUnit> _input;
    private Search _search;
    private SearchMemory<TPlan, TMatcher, TUnit>.Lease _lease;
    private int _next;
    private int _turn;

    /// <summary>A moving average of the gaps between matches, times <see cref="GapsInMean"/>.</summary>
    private int _gapSum;

    private bool _isInputLeased;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatchCursor(ReadOnlySpan<TUnit> input)
    {
        _input = input;
        _search = new(input.Length, TMatcher.StartLimit(input.Length));

        // Code tries the first starts itself, since a match that begins there may span thousands of events.
        _gapSum = TMatcher.KernelsFrom > DenseWindow ? (DenseGap * GapsInMean) - 1 : DenseWindow * GapsInMean;
    }

    public readonly int Start => _search.From;

    public readonly int End => _search.End;

    public int Output { readonly get; private set; }

    /// <summary>The number of the pattern that matched, if tags were asked for.</summary>
    public int Pattern { readonly get; private set; }

    /// <summary>Starts on typed items. All are classified first, since a match may need any of them.</summary>
    public static MatchCursor<TPlan, TMatcher, TUnit> OfItems<TSymbols, T>(scoped ReadOnlySpan<T> items)
        where TSymbols : struct, ISymbols<T, TUnit>
    {
        SearchMemory<TPlan, TMatcher, TUnit>.Lease lease = default;
        var units = Classifier.Classify<TSymbols, T, TUnit>(items, lease.Get().Units.Reserve(items.Length).Span);
        return new(units) { _lease = lease, _isInputLeased = true };
    }

    /// <summary>Finds the next match. Unless <paramref name="tags"/> is empty, it receives the start and end of each group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext(scoped Span<int> tags)
    {
        if (_next >= TMatcher.StartLimit(_input.Length))
        {
            return false;
        }

        if (_isInputLeased && !_lease.IsHeld)
        {
            ThrowDisposed();
        }

        _search.From = _next;
        var isFound =
            TMatcher.TriesEachRule ? TryEachRule(tags)
            : _input.Length < TMatcher.KernelsFrom ? TryStarts(tags)
            : TryWindows(tags);
        if (!isFound)
        {
            _next = int.MaxValue;
            return false;
        }

        if (!tags.IsEmpty)
        {
            (tags[0], tags[1]) = (Start, End);
        }

        _search.Anchor = End;
        _next = End > Start ? End : MealyText.Next(_input, End);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Dispose() => _lease.Dispose();

    private static void ThrowDisposed() => throw new ObjectDisposedException(null, "The enumerator, or a copy of it, has been disposed.");

    /// <summary>Tries the starts of the search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryStarts(scoped Span<int> tags)
    {
        var pattern = StartTrial<TPlan, TMatcher, TUnit>.Find(_input, ref _search, ref _lease, tags);
        if (pattern < 0)
        {
            return false;
        }

        (Pattern, Output) = (pattern, TMatcher.OutputOf(pattern));
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryEachRule(scoped Span<int> tags)
    {
        var memory = _lease.Get();
        var subject = new Subject<TUnit>(TMatcher.RuleNfa, TMatcher.Codes, _input, isFinal: true);
        Pattern = memory.Sweep.Find(subject, memory.Backtracker, ref _turn, ref _search, tags);
        Output = Pattern < 0 ? 0 : TMatcher.OutputOf(Pattern);
        return Pattern >= 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryWindows(scoped Span<int> tags)
    {
        var limit = TMatcher.StartLimit(_input.Length);
        var isFound = false;
        if (_gapSum < DenseGap * GapsInMean && _search.Budget >= 0)
        {
            _search.Until = _next + Math.Min(DenseWindow, limit - _next);
            isFound = TryStarts(tags);
        }

        while (!isFound)
        {
            if (_search.From >= limit || !_lease.Get().Windows.TryNext(_input, _search.From, ref _turn, out var window))
            {
                return false;
            }

            (_search.From, _search.Until) = (window.First, Math.Min(window.Until, limit));
            if (window.Output >= 0 && tags.IsEmpty)
            {
                (Output, _search.End) = (window.Output, window.End);
                break;
            }

            isFound = TryStarts(tags);
        }

        _gapSum += Math.Min(Start - _next, DenseWindow) - (_gapSum / GapsInMean);
        return true;
    }
}
