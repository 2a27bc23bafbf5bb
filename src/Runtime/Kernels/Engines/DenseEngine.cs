using Mealy.Layouts;
using static Mealy.Layouts.MachineLayout;

namespace Mealy.CompilerServices;

/// <summary>Runs a machine from a dense table, a symbol at a time.</summary>
public readonly struct DenseEngine : IEngine
{
    /// <inheritdoc/>
    public static void Run<TUnit>(scoped Part part, Text<TUnit> text, int start, int stop, ref Hits hits)
        where TUnit : unmanaged => Walk(part, text, start, int.MaxValue, stop, ref hits);

    /// <summary>Whether a whole input has any event. For short inputs, it has none of a scan's set-up.</summary>
    public static bool IsMatch<TUnit>(ReadOnlySpan<byte> table, ReadOnlySpan<byte> codes, ReadOnlySpan<TUnit> input)
        where TUnit : unmanaged
    {
        ulong state = 0;
        var part = new Part(table, codes, ref state);
        var hits = new Hits([]);
        Emissions.Begin(part, Text<TUnit>.Final(input), ref hits);
        Walk(part, Text<TUnit>.Final(input), 0, int.MaxValue, input.Length, ref hits);
        return hits.Overflowed;
    }

    /// <summary>Does for one part what <see cref="IPlan.TryStep"/> does for all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryStep(scoped Part part, int symbol, out int output)
    {
        var rows = new DenseRows(part.Table);
        var row = DenseRows.Next(ref rows.Cells, rows.RowOf(part.State), part.ClassOf(symbol));
        output = rows.EmissionOf(row);
        if (output < Nothing)
        {
            return false;
        }

        part.State = rows.StateOf(row);
        return true;
    }

    /// <summary>Whether a step would emit nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool IsSilent(scoped Part part, int symbol)
    {
        var rows = new DenseRows(part.Table);
        return DenseRows.Next(ref rows.Cells, rows.RowOf(part.State), part.ClassOf(symbol)) < rows.FirstMarked;
    }

    static int IEngine.RunUntilIdle<TUnit>(scoped Part part, Text<TUnit> text, int start, int idleFrom, int stop, ref Hits hits) =>
        Walk(part, text, start, idleFrom, stop, ref hits);

    static void IEngine.Resume(scoped Part part, int symbol) => Resume(part, symbol);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Resume(scoped Part part, int symbol)
    {
        var rows = new DenseRows(part.Table);
        part.State = rows.StateOf(Unsafe.Add(ref rows.Resume, part.ClassOf(symbol)));
    }

    internal static int Walk<TUnit>(scoped Part part, Text<TUnit> text, int at, int idleFrom, int stop, ref Hits hits)
        where TUnit : unmanaged
    {
        var rows = new DenseRows(part.Table);
        var row = (uint)rows.RowOf(part.State);
        for (var isIdle = false; at < stop && !isIdle; )
        {
            var from = at;
            (at, row, isIdle) = InnerLoop(part.Table, part.Codes, text.Units, at, row, idleFrom, stop);
            if (at == from)
            {
                row = (uint)DenseRows.Next(ref rows.Cells, row, Unsafe.Add(ref part.Classes, part.ReadCode(text.Units, ref at)));
            }

            if (row >= rows.FirstMarked)
            {
                var emission = rows.EmissionOf(row);
                Emissions.Add(part, emission, text, at, ref hits);
                isIdle = emission == Nothing || hits.Overflowed;
            }
        }

        part.State = rows.StateOf(row);
        return at;
    }

    /// <summary>
    /// Steps up to a row that may emit, or a symbol that needs the whole decoder. It makes no call, since the JIT keeps in memory what lives
    /// across one, and a row that goes through memory makes every step wait.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static (int At, uint Row, bool IsIdle) InnerLoop<TUnit>(
        TableView table,
        CodeMap codes,
        ReadOnlySpan<TUnit> units,
        int at,
        nuint row,
        int idleFrom,
        int stop
    )
        where TUnit : unmanaged
    {
        var rows = new DenseRows(table);
        ref ushort cells = ref rows.Cells,
            classes = ref table.Section<ushort>((int)PartLayout.Field.Classes),
            resume = ref rows.Resume;
        nuint firstMarked = rows.FirstMarked;
        while (codes.TryRead(units, ref at, out var code))
        {
            nuint symbolClass = Unsafe.Add(ref classes, code);
            row = DenseRows.Next(ref cells, row, symbolClass);
            if (at >= stop || (row >= firstMarked && !Emissions.IsRuledOut(table, rows.EmissionOf(row), units, at)))
            {
                break;
            }

            if (at >= idleFrom && row == Unsafe.Add(ref resume, symbolClass))
            {
                return (at, (uint)row, true);
            }
        }

        return (at, (uint)row, false);
    }
}
