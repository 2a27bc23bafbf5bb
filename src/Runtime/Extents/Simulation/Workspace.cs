namespace Mealy.CompilerServices;

/// <summary>The memory of simulations.</summary>
internal sealed class Workspace<TUnit> : Pooled<Workspace<TUnit>>, IPooled<Workspace<TUnit>>
    where TUnit : unmanaged
{
    [ThreadStatic]
    private static Workspace<TUnit>? t_spare;

    private readonly Stepper<TUnit> _stepper = new();

    private Workspace() => (Matches, Starts) = (new(_stepper), new(_stepper));

    public MatchSimulation<TUnit> Matches { get; }

    public StartSimulation<TUnit> Starts { get; }

    /// <summary>The units of typed items, in memory of the shared pool.</summary>
    public PooledBuffer<TUnit> Units { get; } = new();

    public static Workspace<TUnit> Rent() => TakeSpare(ref t_spare) ?? new();

    /// <summary>The workspace of a lease, with room for the program.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Workspace<TUnit> Of(ref Lease lease, ExtentProgram program)
    {
        if (!lease.IsHeld)
        {
            lease.Get()._stepper.Reserve(program);
        }

        return lease.Get();
    }

    public void Return()
    {
        Matches.Reset();
        Starts.Reset();
        Units.Dispose();
        KeepSpare(ref t_spare, this);
    }
}
