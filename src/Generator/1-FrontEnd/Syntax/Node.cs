using Mealy.Generator.Symbols;
using Mealy.Generator.Unicode;

namespace Mealy.Generator.Syntax;

/// <summary>A part of a pattern's text, in UTF-16 units.</summary>
internal readonly record struct SourceSpan(int Start, int End)
{
    public int Length => End - Start;

    public string Of(string text) => text.Substring(Start, Length);
}

/// <summary>A part of a parsed pattern, with the options that were in force already applied.</summary>
internal abstract class Node(SourceSpan span, long size)
{
    public SourceSpan Span { get; } = span;

    /// <summary>Its symbols, anchors and markers once counted repeats are written out.</summary>
    public long Size { get; } = size;

    /// <summary>The nodes directly inside it.</summary>
    public virtual Node[] Parts => [];

    /// <summary>The same node around what becomes of its parts. It is this very node if none of them changes.</summary>
    public Node Map(Func<Node, Node> map)
    {
        var parts = Array.ConvertAll(Parts, map.Invoke);
        return parts.SequenceEqual(Parts) ? this : Around(parts);
    }

    /// <summary>It and all the nodes inside it, in the order written.</summary>
    public IEnumerable<Node> AndInner()
    {
        var open = new Stack<Node>([this]);
        while (open.Count > 0)
        {
            var node = open.Pop();
            yield return node;
            var parts = node.Parts;
            for (var index = parts.Length - 1; index >= 0; index--)
            {
                open.Push(parts[index]);
            }
        }
    }

    protected virtual Node Around(Node[] parts) => this;
}

/// <summary>One symbol from a set: a class, a dot, or a typed symbol or formula.</summary>
internal class SetNode(SourceSpan span, SymbolSet set, bool ignoresCase = false) : Node(span, 1)
{
    public SymbolSet Set { get; } = set;

    public bool IgnoresCase { get; } = ignoresCase;
}

/// <summary>One character, plain or escaped. Its set also has its other cases, if case is ignored.</summary>
internal sealed class CharacterNode(SourceSpan span, int symbol, SymbolSet set) : SetNode(span, set, set.Count > 1)
{
    public int Symbol { get; } = symbol;
}

internal sealed class SequenceNode(SourceSpan span, Node[] items) : Node(span, items.Sum(item => item.Size))
{
    public Node[] Items { get; } = items;

    public override Node[] Parts => Items;

    protected override Node Around(Node[] parts) => new SequenceNode(Span, parts);
}

internal sealed class ChoiceNode(SourceSpan span, Node[] branches) : Node(span, branches.Sum(branch => branch.Size))
{
    public Node[] Branches { get; } = branches;

    public override Node[] Parts => Branches;

    protected override Node Around(Node[] parts) => new ChoiceNode(Span, parts);
}

internal sealed class RepeatNode(SourceSpan span, Node body, int min, int max, bool isLazy)
    : Node(span, body.Size * Math.Max(max == Unbounded ? min : max, 1))
{
    public const int Unbounded = int.MaxValue;

    public Node Body { get; } = body;

    public int Min { get; } = min;

    public int Max { get; } = max;

    public bool IsLazy { get; } = isLazy;

    /// <summary>Whether it is all of a capturing group, which keeps it from merging with a repeat of that group.</summary>
    public bool IsCaptured { get; init; }

    public override Node[] Parts => [Body];

    /// <summary>
    /// Whether .NET multiplies this and the repeat that its body has become into one, which it does where that leaves no gap in the counts.
    /// It changes which match is preferred: <c>(?:a{2,4}){1,2}</c> takes all of <c>aaaaa</c>, and <c>(a{2,4}){1,2}</c> takes four.
    /// </summary>
    public bool Merges(int innerMin, int innerMax, bool isInnerLazy)
    {
        var isAlike = Body is RepeatNode { IsCaptured: false } written && written.IsLazy == IsLazy && isInnerLazy == IsLazy;
        return isAlike && (Min > 0 || innerMin <= 1) && innerMax >= 2L * innerMin;
    }

    protected override Node Around(Node[] parts) => new RepeatNode(Span, parts[0], Min, Max, IsLazy) { IsCaptured = IsCaptured };
}

