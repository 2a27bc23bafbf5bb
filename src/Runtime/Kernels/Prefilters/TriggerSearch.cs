using System.Runtime.Intrinsics;
using Mealy.Layouts;

namespace Mealy.CompilerServices;

/// <summary>The search of a <see cref="FilterGroup"/> through one stretch. It finds some windows at a time, and then waits for their engines.</summary>
internal struct TriggerSearch
{
    private readonly int _floor;
    private Budget _budget;

    /// <summary>The search runs ahead, so what it cost last does not count against the windows that it found.</summary>
    private long _costAhead;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TriggerSearch(int floor, int start, int stop, int plainCost)
    {
        _floor = Position = floor;
        _budget = new Budget(start, stop, plainCost);
    }

    /// <summary>The first window that has not been looked at.</summary>
    public int Position { readonly get; private set; }

    /// <summary>How many windows were found last.</summary>
    public int Count { readonly get; private set; }

    /// <summary>Finds more windows. Returns <see langword="false"/> if it has reached the stop, or gives way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryNext<TUnit>(scoped LiteralTable literals, Text<TUnit> text, int stop, scoped Span<ulong> buffer, scoped ref Hits events)
        where TUnit : unmanaged
    {
        var at = Position;
        if (at >= stop || !Vector128.IsHardwareAccelerated || events.Overflowed || _budget.IsSpentAt(at))
        {
            return false;
        }

        var leftBefore = _budget.Left;

        // The compiler cannot see that the buffer never passes from the windows to the events, which outlive it.
        var windows = new Hits(MemoryMarshal.CreateSpan(ref MemoryMarshal.GetReference(buffer), buffer.Length));
        var isShiftOr = literals.Kind == LiteralLayout.ProbeKind.ShiftOr;
        var searched = isShiftOr
            ? ShiftOrSearch.Run(literals, text.Units, _floor, at, stop, ref _budget, ref windows, ref events)
            : LiteralSearch.Run(literals, text.Units, _floor, at, stop, givesWindows: true, ref _budget, ref windows);
        if (windows.Overflowed || searched == at)
        {
            _budget.SpendAll();
            return false;
        }

        _costAhead = leftBefore - _budget.Left;
        (Position, Count) = (searched, windows.Count);
        if (isShiftOr && Count > 0)
        {
            Count = Companions.KeepTriggers(literals, buffer[..Count], isWholeInput: events.AreOfWholeInput(text, at, searched));
        }

        return true;
    }

    /// <summary>Whether the search gives way at a window that it has found, which is then its position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool GivesWayAt(int window)
    {
        var isSpent = _budget.IsSpentAt(window, credit: _costAhead);
        Position = isSpent ? window : Position;
        return isSpent;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(int cost) => _budget.Spend(cost);
}
