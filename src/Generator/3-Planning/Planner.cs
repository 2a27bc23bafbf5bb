using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;
using Mealy.Layouts;

namespace Mealy.Generator.Planning;

/// <summary>
/// Chooses how to run a set of rules. Each strategy gives a candidate, with a cost or a reason why it is out, and the cheapest is built.
/// <see cref="Choose"/> is the whole decision, and <see cref="PlanSummary"/> puts it into the hover text.
/// </summary>
internal sealed class Planner
{
    /// <summary>A literal that occurs more often than this, for each symbol, skips too little.</summary>
    private const double MostRate = 0.01;

    /// <summary>A prefilter's speed rests on assumed frequencies of symbols, and that of the other kernels does not.</summary>
    private const double PrefilterRisk = 1.5;

    /// <summary>Among more rules than this, each would add little to a pass that runs anyway, so they are not priced one by one.</summary>
    private const int FewRules = 16;

    private readonly Splitter _splitter;
    private readonly PrefilterPlanner _prefilters;
    private readonly BitStreamPlanner _bitStreams;
    private readonly CodeAlphabet _codes;
    private readonly Engine _engine;
    private readonly List<Decision> _decisions = [];

    /// <summary>Why each rule that is outside the prefilter is.</summary>
    private readonly Dictionary<Rule, string> _obstacles = [];

    /// <summary>Whether a test or benchmark has left one kernel beside lanes. It then counts as free.</summary>
    private readonly bool _isKernelForced;

    /// <summary>What decoding adds to any kernel but a prefilter, where a set has no ASCII and so the text will have little.</summary>
    private readonly double _decoding;

    private Planner(RuleSet source, EndRules rules, PlanOptions options, CancellationToken cancellation)
    {
        _engine = source.Kind == SymbolKind.Formulas ? Engine.Network : options.Engine;
        var kernels = source.Kind == SymbolKind.Formulas || _engine == Engine.Switch ? Kernels.None : options.Kernels;
        _isKernelForced = (kernels & ~Kernels.Lanes) is Kernels.BitStreams or Kernels.Prefilters;

        var sets = TermParts.Sets(rules.Rules.Select(rule => rule.Term)).ToList();
        _codes = new CodeAlphabet(sets, cancellation);
        _decoding = sets.Exists(set => !set.IsEmpty && set.Min >= CodeAlphabet.Ascii) ? Costs.Decoding : 0;

        _splitter = new Splitter(source.Terms, rules, _engine, kernels.HasFlag(Kernels.Lanes), cancellation);
        _prefilters = new PrefilterPlanner(source, options, _splitter, cancellation);
        _bitStreams = new BitStreamPlanner(source.Kind, options, _codes, _splitter, _isKernelForced);
    }

    public static Plan Plan(RuleSet source, PlanOptions options, CancellationToken cancellation)
    {
        if (source.Kind == SymbolKind.Formulas && options.Engine is not (Engine.Auto or Engine.Network))
        {
            throw new RuleRefusalException(RefusalCause.TooManyPredicates, 0);
        }

        var endRules = new EndRules(source, cancellation);
        var planner = new Planner(source, endRules, options, cancellation);
        var rules = endRules.Rules.SelectMany(rule => planner.DivideLongList(rule, source.Terms)).Distinct().ToList();
        var parts = rules.Count == 0 ? [new SteppedPart(planner._splitter.Network([]))] : planner.Choose(rules, mayPrefilter: true);
        var plan = new Plan(source, options.Engine, parts, planner._codes) { Decoding = planner._decoding, Decisions = planner._decisions };
        return options.Kernels == Kernels.All
            ? plan with
            {
                SlowRules = [.. SlowRules.InScans(plan, planner._obstacles, endRules.OriginOf)],
            }
            : plan;
    }

    /// <summary>Pricing the last two candidates means building automata, so they look first at whether they can still win.</summary>
    private IReadOnlyList<PlanPart> Choose(List<Rule> rules, bool mayPrefilter)
    {
        List<Candidate> candidates = [];
        candidates.Add(BitStreams(rules));
        candidates.Add(mayPrefilter ? Prefilter(rules) : new Rejected(Strategy.Prefilter, "these rules have no rare literal"));
        candidates.Add(OneMachine(rules, Cheapest(candidates)));
        candidates.Add(NetworksOrSmallerMachines(rules, Cheapest(candidates)));

        // The last candidate always applies if no other does.
        var chosen = Cheapest(candidates)!;
        _decisions.Add(new Decision(rules.Count, candidates, chosen));
        return chosen.Build();
    }

    private static Priced? Cheapest(List<Candidate> candidates) =>
        candidates.OfType<Priced>().OrderBy(candidate => candidate.Cost).FirstOrDefault();

    /// <summary>All the rules as one program over bit streams.</summary>
    private Candidate BitStreams(List<Rule> rules)
    {
        if (_bitStreams.TryCompile(rules, out var obstacle) is not { } program)
        {
            return new Rejected(Strategy.BitStreams, obstacle);
        }

        var cost = _isKernelForced ? 0 : Cost.Of(program) + _decoding;
        return new Priced(Strategy.BitStreams, cost, () => [_bitStreams.PartFor(rules, program)]);
    }

