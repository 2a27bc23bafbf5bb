using Mealy.Generator.Symbols;
using Mealy.Generator.Tagged;

namespace Mealy.Generator.Planning;

/// <summary>A TDFA that is small enough to be written as jumps.</summary>
internal sealed record DirectCode(Tdfa Tdfa, IReadOnlyList<Chain> Chains)
{
    /// <summary>A rough count of the references to locals. The JIT stops optimising a method at 8,000, and takes long well before that.</summary>
    public int Size =>
        Chains.Sum(SizeOf) + Tdfa.Transitions.OfType<Transition.Accept>().Distinct().Sum(accept => 4 + (2 * accept.Tags.Items.Length));

    private int SizeOf(Chain chain) =>
        chain switch
        {
            Chain.Literal => 10,
            Chain.Deferring deferring => 8 + SizeOf(deferring.OwnColumns.Select(column => Tdfa.Rows[chain.State][column])),
            _ => 8 + SizeOf(Tdfa.Rows[chain.State]),
        };

    private static int SizeOf(IEnumerable<Transition> row) =>
        row.Distinct()
            .SelectMany(transition => transition.AndInner())
            .Sum(transition => transition is Transition.Move move ? 5 + (2 * move.Registers.Items.Length) : 2);
}

/// <summary>How the match spans of some patterns are found.</summary>
/// <param name="Patterns">In order of preference.</param>
/// <param name="Nfa">What the backtracker runs.</param>
/// <param name="Codes">Null for formulas.</param>
/// <param name="Starts">Where matches can start.</param>
internal sealed record MatcherPlan(IReadOnlyList<TaggedPattern> Patterns, TaggedNfa Nfa, CodeAlphabet? Codes, StartFacts Starts)
{
    /// <summary>The backtracker tries the patterns of a set one by one, and a plan all at once. So it competes only for so many.</summary>
    public const int FewToBacktrack = 4;

    /// <summary>Null if the backtracker does all.</summary>
    public DirectCode? Code { get; init; }

    /// <summary>The automata of the lookarounds that the code can ask about.</summary>
    public IReadOnlyDictionary<Lookaround, DirectCode> Lookarounds { get; init; } = new Dictionary<Lookaround, DirectCode>();

    /// <summary>The patterns that have only their first states in the code, while the others have all theirs.</summary>
    public IReadOnlyList<int> CutPatterns { get; init; } = [];

    /// <summary>Whether a start would cost so much with all the patterns that each should be tried alone, near its own events.</summary>
    public bool SuitsEachRule { get; init; }

    /// <summary>What it takes to try each pattern alone, if the type has a use for that.</summary>
    public RulePlan? Rules { get; init; }

    public bool TriesEachRule => SuitsEachRule && Rules is not null;

    public bool MemoisesAtOnce { get; init; }

    /// <summary>Whether the plan has events that end no match, so that only the matcher can say whether there is one.</summary>
    public bool IsApproximated => Patterns.Any(pattern => pattern.IsApproximated);

    /// <summary>Two for each group of the pattern that has most.</summary>
    public int TagCount => 2 * Patterns.Max(pattern => pattern.Groups.Count);

    public bool TagsGroups => Code?.Tdfa.TagCount == TagCount;

    public bool IsComplete => Code is { Tdfa.IsComplete: true };

    /// <summary>Whether the code has a lookaround that could read the same long text from every position, and so must count its work.</summary>
    public bool LooksFar => Lookarounds.Keys.Any(lookaround => lookaround.Expression.Body.MaxLength > Limits.Lookahead);

    /// <summary>Whether the code looks for a match near the end of the input first.</summary>
    public bool SearchesFromEnd => Starts.TakesLast && IsComplete && !LooksFar && !Starts.EndsInput;

    /// <summary>Whether only a few starts are ever tried, however long the input.</summary>
    public bool HasFewStarts =>
        Starts.IsAnchored || Starts.IsContiguous || (Starts.EndsInput && Starts.MaxLength <= MatcherPlanner.ShortMatch);

    /// <summary>The length of input from which the kernels may say where to look.</summary>
    public int KernelsFrom { get; init; }

    /// <summary>About the nanoseconds that they take for a unit.</summary>
    public double KernelCost { get; init; }

    /// <summary>Whether the code must keep count of its failures, so that the kernels can take over.</summary>
    public bool IsPaced => KernelsFrom != int.MaxValue && KernelCost > 0;
}
