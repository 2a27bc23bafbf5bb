using Mealy.Generator.Prefilters;
using Mealy.Generator.Symbols;
using Mealy.Generator.Tagged;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Planning;

/// <summary>How far before its end a match can start.</summary>
/// <param name="MinLength">In symbols.</param>
/// <param name="MaxLength">In symbols.</param>
/// <param name="Inner">What can stand in it with other symbols on both sides.</param>
internal sealed record MatchBounds(int MinLength, int MaxLength, AsciiFilter Inner)
{
    /// <summary>Whether neither a length nor the end of a line bounds it, and ordinary text can fill it.</summary>
    public bool IsFar => MaxLength > Limits.Lookahead && Inner.Contains('\n') && Inner.Contains('e');

    public static MatchBounds Of(Term term)
    {
        // A length is enough where it is the only one, and is shared by many rules.
        var inner = term.MinLength == term.MaxLength ? AsciiFilter.All : AsciiFilter.Of(InnerSymbols.Of([term]));
        return new(term.MinLength, term.MaxLength, inner);
    }

    public static MatchBounds OfAll(IEnumerable<MatchBounds> all) =>
        all.Aggregate(
            (one, other) => new(Math.Min(one.MinLength, other.MinLength), Math.Max(one.MaxLength, other.MaxLength), one.Inner | other.Inner)
        );
}

/// <summary>One pattern of a set, as it is tried alone.</summary>
/// <param name="Root">Where its matches begin.</param>
/// <param name="Longest">The bounds of all its matches.</param>
/// <param name="Shortest">Those of the shortest match from each start.</param>
/// <param name="Head">Those of what the plan that says where to look reports of it.</param>
internal sealed record LoneRule(NfaState Root, MatchBounds Longest, MatchBounds Shortest, MatchBounds Head)
{
    /// <summary>Whether its head has a repeat that ordinary text can fill for any distance.</summary>
    public bool HasFarHead { get; init; }
}

/// <summary>The patterns of a set, each with a root of its own.</summary>
/// <param name="Nfa">Has no root in common.</param>
/// <param name="Rules">For each pattern.</param>
/// <param name="Heads">The plan of their heads, with the numbers of the patterns as outputs. Null if the type's own plan will do.</param>
internal sealed record RulePlan(TaggedNfa Nfa, IReadOnlyList<LoneRule> Rules, Plan? Heads)
{
    public bool HeadsLookFarBehind { get; init; }

    /// <summary>Whether the members that go rule by rule try every start, and do not ask the type's plan for events.</summary>
    public bool SkipsScan { get; init; }

    /// <summary>A few bounds, which between them hold for all heads. Rules that end at different things must not share one.</summary>
    public IEnumerable<MatchBounds> SharedBounds =>
        Rules
            .Select(rule => rule.Head)
            .Distinct()
            .GroupBy(head =>
                head.MaxLength <= Limits.Lookahead
                    ? default
                    : (true, head.Inner.Contains('\n'), head.Inner.Contains(' '), head.Inner.Contains('e'))
            )
            .Select(MatchBounds.OfAll);
}

/// <summary>Plans the members that try each pattern of a set alone, near its own events.</summary>
internal static class RulePlanner
{
    /// <summary>The end of each piece of a stream may cost so many attempts. With more, the patterns get short heads.</summary>
    private const double MostAttemptsAtEdge = 1000;

    /// <summary>A line or a word that can be any length is taken to have so many symbols.</summary>
    private const int UsualLength = 100;

    /// <summary>Literals that are expected less often than this, for each symbol, make a set's matches sparse.</summary>
    private const double SparseRate = 1e-2;

    /// <summary>Returns the matcher with what its type needs for that, which is nothing for one pattern or for typed ones.</summary>
    /// <param name="matcher">Of all the patterns.</param>
    /// <param name="patterns">A rule for each.</param>
    /// <param name="hasRuleMembers">Whether the type has <c>MatchesByRule</c>.</param>
    /// <param name="options">For the plan of the heads.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static MatcherPlan AddTo(
        MatcherPlan matcher,
        RuleSet patterns,
        bool hasRuleMembers,
        PlanOptions options,
        CancellationToken cancellation
    )
    {
        var isText = patterns.Kind is SymbolKind.Utf8Text or SymbolKind.Latin1Text;
        matcher = matcher.Code is not null && AreBetterApart(patterns) ? matcher with { SuitsEachRule = true } : matcher;
        if (!isText || matcher.Patterns.Count == 1 || !(hasRuleMembers || matcher.SuitsEachRule))
        {
            return matcher;
        }

        if (
            NfaBuilder.BuildApart([.. matcher.Patterns.Select(pattern => pattern.Root)], patterns.Kind, cancellation)
            is not var (nfa, roots)
        )
        {
            return matcher;
        }

        var finder = new RuleHeads(patterns.Terms);
        List<Term> shortest = [.. patterns.Rules.Select(rule => finder.Shortest(rule.Term))];
        var bounds = shortest.ConvertAll(MatchBounds.Of);
        var heads =
            matcher.SuitsEachRule && NeedHeads(bounds, nfa, roots)
                ? patterns.Rules.Select(rule => finder.Of(rule.Term)).ToList()
                : shortest;
        var headPlan = heads.SequenceEqual(shortest)
            ? null
            : Planner.Plan(
                patterns with
                {
                    Rules = [.. heads.Select((head, pattern) => new Rule(head, pattern))],
                },
                options with
                {
                    Engine = Engine.Auto,
                },
                cancellation
            );

        var rules = roots.Select(
            (root, pattern) =>
                new LoneRule(
                    root,
                    MatchBounds.Of(patterns.Rules[pattern].Term),
                    bounds[pattern],
                    headPlan is null ? bounds[pattern] : MatchBounds.Of(heads[pattern])
                )
                {
                    HasFarHead = RuleHeads.HasFarRepeat(heads[pattern]),
                }
        );
        return matcher with
        {
            Rules = new(nfa, [.. rules], headPlan)
            {
                HeadsLookFarBehind = !TermParts.LookBehindOneSymbol(headPlan is null ? patterns.Rules.Select(rule => rule.Term) : heads),
            },
            KernelsFrom = matcher is { SuitsEachRule: true, Code: null } ? 0 : matcher.KernelsFrom,
        };
    }

    /// <summary>
    /// Whether patterns that have code should still be tried alone in long input: their matches are sparse, and between them they can hold
    /// any text, so an event of the set would say nothing of where its match starts.
    /// </summary>
    private static bool AreBetterApart(RuleSet patterns)
    {
        var (heads, literals) = (new RuleHeads(patterns.Terms), new RequiredLiterals(patterns.Terms));
        return patterns.Rules.Count > MatcherPlan.FewToBacktrack
            && MatchBounds.OfAll(patterns.Rules.Select(rule => MatchBounds.Of(heads.Shortest(rule.Term)))).IsFar
            && !patterns.Rules.All(rule => Anchoring.IsAnchored(rule.Term))
            && patterns.Rules.Sum(rule => literals.Best(rule.Term)?.Rate ?? 1) < SparseRate;
    }

    /// <summary>Whether the ends of whole matches would say too little of their starts.</summary>
    private static bool NeedHeads(List<MatchBounds> bounds, TaggedNfa nfa, List<NfaState> roots)
    {
        var first = new FirstSymbols(nfa);
        var attempts = bounds.Select(
            (each, pattern) => Math.Min(each.MaxLength, UsualLength) * Math.Min(1, first.Of(roots[pattern]).Share)
        );
        return bounds.Exists(each => each.IsFar) || attempts.Sum() > MostAttemptsAtEdge;
    }
}
