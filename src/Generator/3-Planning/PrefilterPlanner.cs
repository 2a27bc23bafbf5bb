using Mealy.Generator.Prefilters;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;
using Mealy.Layouts;

namespace Mealy.Generator.Planning;

/// <summary>A rule with its rarest literals. If it is <paramref name="IsWhole"/>, they are all that it matches.</summary>
internal sealed record PrefilterableRule(Rule Rule, Factor Factor, Surroundings Surroundings, bool IsWhole)
{
    /// <summary>The numbers of other literals that its matches hold.</summary>
    public IReadOnlyList<int> Companions { get; init; } = [];
}

/// <summary>Plans the rules that a search for literals can skip input for. The search reports a match itself, or triggers an engine.</summary>
internal sealed class PrefilterPlanner(RuleSet source, PlanOptions options, Splitter splitter, CancellationToken cancellation)
{
    /// <summary>An entry of the search table has 24 bits for its place in the text. Half is left for the rule that crosses this limit.</summary>
    private const int MostTextBytes = 1 << 23;

    /// <summary>Of one part. Each takes four bytes of stack in every stretch.</summary>
    private const int MostEngines = 4_096;

    /// <summary>Up to this many rules get the machines that they would without a prefilter, so that giving way costs no more than having none.</summary>
    private const int FewRules = 48;

    /// <summary>A step of a network with so few words is mostly overhead.</summary>
    private const int FewWords = 3;

    /// <summary>So few engines are triggered at the end of each chunk instead, which keeps a scanner small.</summary>
    private const int FewEngines = 4;

    /// <summary>The most bytes before a literal that a stream keeps. An engine that can need more reads the end of each chunk instead.</summary>
    private const int MostKeptPrefix = 100;

    private const int LongList = 10_000;

    /// <summary>With more literals, the buckets of a shift-or let too much through.</summary>
    private const int MostForShiftOr = 6_000;

    /// <summary>Where many literals are short, q-grams would take several passes and let more through still.</summary>
    private const int MostForShiftOrIfShort = 25_000;

    private const int ShortForGrams = 5;

    private const int LongForStride = 10;

    /// <summary>So few rules get a quick search of their own, and leave many long literals their stride.</summary>
    private const int FewBesideLongLiterals = 16;

    private readonly RequiredLiterals _literals = new(source.Terms);
    private readonly SuffixMachines _suffixes = new(source.Terms, cancellation);
    private readonly UnitKind _bytes = TermWidth.OfBytes(source.Kind);
    private readonly string? _obstacleForAll = ObstacleForAll(source.Kind, options);

    /// <summary>The rule with its rarest literals, or <see langword="null"/> and the reason why none can be used.</summary>
    /// <remarks>Among many rules that read all the input anyway, an anchored one with a gap is better left idle too.</remarks>
    public PrefilterableRule? TryFindLiteral(Rule rule, bool isAmongMany, out string obstacle)
    {
        cancellation.ThrowIfCancellationRequested();
        obstacle = "no literal is required for a match";
        if (_obstacleForAll is not null)
        {
            obstacle = _obstacleForAll;
            return null;
        }

        if (_literals.Whole(rule.Term) is { } strings)
        {
            var rate = strings.Sum(symbols => Frequency.Of(symbols));
            var whole = new Factor(strings, Before: source.Terms.Empty, Onward: rule.Term, After: source.Terms.Empty, rate);
            return new(rule, whole, _literals.SurroundingsOf(whole), IsWhole: true);
        }

        if (Anchoring.IsAnchored(rule.Term) && !(isAmongMany && RequiredLiterals.HasGap(rule.Term)))
        {
            obstacle = "an anchored pattern is decided before it would start";
            return null;
        }

        if (!TermParts.LookBehindOneSymbol([rule.Term]))
        {
            obstacle = "a lookbehind needs the input that it would skip";
            return null;
        }

        return _literals.Best(rule.Term) is { } factor ? new(rule, factor, _literals.SurroundingsOf(factor), IsWhole: false) : null;
    }

    public IEnumerable<PlanPart> Parts(IReadOnlyList<PrefilterableRule> rules)
    {
        if (SuitsShiftOr(rules))
        {
            var (accompanied, companions) = CompanionChooser.Choose(rules, _literals);
            return TriggeredParts(accompanied, companions, rules.Count(rule => !rule.IsWhole));
        }

        // A few plain literals among other rules share their search, and so trigger an engine like those.
        var wholeCount = rules.Count(rule => rule.IsWhole);
        var reportsWhole = wholeCount == rules.Count || wholeCount > LiteralSet.MostInBuckets;
        var reported = rules.Where(rule => reportsWhole && rule.IsWhole).ToList();
        var triggering = rules.Where(rule => !reportsWhole || !rule.IsWhole).ToList();

        var literalParts = ApartByScript(reported).SelectMany(OneSearchEach).SelectMany(LiteralParts);
        return literalParts.Concat(OneSearchEach(triggering).SelectMany(tier => TriggeredParts(tier, companions: null, triggering.Count)));
    }

