using System.Runtime.Intrinsics;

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
        if (output < Emissions.Nothing)
        {
            return false;
        }

        part.State = rows.StateOf(row);
        return true;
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
        var units = text.Units;
        ref ushort cells = ref rows.Cells, classes = ref part.Classes;
        nuint row = rows.RowOf(part.State), firstMarked = rows.FirstMarked;
        while (at < stop)
        {
            nuint symbolClass = Unsafe.Add(ref classes, part.ReadCode(units, ref at));
            row = DenseRows.Next(ref cells, row, symbolClass);
            if (row >= firstMarked)
            {
                var emission = rows.EmissionOf(row);
                Emissions.Add(part, emission, text, at, ref hits);
                if (emission == Emissions.Nothing || hits.Overflowed)
                {
                    break;
                }
            }
            else if (at >= idleFrom && row == Unsafe.Add(ref rows.Resume, symbolClass))
            {
                break;
            }
        }

        part.State = rows.StateOf(row);
        return at;
    }
}

/// <summary>Runs a machine from a dense table, on interleaved lanes where the input is long enough.</summary>
public readonly struct LaneEngine : IEngine
{
    /// <inheritdoc/>
    public static void Run<TUnit>(scoped Part part, Text<TUnit> text, int start, int stop, ref Hits hits)
        where TUnit : unmanaged
    {
        if (stop - start >= Lanes.Shortest && Vector128.IsHardwareAccelerated && new DenseRows(part.Table).Lanes != LaneMode.None)
        {
            start = Lanes.Run(part, text, start, stop, ref hits);
        }

        DenseEngine.Walk(part, text, start, int.MaxValue, stop, ref hits);
    }

    static int IEngine.RunUntilIdle<TUnit>(scoped Part part, Text<TUnit> text, int start, int idleFrom, int stop, ref Hits hits) =>
        DenseEngine.Walk(part, text, start, idleFrom, stop, ref hits);

    static void IEngine.Resume(scoped Part part, int symbol) => DenseEngine.Resume(part, symbol);
}
