using GeneratorTests.Harness;
using GeneratorTests.Syntax;
using Mealy;
using Mealy.CompilerServices;
using Mealy.Generator.Networks;
using Mealy.Generator.Tables;
using Mealy.Generator.Terms;

namespace GeneratorTests.Agreement;

/// <summary>Networks whose gates are a table, because their plan has spent its budget for code.</summary>
public sealed class GateTableTests
{
    private readonly Random _random = Soak.Random(142);

    [Fact]
    public void A_table_gives_what_the_taps_of_its_network_say()
    {
        string[] large = ["x(ab|c){70,200}y", @"x(\w{3}\b ?){2,40}y", "x(?![ab]{100}c)a", "(?<!a(?!b)c+)d"];
        var small = Enumerable.Range(0, 100 * Soak.Scale).Select(_ => RandomPattern.Next(_random).Pattern.Text);
        foreach (var patterns in large.Concat(small).Where(pattern => FrontEnd.ErrorOf(pattern) is null).Chunk(4))
        {
            var terms = new TermFactory();
            var rules = patterns.Select((pattern, output) => new Rule(FrontEnd.Lower(pattern, terms: terms).Whole, output)).ToList();
            var network = NetworkPacker.Pack(RaymondConstruction.Build(terms, rules, default), default);
            var table = GateTable.Of(network).ToArray();
            for (var round = 0; round < 20; round++)
            {
                var (now, opposite) = (RandomWords(network), RandomWords(network));
                var next = new ulong[network.Enabled.Length + network.Matched.Length];

                Gates.Evaluate(table, now, opposite, next);

                Assert.Equal(Evaluate(network, now, opposite), next);
            }
        }
    }

    [SoakFact]
    public void A_set_past_the_budget_for_code_agrees_with_the_naive_matcher()
    {
        var subject = new Subject([.. Enumerable.Range(0, 1000).Select(_ => RandomPattern.NextRule(_random))]);
        var disagreements = new Disagreements();

        var matcher = Batch.Compile(subject.Set with { Engine = MealyEngine.Network });

        var tables = matcher.TypeOf("Patterns").Assembly.DefinedTypes.SelectMany(type => type.DeclaredProperties);
        Assert.Contains(tables, table => table.Name.StartsWith("Gates", StringComparison.Ordinal));
        foreach (var (input, events) in subject.Haystacks(1000, _random))
        {
            disagreements.Compare(matcher, input, "Scan", events, () => matcher.Scan(input));
            disagreements.Compare(matcher, input, "Feed", events, () => matcher.Feed(input, () => _random.Next(1, 30)));
        }

        disagreements.AssertNone(leastEvents: 100);
    }

    private static ulong[] Evaluate(Network network, ulong[] now, ulong[] opposite)
    {
        Dictionary<Wire, ulong> gates = [];
        foreach (var gate in network.Gates)
        {
            gates[gate] = gate.Factors.Aggregate(ulong.MaxValue, (all, factor) => all & OfSignal(factor));
        }

        return [.. network.Enabled.Concat(network.Matched).Select(OfSignal)];

        ulong OfSignal(Signal signal) => signal.Taps.Aggregate(0UL, (any, tap) => any | OfTap(tap));

        ulong OfWire(Wire wire) =>
            wire is InputWire input
                ? (input.IsOpposite ? opposite : now)[input.Word + (input.IsAhead ? network.Enabled.Length : 0)]
                : gates[wire];

        ulong OfTap(Tap tap)
        {
            var masked = tap.Source is null ? 0 : OfWire(tap.Source) & tap.Mask;
            return tap.Kind switch
            {
                TapKind.Move => tap.Shift >= 0 ? masked << tap.Shift : masked >> -tap.Shift,
                TapKind.IfAny => masked != 0 ? tap.Bits : 0,
                _ => masked == 0 ? tap.Bits : 0,
            };
        }
    }

    /// <summary>Each word is idle, has one bit, or has many.</summary>
    private ulong[] RandomWords(Network network) =>
        [
            .. Enumerable
                .Range(0, network.Enabled.Length + network.AheadWords)
                .Select(_ => _random.Pick(0UL, 1UL << _random.Next(64), (ulong)_random.NextInt64(long.MinValue, long.MaxValue))),
        ];
}
