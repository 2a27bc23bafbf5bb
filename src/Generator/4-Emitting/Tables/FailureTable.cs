using Mealy.Generator.FailureArcs;
using static Mealy.Layouts.FailureArcLayout;

namespace Mealy.Generator.Tables;

/// <summary>Lays out a failure machine as <see cref="Layouts.FailureArcLayout"/> describes.</summary>
internal static class FailureTable
{
    /// <param name="machine">The machine.</param>
    /// <param name="emissionId">The number that a step returns for an index into the machine's emissions. It may be asked more than once.</param>
    public static TableBuilder Of(FailureMachine machine, Func<int, int> emissionId)
    {
        var placement = new FailurePlacement(machine, emissionId);
        var isNarrow = placement.Cells.TrueForAll(cell => cell.FitsNarrow);
        var dead = machine.DeadState;

        var table = new TableBuilder();
        table.Header((int)Field.Count);
        table.SetField((int)Field.CellSize, isNarrow ? sizeof(uint) : sizeof(ulong));
        table.SetField((int)Field.Dead, dead < 0 ? -1 : placement.Addresses[dead]);

        table.Section((int)Field.Resume, "the state to resume in, by class");
        foreach (var state in machine.Resume)
        {
            table.Int32(placement.Addresses[state]);
        }

        table.Section((int)Field.Cells, "states with several arcs, overlaid");
        for (var address = 0; address < placement.Cells.Count; address++)
        {
            if (address == placement.RowsEnd)
            {
                table.Note("states with one arc, and emissions");
            }

            if (isNarrow)
            {
                table.Int32(placement.Cells[address].Narrow);
            }
            else
            {
                table.UInt64(placement.Cells[address].Wide);
            }
        }

        return table;
    }
}
