namespace Mealy.CompilerServices;

/// <summary>What a search needs beyond its automaton. Each part is made when it is first needed.</summary>
internal sealed class SearchMemory<TPlan, TMatcher, TUnit>
    : Pooled<SearchMemory<TPlan, TMatcher, TUnit>>,
        IPooled<SearchMemory<TPlan, TMatcher, TUnit>>
    where TPlan : unmanaged, IPlan
    where TMatcher : struct, IMatcher
    where TUnit : unmanaged
{
    [ThreadStatic]
    private static SearchMemory<TPlan, TMatcher, TUnit>? t_spare;

    private Backtracker<TUnit>? _backtracker;
    private StartWindows<TPlan, TMatcher, TUnit>? _windows;
    private RuleSweep<TPlan, TUnit>? _sweep;
    private WokenRules<TPlan, TUnit>? _woken;
    private PooledBuffer<TUnit>? _units;

    public Backtracker<TUnit> Backtracker => _backtracker ??= new();

    public StartWindows<TPlan, TMatcher, TUnit> Windows => _windows ??= new();

    public RuleSweep<TPlan, TUnit> Sweep => _sweep ??= new();

    public WokenRules<TPlan, TUnit> Woken => _woken ??= new();

    /// <summary>The units of typed items.</summary>
    public PooledBuffer<TUnit> Units => _units ??= new();

    public static SearchMemory<TPlan, TMatcher, TUnit> Rent() => TakeSpare(ref t_spare) ?? new();

    public void Return()
    {
        _backtracker?.Reset();
        _windows?.Restart(0);
        _sweep?.Restart(0);
        _woken?.Clear();
        _units?.Dispose();
        KeepSpare(ref t_spare, this);
    }
}
