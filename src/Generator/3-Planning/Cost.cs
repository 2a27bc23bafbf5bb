using Mealy.Generator.BitStreams;
using Mealy.Generator.Prefilters;
using Mealy.Generator.Terms;
using Mealy.Layouts;

namespace Mealy.Generator.Planning;

/// <summary>Estimates, from the figures of <see cref="Costs"/>, the nanoseconds that the pieces of a plan take for a unit of input.</summary>
internal static class Cost
{
    /// <summary>For each time that a literal is found.</summary>
    public const double Verifying = Costs.Candidate + Costs.Comparison + Costs.Report;

    /// <summary>For each time that a literal triggers an engine.</summary>
    public const double Triggering = Costs.Trigger + (UnitsAfterTrigger * Costs.DenseStep);

    /// <summary>What a triggered engine is expected to read before it is idle again. The runtime charges what it does read.</summary>
    private const int UnitsAfterTrigger = 13;

    public static double Of(BitStreamProgram program) => program.Operations * Costs.BitStreamOperation;

    public static double Of(Automaton automaton) =>
        automaton switch
        {
            { BitStreams: { } program } => Of(program),
            MachineAutomaton { HasLanes: true } => Costs.LaneStep,
            MachineAutomaton { Form: MachineForm.Dense } when automaton.Rules.All(rule => Anchoring.IsAnchored(rule.Term)) =>
                Costs.LaneStep,
            MachineAutomaton { Form: MachineForm.Dense } => Costs.DenseStep,
            NetworkAutomaton network => Costs.NetworkStep
                + (Costs.NetworkGate * network.Network.Size)
                + (Costs.NetworkWord * network.Words),
            _ => Costs.SparseStep,
        };

    /// <summary>Of finding the rule's literals as often as they are expected, and of the triggers that follow.</summary>
    public static double OfOccurrences(PrefilterableRule rule)
    {
        var triggers = rule.IsWhole ? 0 : rule.Surroundings.Share;
        return rule.Factor.Rate * (Verifying + (Triggering * triggers));
    }

    /// <summary>Of one search for the literals of all the rules, with their occurrences.</summary>
    public static double OfPrefilter(IReadOnlyList<PrefilterableRule> rules)
    {
        var literals = rules.Sum(rule => rule.Factor.Strings.Count);
        var window = Math.Min(LiteralSet.LongestWindow, rules.Min(rule => rule.Factor.Shortest));
        return OfSearch(literals, window) + rules.Sum(OfOccurrences);
    }

    /// <summary>Of probing for some literals whose windows have a length.</summary>
    public static double OfSearch(int count, int window) =>
        count <= LiteralSet.MostInBuckets
            ? Costs.VectorSearch + (Costs.VectorSearchLiteral * count)
            : Costs.GramSearch / LiteralSet.StrideFor(count, window);
}
