using System.Reflection;
using static GeneratorTests.Compatibility.Layouts10;

namespace GeneratorTests.Compatibility;

/// <summary>
/// The tables and variants that came with release 1.1, and how to tell them. The numbers are those of that release's
/// <c>src/Runtime/Layouts</c>, and never change.
/// </summary>
internal static class Layouts11
{
    private const int ShiftOr = 3;
    private const int LandmarkWordsForBytes = 40;

    /// <summary>What generated code calls on values that the runtime gives it, and what it overrides.</summary>
    public static readonly string[] OtherMethods =
    [
        "Block.IsOneOf",
        "IPlan.Clear",
        "ItemsAhead.Admits",
        "ItemsAhead.Truth",
        "Search.IsInRun",
        "Search.NoteRun",
        "Search.PassRun",
        "TemplateOutput.Group",
        "TemplateOutput.InputAfter",
        "TemplateOutput.InputBefore",
        "TemplateOutput.Text",
    ];

    public static readonly (string Name, Func<Plan, bool> IsIn)[] Variants =
    [
        .. Enumerable.Range(ShiftOr, 4).Select(probe => Some("Search", $"probe {probe}", table => table[0] == probe)),
        Some("Search", "companions", table => table[0] == ShiftOr && Roles(table.Section(1)).Any(role => role >> 30 == 1)),
        Some("Search", "plain literals among triggers", table =>
            table[0] == ShiftOr && Roles(table.Section(1)).Any(role => role >> 30 == 0)
        ),
        Some("Search", "surroundings", table => table[14] != 0),
        .. Enumerable.Range(0, 3).Select(test => Some("Landmark", $"test {test} for bytes", table => table[0] == test)),
        .. Enumerable.Range(0, 3).Select(test => Some("Landmark", $"test {test} for chars", table => table[LandmarkWordsForBytes] == test)),
        .. Enumerable.Range(0, 20).Select(opcode => Some("Nfa", $"opcode {opcode}", table => Opcodes(table).Contains(opcode))),
        Some("Nfa", "lookbehinds that pass the history", table => table[5] > 0),
        Some("Nfa", "groups before the history", table => table[6] == 1),
        Some("Nfa", "the end of the previous match", table => table[8] > 0),
        Some("Nfa", "contiguous matches", table => table[9] == 1),
        Some("RuleNfa", "a plan of heads", table => table[14] == 1),
        Some("RuleNfa", "no plan of heads", table => table[14] == 0),
        Some("RuleNfa", "patterns that share an output", table => table[11] > table[13]),
        Some("Triggered", "a suffix machine", table => table.Section(4)[0] >> 16 != 0),
        Some("Gates", "taps", table => table[3] > 0),
        .. Enumerable.Range(1, 2).Select(clock => Some("Registers", $"clock {clock}", table => table[2] == clock)),
    ];

    /// <summary>The tables of all declarations together.</summary>
    public static Plan TablesOf(Assembly library) =>
        new([.. library.GetTypes().Where(type => type.Namespace == "Mealy.Generated").SelectMany(TablesIn)]);

    private static (string, Func<Plan, bool>) Some(string table, string feature, Func<Table, bool> test) =>
        ($"{table} with {feature}", tables => tables.Named(table).Any(test));

    /// <summary>The roles lie just before the filter.</summary>
    private static IEnumerable<int> Roles(Table probe) =>
        Enumerable.Range(0, ((probe[3] - probe[2]) / sizeof(int)) - 1).Select(action => probe.Section(2)[action]);

    /// <summary>The opcodes of the instructions that the roots of an NFA lead to.</summary>
    private static IEnumerable<int> Opcodes(Table nfa)
    {
        Stack<int> waiting = new(nfa[11] == 0 ? [nfa[0]] : Enumerable.Range(0, nfa[11]).Select(rule => nfa[nfa[10] + (6 * rule)]));
        HashSet<int> seen = [];
        while (waiting.TryPop(out var at))
        {
            if (seen.Add(at))
            {
                yield return nfa[at] & 31;
                Array.ForEach(Successors(nfa, at), waiting.Push);
            }
        }
    }

    private static int[] Successors(Table nfa, int at) =>
        (nfa[at] & 31, nfa[at] >> 5) switch
        {
            (0 or 1 or 2 or 9, _) => [at + 1], // Symbols, and Save
            (3, var arms) => [.. Enumerable.Range(at + 1 + arms, arms).Select(word => nfa[word])], // Switch
            (5 or 6, _) => [at + 3], // Greedy and Lazy
            (7, _) => [nfa[at + 1], nfa[at + 2]], // Split
            (8, var target) => [target], // Jump
            (14, _) => [nfa[at + 1], at + 2], // Lookaround
            (18, _) => [nfa[at + 1], nfa[at + 2], nfa[at + 3]], // Atomic
            (19, _) => [], // Match
            _ => [at + 2],
        };
}
