namespace Mealy.CompilerServices;

/// <summary>
/// Finds the preferred matches that do not overlap, in a whole input or in the pieces of a stream.
/// </summary>
/// <remarks>
/// Every match ends at an event, so the plan's kernels say where to look, and the horizon says how far back. The cheapest means that
/// is exact then decides: the length of an event that has no rival, the anchored machine from each possible start, or the simulation.
/// The machine may read a symbol many times, so it is held to a budget, and the simulation takes over until no path is open.
/// </remarks>
internal struct MatchFinder<TPlan, TExtents, TUnit> : IDisposable
    where TPlan : unmanaged, IPlan
    where TExtents : struct, IExtents
    where TUnit : unmanaged
{
    /// <summary>The steps that the machine may take for each unit: about what one step of the simulation costs.</summary>
    private const long StepsPerUnit = 16;

    /// <summary>All matches that start before this have been given.</summary>
    private int _at;

    /// <summary>Starts up to this are tried without asking for an event.</summary>
    private int _lastStart;

    private StartBounds _bounds;
    private int _furthest;
    private long _steps;
    private bool _isSimulating;
    private Lease<TUnit> _lease;
    private HitQueue<TPlan, TUnit> _hits;

    public Workspace<TUnit> Workspace => _lease.Get(Program);

    private static ExtentProgram Program
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ExtentProgram.Of<TExtents>();
    }

    /// <summary>Sets the finder to the start, without touching its buffer.</summary>
    public void Reset()
    {
        (_at, _lastStart, _bounds, _furthest, _steps, _isSimulating, _lease) = (0, -1, default, 0, 0, false, default);
        _hits.Reset();
    }

    /// <summary>Instead of matches, gives the next event of a whole input with its leftmost start.</summary>
    public bool TryNextEvent(ReadOnlySpan<TUnit> units, out Extent match)
    {
        if (!_hits.TryTake(Text<TUnit>.Final(units), 0, out var hit))
        {
            match = default;
            return false;
        }

        var (output, end) = (Hits.Output(hit), Hits.End(hit));
        match = new(output, Program.LengthOf<TUnit>(output) is > 0 and var length ? end - length : Workspace.Starts.StartOf(Program, units, output, end), end);
        return true;
    }

    /// <summary>Returns <see langword="false"/> at the end of the input, or when a piece must be followed by <see cref="Settle"/>.</summary>
    public bool TryNext(Text<TUnit> text, out Extent match)
    {
        while (true)
        {
            if (_isSimulating)
            {
                var simulation = Workspace.Matches;
                var isFound = simulation.TryNext(Program, text, out match);
                if (isFound || !simulation.IsIdle)
                {
                    return isFound;
                }

                (_at, _furthest, _isSimulating) = (simulation.Position, Math.Max(_furthest, simulation.Position), false);
            }

            match = default;
            if (_at > _lastStart)
            {
                if (_hits.TryTake(text, (long)_at + Program.MinLength, out var hit))
                {
                    if (TryByLength(text, Hits.Output(hit), Hits.End(hit), ref match))
                    {
                        return true;
                    }
                }
                else if (text.IsFinal)
                {
                    return false;
                }
                else
                {
                    NoteStarts(text.Units, text.HandOver, text.Units.Length);
                }
            }

            if (_at <= _lastStart && TryByMachine(text, ref match))
            {
                return true;
            }

            if (!_isSimulating && _at <= _lastStart)
            {
                return false;
            }
        }
    }

    /// <summary>Ends a piece. Adds the matches in its last symbols that are sure, and returns the place up to which all is decided.</summary>
    public int Settle(Text<TUnit> text, List<Extent> matches)
    {
        // The plan keeps up with the stream. Its hits are not needed, since all starts in this piece will have been tried.
        _hits.TryTake(text, long.MaxValue, out _);
        (_lastStart, _bounds) = (text.Units.Length, default);
        if (_isSimulating)
        {
            return Workspace.Matches.Guess(Program, text, matches);
        }

        Workspace.Matches.StartAt(_at);
        Workspace.Matches.CatchUp(Program, text, _at);
        return _at;
    }

    /// <summary>Follows the units when the first of them are discarded, after <see cref="Settle"/>.</summary>
    public void Shift(int discarded)
    {
        (_at, _lastStart) = (Math.Max(0, _at - discarded), _lastStart - discarded);
        (_furthest, _steps) = (Math.Max(0, _furthest - discarded), Math.Max(0, _steps - (StepsPerUnit * discarded)));
        _hits.Shift(discarded);
        Workspace.Matches.Shift(discarded);
    }

    public readonly void Dispose() => _lease.Dispose();

    /// <summary>Takes an event as the match if it gives its own start and no later event can reach that far back. Else notes the starts to try.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryByLength(Text<TUnit> text, int output, int end, ref Extent match)
    {
        if (Program.LengthOf<TUnit>(output) is > 0 and var length)
        {
            if (end - length < _at)
            {
                return false;
            }

            if (_hits.NextEnd(text) - Program.Horizon.Limit<TUnit>() > end - length)
            {
                (match, _at) = (new(output, end - length, end), end);
                return true;
            }
        }

        NoteStarts(text.Units, Reader.StartOf(text.Units, end - 1), end - Program.MinLength);
        return false;
    }

    /// <summary>Notes the starts to try, given that no match from here on ends at or before <paramref name="passed"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteStarts(ReadOnlySpan<TUnit> units, int passed, int lastStart) =>
        (_at, _lastStart) = (_bounds.Narrow(Program, units, _at, passed), lastStart);

    /// <summary>Tries starts until one matches, they run out, the simulation must take over, or a piece ends.</summary>
    private bool TryByMachine(Text<TUnit> text, ref Extent match)
    {
        var program = Program;
        var machine = program.Machine;
        var units = text.Units;
        var before = machine.Exists ? machine.ColumnBefore(program, units, _at) : 0;
        for (int start = _at, lastStart = _lastStart, next; (_at = next = start) <= lastStart; start = next)
        {
            if (_bounds.Skip(program, units, start) is var skipped && skipped > start)
            {
                (next, before) = (skipped, machine.ColumnBefore(program, units, skipped));
                continue;
            }

            var column = 0;
            if ((uint)start >= (uint)units.Length)
            {
                if (!text.IsFinal)
                {
                    return false;
                }

                next++;
            }
            else if (machine.Exists && machine.RejectsAtOnce(before, column = program.ReadClass(units, ref next)))
            {
                before = column;
                continue;
            }

            var (reached, output, end) = (start, -1, 0);
            var isDecided = machine.Exists && _steps <= StepsPerUnit * _furthest && machine.TryRun(program, units, text.IsFinal, before, ref reached, out output, out end);
            (_steps, _furthest) = (_steps + reached - start, Math.Max(_furthest, reached));
            if (!isDecided)
            {
                Simulate();
                return false;
            }

            if (output >= 0)
            {
                (match, _at) = (new(output, start, end), Math.Max(end, next));
                return true;
            }

            before = column;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Simulate()
    {
        Workspace.Matches.StartAt(_at);
        _isSimulating = true;
    }
}
