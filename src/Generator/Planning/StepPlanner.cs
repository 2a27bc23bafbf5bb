using Mealy.Generator.Machines;
using Mealy.Generator.Networks;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Planning;

/// <summary>Builds the one machine or network of a step method, which has one output and answers at once.</summary>
internal static class StepPlanner
{
    public static Machine Machine(RuleSet rules, CancellationToken cancellation)
    {
        var endRules = OneOutput(rules, cancellation);
        var splitter = new Splitter(rules.Terms, endRules, Engine.Switch, withLanes: false, cancellation);
        var stepper = splitter.TryMachine(endRules.Rules, Allowance.Forced) ?? throw endRules.Refusal(RefusalCause.MachineTooLarge, Largest(endRules));
        return stepper.Machine.Emits.All(emits => stepper.Machine.Emissions[emits].All(emission => emission.Test == FutureTests.True))
            ? stepper.Machine
            : throw LooksAhead(endRules);
    }

    public static NetworkStepper Network(RuleSet rules, CancellationToken cancellation)
    {
        var endRules = OneOutput(rules, cancellation);
        var stepper = new NetworkStepper(endRules.Rules, RaymondConstruction.Build(rules.Terms, endRules.Rules, cancellation));
        return stepper.Lookahead > 0 ? throw LooksAhead(endRules)
            : stepper.Words > 1 || stepper.Network.AheadWords > 1 ? throw endRules.Refusal(RefusalCause.NetworkTooWide, Largest(endRules))
            : stepper;
    }

    private static EndRules OneOutput(RuleSet rules, CancellationToken cancellation) => rules.Kind == SymbolKind.Formulas
        ? throw new RuleRefusalException(RefusalCause.TooManyPredicates, 0)
        : new(rules with { Rules = [.. rules.Rules.Select(rule => rule with { Output = 0 })] }, cancellation);

    private static Rule Largest(EndRules rules) => rules.Rules.OrderByDescending(rule => rule.Term.Positions).First();

    private static RuleRefusalException LooksAhead(EndRules rules) =>
        rules.Refusal(RefusalCause.StepLooksAhead, rules.Rules.First(rule => TermParts.Of([rule.Term]).OfType<AheadCondition>().Any()));
}
