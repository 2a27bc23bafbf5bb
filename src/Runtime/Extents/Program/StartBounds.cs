namespace Mealy.CompilerServices;

/// <summary>
/// Narrows where the matches that go on past a position can start: nowhere before the horizon of all rules, and from there to the
/// horizon of the near-reaching ones only where the start filter finds a far-reaching one.
/// </summary>
internal struct StartBounds
{
    /// <summary>The units that the filter reads at each place: a byte of its state for each.</summary>
    private const int Window = 8;

    /// <summary>A shorter way is tried sooner than filtered.</summary>
    private const int WorthSeeking = 32;

    private int _seekUntil;

    /// <summary>Returns the first place, from the floor on, where a match that goes on past <paramref name="passed"/> can start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Narrow<TUnit>(ExtentProgram program, ReadOnlySpan<TUnit> units, int floor, int passed)
        where TUnit : unmanaged
    {
        if (passed <= floor)
        {
            return floor;
        }

        var first = program.HasBarriers
            ? program.Horizon.Before(units, floor, passed)
            : Reader.StartOf(units, Math.Max(floor, passed - program.Horizon.Limit<TUnit>()));
        if (!program.StartFilter.IsEmpty && passed - first > WorthSeeking)
        {
            _seekUntil = Math.Min(program.NearHorizon.Before(units, first, passed), units.Length - Window);
        }

        return first;
    }

    /// <summary>The next place, from <paramref name="at"/> on, that is worth trying.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Skip<TUnit>(ExtentProgram program, ReadOnlySpan<TUnit> units, int at)
        where TUnit : unmanaged =>
        !program.StartFilter.IsEmpty && at < _seekUntil ? Reader.StartOf(units, at + Seek(program.StartFilter, units[at..(_seekUntil + Window)])) : at;

    /// <summary>Shift-and: byte <c>k</c> of the state has the buckets that allow the last <c>k + 1</c> units as their first.</summary>
    private static int Seek<TUnit>(ReadOnlySpan<ulong> masks, ReadOnlySpan<TUnit> units)
        where TUnit : unmanaged
    {
        ref var mask = ref MemoryMarshal.GetReference(masks);
        ulong state = 0;
        for (var i = 0; i < units.Length; i++)
        {
            var value = Reader.Value(in units[i]);
            state = ((state << 8) | byte.MaxValue) & Unsafe.Add(ref mask, Unsafe.SizeOf<TUnit>() == 1 ? value : Math.Min(value, byte.MaxValue));
            if (state >> 56 != 0)
            {
                return i + 1 - Window;
            }
        }

        return units.Length - Window;
    }
}
