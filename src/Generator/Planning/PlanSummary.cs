using System.Globalization;
using Mealy.Generator.Machines;

namespace Mealy.Generator.Planning;

/// <summary>Says in plain words what the planner chose, and why.</summary>
internal static class PlanSummary
{
    private const int MostParts = 8;

    public static IReadOnlyList<string> Of(Plan plan) =>
    [
        .. plan.Parts.Take(MostParts).Select(part => Of(part.Steppers[0])),
    ];

    public static string Of(Stepper stepper) => stepper switch
    {
        MachineStepper { Machine: var machine } => Of(machine),
        _ => $"Boolean network: {Count(((NetworkStepper)stepper).Network.RegisterCount, "register")} in {Count(stepper.Words, "word")}.",
    };

    public static string Of(Machine machine) => $"Minimal Mealy machine: {Count(machine.StateCount, "state")}, {Count(machine.ClassCount, "symbol class")}.";

    private static string Count(long count, string noun) =>
        count.ToString(CultureInfo.InvariantCulture) + " " + noun + (count == 1 ? "" : noun.EndsWith("s", StringComparison.Ordinal) ? "es" : "s");
}
