namespace Mealy.CompilerServices;

/// <summary>
/// Finds the leftmost start of events. Paths are kept in order of start, so the first to reach an output at a position began
/// furthest left.
/// </summary>
internal sealed class StartSimulation<TUnit>(Stepper<TUnit> stepper)
    where TUnit : unmanaged
{
    private readonly Paths _paths = new();
    private readonly Lookbehinds<TUnit> _lookbehinds = new(stepper);
    private Marks _matched;
    private int[] _starts = [];

    public int Position => _paths.Position;

    public bool IsIdle => _paths.Open.IsEmpty;

    public void Reset()
    {
        _paths.Restart(0);
        _lookbehinds.Paths.Restart(0);
    }

    /// <summary>Drops all paths, and moves on to a position.</summary>
    public void StartAt(int position) => _paths.Restart(position);

    /// <summary>The start of an output that matched at the spot of the last step.</summary>
    public int StartOf(int output) => _starts[output];

    public void Step(in Spot<TUnit> spot, bool mayStart)
    {
        if (_starts.Length < spot.Program.OutputCount)
        {
            _starts = new int[spot.Program.OutputCount];
            _matched.Reserve(_starts.Length);
        }

        _lookbehinds.Enter(spot);
        _matched.Clear();
        stepper.NewRound();
        foreach (var path in _paths.Open)
        {
            Follow(spot, path);
        }

        if (mayStart)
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
