namespace Mealy.CompilerServices;

/// <summary>Finds the matches of a whole input in turn. In a long input, the kernels take over where they are quicker.</summary>
internal ref struct MatchCursor<TPlan, TMatcher, TUnit>
    where TPlan : unmanaged, IPlan
    where TMatcher : struct, IMatcher
    where TUnit : unmanaged
{
    private ReadOnlySpan<TUnit> _input;
    private Search _search;
    private SearchMemory<TPlan, TMatcher, TUnit>.Lease _lease;
    private int _next;
    private int _turn;
    private SearchPace _pace;
    private bool _isInputLeased;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatchCursor(ReadOnlySpan<TUnit> input)
    {
        _input = input;
        _search = new(input.Length, TMatcher.StartLimit(input.Length));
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
            _input.Length < TMatcher.KernelsFrom ? TryStarts(tags) >= 0
            : TMatcher.TriesEachRule ? TryEachRule(tags)
            : TryCodeOrKernels(tags);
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

    /// <summary>Tries the starts of the search. Returns the pattern that matched, or why none did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TryStarts(scoped Span<int> tags)
    {
        var pattern = StartTrial<TPlan, TMatcher, TUnit>.Find(_input, ref _search, ref _lease, tags);
        if (pattern >= 0)
        {
            (Pattern, Output) = (pattern, TMatcher.OutputOf(pattern));
        }

        return pattern;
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryCodeOrKernels(scoped Span<int> tags)
    {
        if (_pace.PrefersCode)
        {
            _pace.Lend(ref _search);
            var outcome = TryStarts(tags);
            _pace.Settle(ref _search, outcome);
            if (outcome != Search.TooSlow)
            {
                return outcome >= 0;
            }
        }

        return TryWindows(tags);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryWindows(scoped Span<int> tags)
    {
        var limit = TMatcher.StartLimit(_input.Length);
        var isFound = false;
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

            isFound = TryStarts(tags) >= 0;
        }

        _pace.NoteKernels(Start - _next);
        _search.Until = limit;
        return true;
    }
}
