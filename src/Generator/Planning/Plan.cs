using Mealy.Generator.FailureArcs;
using Mealy.Generator.Machines;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Planning;

/// <summary>Some rules, and the kernel that runs them. All parts read each stretch of input in turn, while it is in the cache.</summary>
internal abstract record PlanPart(IReadOnlyList<Stepper> Steppers);

/// <summary>Every symbol goes through the stepper.</summary>
internal sealed record SteppedPart(Stepper Stepper) : PlanPart([Stepper]);

/// <summary>How the rules of a type or method are run.</summary>
internal sealed record Plan(RuleSet Source, Engine Engine, IReadOnlyList<PlanPart> Parts, CodeAlphabet Codes)
{
    public IEnumerable<Stepper> Steppers => Parts.SelectMany(part => part.Steppers);

    public int Lookahead => Steppers.Max(stepper => stepper.Lookahead);

    public int History => Parts.Count - Parts.Count;

    public IReadOnlyList<string> Summary => PlanSummary.Of(this);

    public IReadOnlyList<(Machine Machine, FailureMachine? Failures)> Machines => [.. Steppers.OfType<MachineStepper>().Select(stepper => (stepper.Machine, stepper.Failures))];
}
