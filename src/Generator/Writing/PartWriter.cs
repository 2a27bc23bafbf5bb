using Mealy.Generator.Planning;

namespace Mealy.Generator.Writing;

/// <summary>The C# by which a plan runs one of its parts.</summary>
internal sealed class PartWriter(Plan plan, PlanPart part, string suffix, string state, TableWriter tables)
{
    /// <summary>The part's stepper, if it has just one and runs it directly.</summary>
    public StepperWriter? Single { get; } = new(plan, part.Steppers[0], suffix, state, tables);

    public string? Begin => Single?.Begin;

    public string? IsLive => Single?.IsLive;

    public string Run => Single!.Run;

    public static int WordsOf(PlanPart part) => part.Steppers.Sum(stepper => stepper.Words);

    public void WriteCode(CodeWriter code, bool withSwitch) => Single?.WriteCode(code, withSwitch);
}
