using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;

namespace Mealy.Generator.Rewriting;

/// <summary>Makes nodes, and tells simple facts of them. A lookbehind is read backwards, so its sequences have a reading order.</summary>
internal static class Nodes
{
    public static Node Empty(SourceSpan span) => new SequenceNode(span, []);

    public static Node Never(SourceSpan span) => new SetNode(span, SymbolSet.None);

    /// <summary>A sequence of items that are given in reading order.</summary>
    public static Node InTurn(SourceSpan span, bool isBackward, params IEnumerable<Node> items) =>
        new SequenceNode(span, [.. InReadingOrder(items, isBackward).SelectMany(item => item is SequenceNode ? item.Parts : [item])]);

    public static Node AnyOf(SourceSpan span, params IEnumerable<Node> branches)
    {
        Node[] possible = [.. branches.Where(branch => !IsNever(branch))];
        return possible.Length == 0 ? Never(span) : new ChoiceNode(span, possible);
    }

    public static IEnumerable<Node> InReadingOrder(IEnumerable<Node> items, bool isBackward) => isBackward ? items.Reverse() : items;

    /// <summary>The direction in which the parts of a node are read.</summary>
    public static bool ReadsBackward(Node node, bool isBackward) => node is LookaroundNode lookaround ? lookaround.IsBehind : isBackward;

    public static bool IsNever(Node node) => node is SetNode { Set.IsEmpty: true } || (node is SequenceNode && node.Parts.Any(IsNever));

    /// <summary>Whether it can match without reading a symbol, if its assertions hold.</summary>
    public static bool MayBeEmpty(Node node) =>
        node switch
        {
            SetNode => false,
            LookaroundNode or RepeatNode { Min: 0 } => true,
            ChoiceNode => node.Parts.Any(MayBeEmpty),
            _ => node.Parts.All(MayBeEmpty),
        };

    /// <summary>True only if it matches at every position.</summary>
    public static bool AlwaysMatches(Node node) =>
        node switch
        {
            RepeatNode { Min: 0 } or NoteNode or GroupEdgeNode => true,
            ChoiceNode => node.Parts.Any(AlwaysMatches),
            SequenceNode or RepeatNode or CaptureNode or NamedGroupNode or AtomicNode => node.Parts.All(AlwaysMatches),
            _ => false,
        };
}

/// <summary>Ends a rewriting that has grown too large, or that has met what it cannot rewrite.</summary>
internal sealed class NotRewrittenException : Exception;
