using Mealy.Generator.Machines;
using Mealy.Generator.Tables;

namespace Mealy.Generator.Writing;

/// <summary>Writes the body of <c>IPlan.TryStep</c> for a plan that is one machine with a <see cref="StepTable"/>.</summary>
internal static class StepTableWriter
{
    public static void Write(CodeWriter code, Machine machine, TableWriter tables)
    {
        var steps = tables.Add("Steps", "The machine, laid out for single steps.", StepTable.Of(machine));
        code.Line($"int arc = unchecked({StepTable.RowsOffset} + ({steps}[symbol] * {2 * machine.StateCount}) + (int)_state);");
        code.Line($"output = unchecked((sbyte){steps}[arc + {machine.StateCount}]);");
        if (machine.Emissions.Any(list => list.Length > 1))
        {
            using var several = code.Block("if (output < -1)");
            code.Line("return false;");
        }

        code.Blank();
        code.Line($"_state = {steps}[arc];");
        code.Line("return true;");
    }
}
