namespace Mealy.CompilerServices;

/// <summary>
/// Finds the leftmost start of events. Paths are kept in order of start, so the first to reach an output at a position began
/// furthest left. The simulation only ever moves on, and skips what lies before an event's horizon.
/// </summary>
internal sealed class StartSimulation<TUnit>(Stepper<TUnit> stepper)
    where TUnit : unmanaged
{
    private readonly Paths _paths = new();
    private readonly Lookbehinds<TUnit> _lookbehinds = new(stepper);
    private Marks _matched;
    private int[] _starts = [];

    public void Reset()
    {
        _paths.Restart(0);
        _lookbehinds.Paths.Restart(0);
    }

    /// <summary>Events must be asked about in order of end.</summary>
    public int StartOf(ExtentProgram program, ReadOnlySpan<TUnit> units, int output, int end)
    {
        if (_starts.Length < program.OutputCount)
        {
            _starts = new int[program.OutputCount];
            _matched.Reserve(program.OutputCount);
        }

        var bounds = default(StartBounds);
        if (bounds.Narrow(program, units, _paths.Position, Reader.StartOf(units, end - 1)) is var first && first > _paths.Position)
        {
            _paths.Restart(first);
        }

        while (_paths.Position <= end)
        {
            if (_paths.Open.IsEmpty)
            {
                _paths.Restart(bounds.Skip(program, units, _paths.Position));
            }

            Step(new Spot<TUnit>(program, Text<TUnit>.Final(units), _paths.Position));
        }

        return _starts[output];
    }

    private void Step(in Spot<TUnit> spot)
    {
        _lookbehinds.Enter(spot);
        _matched.Clear();
        stepper.NewRound();
        foreach (var path in _paths.Open)
        {
            Follow(spot, path);
        }

        if (spot.MayStartMatch)
        {
            Follow(spot, new(spot.Program.Root, spot.At));
        }

        _paths.Advance(spot.After);
    }

    private void Follow(in Spot<TUnit> spot, OpenPath path)
    {
        for (var output = stepper.Follow(spot, path, _paths, out _); output >= 0; output = stepper.Resume(spot, path.Start, _paths, out _))
        {
            if (_matched.Add(output))
            {
                _starts[output] = path.Start;
            }
        }
    }
}
