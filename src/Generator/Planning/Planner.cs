using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Planning;

/// <summary>Chooses how to run a set of rules.</summary>
internal static class Planner
{
    public static Plan Plan(RuleSet rules, PlanOptions options, CancellationToken cancellation)
    {
        var endRules = new EndRules(rules, cancellation);
        if (rules.Kind == SymbolKind.Formulas && options.Engine is not (Engine.Auto or Engine.Network))
        {
            throw new RuleRefusalException(RefusalCause.TooManyPredicates, 0);
        }

        var splitter = new Splitter(rules.Terms, endRules, rules.Kind == SymbolKind.Formulas ? Engine.Network : options.Engine, cancellation);
        var codes = new CodeAlphabet(TermParts.Sets(endRules.Rules.Select(rule => rule.Term)), cancellation);
        var steppers = endRules.Rules.Count == 0 ? [splitter.Network([])] : splitter.Split(endRules.Rules, Allowance.Running);
        return new Plan(rules, options.Engine, [.. steppers.Select(stepper => new SteppedPart(stepper is MachineStepper { Form: MachineForm.Dense } dense && options.Kernels.HasFlag(Kernels.Lanes)
            ? new MachineStepper(dense.Rules, dense.Machine, dense.Form) { HasLanes = true } : stepper))], codes);
    }
}
