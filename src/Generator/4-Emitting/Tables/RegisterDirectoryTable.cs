using Mealy.Generator.Monitors;
using Mealy.Generator.Specs;
using static Mealy.Layouts.MonitorLayout;

namespace Mealy.Generator.Tables;

/// <summary>Lays out which pattern of a monitor has which registers. <see cref="Layouts.MonitorLayout"/> describes the form.</summary>
internal static class RegisterDirectoryTable
{
    public static TableBuilder Of(MonitorNetwork monitor, ClockSpec? clock)
    {
        var table = new TableBuilder();
        table.Header(HeaderFields);
        table.SetField(PatternCount, monitor.Patterns.Count);
        table.SetField(RegisterCount, monitor.Registers);
        table.SetField(
            Clock,
            clock?.Kind switch
            {
                null => NoClock,
                ClockKind.TimeSpan => SpanClock,
                _ => DateClock,
            }
        );

        table.Note("each pattern's hash, window and number of registers");
        foreach (var pattern in monitor.Patterns)
        {
            table.UInt64(pattern.Source.Hash);
            table.UInt64((ulong)(pattern.Source.Window?.Ticks ?? NoWindow));
            table.Int32(pattern.Pattern.Registers.Count);
        }

        table.Note("what each register holds");
        foreach (var pattern in monitor.Patterns)
        {
            table.Bytes(pattern.Pattern.Registers.Select((_, register) => KindOf(pattern, register)));
        }

        return table;
    }

    private static byte KindOf(PatternNetwork pattern, int register) =>
        (pattern.IsUsed(register), pattern.CountsDown(register)) switch
        {
            (false, _) => UnusedRegister,
            (_, true) => TimeRegister,
            _ => BitRegister,
        };
}
