namespace Mealy.CompilerServices;

/// <summary>What a search needs beyond its automaton. Each thread keeps a few for reuse, so only the first search that needs a part allocates.</summary>
internal sealed class SearchMemory<TPlan, TMatcher, TUnit>
    where TPlan : unmanaged, IPlan
    where TMatcher : struct, IMatcher
    where TUnit : unmanaged
{
    /// <summary>Enough for searches inside the loops and callbacks of others.</summary>
    private const int MostSpares = 4;

    [ThreadStatic]
    private static SearchMemory<TPlan, TMatcher, TUnit>? t_spare;

    private SearchMemory<TPlan, TMatcher, TUnit>? _nextSpare;
    private int _sparesBelow;
    private int _returns;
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

    private static SearchMemory<TPlan, TMatcher, TUnit> Rent()
    {
        var memory = t_spare ?? new();
        t_spare = memory._nextSpare;
        return memory;
    }

    private void Return()
    {
        _returns++;
        _backtracker?.Reset();
        _windows?.Restart(0);
        _sweep?.Restart(0);
        _woken?.Clear();
        _units?.Dispose();
        _nextSpare = t_spare;
        _sparesBelow = _nextSpare is null ? 0 : _nextSpare._sparesBelow + 1;
        if (_sparesBelow < MostSpares)
        {
            t_spare = this;
        }
    }

    /// <summary>Rents the memory when it is first needed. Enumerators can be copied, so a lease notices when a copy has ended it.</summary>
    public struct Lease : IDisposable
    {
        private SearchMemory<TPlan, TMatcher, TUnit>? _memory;
        private int _returns;

        public readonly bool IsHeld => _memory is not null && _memory._returns == _returns;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public SearchMemory<TPlan, TMatcher, TUnit> Get()
        {
            if (!IsHeld)
            {
                _memory = Rent();
                _returns = _memory._returns;
            }

            return _memory!;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Dispose()
        {
            if (IsHeld)
            {
                _memory!.Return();
            }
        }
    }
}
