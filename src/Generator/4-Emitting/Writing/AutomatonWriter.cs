using Mealy.Generator.Planning;
using Mealy.Generator.Tables;

namespace Mealy.Generator.Writing;

/// <summary>The C# by which a plan runs one machine or network: its table, its engine, and any code of its own.</summary>
internal sealed class AutomatonWriter(Plan plan, Automaton automaton, string suffix, string state, TableWriter tables)
{
    private const string Runtime = CodeWriter.Runtime;

    /// <summary>A larger switch is too much code to put inside each caller's loop.</summary>
    private const int MostInlinedArcs = 400;

    /// <summary>A table with more states than this is not read by people, so its rows get no names.</summary>
    private const int MostNamedStates = 200;

    private string? _table;

    public Automaton Automaton => automaton;

    public string State => state;

    public string SwitchName => "Machine" + suffix;

    public bool IsInlined => automaton is MachineAutomaton { Outline: Dfa.Machine { Next.Length: <= MostInlinedArcs } };

    private string Engine => EngineOf(automaton, suffix);

    public string Table =>
        _table ??= tables.Add(
            (automaton is MachineAutomaton ? "Arcs" : "Firing") + suffix,
            PlanSummary.Of(automaton),
            TableOf(plan, automaton, 0)
        );

    public string Part => PartWith(Table);

    /// <summary>For a triggered machine, whose own table lies inside that of its group. A switch needs only the lists of outputs.</summary>
    public string PartWithoutArcs
    {
        get
        {
            var asSwitch = new MachineAutomaton(automaton.Rules, ((MachineAutomaton)automaton).Machine, MachineForm.Switch);
            return PartWith(tables.Add("Outputs" + suffix, $"The lists of outputs of {SwitchName}.", TableOf(plan, asSwitch, 0)));
        }
    }

    /// <summary>The statement that adds the events at position 0, if there can be any.</summary>
    public string? Begin =>
        automaton switch
        {
            MachineAutomaton { Outline.InitialEmits: not 0 } => $"{Runtime}Emissions.Begin({Part}, text, ref hits);",
            NetworkAutomaton when automaton.Rules.Any(rule => rule.Term.MinLength == 0) => $"{Engine}.Begin({Part}, text, ref hits);",
            _ => null,
        };

    /// <summary>The expression that says whether an event can still come, or null if one always can.</summary>
    public string? IsLive =>
        automaton switch
        {
            MachineAutomaton { Outline.DeadState: < 0 } or NetworkAutomaton { IsAnchored: false } => null,
            MachineAutomaton { Form: not MachineForm.Failure } machine => $"{state} != {machine.Machine.DeadState}",
            _ => $"{Engine}.IsLive({Part})",
        };

    public static string EngineOf(Automaton automaton, string suffix) =>
        Runtime
        + automaton switch
        {
            MachineAutomaton { Form: MachineForm.Failure } => "FailureEngine",
            MachineAutomaton machine => machine.HasLanes ? "LaneEngine" : "DenseEngine",
            _ => $"NetworkEngine<Network{suffix}>",
        };

    public static TableBuilder TableOf(Plan plan, Automaton automaton, int network, bool hasNames = true)
    {
        if (automaton is not MachineAutomaton machine)
        {
            return NetworkTable.Of((NetworkAutomaton)automaton, network, plan.Codes);
        }

        var rowLabels = hasNames && HasNamedRows(machine) ? StateLabels.OfRows(machine.Machine, plan.Source) : null;
        return MachineTable.Of(machine, plan.Codes, rowLabels);
    }

    /// <summary>Writes the type that holds a network's gates.</summary>
    public void WriteGates(CodeWriter code, NetworkAutomaton network)
    {
        code.Blank();
        code.Line($"/// <summary>{PlanSummary.Of(automaton)}</summary>");
        using var type = code.Block($"private readonly struct Network{suffix} : {Runtime}INetwork");
        if (plan.GatesInTables.Contains(network))
        {
            using var method = code.Indented($"public static void Settle(int network, {GateWriter.Parameters}) =>");
            code.Line(GateWriter.CallOnTable(network.Network, "Gates" + suffix, tables) + ";");
            return;
        }

        if (network.Network.Size <= GateWriter.MostInlinedOperations)
        {
            code.Line(CodeWriter.Inline);
        }

        GateWriter.WriteMethod(code, "public static", "Settle", "int network, ", network.Network, plan.Source.SetName);
    }

    /// <summary>Writes the type that holds a machine's switch.</summary>
    public void WriteSwitch(CodeWriter code, Func<int, string> outputName)
    {
        var chosen = (MachineAutomaton)automaton;
        var machine = chosen.Machine;
        var use = chosen.Form == MachineForm.Switch ? "" : " This switch reads short stretches of input, and a table reads the rest.";
        code.Blank();
        code.Line($"/// <summary>{PlanSummary.Of(automaton)}{use}</summary>");
        using var type = code.Block($"private readonly struct {SwitchName} : {Runtime}ISwitch");
        var emissions = new EmissionNames(machine, outputName, plan.Source);
        emissions.WriteConstants(code);
        if (IsInlined)
        {
            code.Line(CodeWriter.Inline);
        }

        var symbols = new SymbolPatterns(machine.Alphabet, plan.Codes, () => tables.Add(plan.Codes), plan.Source);
        var cases = new SwitchWriter(machine, symbols, StateLabels.OfStates(machine, plan.Source));
        cases.Write(code, "public static", "int", emits => emissions[emits]);
    }

    private static bool HasNamedRows(MachineAutomaton automaton) =>
        automaton is { Form: MachineForm.Dense, Machine.StateCount: <= MostNamedStates };

    private string PartWith(string table) => $"new({table}, {tables.Add(plan.Codes)}, ref {state})";
}
