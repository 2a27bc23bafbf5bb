using Mealy.Generator.Unicode;

namespace Mealy.Generator.Syntax;

/// <summary>
/// Tells a pattern in plain words: a line for each step, with the parts of a step indented by two spaces under it. The lines hold the
/// pattern's own text, so whoever writes them out must escape them.
/// </summary>
internal sealed class Explanation
{
    /// <summary>As much as a tooltip can show. A longer explanation ends in one more line that says so.</summary>
    public const int MostLines = 40;

    private readonly ParsedPattern _pattern;
    private readonly List<string> _lines = [];

    private Explanation(ParsedPattern pattern) => _pattern = pattern;

    public static IReadOnlyList<string> Of(ParsedPattern pattern)
    {
        var explanation = new Explanation(pattern);
        explanation.Tell(pattern.Root, 0);
        return explanation._lines.Count > MostLines ? [.. explanation._lines.Take(MostLines), "... and more"] : explanation._lines;
    }

    private static CharacterNode[] TextAt(Node[] items, int index)
    {
        bool? ignoresCase = null;
        var text = new List<CharacterNode>();
        while (index < items.Length && items[index] is CharacterNode character && CanJoin(character, ref ignoresCase))
        {
            text.Add(character);
            index++;
        }

        return [.. text];
    }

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

        if (Phrase(node) is { } phrase)
        {
            Add(depth, phrase);
            return;
        }

        switch (node)
        {
            case NamedGroupNode or CaptureNode:
                Tell(node.Parts[0], depth);
                break;
            case AtomicNode atomic:
                TellUnder("only the preferred match of", atomic.Body, depth);
                break;
            case ConditionalNode conditional:
                TellUnder("if there is", conditional.Test, depth);
                TellUnder("then", conditional.Yes, depth);
                TellUnder("otherwise", conditional.No, depth);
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
                Add(depth, Wording.Times(repeat) + ":");
                Tell(repeat.Body, depth + 1);
                break;
            case LookaroundNode lookaround:
                TellUnder(Wording.Of(lookaround), lookaround.Body, depth);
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
        for (var index = 0; index < items.Length && _lines.Count <= MostLines; )
        {
            var run = TextAt(items, index);
            Tell(run.Length > 1 ? new SequenceNode(default, run) : items[index], depth);
            index += Math.Max(run.Length, 1);
        }
    }

    /// <summary>The node in a few words, or null if it needs lines of its own.</summary>
    private string? Phrase(Node node) =>
        node switch
        {
            CharacterNode character => Wording.Of([character]),
            SetNode set => Wording.Of(set, _pattern),
            SequenceNode { Items: [] } => "nothing",
            SequenceNode sequence => PhraseOfText(sequence.Items),
            RepeatNode { Body: SetNode or SequenceNode } repeat when Phrase(repeat.Body) is { } body => $"{body}, {Wording.Times(repeat)}",
            AnchorNode anchor => Wording.Of(anchor.Anchor),
            BoundaryNode boundary => boundary.IsNegated ? "a place that is not a word boundary" : "a word boundary",
            ReferenceNode reference => System.FormattableString.Invariant($"what group {reference.Number} matched"),
            MarkerNode marker => $"emit {Wording.Shortened(marker.Name)}",
            _ => null,
        };

    private static string? PhraseOfText(Node[] items)
    {
        var text = TextAt(items, 0);
        return text.Length == items.Length ? Wording.Of(text) : null;
    }

    private void Add(int depth, string line) => _lines.Add(new string(' ', 2 * depth) + line);
}
