using Mealy.Generator.Symbols;

namespace Mealy.Generator.Monitors;

/// <summary>What runs a type with time windows, and the scanner of a durable one: a network for each pattern, which no planner has touched.</summary>
/// <param name="Patterns">In order of hash, which is the order of their registers and of the saved form.</param>
/// <param name="Lookahead">The most items that a pattern looks ahead.</param>
/// <param name="IsAnchored">Whether every match starts at position 0.</param>
internal sealed record MonitorNetwork(IReadOnlyList<PatternNetwork> Patterns, int Lookahead, bool IsAnchored)
{
    /// <summary>The position, the time and the counters of the runtime's <c>MonitorState</c>.</summary>
    private const int OwnWords = 3;

    public bool HasWindows => Patterns.Any(pattern => pattern.Source.Window is not null);

    public int Registers => Patterns.Sum(pattern => pattern.Pattern.Registers.Count);

    /// <summary>The room for the symbols and times of the items that wait for their lookahead.</summary>
    public int HeldWords => Lookahead == 0 ? 0 : 2 * (Lookahead + 1);

    public int ScannerBytes => sizeof(ulong) * (OwnWords + Registers + HeldWords);

    public bool TestsStart => LiveGates.Any(gate => gate.Operation == WordOperation.IsFirst);

    /// <summary>The sets that items are tested against.</summary>
    public IEnumerable<SymbolSet> Sets =>
        LiveGates.Select(gate => gate.Set).Concat(Patterns.Select(pattern => pattern.Readable)).OfType<SymbolSet>().Distinct();

    public IEnumerable<WordGate> LiveGates =>
        Patterns.SelectMany(pattern => pattern.Begin.Gates.Concat(pattern.Step.Gates).Select(gate => pattern.Gates[gate]));

    /// <summary>The word for true. With lookahead it leaves room for "unknown", as the runtime's <c>ItemsAhead</c> has it.</summary>
    public static ulong TruthFor(int lookahead) => lookahead == 0 ? 1UL : 3UL;
}
