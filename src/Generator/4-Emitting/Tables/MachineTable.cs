using Mealy.Generator.Dfa;
using Mealy.Generator.Planning;
using Mealy.Generator.Symbols;
using Mealy.Layouts;
using static Mealy.Layouts.MachineLayout;

namespace Mealy.Generator.Tables;

/// <summary>Lays out a machine for the runtime's <c>Emissions</c>, <c>DenseRows</c> and <c>FailureEngine</c>.</summary>
internal static class MachineTable
{
    /// <param name="automaton">The machine.</param>
    /// <param name="codes">The plan's codes.</param>
    /// <param name="rowLabel">Gives the comment on each dense row, if they are to have one.</param>
    public static TableBuilder Of(MachineAutomaton automaton, CodeAlphabet codes, Func<int, string>? rowLabel)
    {
        var machine = automaton.Outline;
        var emissions = new EmissionLists(machine);
        var kind = automaton.Form switch
        {
            MachineForm.Dense => PartLayout.Kind.Dense,
            MachineForm.Failure => PartLayout.Kind.Failure,
            _ => PartLayout.Kind.Switch,
        };
        var table = PartTable.Start(automaton, kind, (int)Field.Count, machine.Alphabet);
        table.SetField((int)Field.Initial, emissions[machine.InitialEmits]);
        table.SetField((int)Field.Dead, machine.DeadState);
        if (emissions.Lists.Count > 0)
        {
            table.Section((int)Field.Lists, "lists of outputs, each with its test of the symbols ahead");
            table.Int32s(emissions.Lists);
            table.Section((int)Field.Tests, "tests");
            table.Int32s(emissions.TestRows());
        }

        var lanes = automaton.HasLanes ? LaneModeOf(automaton.Machine, codes) : LaneMode.None;
        table.SetField((int)Field.Lanes, (int)lanes);
        if (automaton.Form != MachineForm.Switch || automaton.Lookahead > 0)
        {
            PartTable.AddClasses(table, machine.Alphabet, codes, lanes == LaneMode.None ? codes.Count : Math.Max(codes.Count, LaneClasses));
        }

        if (lanes != LaneMode.None && !codes.IsNarrow)
        {
            table.Align(8);
            table.UInt16s(Enumerable.Range(0, LaneClasses).Select(code => machine.Alphabet.ClassOf(codes.SymbolOf(code))));
        }

        if (automaton.Form == MachineForm.Dense)
        {
            AddRows(table, automaton.Machine, emissions, rowLabel);
        }
        else if (automaton.Failures is not null)
        {
            table.Section((int)Field.Arcs, "arcs and failure arcs");
            table.Append(FailureTable.Of(automaton.Failures, emits => emits == 0 ? 0 : ToFailureEmission(emissions[emits])));
        }

        return table;
    }

    private static LaneMode LaneModeOf(Machine machine, CodeAlphabet codes)
    {
        if (CountsNoUnits(machine))
        {
            return LaneMode.Units;
        }

        return codes.IsNarrow ? LaneMode.Symbols : LaneMode.None;
    }

    private static void AddRows(TableBuilder table, Machine machine, EmissionLists emissions, Func<int, string>? rowLabel)
    {
        var layout = new DenseLayout(machine);
        table.SetField((int)Field.Stride, layout.Stride);
        table.SetField((int)Field.FirstMarked, machine.StateCount * layout.Stride);
        table.Section((int)Field.Arcs, "rows: the next row for each class, the state, and what is emitted on the way in");
        for (var row = 0; row < layout.Rows.Count; row++)
        {
            var (state, emits) = layout.Rows[row];
            if (rowLabel is not null)
            {
                table.Note(rowLabel(row) + (emits == 0 ? "" : ", emitting"));
            }

            for (var column = 0; column < (layout.Stride * CellsPerUnit) - StateFromEnd; column++)
            {
                table.UInt16(column < machine.ClassCount ? layout.TargetRow((state * machine.ClassCount) + column) * layout.Stride : 0);
            }

            table.UInt16(state);
            table.Int32(emissions[emits]);
        }

        table.Section((int)Field.Resume, "the row to resume in, by class");
        table.UInt16s(machine.Resume.Select(state => state * layout.Stride));
    }

    /// <summary>Whether all symbols that are not ASCII are one class, which emits nothing and changes nothing when it is read again.</summary>
    private static bool CountsNoUnits(Machine machine) =>
        machine.Alphabet.ClassesOf(CodeAlphabet.NonAscii) is [var other]
        && Enumerable
            .Range(0, machine.StateCount)
            .Select(state => (state * machine.ClassCount) + other)
            .All(arc => machine.Emits[arc] == 0 && machine.Next[(machine.Next[arc] * machine.ClassCount) + other] == machine.Next[arc]);
}
