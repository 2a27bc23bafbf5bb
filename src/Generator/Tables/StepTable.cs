using Mealy.Generator.Machines;

namespace Mealy.Generator.Tables;

/// <summary>
/// Lays out a small machine over valuations for single steps. On noisy items a switch mispredicts; with this table a step has no
/// branch, and one load lies between a state and the next.
/// </summary>
/// <remarks>The class of each valuation comes first. Then each class has a row: the next state for each state, and then the output for each.</remarks>
internal static class StepTable
{
    public const int RowsOffset = 256;

    private const int MostArcs = 2048;
    private const int NoOutput = -1;
    private const int SeveralOutputs = -2;

    public static bool Fits(Machine machine) =>
        machine is { Lookahead: 0, StateCount: <= 256, ClassCount: <= 256, Next.Length: <= MostArcs }
        && machine.Emissions.All(list => Array.TrueForAll(list, emission => emission.Output <= sbyte.MaxValue));

    public static TableBuilder Of(Machine machine)
    {
        var table = new TableBuilder();
        table.Note("the class of each valuation");
        table.Bytes(Enumerable.Range(0, RowsOffset).Select(valuation => (byte)machine.Alphabet.ClassOf(valuation)));
        foreach (var symbolClass in Enumerable.Range(0, machine.ClassCount))
        {
            var arcs = Enumerable.Range(0, machine.StateCount).Select(state => (state * machine.ClassCount) + symbolClass).ToList();
            table.Note($"class {symbolClass}: next states, then outputs");
            table.Bytes(arcs.Select(arc => (byte)machine.Next[arc]));
            table.Bytes(arcs.Select(arc => unchecked((byte)(machine.Emissions[machine.Emits[arc]] switch { [] => NoOutput, [var only] => only.Output, _ => SeveralOutputs }))));
        }

        return table;
    }
}
