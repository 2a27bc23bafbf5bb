using Mealy.Generator.Dfa;
using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;
using Mealy.Generator.Tagged;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Writing;

/// <summary>
/// Labels each place in generated code by a shortest input that reaches it. One state can be several places, which differ in what was
/// emitted on the way in, so each form of a machine is searched as the graph that it is. A typed label is not yet escaped for a comment.
/// </summary>
internal static class StateLabels
{
    private const int LongestInput = 40;

    /// <summary>For the cases of a switch.</summary>
    public static Func<int, string> OfStates(Machine machine, RuleSet rules) =>
        Labels(ShortestInputs.Of(machine, IsTyped(rules)), machine.Alphabet, rules);

    /// <summary>For the rows of a dense table. The first are the states, in which a walk resumes.</summary>
    public static Func<int, string> OfRows(Machine machine, RuleSet rules)
    {
        var layout = new DenseLayout(machine);
        int[] Next(int row, int symbolClass) => [layout.TargetRow((layout.Rows[row].State * machine.ClassCount) + symbolClass)];

        var ofState = OfStates(machine, rules);
        var ofRow = Labels(ShortestInputs.Of(machine.Alphabet.Classes, layout.Rows.Count, Next, IsTyped(rules)), machine.Alphabet, rules);
        return row => row < machine.StateCount ? ofState(row) : ofRow(row);
    }

    /// <summary>For the states of a TDFA. An input reaches its state if the assertions on the way hold.</summary>
    public static Func<int, string> OfStates(Tdfa tdfa, CodeAlphabet codes)
    {
        IEnumerable<int> Targets(int state, int column) =>
            tdfa.Rows[state][column].AndInner().OfType<Transition.Move>().Select(move => move.Target);
        IEnumerable<int> InTextOrder(IEnumerable<int> input) => tdfa.IsBackward ? input.Reverse() : input;

        var inputs = ShortestInputs.Of(tdfa.Columns, tdfa.Rows.Count, Targets, isTyped: false);
        return state =>
            Label(inputs[state], tdfa.IsBackward ? "before" : "after", input => Quote([.. InTextOrder(input).Select(codes.SymbolOf)]));
    }

    private static bool IsTyped(RuleSet rules) => rules.Kind == SymbolKind.Valuations;

    private static Func<int, string> Labels(IReadOnlyList<int[]?> inputs, Alphabet alphabet, RuleSet rules)
    {
        var names = new string?[alphabet.Count];
        string NameOf(int symbol)
        {
            var symbolClass = alphabet.ClassOf(symbol);
            return names[symbolClass] ??= rules.SetName(alphabet.Classes[symbolClass]);
        }

        return place => Label(inputs[place], "after", input => IsTyped(rules) ? Spell(input, " ", NameOf) : Quote(input));
    }

    private static string Label(int[]? input, string side, Func<int[], string> spell) =>
        input switch
        {
            null => "after skipped input",
            [] => "at the start",
            _ => $"{side} {spell(input)}",
        };

    private static string Quote(int[] input) => Escape.Literal(Spell(input, "", Wording.TextOf));

    private static string Spell(int[] input, string separator, Func<int, string> name) =>
        (input.Length > LongestInput ? "…" : "") + string.Join(separator, input.Skip(input.Length - LongestInput).Select(name));
}