/// <summary>A group with a name that is not a number. Other groups leave no node.</summary>
internal sealed class NamedGroupNode(SourceSpan span, string name, Node body) : Node(span, body.Size)
{
    public string Name { get; } = name;

    public Node Body { get; } = body;

    public override Node[] Parts => [Body];

    protected override Node Around(Node[] parts) => new NamedGroupNode(Span, Name, parts[0]);
}

/// <summary>A capturing group, in a tree that keeps them. One with a name has its number only where the pattern refers to groups.</summary>
internal sealed class CaptureNode(SourceSpan span, string? name, int number, Node body) : Node(span, body.Size)
{
    public string? Name { get; } = name;

    public int Number { get; } = number;

    public Node Body { get; } = body;

    public override Node[] Parts => [Body];

    protected override Node Around(Node[] parts) => new CaptureNode(Span, Name, Number, parts[0]);
}

internal enum Anchor
{
    Start,
    End,
    EndOrFinalLineFeed,
    LineStart,
    LineEnd,

    /// <summary><c>\G</c>: where the previous match ended, or the search began.</summary>
    PreviousEnd,
}

internal sealed class AnchorNode(SourceSpan span, Anchor anchor) : Node(span, 1)
{
    public Anchor Anchor { get; } = anchor;
}

/// <summary><c>\b</c> or <c>\B</c>.</summary>
internal sealed class BoundaryNode(SourceSpan span, SymbolSet word, bool isNegated) : Node(span, 1)
{
    public SymbolSet Word { get; } = word;

    public bool IsNegated { get; } = isNegated;
}

internal sealed class LookaroundNode(SourceSpan span, Node body, bool isBehind, bool isNegated) : Node(span, Math.Max(body.Size, 1))
{
    public Node Body { get; } = body;

    public bool IsBehind { get; } = isBehind;

    public bool IsNegated { get; } = isNegated;

    /// <summary>What the user wrote, if this lookaround is part of its rewriting.</summary>
    public Construct? Origin { get; init; }

    public override Node[] Parts => [Body];

    protected override Node Around(Node[] parts) => new LookaroundNode(Span, parts[0], IsBehind, IsNegated) { Origin = Origin };
}

/// <summary><c>(?&gt;body)</c>: the preferred match of the body, and no other.</summary>
internal sealed class AtomicNode(SourceSpan span, Node body) : Node(span, body.Size)
{
    public Node Body { get; } = body;

    public override Node[] Parts => [Body];

    protected override Node Around(Node[] parts) => new AtomicNode(Span, parts[0]);
}

/// <summary><c>(?(test)yes|no)</c>. The test is a pattern, or a <see cref="ReferenceNode"/> that asks whether its group has matched.</summary>
internal sealed class ConditionalNode(SourceSpan span, Node test, bool asksGroup, Node yes, Node no)
    : Node(span, test.Size + yes.Size + no.Size)
{
    public Node Test { get; } = test;

    public bool AsksGroup { get; } = asksGroup;

    public Node Yes { get; } = yes;

    public Node No { get; } = no;

    public override Node[] Parts => [Test, Yes, No];

    protected override Node Around(Node[] parts) => new ConditionalNode(Span, parts[0], AsksGroup, parts[1], parts[2]);
}

/// <summary>A backreference, or the group that a conditional asks about.</summary>
internal sealed class ReferenceNode(SourceSpan span, int number, CaseFolding folding) : Node(span, 1)
{
    public int Number { get; } = number;

    public CaseFolding Folding { get; } = folding;
}

internal sealed class MarkerNode(SourceSpan span, string name) : Node(span, 1)
{
    public string Name { get; } = name;
}
