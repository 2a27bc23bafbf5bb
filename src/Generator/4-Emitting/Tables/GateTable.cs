using Mealy.Generator.Networks;
using static Mealy.Layouts.GateLayout;
using Field = Mealy.Layouts.GateLayout.Field;
using Tap = Mealy.Generator.Networks.Tap;

namespace Mealy.Generator.Tables;

/// <summary>Lays out the gates of a network as <see cref="Layouts.GateLayout"/> describes.</summary>
internal static class GateTable
{
    public static TableBuilder Of(Network network)
    {
        List<Signal> signals = [.. network.Enabled, .. network.Matched];
        var resultCount = signals.Count;
        Dictionary<GateWire, int> firstFactors = [];
        foreach (var gate in network.Gates)
        {
            firstFactors[gate] = signals.Count;
            signals.AddRange(gate.Factors);
        }

        // The answers about the symbols ahead follow the registers.
        (SourceKind Kind, int First, int FactorCount) SourceOf(Wire wire) =>
            wire is InputWire input
                ? (input.IsOpposite ? SourceKind.Opposite : SourceKind.Now, input.Word + (input.IsAhead ? network.Enabled.Length : 0), 0)
                : (SourceKind.Gate, firstFactors[(GateWire)wire], ((GateWire)wire).Factors.Length);

        var sources = signals
            .SelectMany((signal, number) => signal.Taps.Select(tap => (Tap: tap, Signal: number)))
            .Where(each => each.Tap.Kind != TapKind.Constant)
            .GroupBy(each => SourceOf(each.Tap.Source!))
            .OrderBy(source => source.Key)
            .ToList();

        var table = new TableBuilder();
        table.Header((int)Field.Count);
        table.SetFields((int)Field.ResultCount, [resultCount, signals.Count, sources.Count, sources.Sum(source => source.Count())]);
        table.Section((int)Field.Constants, "the constant bits of each signal");
        table.UInt64s(
            signals.Select(signal => signal.Taps.Where(tap => tap.Kind == TapKind.Constant).Aggregate(0UL, (bits, tap) => bits | tap.Bits))
        );

        table.Section((int)Field.Sources, "the words that taps read: inputs, and then gates");
        var firstTap = 0;
        foreach (var source in sources)
        {
            var negations = source.Count(each => each.Tap.Kind == TapKind.IfNone);
            var (kind, first, factorCount) = source.Key;
            table.Int32s([(int)kind, first, factorCount, firstTap, firstTap + negations, firstTap + source.Count()]);
            firstTap += source.Count();
        }

        table.Section((int)Field.Taps, "taps");
        foreach (
            var (tap, signal) in sources.SelectMany(source => source.OrderBy(each => (each.Tap.Kind != TapKind.IfNone, each.Tap.Kind)))
        )
        {
            WriteTap(table, tap, signal);
        }

        return table;
    }

    private static void WriteTap(TableBuilder table, Tap tap, int signal)
    {
        var staysInWord = tap.Shift >= 0 ? ulong.MaxValue >> tap.Shift : ulong.MaxValue << -tap.Shift;
        var (mask, operand, operation) = tap.Kind switch
        {
            TapKind.Move => (tap.Mask & staysInWord, (ulong)(tap.Shift & 63), Operation.Move),
            TapKind.IfAny => (tap.Mask, tap.Bits, Operation.IfAny),
            _ => (tap.Mask, tap.Bits, Operation.IfNone),
        };
        table.UInt64(mask);
        table.UInt64(operand);
        table.Int32((int)operation);
        table.Int32(signal);
    }
}
