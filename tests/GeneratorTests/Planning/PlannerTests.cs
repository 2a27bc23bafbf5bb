using GeneratorTests.Agreement;
using GeneratorTests.Syntax;
using Mealy.Generator.Planning;
using Mealy.Generator.Prefilters;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace GeneratorTests.Planning;

/// <summary>Each kind of pattern reaches the kernel that is meant for it. The agreement tests would pass on the slowest one too.</summary>
public sealed class PlannerTests
{
    [Theory]
    [InlineData("BitStreams", "lh+l")]
    [InlineData("BitStreams", @"\b\d{3}-\d{4}\b")]
    [InlineData("BitStreams", "a.{200}b")]
    [InlineData("BitStreams", @"\b[0-9a-f]{40}(?:\s|$)")]
    [InlineData(nameof(SteppedPart), "a[bc]+d", "d((a*b+|b*)c)+d")]
    [InlineData(nameof(SteppedPart), @"^\d{5}$")]
    [InlineData(nameof(LiteralPart), "Sherlock Holmes")]
    [InlineData(nameof(LiteralPart), "(?i)colou?r scheme", "Шерлок")]
    [InlineData(nameof(PrefilteredPart), @"\w+@example\.(com|org)")]
    [InlineData(nameof(PrefilteredPart), @"[a-z]\s+equinox", @"ee\s+password")]
    public void A_kind_of_pattern_gets_its_kernel(string part, params string[] patterns) =>
        Assert.Equal(
            part,
            Assert.Single(PlanOf(patterns).Parts) switch
            {
                SteppedPart { Automaton.BitStreams: not null } => "BitStreams",
                var other => other.GetType().Name,
            }
        );

    [Theory]
    [InlineData("lh+l", "Bit streams: 0.0", "ns, chosen")]
    [InlineData("Sherlock Holmes", "Prefilter: 0.0", "ns, chosen")]
    [InlineData("Sherlock Holmes", "One machine: no", "at least 0.35 ns")]
    [InlineData(@"^\d{5}$", "Bit streams: no", "anchored")]
    [InlineData(@"^\d{5}$", "Prefilter: no", "anchored")]
    [InlineData(@"^\d{5}$", "One machine: 0.35 ns", "chosen")]
    [InlineData(@"\w\s(\w+\s)+\d", "Bit streams: no", "repeated without bound")]
    [InlineData(@"\w\s(\w+\s)+\d", "Prefilter: no", "no literal is required")]
    [InlineData(@"\w \w", "Prefilter: no", "too common")]
    [InlineData("x?", "Bit streams: no", "can be empty")]
    [InlineData("(?<!ab)needle", "Bit streams: no", "more than one symbol")]
    [InlineData("(?<!ab)needle", "Prefilter: no", "lookbehind")]
    [InlineData(@"[a-m]\w{40}(\d\s+)+\w", "One machine: no", "too large")]
    [InlineData(@"[a-m]\w{40}(\d\s+)+\w", "Networks or smaller machines: ", "chosen")]
    public void The_hover_text_gives_a_candidate_its_cost_or_its_reason(string pattern, string candidate, string verdict)
    {
        var line = Assert.Single(PlanOf([pattern]).Summary, line => line.StartsWith($"- {candidate}", StringComparison.Ordinal));
        Assert.Contains(verdict, line, StringComparison.Ordinal);
    }

    [Fact]
    public void The_rules_that_a_prefilter_leaves_over_get_a_decision_of_their_own()
    {
        var plan = PlanOf([.. KernelSubjects.Words(new Random(6), 300, 12, 16), @"\d\s\d"]);
        Assert.Equal(
            [(301, Strategy.Prefilter), (1, Strategy.BitStreams)],
            plan.Decisions.Select(decision => (decision.RuleCount, decision.Chosen.Strategy))
        );
    }

    [Fact]
    public void An_awkward_rule_leaves_the_others_on_their_prefilter()
    {
        var words = KernelSubjects.Words(new Random(3), 2000, 12, 16).ToList();
        var plan = PlanOf([.. words, "[ab]*a[ab]{40}(c[de]+)*[fg]"]);
        Assert.Equal(words.Count, Assert.Single(plan.Parts.OfType<LiteralPart>()).Automaton.Rules.Count);
        Assert.NotNull(Assert.Single(plan.Automata.OfType<MachineAutomaton>()).Failures);
        Assert.Single(plan.Automata.OfType<NetworkAutomaton>());
    }