    /// <summary>The rules that have a rare literal behind a search for it, and a second pass for any others.</summary>
    private Candidate Prefilter(List<Rule> rules)
    {
        List<PrefilterableRule> prefiltered = [];
        List<Rule> others = [];
        var isAmongMany = rules.Count > FewRules / 2 && !rules.TrueForAll(rule => Anchoring.IsAnchored(rule.Term));
        foreach (var rule in rules)
        {
            if (TryRareLiteral(rule, rules.Count, isAmongMany, out var obstacle) is { } withLiteral)
            {
                prefiltered.Add(withLiteral);
            }
            else
            {
                others.Add(rule);
                _obstacles[rule] = obstacle;
            }
        }

        if (prefiltered.Count == 0)
        {
            return new Rejected(
                Strategy.Prefilter,
                _obstacles.Values.Distinct().ToList() is [var only] ? only : "no rule has a rare literal to search for"
            );
        }

        var passes = PassesFor(others);
        var secondPass = passes.Where(pass => !pass.TrueForAll(rule => Anchoring.IsAnchored(rule.Term))).Sum(LeastCostOfPass);
        var cost = _isKernelForced ? 0 : (Cost.OfPrefilter(prefiltered) * PrefilterRisk) + secondPass;
        return new Priced(Strategy.Prefilter, cost, Build);

        IReadOnlyList<PlanPart> Build()
        {
            // Bit streams go behind a prefilter too, so that giving way is never slower than having no prefilter.
            var parts = _prefilters.Parts(prefiltered).Select(_bitStreams.AddIfCheaper).ToList();
            return [.. parts, .. passes.SelectMany(pass => Choose(pass, mayPrefilter: false))];
        }
    }

    /// <summary>Anchored rules die within a few symbols, so their pass is free. They get their own if they would keep the rest from bit streams.</summary>
    private List<Rule>[] PassesFor(List<Rule> rules)
    {
        var isAnchored = rules.ToLookup(rule => Anchoring.IsAnchored(rule.Term));
        List<Rule> unanchored = [.. isAnchored[false]];
        return rules.Count == 0 ? []
            : isAnchored.Count == 2 && LeastCostOfPass(unanchored) < LeastCostOfPass(rules) ? [unanchored, [.. isAnchored[true]]]
            : [rules];
    }

    /// <summary>One minimal machine for all the rules: a dense table on lanes, or failure arcs for a large set of strings.</summary>
    private Candidate OneMachine(List<Rule> rules, Priced? best)
    {
        if (_engine == Engine.Network)
        {
            return new Rejected(Strategy.OneMachine, "the engine must be Network");
        }

        if (BeatsEveryAutomaton(best))
        {
            return CannotWin(Strategy.OneMachine);
        }

        if (_splitter.TryMachine(rules, SizeLimit.Running) is not { } machine)
        {
            return new Rejected(Strategy.OneMachine, "it would be too large");
        }

        return new Priced(Strategy.OneMachine, Cost.Of(machine) + _decoding, () => [new SteppedPart(machine)]);
    }

    /// <summary>A machine for each group of rules that fits one, and networks for the rest. Each takes a pass, as bit streams if it can.</summary>
    private Candidate NetworksOrSmallerMachines(List<Rule> rules, Priced? best)
    {
        const Strategy strategy = Strategy.NetworksOrSmallerMachines;
        if (BeatsEveryAutomaton(best))
        {
            return CannotWin(strategy);
        }

        switch (best?.Strategy)
        {
            case Strategy.OneMachine:
                return new Rejected(strategy, "one machine is enough");
            case Strategy.Prefilter:
                // For a large set, this price would take as long to find as the rest of the build.
                return new Rejected(strategy, "a prefilter spares most of their passes");
        }

        var automata = _bitStreams.Regroup(_splitter.Split(rules, SizeLimit.Running));
        var parts = automata.Select(automaton => _bitStreams.AddIfCheaper(new SteppedPart(automaton))).ToList();
        return new Priced(strategy, automata.Sum(automaton => Cost.Of(automaton) + _decoding), () => parts);
    }

    private bool BeatsEveryAutomaton(Priced? best) => best?.Cost < Costs.LaneStep + _decoding;

    private Rejected CannotWin(Strategy strategy) =>
        new(strategy, $"the cost would be at least {PlanSummary.Of(Costs.LaneStep + _decoding)}");

    /// <summary>The rule with its rarest literal, if searching for that is worth while.</summary>
    private PrefilterableRule? TryRareLiteral(Rule rule, int ruleCount, bool isAmongMany, out string obstacle)
    {
        var withLiteral = _prefilters.TryFindLiteral(rule, isAmongMany, out obstacle);
        if (withLiteral is null || withLiteral.IsWhole || _isKernelForced)
        {
            return withLiteral;
        }

        var apart = ruleCount == 1 ? 0 : Costs.ExtraSearch;
        var isCommon =
            withLiteral.Factor.Rate > MostRate
            || (ruleCount <= FewRules && Cost.OfOccurrences(withLiteral) > apart + LeastCostOfPass([rule]));
        obstacle = "even the rarest required literal is too common";
        return isCommon ? null : withLiteral;
    }

    /// <summary>What reading all the input for some rules would cost, if their machine fits.</summary>
    private double LeastCostOfPass(List<Rule> rules)
    {
        var asBitStreams = _bitStreams.TryCompile(rules, out _) is { } program ? Cost.Of(program) : double.PositiveInfinity;
        return Math.Min(Costs.LaneStep, asBitStreams) + _decoding;
    }

    private IReadOnlyList<Rule> DivideLongList(Rule rule, TermFactory terms)
    {
        var pieces = LongLists.Divide(rule, terms);
        return pieces.Count > 1 && _splitter.OutgrowsMachine(rule) ? pieces : [rule];
    }
}
