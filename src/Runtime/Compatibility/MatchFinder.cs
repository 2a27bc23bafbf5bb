namespace Mealy.CompilerServices;

/// <summary>
/// Finds the preferred matches that do not overlap, in a whole input or in the pieces of a stream.
/// </summary>
/// <remarks>
/// Every match ends at an event, so the plan's kernels say where to look, and <see cref="StartBounds"/> says how far back. The cheapest
/// means that is exact then decides: the length of an event that has no rival, the machine from each possible start, or else the
/// simulation, which takes over until no path is open.
/// </remarks>
internal struct MatchFinder<TPlan, TExtents, TUnit>
    where TPlan : unmanaged, IPlan
    where TExtents : struct, IExtents
    where TUnit : unmanaged
{
    /// <summary>All starts before this have been tried or ruled out.</summary>
    private int _at;

    /// <summary>Starts before this are tried without asking for an event.</summary>
    private int _until;

    private bool _isSimulating;
    private StartBounds _bounds;
    private MachineRunner<TExtents, TUnit> _machines;

    private static ExtentProgram Program
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ExtentProgram.Of<TExtents>();
    }

    /// <summary>Returns <see langword="false"/> at the end of the input, or when a piece must be followed by <see cref="Settle"/>.</summary>
    public bool TryNext(in Text<TUnit> text, ref HitQueue<TPlan, TUnit> hits, ref Workspace<TUnit>.Lease lease, out Extent match)
    {
        var program = Program;
        match = default;
        while (true)
        {
            if (_isSimulating && Simulate(text, ref hits, Workspace<TUnit>.Of(ref lease, program).Matches, out match) is { } isFound)
            {
                return isFound;
            }

            if (_at >= _until)
            {
                if (!TryTakeHit(program, text, ref hits, out var output, out var end))
                {
                    return false;
                }

                var start = program.StartByLength(text.Units, output, end);
                if (start < end && start >= _at && hits.NextEnd(text) - program.Horizon.Limit<TUnit>() > start)
                {
                    (match, _at) = (new(output, start, end), end);
                    return true;
                }

                if (start >= _at || output < 0)
                {
                    NoteStarts(program, text, output, end);
                }
            }

            if (TryStarts(text, ref lease, ref match) is { } isMatch)
            {
                return isMatch;
            }
        }
    }

    /// <summary>Ends a piece. Adds the matches in its last symbols that are sure, and returns the place up to which all is decided.</summary>
    public int Settle(
        in Text<TUnit> text,
        ref HitQueue<TPlan, TUnit> hits,
        MatchSimulation<TUnit> simulation,
        int decidedBefore,
        List<Extent> matches
    )
    {
        // The plan keeps up with the stream. Its hits are not needed, since all further starts in this piece will be tried.
        hits.TryTake(text, long.MaxValue, out _);
        (_until, _bounds) = (text.Units.Length + 1, default);
        if (_isSimulating)
        {
            return simulation.Guess(Program, text, decidedBefore, matches);
        }

        // An idle simulation keeps up too, for its lookbehinds.
        simulation.StartAt(_at);
        simulation.CatchUp(Program, text, _at);
        return _at;
    }

    /// <summary>Follows the units when the first of them are discarded, after <see cref="Settle"/>.</summary>
    public void Shift(int discarded)
    {
        (_at, _until) = (_at - discarded, _until - discarded);
        _machines.Shift(discarded);
    }

    /// <summary>Takes the next event that a match from here can end at. The end of a piece counts as one, with the output -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool TryTakeHit(
        ExtentProgram program,
        in Text<TUnit> text,
        ref HitQueue<TPlan, TUnit> hits,
        out int output,
        out int end
    )
    {
        var isTaken = hits.TryTake(text, (long)_at + program.MinLength, out var hit);
        (output, end) = isTaken ? (Hits.Output(hit), Hits.End(hit)) : (-1, text.HandOver + 1);
        return isTaken || !text.IsFinal;
    }

    /// <summary>Notes which starts an event makes worth trying.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void NoteStarts(ExtentProgram program, in Text<TUnit> text, int output, int end)
    {
        _at = _bounds.Narrow(program, text.Units, _at, Reader.StartOf(text.Units, end - 1));
        _until = 1 + (output < 0 ? text.Units.Length : end - program.MinLength);
    }

    /// <summary>Says whether a start matched or the piece ended; or null if the starts ran out or the simulation must take over.</summary>
    private bool? TryStarts(in Text<TUnit> text, ref Workspace<TUnit>.Lease lease, ref Extent match)
    {
        var program = Program;
        var units = text.Units;
        var hasClasses = program.MatchMachineCount > 0;
        for (var before = -1; _at < _until; )
        {
            var start = _bounds.Skip(program, units, _at);
            if (start == units.Length && !text.IsFinal)
            {
                return false;
            }

            before = hasClasses && (before < 0 || start > _at) ? program.ClassBefore(units, start) : before;
            var next = start;
            var after = hasClasses && start < units.Length ? program.ReadClass(units, ref next) : program.Edge;
            var (output, end) = _machines.MatchAt(program, text, start, before, hasClasses ? program.Candidates(before, after) : 0);
            if (output == MachineRunner<TExtents, TUnit>.Undecided)
            {
                BeginSimulation(ref lease, start);
                break;
            }

            (_at, before) = (Math.Max(next, start + 1), after);
            if (output >= 0)
            {
                (match, _at) = (new(output, start, end), Math.Max(_at, end));
                return true;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void BeginSimulation(ref Workspace<TUnit>.Lease lease, int start)
    {
        Workspace<TUnit>.Of(ref lease, Program).Matches.StartAt(start);
        (_at, _isSimulating) = (start, true);
    }

    /// <summary>Says whether a match is sure or the piece ended; or null if the simulation is idle.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool? Simulate(in Text<TUnit> text, ref HitQueue<TPlan, TUnit> hits, MatchSimulation<TUnit> simulation, out Extent match)
    {
        var program = Program;
        while (!simulation.TryTake(out match))
        {
            var position = simulation.Position;
            if (simulation.IsIdle)
            {
                _isSimulating = false;
                return null;
            }

            if (position >= text.HandOver)
            {
                return false;
            }

            // New paths are begun only at possible starts, or else they could keep the simulation busy for ever.
            while (_at == position && _at >= _until)
            {
                if (TryTakeHit(program, text, ref hits, out var output, out var end))
                {
                    NoteStarts(program, text, output, end);
                }
                else
                {
                    _at = text.Units.Length + 1;
                }
            }

            _at = _at == position ? _bounds.Skip(program, text.Units, _at) : _at;
            simulation.Step(
                new Spot<TUnit>(program, text, position),
                _at == position && _machines.MayStartMatch(program, text.Units, position)
            );
            _at = Math.Max(_at, simulation.Position);
        }

        return true;
    }
}
