namespace Mealy.CompilerServices;

/// <summary>
/// Gives each event of a whole input its leftmost start: by the length of its output, by a machine that reads backwards, by its own
/// patterns while that stays linear, or else by the simulation, which only ever moves on.
/// </summary>
internal struct StartFinder<TPlan, TExtents, TUnit>
    where TPlan : unmanaged, IPlan
    where TExtents : struct, IExtents
    where TUnit : unmanaged
{
    /// <summary>Far less than a unit costs in the simulation of a large set.</summary>
    private const long StepsPerUnit = 256;

    /// <summary>The end of the last event whose length varies.</summary>
    private int _lastEnd;

    /// <summary>The steps that finding starts by their own patterns has taken, negated.</summary>
    private long _balance;

    private MachineRunner<TExtents, TUnit> _machines;

    public bool TryNext(ReadOnlySpan<TUnit> units, ref HitQueue<TPlan, TUnit> hits, ref Workspace<TUnit>.Lease lease, out Extent range)
    {
        if (!hits.TryTake(Text<TUnit>.Final(units), 0, out var hit))
        {
            range = default;
            return false;
        }

        var program = ExtentProgram.Of<TExtents>();
        var (output, end) = (Hits.Output(hit), Hits.End(hit));
        var start = program.StartByLength(units, output, end);
        if (start == end)
        {
            (var answer, start) = _machines.StartOf(program, Text<TUnit>.Final(units), output, end);
            start = answer >= 0 ? start : StartByRule(units, output, end);
            start = start >= 0 ? start : SimulateTo(units, end, Workspace<TUnit>.Of(ref lease, program).Starts).StartOf(output);
        }

        _lastEnd = program.HasFixedLength<TUnit>(output) ? _lastEnd : end;
        range = new(output, start, end);
        return true;
    }

    private int StartByRule(ReadOnlySpan<TUnit> units, int output, int end) =>
        _balance + (StepsPerUnit * units.Length) >= 0 ? TExtents.StartOf(units, output, end, ref _balance) : -1;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private StartSimulation<TUnit> SimulateTo(ReadOnlySpan<TUnit> units, int end, StartSimulation<TUnit> simulation)
    {
        var program = ExtentProgram.Of<TExtents>();
        var passed = Reader.StartOf(units, end - 1);
        if (
            passed > simulation.Position
            && program.Horizon.Before(units, simulation.Position, passed) is var horizon
            && horizon > simulation.Position
        )
        {
            simulation.StartAt(horizon);
        }

        // Nothing that starts after the last event has ended yet, which narrows those starts further.
        var bounds = default(StartBounds);
        var next = bounds.Narrow(program, units, Math.Max(simulation.Position, _lastEnd), passed);
        while (simulation.Position <= end)
        {
            next = bounds.Skip(program, units, Math.Max(next, simulation.Position));
            if (simulation.IsIdle && simulation.Position > _lastEnd)
            {
                simulation.StartAt(next);
            }

            var position = simulation.Position;
            var mayStart = (position <= _lastEnd || position == next) && _machines.MayStartMatch(program, units, position);
            simulation.Step(new Spot<TUnit>(program, Text<TUnit>.Final(units), position), mayStart);
        }

        return simulation;
    }
}
