namespace Mealy.CompilerServices;

/// <summary>
/// Runs the lookbehinds of more than one symbol forwards, beside a simulation, so that asking about one costs no walk back. They
/// only ever move on, and they skip what lies before their horizon.
/// </summary>
internal sealed class Lookbehinds<TUnit>(Stepper<TUnit> stepper)
    where TUnit : unmanaged
{
    public Paths Paths { get; } = new();

    /// <summary>Prepares the guards for a spot, which must come after all earlier ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(in Spot<TUnit> spot)
    {
        if (spot.Program.Lookbehinds.IsEmpty)
        {
            stepper.Guards.MoveTo(spot.At);
            return;
        }

        CatchUp(spot.Program, spot.Text, spot.At);
        Step(spot);
    }

    /// <summary>Steps over all that precedes a position and can matter to it or to later ones.</summary>
    public void CatchUp(ExtentProgram program, Text<TUnit> text, int position)
    {
        // An inner lookbehind must be right wherever a match of the outer one can be.
        var from = position;
        for (var depth = 0; depth < program.LookbehindDepth && from > Paths.Position; depth++)
        {
            from = program.LookbehindHorizon.Before(text.Units, Paths.Position, Reader.StartOf(text.Units, from - 1));
        }

        if (from > Paths.Position)
        {
            Paths.Restart(from);
        }

        while (Paths.Position < position)
        {
            Step(new Spot<TUnit>(program, text, Paths.Position));
        }
    }

    private void Step(in Spot<TUnit> spot)
    {
        stepper.Guards.MoveTo(spot.At);
        stepper.NewRound();
        var roots = spot.Program.Lookbehinds;
        var open = Paths.Open;
        for (int behind = 0, next = 0; behind < roots.Length; behind++)
        {
            var truth = Truth.False;
            for (; next < open.Length && open[next].Start == behind; next++)
            {
                Follow(spot, open[next], ref truth);
            }

            Follow(spot, new(roots[behind], behind), ref truth);
            stepper.Guards.Behind[behind] = truth;
        }

        Paths.Advance(spot.After);
    }

    private void Follow(in Spot<TUnit> spot, OpenPath path, ref Truth truth)
    {
        // A lookbehind has one match instruction, so a round reaches it at most once.
        if (stepper.Follow(spot, path, Paths, out var match) >= 0)
        {
            truth = match.IsDoubtful ? Truth.Unknown : Truth.True;
            stepper.Resume(spot, path.Start, Paths, out _);
        }
    }
}
