using System.Globalization;
using Mealy.Generator.Dfa;
using Mealy.Generator.FailureArcs;
using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Writing.Mermaid;

/// <summary>The labels of a machine's states and arcs, short and ready to stand between quotes.</summary>
/// <param name="machine">The machine.</param>
/// <param name="outputName">Names an output.</param>
/// <param name="setName">Names a set of typed symbols. Null where symbols are text.</param>
internal sealed class DiagramLabels(Machine machine, Func<int, string> outputName, Func<SymbolSet, string>? setName)
{
    private const int MaxLength = 60;
    private const int MaxLines = 4;

    /// <summary>The marks that mean nothing in a quoted label, to Mermaid, Markdown or HTML.</summary>
    private const string PlainMarks = " ,/?^[]{}'=-";

    private readonly IReadOnlyList<int[]?> _inputs = ShortestInputs.Of(machine, isTyped: setName is not null);

    public string Start() => "start" + Outputs(machine.InitialEmits);

    public string State(int state) =>
        _inputs[state] switch
        {
            null => "after a skip",
            var input when setName is null => "“" + Text(string.Concat(input.Select(Wording.TextOf))) + "”",
            var input => Text(
                string.Join(" ", input.Select(symbol => setName(machine.Alphabet.Classes[machine.Alphabet.ClassOf(symbol)])))
            ),
        };

    /// <summary>Some arcs of a state, as a line of <c>symbols / outputs</c> for each thing that they emit.</summary>
    public string Arcs(int state, IEnumerable<int> classes)
    {
        var lines = classes.GroupBy(symbolClass => new ArcRow(machine, state).Emits(symbolClass)).OrderBy(line => line.Key).ToList();
        var shown = lines.Take(MaxLines).Select(line => Symbols(line) + Outputs(line.Key));
        return string.Join("<br>", lines.Count > MaxLines ? shown.Append("…") : shown);
    }

    private string Symbols(IEnumerable<int> classes)
    {
        var set = SymbolSet.UnionOf(classes.Select(symbolClass => machine.Alphabet.Classes[symbolClass]));
        return Text(setName is null ? TermText.Of(set) : setName(set));
    }

    private string Outputs(int emits) =>
        emits == 0 ? "" : " / " + Text(string.Join(", ", machine.Emissions[emits].Take(MaxLength).Select(Name)));

    private string Name(Emission emission) => outputName(emission.Output) + (emission.Test == FutureTests.True ? "" : "?");

    /// <summary>Makes users' text short and visible, and writes whatever could be markup as a character code.</summary>
    private static string Text(string text)
    {
        if (text.Length > MaxLength)
        {
            text = text.Substring(0, char.IsLowSurrogate(text[MaxLength]) ? MaxLength - 1 : MaxLength) + "…";
        }

        // Mermaid hides character codes behind these two signs, and would decode them even when they are written as codes.
        text = Escape.Comment(text).Replace("\uFB02", @"\uFB02").Replace("\u00B6", @"\u00B6");

        // Mermaid finds its "direction" statement even inside quotes.
        return string.Concat(text.Select((_, index) => Visible(text, index))).Replace("direction", "#100;irection");
    }

    private static string Visible(string text, int index)
    {
        // HTML drops spaces that do not stand alone between words.
        var character = text[index];
        if (character == ' ' && (index == 0 || index == text.Length - 1 || text[index - 1] == ' '))
        {
            return "␣";
        }

        var startsList = character == '-' && index == 0;
        return IsPlain(character) && !startsList ? character.ToString() : $"#{((int)character).ToString(CultureInfo.InvariantCulture)};";
    }

    private static bool IsPlain(char character) =>
        character is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9') or > '\u007F' || PlainMarks.Contains(character);
}
