using Mealy.Generator.Symbols;
using Mealy.Generator.Unicode;
using static System.FormattableString;

namespace Mealy.Generator.Syntax;

/// <summary>The words that an <see cref="Explanation"/> has for each part of a pattern.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;

    public static string Times(RepeatNode repeat) =>
        (repeat.Min, repeat.Max) switch
        {
            (0, 1) => "optionally",
            (1, 1) => "once",
            (0, RepeatNode.Unbounded) => "any number of times",
            (1, RepeatNode.Unbounded) => "one or more times",
            (var min, RepeatNode.Unbounded) => Invariant($"{min} or more times"),
            var (min, max) => min == max ? Invariant($"exactly {min} times") : Invariant($"{min} to {max} times"),
        } + (repeat.IsLazy && repeat.Min != repeat.Max ? " (as few as possible)" : "");

    public static string Of(Anchor anchor) =>
        anchor switch
        {
            Anchor.Start => "the start of the input",
            Anchor.End => "the end of the input",
            Anchor.LineStart => "the start of a line",
            Anchor.LineEnd => "the end of a line",
            Anchor.PreviousEnd => "the end of the previous match",
            _ => "the end of the input, or just before a line feed that ends it",
        };

    public static string Of(LookaroundNode lookaround) =>
        $"only if {(lookaround.IsNegated ? "not " : "")}{(lookaround.IsBehind ? "preceded" : "followed")} by";

    public static string Of(CharacterNode[] characters)
    {
        var text = string.Concat(characters.Take(LongestQuote + 1).Select(character => TextOf(character.Symbol)));
        return $"\"{Shortened(text)}\"{(Array.Exists(characters, character => character.IgnoresCase) ? " in any case" : "")}";
    }

    public static string Shortened(string text) =>
        text.Length <= LongestQuote
            ? text
            : text.Substring(0, char.IsHighSurrogate(text[LongestQuote - 1]) ? LongestQuote - 1 : LongestQuote) + "...";

    public static string Of(SetNode node, ParsedPattern pattern)
    {
        var text = Shortened(pattern.Text.Substring(node.Span.Start, node.Span.Length));
        if (pattern.Alphabet is not null)
        {
            return text == "." ? "any event" : $"an event that is {text}";
        }

        var ascii =
            node.Set.Equals(UnicodeSets.AsciiDigit) || node.Set.Equals(UnicodeSets.AsciiWord) || node.Set.Equals(UnicodeSets.AsciiSpace);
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

    public static string TextOf(int symbol) => symbol <= char.MaxValue ? ((char)symbol).ToString() : char.ConvertFromUtf32(symbol);
}
