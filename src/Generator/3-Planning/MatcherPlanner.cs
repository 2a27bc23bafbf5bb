using Mealy.Generator.Symbols;
using Mealy.Generator.Tagged;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Planning;

/// <summary>The best means of finding match spans that the planner may use. Only tests and benchmarks ask for a later one than the first.</summary>
internal enum MatcherChoice
{
    /// <summary>Code finds the match and its groups.</summary>
    CodeWithGroups,

    /// <summary>Code finds the match, and the backtracker its groups.</summary>
    CodeWithoutGroups,

    /// <summary>Code has the first few states, and leaves the starts that get further to the backtracker.</summary>
    CutCode,

    /// <summary>The backtracker tries each pattern of a set alone, near its own events.</summary>
    EachRule,
    Backtracker,

    /// <summary>The backtracker, with its memo from the first step.</summary>
    Memoised,
}

/// <summary>Chooses how to find match spans: the first of some candidates whose automaton is small enough to be code.</summary>
internal sealed class MatcherPlanner
{
    /// <summary>Trying each start of a match that is no longer than this needs no budget.</summary>
    public const int ShortMatch = 256;

    private const int MostStates = 700;
    private const int MostStatesOfLookaround = 300;
    private const int MostStatesWhenCut = 48;
    private const int MostStatesWhenBroad = 256;
    private const int StatesWhenCutIsAskedFor = 3;
    private const int MostCodeSize = 4000;

    /// <summary>Without tags each match is read twice, the second time slowly. To avoid that, code may come near the JIT's own limit.</summary>
    private const int MostCodeSizeWithGroups = 6500;

    /// <summary>More states than this make a dictionary or a rule set, whose starts the kernels find sooner than code could.</summary>
    private const int MostNfaStates = 3000;

    /// <summary>Patterns that begin in more ways than this are too slow to try together without code. A dictionary's trie is one way.</summary>
    private const int MostBreadth = 8;

    /// <summary>Up to this many patterns are each tried alone, to see which are too large.</summary>
    private const int FewPatterns = 32;

    /// <summary>A landmark with a smaller share of the text leaves so few starts that the kernels pay only on longer input.</summary>
    private const double RareLandmarkShare = 0.02;

    /// <summary>About the nanoseconds for a unit of prose, where most starts fail within a word.</summary>
    private const double CostOfTryingStarts = 5;

    /// <summary>What a kernel takes for a unit beyond its plan's estimate, which is for bytes in the first cache.</summary>
    private const double CostOfReading = 0.04;

    /// <summary>A set whose stepping costs more nanoseconds than this for each rule is mostly networks, and its triggered ones are seldom idle.</summary>
    private const double CostOfStepsForRule = 0.4;

    /// <summary>Among fewer rules, one or two networks would make the scan seem slow, and trying every start is far slower.</summary>
    private const int FewestRulesToSkipScan = 150;

    private readonly MatcherPlan _fallback;
    private readonly ColumnAlphabet _alphabet;
    private readonly CancellationToken _cancellation;
    private readonly Dictionary<Lookaround, DirectCode> _lookarounds = [];

    /// <summary>The tags without groups: the two of the whole match, or none if any match will do.</summary>
    private readonly int _spanTags;

    private MatcherPlanner(MatcherPlan fallback, bool findsSpans, CancellationToken cancellation)
    {
        _fallback = fallback with { Lookarounds = _lookarounds };
        _alphabet = new(fallback.Nfa.Sets, fallback.Codes!, cancellation);
        _spanTags = findsSpans ? 2 : 0;
        _cancellation = cancellation;

        // Inner lookarounds come first.
        foreach (var lookaround in fallback.Nfa.Lookarounds)
        {
            if (TryCode(lookaround.Body, new(0, MostStatesOfLookaround, _lookarounds.ContainsKey)) is { Tdfa.IsComplete: true } code)
            {
                _lookarounds[lookaround] = code;
            }
        }
    }

