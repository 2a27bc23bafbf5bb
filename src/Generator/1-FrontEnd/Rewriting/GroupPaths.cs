using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;
using Mealy.Generator.Unicode;

namespace Mealy.Generator.Rewriting;

/// <summary>One way through a group.</summary>
/// <param name="Node">Matches in just that way, with the same groups and assertions.</param>
/// <param name="Text">What it reads. Each set is a symbol, with its other cases if those do not matter.</param>
internal sealed record GroupPath(Node Node, SymbolSet[] Text);

/// <summary>Lists the ways through a group that matches only a few strings, in order of preference.</summary>
internal sealed class GroupPaths(CaseFolding folding, bool isBackward)
{
    /// <summary>Null if there are too many, or if the group itself refers to a group.</summary>
    public List<GroupPath>? Of(Node group)
    {
        try
        {
            return PathsOf(group);
        }
        catch (NotRewrittenException)
        {
            return null;
        }
    }

    private static List<GroupPath> Few(IEnumerable<GroupPath> paths)
    {
        List<GroupPath> first = [.. paths.Take(Limits.GroupStrings + 1)];
        var isFew = first.Count <= Limits.GroupStrings && first.Sum(path => path.Node.Size) <= Limits.GroupStrings * Limits.GroupStrings;
        return isFew ? first : throw new NotRewrittenException();
    }

    private List<GroupPath> PathsOf(Node node) =>
        node switch
        {
            SetNode set => Few(PathsOf(set)),
            SequenceNode => InTurn(node.Span, Nodes.InReadingOrder(node.Parts, isBackward).Select(PathsOf)),
            ChoiceNode => Few(node.Parts.SelectMany(PathsOf)),
            CaptureNode => PathsOf(node.Parts[0]).ConvertAll(path => path with { Node = node.Map(_ => path.Node) }),
            RepeatNode repeat => PathsOf(repeat),
            ReferenceNode or ConditionalNode or AtomicNode => throw new NotRewrittenException(),
            _ => [new(node, [])],
        };

    private IEnumerable<GroupPath> PathsOf(SetNode node) =>
        node
            .Set.Members.Select(folding.Fold)
            .Distinct()
            .Select(cases => new GroupPath(new SetNode(node.Span, node.Set.Intersect(cases)), [cases]));

    /// <summary>A round that reads nothing ends a loop, and a repeat of a repeat may be merged. Neither shows in a plain unrolling.</summary>
    private List<GroupPath> PathsOf(RepeatNode repeat)
    {
        var isPlain = repeat.Min == repeat.Max || repeat.Max == 1 || !Nodes.MayBeEmpty(repeat.Body);
        var mayMerge = repeat.Body is RepeatNode inner && repeat.Merges(inner.Min, inner.Max, inner.IsLazy);
        if (repeat.Max > Limits.GroupStrings || !isPlain)
        {
            throw new NotRewrittenException();
        }

        if (mayMerge && repeat.Body is RepeatNode merged)
        {
            var most = (int)Math.Min((long)merged.Max * repeat.Max, RepeatNode.Unbounded);
            return PathsOf(new RepeatNode(repeat.Span, merged.Body, merged.Min * repeat.Min, most, repeat.IsLazy));
        }

        var (round, none) = (PathsOf(repeat.Body), InTurn(repeat.Span, []));
        var optional = none;
        for (var count = repeat.Min; count < repeat.Max; count++)
        {
            var more = InTurn(repeat.Span, [round, optional]);
            optional = Few(repeat.IsLazy ? none.Concat(more) : more.Concat(none));
        }

        return InTurn(repeat.Span, Enumerable.Repeat(round, repeat.Min).Append(optional));
    }

    /// <summary>Each way through the first item, with each through the next.</summary>
    private List<GroupPath> InTurn(SourceSpan span, IEnumerable<List<GroupPath>> items) =>
        items.Aggregate(new List<GroupPath> { new(Nodes.Empty(span), []) }, (paths, item) =>
            Few(paths.SelectMany(path => item.Select(next => Join(span, path, next))))
        );

    private GroupPath Join(SourceSpan span, GroupPath first, GroupPath second) =>
        new(
            Nodes.InTurn(span, isBackward, first.Node, second.Node),
            isBackward ? [.. second.Text, .. first.Text] : [.. first.Text, .. second.Text]
        );
}
