using Mealy.Generator.Dfa;
using Mealy.Generator.FailureArcs;
using Mealy.Generator.Planning;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Writing.Surface;

/// <summary>Writes the constants that <c>Describe = true</c> asks for.</summary>
internal static class DescriptionWriter
{
    public static void Write(SurfaceModel surface, Plan plan)
    {
        Func<SymbolSet, string>? setName = surface.Alphabet is null ? null : surface.Rules.SetName;
        var node = surface.Spec.FullName.Split('.')[^1].Split('`')[0];
        WriteConstant("Diagram", "The minimal machine as a Mermaid flowchart, with failure arcs dashed.", () =>
            MermaidWriter.Write(MachinesOf(plan, surface.Cancellation), surface.OutputName, setName, surface.Cancellation)
        );
        WriteConstant("Equations", "The Boolean network as a Lustre node.", () =>
            LustreWriter.Write(surface.Rules, node, surface.OutputName, setName, surface.Cancellation)
        );

        void WriteConstant(string name, string summary, Func<string> describe)
        {
            if (surface.TakenNames.Contains(name))
            {
                return;
            }

            // A raw literal would take its line ends from the file, and would need its own escapes.
            var lines = (surface.IsStub ? "" : describe()).TrimEnd('\n').Split('\n');
            surface.Summary(surface.HasWindows ? summary + " It leaves out the windows." : summary);
            surface.Code.Line($"public const string {name} =");
            for (var i = 0; i < lines.Length; i++)
            {
                surface.Code.Line($"    {Escape.Literal(lines[i] + "\n")}{(i == lines.Length - 1 ? ";" : " +")}");
            }
        }
    }

    /// <summary>Rules that run as a network, or without a complete machine, have one to draw too, unless it is too large.</summary>
    private static IReadOnlyList<(Machine, FailureMachine?)> MachinesOf(Plan plan, CancellationToken cancellation)
    {
        if (plan.Machines.Count == plan.Automata.Count())
        {
            return plan.Machines;
        }

        try
        {
            var engine = plan.Automata.OfType<NetworkAutomaton>().Any() ? Engine.Table : Engine.FailureTable;
            return Planner.Plan(plan.Source, new PlanOptions(engine, Kernels.None), cancellation).Machines;
        }
        catch (RuleRefusalException)
        {
            return plan.Machines;
        }
    }
}
