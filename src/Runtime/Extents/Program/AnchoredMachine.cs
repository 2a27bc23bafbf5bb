namespace Mealy.CompilerServices;

/// <summary>
/// A partial deterministic machine that finds the preferred match from one start. A row has an arc for each class and one for the
/// edge of the input, and the first row gives the first state after each class. An arc holds the offset of its target's row, and
/// above that one more than the output of a match that ends before its symbol.
/// </summary>
internal readonly ref struct AnchoredMachine
{
    private const uint Dead = 0;
    private const uint GiveUp = 1;

    private readonly ref uint _arcs;
    private readonly int _edge;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public AnchoredMachine(ref uint arcs, int columns)
    {
        _arcs = ref arcs;
        _edge = columns - 1;
    }

    /// <summary>Formulas, and alphabets of very many classes, have no machine.</summary>
    public bool Exists => _edge >= 0;

    /// <summary>The column of what precedes a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ColumnBefore<TUnit>(ExtentProgram program, ReadOnlySpan<TUnit> units, int at)
        where TUnit : unmanaged => at == 0 ? _edge : (int)program.ReadBefore(units, at);

    /// <summary>Whether no match, not even an empty one, starts between symbols of these two columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool RejectsAtOnce(int before, int after) => Arc(0, before) is var state && state != GiveUp && Arc(state, after) == Dead;

    /// <summary>
    /// Runs from <paramref name="at"/>, and leaves it after the last symbol read. Returns <see langword="false"/> if the machine gave
    /// up, or met the end of units that are not final. Otherwise the output is that of the preferred match, or -1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRun<TUnit>(ExtentProgram program, ReadOnlySpan<TUnit> units, bool isFinal, int before, ref int at, out int output, out int end)
        where TUnit : unmanaged
    {
        uint state = Arc(0, before), found = 0;
        for (end = at; state > GiveUp;)
        {
            var position = at;
            var arc = (uint)at < (uint)units.Length ? Arc(state, program.ReadClass(units, ref at)) : isFinal ? Arc(state, _edge) : GiveUp;
            if (arc > ushort.MaxValue)
            {
                (found, end) = (arc, position);
            }

            state = (ushort)arc;
        }

        output = (int)(found >> 16) - 1;
        return state == Dead;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Arc(uint state, int column) => Unsafe.Add(ref Unsafe.Add(ref _arcs, (uint)column), state);
}