    /// <summary>Returns null if the NFA is past its limit. Without <paramref name="findsSpans"/>, the code only says whether there is a match.</summary>
    public static MatcherPlan? Plan(
        IReadOnlyList<TaggedPattern> patterns,
        SymbolKind kind,
        bool findsSpans,
        MatcherChoice choice,
        CancellationToken cancellation
    )
    {
        Expression[] roots = [.. patterns.Select(pattern => pattern.Root)];
        if (NfaBuilder.Build(roots, kind, cancellation) is not { } nfa)
        {
            return null;
        }

        var codes = kind == SymbolKind.Formulas ? null : new CodeAlphabet(nfa.Sets, cancellation);
        var plan = new MatcherPlan(
            patterns,
            nfa,
            codes,
            new(roots is [var only] ? only : new ChoiceExpression(roots), TermWidth.OfBytes(kind))
        )
        {
            MemoisesAtOnce = choice == MatcherChoice.Memoised,
        };
        var isText = kind is SymbolKind.Utf8Text or SymbolKind.Latin1Text;
        var mayHaveCode = isText && nfa.StateCount <= MostNfaStates && choice < MatcherChoice.EachRule;
        var isBroad = choice < MatcherChoice.CutCode && nfa.Breadth > MostBreadth;
        plan = plan with { SuitsEachRule = isText && findsSpans && patterns.Count > 1 && (isBroad || choice == MatcherChoice.EachRule) };
        plan = mayHaveCode ? new MatcherPlanner(plan, findsSpans, cancellation).Choose(choice) : plan;
        return plan with { KernelsFrom = KernelsFrom(plan) };
    }

    /// <summary>Where the plan steps slowly through every unit, the code of a few patterns rules out starts sooner than its events do.</summary>
    public static MatcherPlan Beside(Plan plan, MatcherPlan matcher)
    {
        var stepping = plan.Parts.OfType<SteppedPart>().Sum(part => Cost.Of(part.Automaton));
        var isQuicker = matcher is { Code: not null, Patterns.Count: <= MatcherPlan.FewToBacktrack } && stepping > CostOfTryingStarts;
        var rules = matcher.Rules is null
            ? null
            : matcher.Rules with
            {
                SkipsScan = stepping > CostOfStepsForRule * Math.Max(matcher.Patterns.Count, FewestRulesToSkipScan),
            };
        return matcher with
        {
            KernelsFrom = isQuicker ? int.MaxValue : matcher.KernelsFrom,
            KernelCost = CostOfReading + (plan.Decisions is [var first, ..] ? first.Chosen.Cost : 0),
            Rules = rules,
        };
    }

    /// <summary>The kernels take some hundred nanoseconds to start, so they pay sooner the slower it is to try the starts.</summary>
    private static int KernelsFrom(MatcherPlan plan) =>
        plan switch
        {
            { HasFewStarts: true } or { SearchesFromEnd: true } => int.MaxValue,
            { Code: null } => 32,
            { Starts.BestLandmark.Sign.Share: < RareLandmarkShare } => 2048,
            _ => 512,
        };

    private MatcherPlan Choose(MatcherChoice choice)
    {
        var mayBeUncut = choice < MatcherChoice.CutCode;
        return (choice == MatcherChoice.CodeWithGroups ? WithGroups() : null)
            ?? (mayBeUncut ? WithoutGroups() : null)
            ?? (mayBeUncut ? WithLargePatternsCut() : null)
            ?? (mayBeUncut ? BroadCut() : null)
            ?? (_fallback.SuitsEachRule ? null : Cut(mayBeUncut ? MostStatesWhenCut : StatesWhenCutIsAskedFor))
            ?? _fallback;
    }

    private bool MayTagGroups =>
        _fallback.TagCount > 2 && _spanTags > 0 && !_fallback.Nfa.Lookarounds.Any(lookaround => lookaround.Expression.HasGroups);