    [Fact]
    public void A_few_short_words_do_not_shorten_the_stride_for_many_long_ones()
    {
        var plan = PlanOf([.. KernelSubjects.Words(new Random(4), 1000, 12, 16), "xq", "zzy"]);
        Assert.Contains(plan.Parts.OfType<LiteralPart>(), part => part.Searches.Bytes.Probe is GramProbe { Stride: >= 4 });
    }

    [Fact]
    public void A_few_rules_with_long_prefixes_do_not_keep_many_others_running_between_chunks()
    {
        var plan = PlanOf([
            .. KernelSubjects
                .Words(new Random(5), 1100, 10, 12)
                .Select((word, number) => $"[0-9].{{{(number % 100 == 0 ? 40 : 2)}}}{word}"),
        ]);
        var rereading = plan.Parts.OfType<PrefilteredPart>().SelectMany(part => part.Engines.Take(part.LongCount));
        Assert.Equal(11, rereading.Sum(engine => engine.Automaton.Rules.Count));
    }

    [Fact]
    public void Thousands_of_rules_share_machines_by_twos_and_their_literals_fill_all_buckets()
    {
        var words = KernelSubjects.Words(new Random(1), 2100, 3, 6);
        var part = Assert.IsType<PrefilteredPart>(
            Assert.Single(PlanOf([.. words.Select(word => $@"{word}\d{{2,5}}[a-z]"), @"QZ\d+"]).Parts)
        );

        Assert.All(part.Automata, automaton => Assert.InRange(Assert.IsType<MachineAutomaton>(automaton).Rules.Count, 1, 2));
        Assert.Equal(8, Assert.IsType<ShiftOrProbe>(part.Searches.Bytes.Probe).Buckets.Distinct().Count());
    }

    [Fact]
    public void Thousands_of_plain_literals_share_networks_where_those_are_forced()
    {
        var words = KernelSubjects.Words(new Random(1), 2100, 4, 6);

        Assert.InRange(PlanOf([.. words], Engine.Network).Automata.Count(), 1, 1050);
    }

    [Fact]
    public void A_few_large_rules_behind_a_prefilter_have_a_network_each()
    {
        string[] rules = ["token.{0,20}=[a-z]{70}", "secret.{0,20}=[a-z]{70}", "password.{0,20}=[a-z]{70}"];

        Assert.Equal(3, Assert.Single(PlanOf(rules).Parts).Automata.OfType<NetworkAutomaton>().Count());
    }

    [Fact]
    public void A_class_that_has_one_spelling_in_bytes_and_four_in_chars_does_not_multiply_the_literals() =>
        Assert.InRange(Assert.Single(PlanOf(["[零壹贰叁]{6}x+"]).Parts.OfType<PrefilteredPart>()).Searches.Chars.Literals.Count, 1, 24);

    [Theory]
    [InlineData("(?i)строптивость")]
    [InlineData("(?i)kickback")]
    [InlineData("[a中😀]bc[dя]")]
    public void The_size_that_divides_a_list_between_searches_counts_every_spelling(string pattern)
    {
        var terms = new TermFactory();
        var (literals, term) = (new RequiredLiterals(terms), FrontEnd.Lower(pattern, terms: terms).Whole);
        var factor = literals.Best(term)!;
        int Units(UnitKind units) => factor.Strings.SelectMany(new Spelling(units, isExact: true).Of).Sum(spelling => spelling.Length);

        Assert.InRange(Math.Max(Units(UnitKind.Utf8), 2 * Units(UnitKind.Utf16)), 1, literals.TextBytes(factor, isExact: true));
    }

    [Theory]
    [InlineData("[a-z]+ing", "[a-z]ing")]
    [InlineData(@"\s*(a+b|c?d)e", "(d|ab)e")]
    [InlineData("(?<=ab+)c", "ab+c")]
    [InlineData("(?m)^.*error", "error")]
    [InlineData("(?<![ab])[a-c]+d", "[a-c]d")]
    public void What_only_moves_the_start_is_cut_off(string pattern, string simplified) =>
        Assert.Equal(simplified, TermText.Of(PlanOf([pattern]).Automata.Single().Rules.Single().Term));

    private static Plan PlanOf(string[] patterns, Engine engine = Engine.Auto)
    {
        var terms = new TermFactory();
        List<Rule> rules = [.. patterns.Select((pattern, output) => new Rule(FrontEnd.Lower(pattern, terms: terms).Whole, output))];
        return Planner.Plan(new RuleSet(terms, rules, SymbolKind.Utf8Text), new PlanOptions(engine), default);
    }
}