    /// <summary>Few literals are for Teddy. So are very many for q-grams, and plain ones that are long enough for a wide stride.</summary>
    private bool SuitsShiftOr(IReadOnlyList<PrefilterableRule> rules)
    {
        var literals = rules.Sum(rule => rule.Factor.Strings.Count);
        var areManyShort = rules.Count(rule => rule.Factor.Shortest <= ShortForGrams && IsAscii(rule.Factor)) > LiteralSet.MostInBuckets;
        return literals > LiteralSet.MostInBuckets
            && literals <= (areManyShort ? MostForShiftOrIfShort : MostForShiftOr)
            && rules.Count(rule => rule is not { IsWhole: true, Factor.Shortest: >= LongForStride }) > FewBesideLongLiterals
            && rules.Sum(rule => _literals.TextBytes(rule.Factor, rule.IsWhole)) <= MostTextBytes;
    }

    private static string? ObstacleForAll(SymbolKind kind, PlanOptions options)
    {
        if (kind is SymbolKind.Valuations or SymbolKind.Formulas)
        {
            return "typed events have no literals";
        }

        if (options.Engine == Engine.Switch)
        {
            return "the engine must be Switch";
        }

        return options.Kernels.HasFlag(Kernels.Prefilters) ? null : "it is switched off";
    }

    /// <summary>A handful of words beyond ASCII would make a long list need a second table for chars.</summary>
    private static List<PrefilterableRule>[] ApartByScript(List<PrefilterableRule> rules)
    {
        if (rules.Count <= LongList)
        {
            return [rules];
        }

        var beyondAscii = rules.FindAll(rule => !IsAscii(rule.Factor));
        return beyondAscii.Count <= LiteralSet.MostInBuckets ? [rules.FindAll(rule => IsAscii(rule.Factor)), beyondAscii] : [rules];
    }

    private static bool IsAscii(Factor factor) =>
        factor.Strings.All(symbols => Array.TrueForAll(symbols, set => set.Max < CodeAlphabet.Ascii));

    /// <summary>The most bytes of a match that can precede the literal.</summary>
    private static int PrefixWidth(Factor factor) => TermWidth.Max(factor.Before, UnitKind.Utf8);

    private IEnumerable<IReadOnlyList<PrefilterableRule>> OneSearchEach(IReadOnlyList<PrefilterableRule> rules) =>
        LengthTiers
            .Of(rules)
            .SelectMany(tier => RunningTotal.Batches(tier, rule => _literals.TextBytes(rule.Factor, rule.IsWhole), MostTextBytes));

    private IEnumerable<PlanPart> LiteralParts(IReadOnlyList<PrefilterableRule> rules)
    {
        var factors = rules.ToDictionary(rule => rule.Rule, rule => rule.Factor);
        foreach (var automaton in splitter.Split([.. rules.Select(rule => rule.Rule)], SizeLimit.Running))
        {
            var searches = Spell([.. automaton.Rules.Select(rule => (factors[rule], rule.Output))], isExact: true);
            yield return new LiteralPart(automaton, searches);
        }
    }

    /// <summary>With <paramref name="companions"/> the search is a shift-or, which reports plain literals itself.</summary>
    private IEnumerable<PlanPart> TriggeredParts(IReadOnlyList<PrefilterableRule> rules, List<Factor>? companions, int total)
    {
        var byRule = rules.ToDictionary(rule => rule.Rule);

        // The total leaves out the literals that the search reports, but their engines too must stay few.
        var automata = rules
            .GroupBy(rule => companions is not null && rule.IsWhole)
            .SelectMany(alike => AutomataToTrigger([.. alike], total: alike.Key ? alike.Count() : total));
        var engines = automata.Select(automaton => EngineOf(automaton, [.. automaton.Rules.Select(rule => byRule[rule].Factor)])).ToList();
        for (var first = 0; first < engines.Count; first += MostEngines)
        {
            var part = OrderByLookBack(
                engines.GetRange(first, Math.Min(MostEngines, engines.Count - first)),
                needsLookBack: companions is not null
            );
            var triggering = part.Engines.SelectMany(engine => engine.Automaton.Rules).Select(rule => byRule[rule]).ToList();
            var searches = companions is null
                ? Spell([.. triggering.Select((rule, number) => (rule.Factor, number))], isExact: false)
                : SpellForShiftOr(triggering, companions);
            yield return new PrefilteredPart(part.Engines, searches, part.LookBack, part.LongCount);
        }
    }

    /// <summary>A machine is as quick as a suffix machine would be.</summary>
    private TriggeredEngine EngineOf(Automaton automaton, List<Factor> factors) =>
        new(
            automaton,
            factors,
            factors.ConvertAll(factor => automaton is NetworkAutomaton && factor.After is { } after ? _suffixes.Of(after) : null)
        );

