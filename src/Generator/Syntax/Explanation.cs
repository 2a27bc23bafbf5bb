using Mealy.Generator.Symbols;
using Mealy.Generator.Unicode;
using static System.FormattableString;

namespace Mealy.Generator.Syntax;

/// <summary>
/// Tells a pattern in plain words: a line for each step, with the parts of a step indented by two spaces under it. The lines hold the
/// pattern's own text, so whoever writes them out must escape them.
/// </summary>
internal sealed class Explanation
{
    /// <summary>As much as a tooltip can show. A longer explanation ends in one more line that says so.</summary>
    public const int MostLines = 40;

    private const int LongestQuote = 60;

    private readonly ParsedPattern _pattern;
    private readonly List<string> _lines = [];

    private Explanation(ParsedPattern pattern) => _pattern = pattern;

    public static IReadOnlyList<string> Of(ParsedPattern pattern)
    {
        var explanation = new Explanation(pattern);
        explanation.Tell(pattern.Root, 0);
        return explanation._lines.Count > MostLines ? [.. explanation._lines.Take(MostLines), "... and more"] : explanation._lines;
    }

    private static string Times(RepeatNode repeat) => (repeat.Min, repeat.Max) switch
    {
        (0, 1) => "optionally",
        (1, 1) => "once",
        (0, RepeatNode.Unbounded) => "any number of times",
        (1, RepeatNode.Unbounded) => "one or more times",
        (var min, RepeatNode.Unbounded) => Invariant($"{min} or more times"),
        var (min, max) => min == max ? Invariant($"exactly {min} times") : Invariant($"{min} to {max} times"),
    } + (repeat.IsLazy && repeat.Min != repeat.Max ? " (as few as possible)" : "");

    private static string Words(Anchor anchor) => anchor switch
    {
        Anchor.Start => "the start of the input",
        Anchor.End => "the end of the input",
        Anchor.LineStart => "the start of a line",
        Anchor.LineEnd => "the end of a line",
        _ => "the end of the input, or just before a line feed that ends it",
    };

    private static string Words(LookaroundNode lookaround) =>
        $"only if {(lookaround.IsNegated ? "not " : "")}{(lookaround.IsBehind ? "preceded" : "followed")} by";

    private static string Words(CharacterNode[] characters)
    {
        var text = string.Concat(characters.Take(LongestQuote + 1).Select(character => char.ConvertFromUtf32(character.Symbol)));
        return $"\"{Shortened(text)}\"{(Array.Exists(characters, character => character.IgnoresCase) ? " in any case" : "")}";
    }

    private static string Shortened(string text) =>
        text.Length <= LongestQuote ? text : text.Substring(0, char.IsHighSurrogate(text[LongestQuote - 1]) ? LongestQuote - 1 : LongestQuote) + "...";

    // Characters are quoted together unless they disagree about case.
    private static bool CanJoin(CharacterNode character, ref bool? ignoresCase)
    {
        if (character.IgnoresCase || CaseFolding.Ascii.Fold(character.Symbol).Count > 1)
        {
            ignoresCase ??= character.IgnoresCase;
            return ignoresCase == character.IgnoresCase;
        }

        return true;
    }

    private void Tell(Node node, int depth)
    {
        if (_lines.Count > MostLines)
        {
            return;
        }

        switch (node)
        {
            case var _ when Phrase(node) is { } phrase:
                Add(depth, phrase);
                break;
            case NamedGroupNode group:
                Tell(group.Body, depth);
                break;
            case SequenceNode sequence:
                TellItems(sequence.Items, depth);
                break;
            case ChoiceNode choice:
                for (var index = 0; index < choice.Branches.Length && _lines.Count <= MostLines; index++)
                {
                    TellUnder(index == 0 ? "either" : "or", choice.Branches[index], depth);
                }

                break;
            case RepeatNode repeat:
                Add(depth, Times(repeat) + ":");
                Tell(repeat.Body, depth + 1);
                break;
            case LookaroundNode lookaround:
                TellUnder(Words(lookaround), lookaround.Body, depth);
                break;
        }
    }

    private void TellUnder(string heading, Node body, int depth)
    {
        var phrase = Phrase(body);
        Add(depth, phrase is null ? heading + ":" : $"{heading} {phrase}");
        if (phrase is null)
        {
            Tell(body, depth + 1);
        }
    }

    private void TellItems(Node[] items, int depth)
    {
        for (var index = 0; index < items.Length && _lines.Count <= MostLines;)
        {
            var run = TextAt(items, index);
            Tell(run.Length > 1 ? new SequenceNode(default, run) : items[index], depth);
            index += Math.Max(run.Length, 1);
        }
    }

    private static CharacterNode[] TextAt(Node[] items, int index)
    {
        bool? ignoresCase = null;
        return [.. items.Skip(index).TakeWhile(item => item is CharacterNode character && CanJoin(character, ref ignoresCase)).Cast<CharacterNode>()];
    }

    /// <summary>The node in a few words, or null if it needs lines of its own.</summary>
    private string? Phrase(Node node) => node switch
    {
        CharacterNode character => Words([character]),
        SetNode set => Words(set),
        SequenceNode { Items: [] } => "nothing",
        SequenceNode sequence when TextAt(sequence.Items, 0) is var text && text.Length == sequence.Items.Length => Words(text),
        RepeatNode { Body: SetNode or SequenceNode } repeat when Phrase(repeat.Body) is { } body => $"{body}, {Times(repeat)}",
        AnchorNode anchor => Words(anchor.Anchor),
        BoundaryNode boundary => boundary.IsNegated ? "a place that is not a word boundary" : "a word boundary",
        MarkerNode marker => $"emit {Shortened(marker.Name)}",
        _ => null,
    };

    private string Words(SetNode node)
    {
        var text = Shortened(_pattern.Text.Substring(node.Span.Start, node.Span.Length));
        if (_pattern.Alphabet is not null)
        {
            return text == "." ? "any event" : $"an event that is {text}";
        }

        var ascii = node.Set.Equals(UnicodeSets.AsciiDigit) || node.Set.Equals(UnicodeSets.AsciiWord) || node.Set.Equals(UnicodeSets.AsciiSpace);
        return text switch
        {
            _ when node.Set.Equals(SymbolSet.All) => "any character",
            "." => "any character but a line feed",
            @"\d" => ascii ? "an ASCII digit" : "a digit",
            @"\w" => ascii ? "an ASCII word character" : "a word character",
            @"\s" => ascii ? "an ASCII white-space character" : "a white-space character",
            @"\D" => "any character but a digit",
            @"\W" => "any character but a word character",
            @"\S" => "any character but white space",
            ['[', '^', not '^', ..] when !text.Contains("-[") => $"a character not in [{text.Substring(2)}{AnyCase(node)}",
            _ => $"a character in {text}{AnyCase(node)}",
        };
    }

    private static string AnyCase(SetNode node) => node.IgnoresCase ? ", in any case" : "";

    private void Add(int depth, string line) => _lines.Add(new string(' ', 2 * depth) + line);
}
