using System.Globalization;
using Mealy.Generator.Dfa;
using Mealy.Generator.Prefilters;
using Mealy.Generator.Symbols;

namespace Mealy.Generator.Planning;

/// <summary>Says in plain words what the planner chose, and why.</summary>
internal static class PlanSummary
{
    private const int MostParts = 8;

    /// <summary>The lines of the hover text: the plan, and then the candidates that it was chosen from.</summary>
    public static IReadOnlyList<string> Of(Plan plan) => [.. PartsOf(plan), .. plan.Decisions.SelectMany(CandidatesOf)];

    public static string Of(PlanPart part)
    {
        var automata = part.Automata is [var only] ? Of(only) : Sizes(part.Automata) + ".";
        return $"{automata} {KernelOf(part)}";
    }

    public static string Of(Automaton automaton) =>
        automaton is MachineAutomaton machine
            ? Of(machine.Outline)
            : $"Boolean network: {Count(SizeOf(automaton), "register")} in {Count(automaton.Words, "word")}.";

    public static string Of(IMachine machine) =>
        $"{(machine is Machine ? "Minimal Mealy" : "Mealy")} machine: {Count(machine.StateCount, "state")}, {Count(machine.Alphabet.Count, "symbol class")}.";

    public static string Of(double cost) => cost.ToString("0.###", CultureInfo.InvariantCulture) + " ns";

    private static IEnumerable<string> PartsOf(Plan plan)
    {
        if (plan.Parts is [{ Automata: [var only] } onlyPart])
        {
            yield return Of(only);
            yield return $"Engine: {EngineOf(only)}, because {ReasonFor(only, plan)}.";
            yield return KernelOf(onlyPart);
            yield break;
        }

        yield return $"Engine: {Sizes(plan.Automata)}, because the rules do not fit one machine or suit different kernels.";
        foreach (var part in plan.Parts.Take(MostParts))
        {
            yield return $"{Count(part.Automata.Sum(automaton => automaton.Rules.Count), "rule")}. {Of(part)}";
        }

        if (plan.Parts.Count > MostParts)
        {
            yield return $"And {Count(plan.Parts.Count - MostParts, "more part")}.";
        }
    }

    /// <summary>A second decision is about the rules that a prefilter left over.</summary>
    private static IEnumerable<string> CandidatesOf(Decision decision, int number)
    {
        yield return number == 0
            ? "Candidate plans, with their estimated time for a unit of input:"
            : $"Candidate plans for the {Count(decision.RuleCount, "rule")} outside the prefilter:";
        foreach (var candidate in decision.Candidates)
        {
            var verdict = candidate switch
            {
                Priced priced when ReferenceEquals(priced, decision.Chosen) => $"{Of(priced.Cost)}, chosen",
                Priced priced => Of(priced.Cost),
                _ => $"no, because {((Rejected)candidate).Reason}",
            };
            yield return $"- {NameOf(candidate.Strategy)}: {verdict}.";
        }
    }

    private static string NameOf(Strategy strategy) =>
        strategy switch
        {
            Strategy.BitStreams => "Bit streams",
            Strategy.Prefilter => "Prefilter",
            Strategy.OneMachine => "One machine",
            _ => "Networks or smaller machines",
        };

    private static string Sizes(IEnumerable<Automaton> automata)
    {
        static string OfOneEngine(IGrouping<string, Automaton> alike)
        {
            var noun = alike.First() is MachineAutomaton ? "state" : "register";
            return $"{Count(alike.Count(), alike.Key)} with {Count(alike.Sum(SizeOf), noun)}";
        }

        return string.Join(", ", automata.GroupBy(EngineOf).Select(OfOneEngine));
    }

    private static int SizeOf(Automaton automaton) =>
        automaton is MachineAutomaton machine ? machine.Outline.StateCount : ((NetworkAutomaton)automaton).Network.RegisterCount;

    private static string EngineOf(Automaton automaton) =>
        (automaton as MachineAutomaton)?.Form switch
        {
            MachineForm.Switch => nameof(Engine.Switch),
            MachineForm.Dense => nameof(Engine.Table),
            MachineForm.Failure => nameof(Engine.FailureTable),
            _ => nameof(Engine.Network),
        };

    private static string ReasonFor(Automaton automaton, Plan plan) =>
        automaton switch
        {
            _ when plan.Engine != Engine.Auto => "it was asked for",
            MachineAutomaton { Failures: { } failures } =>
                $"a dense table would be large; it has {Count(failures.FailureArcCount, "failure arc")}",
            MachineAutomaton => "the machine is small",
            _ when plan.Source.Kind == SymbolKind.Formulas => $"there are more than {Limits.NarrowPredicates} predicates",
            _ => "a machine would need too many states",
        };

    private static string KernelOf(PlanPart part) =>
        part switch
        {
            SteppedPart { Automaton.BitStreams: not null } => "Long inputs run as bit streams, a vector of positions a step.",
            LiteralPart literal => $"Long inputs are searched for {Of(literal.Searches.Bytes)}, because a match is just that.",
            PrefilteredPart prefiltered => $"Long inputs are skipped to {Of(prefiltered.Searches.Bytes)}, because every match holds one.",
            SteppedPart { Automaton: MachineAutomaton { HasLanes: true } } => "Long inputs run on 8 interleaved lanes.",
            _ => "Long inputs are read a symbol at a time.",
        };

    private static string Of(LiteralSet set)
    {
        var probe = set.Probe switch
        {
            RareBytesProbe => "its rarest bytes",
            TeddyProbe => "Teddy's vector shuffles",
            ShiftOrProbe => "shift-or over pairs of bytes",
            _ => "hashed q-grams",
        };
        return $"{Count(set.Literals.Count, "literal")} by {probe}";
    }

    private static string Count(long count, string noun)
    {
        var plural = noun[^1] is 's' or 'h' ? noun + "es" : noun + "s";
        return $"{count.ToString(CultureInfo.InvariantCulture)} {(count == 1 ? noun : plural)}";
    }
}