    private IEnumerable<Automaton> AutomataToTrigger(IReadOnlyList<PrefilterableRule> rules, int total)
    {
        if (rules.Count <= FewRules)
        {
            // A shared network would step the words of all its rules for the literal of one.
            return splitter
                .Split([.. rules.Select(rule => rule.Rule)], SizeLimit.Running)
                .SelectMany(automaton => automaton is NetworkAutomaton ? Apart(automaton) : [automaton]);
        }

        // An engine looks back as far as any of its rules needs, so in a large set those that need not are kept apart.
        return rules
            .GroupBy(rule => (PrefixWidth(rule.Factor) > 0, PrefixWidth(rule.Factor) > MostKeptPrefix), rule => rule.Rule)
            .SelectMany(alike => splitter.SplitTriggered([.. alike], total));
    }

    private IEnumerable<Automaton> Apart(Automaton network) =>
        network.Rules.Count == 1 || network.Words <= FewWords ? [network] : network.Rules.Select(rule => splitter.Network([rule]));

    private static (List<TriggeredEngine> Engines, int LookBack, int LongCount) OrderByLookBack(
        List<TriggeredEngine> engines,
        bool needsLookBack
    )
    {
        var longestLiteral = engines
            .SelectMany(engine => engine.Factors)
            .SelectMany(factor => factor.Strings)
            .Max(symbols => symbols.Sum(set => TermWidth.Of(set.Max, UnitKind.Utf8)));

        // A literal that is cut by the edge may begin its length before it, with the sets that follow it, and inside a symbol before that.
        long NeededLookBack(TriggeredEngine engine) => (long)longestLiteral + Surroundings.Places + 4 + engine.Factors.Max(PrefixWidth);

        var lookBack = 0;
        if (engines.Count > FewEngines || needsLookBack)
        {
            var served = engines.Where(engine => engine.Factors.Max(PrefixWidth) <= MostKeptPrefix);
            lookBack = (int)served.Select(NeededLookBack).Append(longestLiteral + 32).Max();
        }

        var needsMore = engines.ToLookup(engine => NeededLookBack(engine) > lookBack);
        return ([.. needsMore[true], .. needsMore[false]], lookBack, needsMore[true].Count());
    }

    private Searches Spell(List<(Factor Factor, int Action)> factors, bool isExact) =>
        InBothEncodings(
            [.. factors.Select(entry => new Sought(entry.Factor, entry.Action, isExact))],
            literals => LiteralSet.Of(literals, cancellation),
            hasSurroundings: !isExact
        );

    private Searches SpellForShiftOr(List<PrefilterableRule> rules, List<Factor> companions)
    {
        static int RoleOf(PrefilterableRule rule) =>
            rule.IsWhole ? rule.Rule.Output : ShiftOrLayout.Triggers | rule.Companions.Aggregate(0, (all, number) => (all << 8) | number);

        List<int> roles = [.. rules.Select(RoleOf), .. companions.Select((_, index) => ShiftOrLayout.Accompanies | (index + 1))];
        List<Sought> sought =
        [
            .. rules.Select((rule, number) => new Sought(rule.Factor, number, IsExact: rule.IsWhole)),
            .. companions.Select((factor, index) => new Sought(factor, rules.Count + index, IsExact: false)),
        ];
        return InBothEncodings(sought, literals => LiteralSet.OfMixedLengths(literals, roles, cancellation), hasSurroundings: true);
    }

    private Searches InBothEncodings(List<Sought> sought, Func<List<Literal>, LiteralSet> searchFor, bool hasSurroundings)
    {
        var bytes = searchFor(SpellIn(_bytes, sought));
        var chars = sought.TrueForAll(entry => IsAscii(entry.Factor)) ? bytes : searchFor(SpellIn(UnitKind.Utf16, sought));
        return new(bytes, chars, hasSurroundings ? [.. sought.Select(entry => _literals.SurroundingsOf(entry.Factor))] : []);
    }

    private List<Literal> SpellIn(UnitKind units, List<Sought> sought)
    {
        var (exactly, loosely) = (new Spelling(units, isExact: true), new Spelling(units, isExact: false));
        var seen = new SequenceTable();
        List<Literal> literals = [];
        foreach (var (factor, action, isExact) in sought)
        {
            var following = isExact ? [] : _literals.SurroundingsOf(factor).Following;
            foreach (var form in factor.Strings.SelectMany((isExact ? exactly : loosely).Of))
            {
                // Loose spellings of different strings can be the same.
                if (isExact || IsNew(form, action))
                {
                    literals.Add(new Literal(form, action) { Following = following });
                }
            }
        }

        return literals;

        bool IsNew(Unit[] form, int action)
        {
            var countBefore = seen.Count;
            seen.Intern([action, .. form.Select(unit => (unit.Mask << 16) | unit.Value)]);
            return seen.Count > countBefore;
        }
    }

    /// <summary>What a search looks for. If it <paramref name="IsExact"/>, its spellings must match nothing else.</summary>
    private sealed record Sought(Factor Factor, int Action, bool IsExact);
}