    /// <summary>
    /// A search from the end enters the first loop in the middle of the input, where the code must neither test for the start of the
    /// input nor assume it. <see cref="StartFacts.IsAnchored"/> keeps all other searches to that start.
    /// </summary>
    private NfaState RootOfCode => _fallback.Starts.TakesLast ? PastAssertions(_fallback.Nfa.Root) : _fallback.Nfa.Root;

    private static NfaState PastAssertions(NfaState state) => state is AssertionState assertion ? PastAssertions(assertion.Next) : state;

    private MatcherPlan? WithGroups() => MayTagGroups ? TryPlan(Goal(_fallback.TagCount, MostStates)) : null;

    private MatcherPlan? WithoutGroups() => TryPlan(Goal(_spanTags, MostStates));

    /// <summary>Keeps one large pattern from sending the matches of all the others to the backtracker.</summary>
    private MatcherPlan? WithLargePatternsCut()
    {
        if (_fallback.Patterns.Count is 1 or > FewPatterns)
        {
            return null;
        }

        List<int> large = [.. Enumerable.Range(0, _fallback.Patterns.Count).Where(IsLargeAlone)];
        var areMany = large.Count == _fallback.Patterns.Count || (_fallback.SuitsEachRule && large.Count > MatcherPlan.FewToBacktrack);
        if (large.Count == 0 || areMany)
        {
            return null;
        }

        var plan = (MayTagGroups ? TryPlan(Goal(_fallback.TagCount, MostStates) with { CutPatterns = large }) : null)
            ?? TryPlan(Goal(_spanTags, MostStates) with { CutPatterns = large });
        return plan is null ? null : plan with { CutPatterns = large };
    }

    /// <summary>A pattern that begins in many ways would use up a few states on its first symbol. Without tags there is room for more.</summary>
    private MatcherPlan? BroadCut()
    {
        MatcherPlan? Within(int states) => TryPlan(Goal(_spanTags, states) with { MayBeCut = true });

        var isBroad = !_fallback.SuitsEachRule && !_fallback.Starts.IsAnchored && _fallback.Nfa.Breadth > MostBreadth;
        return isBroad ? Within(MostStatesWhenBroad) ?? Within(MostStatesWhenBroad / 2) : null;
    }

    /// <summary>Keeps only the states nearest the start, and fewer each time that their code is still too large.</summary>
    private MatcherPlan? Cut(int states) =>
        states == 0
            ? null
            : TryPlan(Goal(MayTagGroups ? _fallback.TagCount : _spanTags, states) with { MayBeCut = true }) ?? Cut(states / 4);

    /// <summary>Whether a pattern would take more than its share of the code.</summary>
    private bool IsLargeAlone(int pattern)
    {
        var alone = NfaBuilder.Build([_fallback.Patterns[pattern].Root], SymbolKind.Utf8Text, _cancellation)!;
        return TryCode(alone.Root, new(_spanTags, MostStates / 8, _ => true)) is not { Size: < MostCodeSize / 4 };
    }

    private TdfaGoal Goal(int tags, int states) =>
        new(tags, states, _lookarounds.ContainsKey) { IsAnchored = _fallback.Starts is { IsAnchored: true, TakesLast: false } };

    private MatcherPlan? TryPlan(TdfaGoal goal) =>
        TryCode(RootOfCode, goal) is { } code ? _fallback with { Code = code, SuitsEachRule = false } : null;

    /// <summary>The passes from an NFA to code, in order.</summary>
    private DirectCode? TryCode(NfaState root, TdfaGoal goal)
    {
        if (Determinizer.Build(root, _alphabet, goal, _cancellation) is not { } determinized)
        {
            return null;
        }

        var optimized = RegisterLiveness.Optimize(determinized);
        var minimal = TdfaMinimizer.Minimize(optimized);
        var code = new DirectCode(minimal, StateChains.Of(minimal));
        return code.Size <= (goal.TagCount > 2 ? MostCodeSizeWithGroups : MostCodeSize) ? code : null;
    }
}
