using static Mealy.Layouts.MatchBoundsLayout;

namespace Mealy.CompilerServices;

/// <summary>
/// The match bounds of some rules: how far back a match that is still under way can have begun, so that scanning can start afresh in
/// the middle of a text. <see cref="Layouts.MatchBoundsLayout"/> describes the table.
/// </summary>
internal readonly ref struct Horizon(ReadOnlySpan<byte> table)
{
    private readonly ReadOnlySpan<byte> _table = table;

    /// <summary>The most units that the limited part of a match spans, or <see cref="int.MaxValue"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Limit<TUnit>()
    {
        var field = Reader.IsUtf16<TUnit>() ? Field.MaxChars : Field.MaxBytes;
        return new TableView(_table)[(int)field];
    }

    /// <summary>
    /// A position between symbols, not before <paramref name="floor"/>, such that no match which starts between the floor and it
    /// goes on past <paramref name="at"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Before<TUnit>(ReadOnlySpan<TUnit> units, int floor, int at)
        where TUnit : unmanaged
    {
        var lowest = Math.Max(floor, at - Limit<TUnit>());
        while (at > lowest && IsInner(units[--at])) { }

        return Math.Max(floor, Reader.StartAtOrBefore(units, at));
    }

    /// <summary>
    /// A position between symbols that no match which starts at or before <paramref name="at"/> goes past, or
    /// <paramref name="ceiling"/> if that is nearer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int After<TUnit>(ReadOnlySpan<TUnit> units, int at, int ceiling)
        where TUnit : unmanaged
    {
        var highest = (int)Math.Min(ceiling, (long)at + Math.Max(1, Limit<TUnit>()));
        for (Reader.Read(units, ref at); at < highest && IsInner(units[at++]); ) { }

        while (at < ceiling && Reader.StartOf(units, at) != at)
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInner<TUnit>(TUnit unit)
        where TUnit : unmanaged =>
        Unsafe.Add(ref MemoryMarshal.GetReference(_table), FlagsOffset + Math.Min(Reader.Value(in unit), LastUnit)) != 0;
}
