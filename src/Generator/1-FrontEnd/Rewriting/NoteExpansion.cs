using System.Collections.Immutable;
using Mealy.Generator.Syntax;
using Values = System.Collections.Immutable.ImmutableDictionary<int, int>;

namespace Mealy.Generator.Rewriting;

/// <summary>
/// Removes notes by copying what lies between a note and its last recall, once for each value: <c>(["']).*?\1</c> becomes
/// <c>(").*?"|(').*?'</c>. That fails where a note is made inside a loop, a lookaround or an atomic group, and recalled outside it.
/// </summary>
internal sealed class NoteExpansion(CancellationToken cancellation)
{
    /// <summary>The value of a note that depends on the way taken.</summary>
    private const int Unknown = -1;

    private const int MostSteps = 100_000;
    private const int MostDepth = 2 * Limits.Nesting;

    private readonly Dictionary<Node, (int[] Noted, int[] Recalled)> _uses = [];
    private long _steps;
    private int _depth;

    /// <summary>Null if some note must stay.</summary>
    public static Node? TryExpand(Node root, CancellationToken cancellation)
    {
        try
        {
            var expanded = new NoteExpansion(cancellation).Expand(root, Values.Empty, isBackward: false);
            return expanded.Size <= Limits.Positions ? expanded : null;
        }
        catch (NotRewrittenException)
        {
            return null;
        }
    }

    /// <summary>Expands a node by itself. What it notes is unknown after it.</summary>
    private Node Expand(Node node, Values values, bool isBackward)
    {
        if (UsesOf(node) is ([], []))
        {
            return node;
        }

        Spend(1);
        return node switch
        {
            NoteNode => Nodes.Empty(node.Span),
            RecallNode recall => Decide(recall, values),
            SequenceNode => ExpandItems(node.Span, [.. Nodes.InReadingOrder(node.Parts, isBackward)], values, isBackward),
            ChoiceNode => Nodes.AnyOf(node.Span, node.Parts.Select(branch => Expand(branch, values, isBackward))),
            RepeatNode { Max: > 1 } => node.Map(body => Expand(body, Forget(values, [body]), isBackward)),
            _ => node.Map(body => Expand(body, values, Nodes.ReadsBackward(node, isBackward))),
        };
    }

    private static Node Decide(RecallNode recall, Values values) =>
        values.GetValueOrDefault(recall.Group) switch
        {
            Unknown => throw new NotRewrittenException(),
            var value when value == recall.Value != recall.IsNegated => Nodes.Empty(recall.Span),
            _ => Nodes.Never(recall.Span),
        };

    /// <summary>Divides a sequence into stretches that no note outlives, so that their copies add up and do not multiply.</summary>
    private Node ExpandItems(SourceSpan span, Node[] items, Values values, bool isBackward)
    {
        List<Node> expanded = [];
        for (int first = 0, last; first < items.Length; first = last + 1)
        {
            last = first;
            for (var index = first; index <= last; index++)
            {
                last = Math.Max(last, LastRecall(items, index));
            }

            var stretch = new ArraySegment<Node>(items, first, last + 1 - first);
            expanded.Add(
                first == last
                    ? Expand(items[first], values, isBackward)
                    : Distribute(span, items[first], stretch.Skip(1), values, isBackward)
            );
            values = Forget(values, stretch);
        }

        return Nodes.InTurn(span, isBackward, expanded);
    }

    /// <summary>The last item that recalls what this one notes, or -1.</summary>
    private int LastRecall(Node[] items, int index)
    {
        var noted = UsesOf(items[index]).Noted;
        Spend(noted.Length == 0 ? 0 : items.Length / 16);
        return noted.Length == 0 ? -1 : Array.FindLastIndex(items, item => UsesOf(item).Recalled.Intersect(noted).Any());
    }

    /// <summary>Opens up a node that makes notes, and follows each way through it with its own copy of the rest.</summary>
    private Node Distribute(SourceSpan span, Node first, IEnumerable<Node> rest, Values values, bool isBackward)
    {
        if (++_depth > MostDepth)
        {
            throw new NotRewrittenException();
        }

        Node Before(params IEnumerable<Node> items) => ExpandItems(span, [.. items, .. rest], values, isBackward);
        var distributed = first switch
        {
            NoteNode note => ExpandItems(span, [.. rest], values.SetItem(note.Group, note.Value), isBackward),
            SequenceNode => Before(Nodes.InReadingOrder(first.Parts, isBackward)),
            ChoiceNode => Nodes.AnyOf(span, first.Parts.Select(branch => Before(branch))),
            RepeatNode { Min: 1, Max: 1 } once => Before(once.Body),
            RepeatNode { Min: 0, Max: 1, IsLazy: true, Body: not RepeatNode } lazy => Nodes.AnyOf(span, Before(), Before(lazy.Body)),
            RepeatNode { Min: 0, Max: 1, Body: not RepeatNode } greedy => Nodes.AnyOf(span, Before(greedy.Body), Before()),
            CaptureNode group when !HoldsItself(group) => Before(
                new GroupEdgeNode(group, isEnd: isBackward),
                group.Body,
                new GroupEdgeNode(group, isEnd: !isBackward)
            ),
            _ => Nodes.InTurn(
                span,
                isBackward,
                Expand(first, values, isBackward),
                ExpandItems(span, [.. rest], Forget(values, [first]), isBackward)
            ),
        };
        _depth--;
        Spend(distributed.Size / 16);
        return distributed;
    }

    private static bool HoldsItself(CaptureNode group) =>
        group.Body.AndInner().OfType<CaptureNode>().Any(inner => inner.Number == group.Number);

    private Values Forget(Values values, IEnumerable<Node> nodes) =>
        values.SetItems(nodes.SelectMany(node => UsesOf(node).Noted).Select(group => new KeyValuePair<int, int>(group, Unknown)));

    /// <summary>The groups that a node notes, and those that it recalls.</summary>
    private (int[] Noted, int[] Recalled) UsesOf(Node node)
    {
        if (!_uses.TryGetValue(node, out var uses))
        {
            var inner = Array.ConvertAll(node.Parts, UsesOf);
            _uses[node] = uses = node switch
            {
                NoteNode note => ([note.Group], []),
                RecallNode recall => ([], [recall.Group]),
                _ => ([.. inner.SelectMany(each => each.Noted).Distinct()], [.. inner.SelectMany(each => each.Recalled).Distinct()]),
            };
        }

        return uses;
    }

    private void Spend(long steps)
    {
        cancellation.ThrowIfCancellationRequested();
        _steps += steps;
        if (_steps > MostSteps)
        {
            throw new NotRewrittenException();
        }
    }
}
