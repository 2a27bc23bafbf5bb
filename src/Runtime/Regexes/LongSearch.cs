using System.Diagnostics.CodeAnalysis;

namespace Mealy.CompilerServices;

/// <summary>Finds one match in a long input, for a caller that does not say whether it will ask for the next.</summary>
/// <remarks>
/// A string cannot change, so a search that goes on in the same one takes over the budget and the memo of the last. That makes a whole
/// loop linear. A span may have changed, and those depend on all of it, so they are taken over only where they are worth a <see cref="SpanCopy"/>.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "It lives as long as its thread, and gives the copy back when a loop ends.")]
internal sealed class LongSearch<TPlan, TMatcher>
    where TPlan : unmanaged, IPlan
    where TMatcher : struct, IMatcher
{
    /// <summary>The starts that code tries between two looks at the time.</summary>
    private const int StartsBetweenChecks = 1 << 16;

    /// <summary>In <see cref="_next"/> while a search runs, so that one which throws hands nothing on.</summary>
    private const int Nowhere = int.MaxValue;

    /// <summary>Not one for each runner, because threads that share a <c>Regex</c> swap runners between the matches of their loops.</summary>
    [ThreadStatic]
    private static LongSearch<TPlan, TMatcher>? t_current;

    /// <summary>Weak, because a loop may be left at any match.</summary>
    private readonly WeakReference<string?> _string = new(null);

    private readonly LoopWindows<TPlan, TMatcher>? _windows = TMatcher.KernelsFrom == int.MaxValue ? null : new();

    /// <summary>Where the last input lies in that string.</summary>
    private int _offset;

    private int _length;

    /// <summary>The first place from which a search can go on with what the last has left.</summary>
    private int _next = Nowhere;

    private SpanCopy? _copy;
    private Search _search;
    private SearchMemory<TPlan, TMatcher, ushort>.Lease _lease;
    private SearchPace _pace;
    private Action? _checkTime;

    public static LongSearch<TPlan, TMatcher> OfThisThread => t_current ??= new();

    public int Start => _search.From;

    public int End => _search.End;

    /// <summary>Whether it keeps the backtracker's memory for the next search of a loop.</summary>
    public bool HoldsMemory => _lease.IsHeld;

    /// <summary>Whether the next search is likely to need neither the kernels nor the backtracker.</summary>
    public bool WasCodeEnough => _pace.PrefersCode && !HoldsMemory;

    /// <summary>Finds the first match that starts at or after <paramref name="from"/>.</summary>
    /// <param name="text">The input.</param>
    /// <param name="owner">The string that the input is a part of, if that is known.</param>
    /// <param name="from">Where the caller's search begins, which tells whether it may be part of a loop.</param>
    /// <param name="untried">The first start from there that is not yet ruled out.</param>
    /// <param name="anchor">Where <c>\G</c> holds.</param>
    /// <param name="tags">Unless it is empty, receives the start and end of each group but group 0.</param>
    /// <param name="checkTime">Throws when time is up. Null if it never is.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Find(ReadOnlySpan<char> text, string? owner, int from, int untried, int anchor, Span<int> tags, Action? checkTime)
    {
        var input = MemoryMarshal.Cast<char, ushort>(text);
        if (!GoesOn(text, owner, from))
        {
            StartAfresh(text, owner, from);
        }

        (_search.From, _search.Anchor, _next) = (untried, anchor, Nowhere);
        if (checkTime is not null)
        {
            Watch(checkTime);
        }

        var isFound = input.Length < TMatcher.KernelsFrom ? TryCode(input, tags) : TryCodeAndKernels(input, tags);

        // Most searches from the start are the only ones in their input, and should leave no memory behind.
        if (isFound && from > 0 && (owner is not null || KeepsCopy(text)))
        {
            _next = End;
        }
        else
        {
            Release();
        }

        checkTime?.Invoke();
        return isFound;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OffsetIn(string owner, ReadOnlySpan<char> part) =>
        part.Length < owner.Length && owner.AsSpan().Overlaps(part, out var offset) ? offset : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool GoesOn(ReadOnlySpan<char> text, string? owner, int from) =>
        from >= _next
        && (
            owner is null
                ? _copy?.IsStill(text) == true
                : text.Length == _length
                    && _string.TryGetTarget(out var last)
                    && ReferenceEquals(last, owner)
                    && OffsetIn(last, text) == _offset
        );

    private bool KeepsCopy(ReadOnlySpan<char> text)
    {
        var steps = _lease.IsHeld ? _lease.Get().Backtracker.Steps : 0;
        if (steps < SpanCopy.ManySteps || !(_copy ??= new()).TryKeep(text, steps, out var isNew))
        {
            return false;
        }

        if (isNew)
        {
            _string.SetTarget(null);
            _windows?.Begin(text.Length, End, isInSpanLoop: false);
        }

        return true;
    }

    private void Release()
    {
        _lease.Dispose();
        _copy?.Dispose();
    }

    private void StartAfresh(ReadOnlySpan<char> text, string? owner, int from)
    {
        Release();
        _search = new(text.Length, until: 0);
        var isInSpanLoop = owner is null && from > 0;
        _windows?.Begin(text.Length, from, isInSpanLoop);
        if (isInSpanLoop)
        {
            return;
        }

        _pace.NoteFirstSearch();
        if (from > 0)
        {
            _string.SetTarget(owner);
            (_offset, _length) = (OffsetIn(owner!, text), text.Length);
        }
    }

    private void Watch(Action checkTime)
    {
        _checkTime = _lease.Get().Backtracker.CheckTime = checkTime;
        _windows?.CheckTime = checkTime;
    }

    private bool TryCode(ReadOnlySpan<ushort> input, Span<int> tags)
    {
        while (_search.From < TMatcher.StartLimit(input.Length))
        {
            if (TryStarts(input, StartsBetweenChecks, tags) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryCodeAndKernels(ReadOnlySpan<ushort> input, Span<int> tags)
    {
        var windows = _windows!;
        var isFound = TryCodeWhileQuicker(input, windows, tags) || TryWindows(input, windows, tags);
        windows.End(input, isFound ? End : input.Length);
        return isFound;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryCodeWhileQuicker(ReadOnlySpan<ushort> input, LoopWindows<TPlan, TMatcher> windows, Span<int> tags)
    {
        var limit = TMatcher.StartLimit(input.Length);
        while (_search.From < limit && !windows.IsWorthAsking(_search.From))
        {
            if (TryStarts(input, Math.Min(_search.From, StartsBetweenChecks), tags) >= 0)
            {
                return true;
            }
        }

        while (_search.From < limit && _pace.PrefersCode)
        {
            _pace.Lend(ref _search);
            var outcome = TryStarts(input, StartsBetweenChecks, tags);
            _pace.Settle(ref _search, outcome);
            if (outcome >= 0)
            {
                return true;
            }
        }

        return false;
    }

    private bool TryWindows(ReadOnlySpan<ushort> input, LoopWindows<TPlan, TMatcher> windows, Span<int> tags)
    {
        var (from, limit) = (_search.From, TMatcher.StartLimit(input.Length));
        while (_search.From < limit && windows.TryNext(input, _search.From, out var window) && window.First < limit)
        {
            _search.From = window.First;
            if (TryStarts(input, window.Until - window.First, tags) >= 0)
            {
                _pace.NoteKernels(Start - from);
                return true;
            }
        }

        return false;
    }

    /// <summary>Tries the next starts. Without a match it moves past them, and past any more that it has ruled out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TryStarts(ReadOnlySpan<ushort> input, int count, Span<int> tags)
    {
        _search.Until = _search.From + Math.Min(count, TMatcher.StartLimit(input.Length) - _search.From);
        var outcome = StartTrial<TPlan, TMatcher, ushort>.Find(input, ref _search, ref _lease, tags);
        if (outcome == Search.NoMatch)
        {
            _search.From = Math.Max(_search.From, _search.Until);
            _checkTime?.Invoke();
        }

        return outcome;
    }
}
