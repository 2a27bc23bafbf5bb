using Mealy.Generator.Diagnostics;
using Mealy.Generator.Syntax;

namespace Mealy.Generator.Rewriting;

/// <summary>
/// Rewrites atomic groups with negative lookahead. The preferred match takes, at each choice, the first way that can reach the end of the
/// group. So each later way is guarded by "no earlier one does", and <c>(?&gt;a+)</c> becomes <c>a+(?!a)</c>. Ways that exclude each other need no guard.
/// </summary>
/// <param name="setsExclude">Whether sets with no member in common exclude each other. Sets of formulas do not.</param>
/// <param name="cancellation">Ends the work.</param>
internal sealed class AtomicGroups(bool setsExclude, CancellationToken cancellation)
{
    /// <summary>For all the groups of a pattern.</summary>
    private const int MostWork = 300_000;

    /// <summary>A group may grow by this factor, and by <see cref="FreeSize"/> more.</summary>
    private const int MostGrowth = 8;

    private const int FreeSize = 300;
    private const int MostUnrolled = 16;

    private readonly Overlap _forwards = new(setsExclude, isBackward: false);
    private readonly Overlap _backwards = new(setsExclude, isBackward: true);

    /// <summary>The groups that are rewritten. Each has only one way left, so a group around it adds no guard to it.</summary>
    private readonly HashSet<Node> _committed = [];

    private long _work;

    // Of the group that is being rewritten.
    private Construct _origin = null!;
    private bool _isBackward;

    /// <summary>Rewrites the groups in a node, the inner ones first. Those that it cannot stay.</summary>
    public Node Rewrite(Node node, bool isBackward)
    {
        var inner = node.Map(part => Rewrite(part, Nodes.ReadsBackward(node, isBackward)));
        if (inner is not AtomicNode group)
        {
            return inner;
        }

        try
        {
            (_origin, _isBackward) = (new(PatternErrorKind.AtomicGroup, group.Span), isBackward);

            // As a sequence, a repeat does not merge with one around it.
            var committed = InTurn(Commit(group.Body, rest: null));
            _committed.Add(committed);
            return committed.Size <= FreeSize + (MostGrowth * group.Size) ? committed : group;
        }
        catch (NotRewrittenException)
        {
            return group;
        }
    }

    private static bool AlwaysMatches(Continuation? rest) => Continuation.NodesOf(rest).All(Nodes.AlwaysMatches);

    private static RepeatNode Repeat(RepeatNode like, Node body, int min, int max) => new(like.Span, body, min, max, like.IsLazy);

    /// <summary>A node with only its preferred way, given what follows it in the group. It is the same node if no guard is needed.</summary>
    private Node Commit(Node node, Continuation? rest)
    {
        cancellation.ThrowIfCancellationRequested();
        if (++_work + _forwards.Work + _backwards.Work > MostWork)
        {
            throw new NotRewrittenException();
        }

        return node switch
        {
            _ when _committed.Contains(node) => node,
            SequenceNode sequence => CommitItems(sequence, rest),
            ChoiceNode choice => CommitBranches(choice, rest),
            RepeatNode repeat => CommitRepeat(repeat, rest),
            CaptureNode or NamedGroupNode => node.Map(body => Commit(body, rest)),
            _ => node,
        };
    }

    private Node CommitItems(SequenceNode sequence, Continuation? rest)
    {
        List<Node> fromLast = [];
        foreach (var item in Nodes.InReadingOrder(sequence.Items, !_isBackward))
        {
            fromLast.Add(Commit(item, rest));
            rest = new(item, rest);
        }

        return fromLast.SequenceEqual(Nodes.InReadingOrder(sequence.Items, !_isBackward)) ? sequence : InTurn(Enumerable.Reverse(fromLast));
    }

    private Node CommitBranches(ChoiceNode choice, Continuation? rest)
    {
        List<Node> earlier = [];
        return choice.Map(branch =>
        {
            var committed = Commit(branch, rest);
            var rivals = earlier.FindAll(rival => Overlaps(new(rival, rest), new(branch, rest)));
            earlier.Add(branch);
            return rivals.Count == 0 ? committed : InTurn(Unless(new(Nodes.AnyOf(choice.Span, rivals), rest)), committed);
        });
    }

    private Node CommitRepeat(RepeatNode repeat, Continuation? rest)
    {
        // A round that reads nothing ends a loop, and a repeat of a repeat may be merged. The guards know of neither.
        var (body, min, max) = (repeat.Body, repeat.Min, repeat.Max);
        if ((min < max && max > 1 && Nodes.MayBeEmpty(body)) || body is RepeatNode { IsCaptured: false })
        {
            throw new NotRewrittenException();
        }

        if (repeat.IsLazy && min < max && AlwaysMatches(rest))
        {
            return InTurn(CommitRepeat(Repeat(repeat, body, min, min), rest));
        }

        var afterRound = max > 1 ? new(body, rest, IsStarred: true) : rest;
        var (round, again) = (Commit(body, afterRound), new Continuation(body, afterRound));
        var isPlain = round == body;
        if (max == 0 || (isPlain && (min == max || !Overlaps(again, rest))))
        {
            return repeat;
        }

        if (max == RepeatNode.Unbounded && (isPlain || min <= 1))
        {
            return repeat.IsLazy
                ? InTurn(Repeat(repeat, round, min, min), Repeat(repeat, InTurn(Unless(rest), round), 0, max))
                : InTurn(Repeat(repeat, round, min, max), Overlaps(again, rest) ? Unless(again) : InTurn());
        }

        return isPlain && AlwaysMatches(rest)
            ? Nodes.AnyOf(repeat.Span, Repeat(repeat, body, max, max), InTurn(Repeat(repeat, body, min, max - 1), Unless(again)))
            : Commit(Unroll(repeat, isPlain), rest);
    }

    /// <summary>Writes out the first round, or all the required ones if they need no guard.</summary>
    private Node Unroll(RepeatNode repeat, bool isPlain)
    {
        var (body, min, max) = (repeat.Body, repeat.Min, repeat.Max);
        var isBounded = max != RepeatNode.Unbounded;
        if ((isBounded ? max : min) - (isPlain ? min : 0) > MostUnrolled)
        {
            throw new NotRewrittenException();
        }

        var rounds = isPlain ? Math.Max(min, 1) : 1;
        var others = max == rounds ? InTurn() : Repeat(repeat, body, Math.Max(min - rounds, 0), isBounded ? max - rounds : max);
        Node[] parts = [rounds == 1 ? body : Repeat(repeat, body, rounds, rounds), others];
        var all = new SequenceNode(repeat.Span, [.. Nodes.InReadingOrder(parts, _isBackward)]);
        return min > 0 ? all
            : repeat.IsLazy ? Nodes.AnyOf(repeat.Span, InTurn(), all)
            : Nodes.AnyOf(repeat.Span, all, InTurn());
    }

    private bool Overlaps(Continuation? one, Continuation? other) => (_isBackward ? _backwards : _forwards).Exists(one, other);

    /// <summary>The guard that a continuation does not match. What always matches at its far end is left off.</summary>
    private LookaroundNode Unless(Continuation? continuation)
    {
        var body = InTurn(Continuation.NodesOf(continuation).Reverse().SkipWhile(Nodes.AlwaysMatches).Reverse());
        _work += body.Size;
        return new(continuation?.First.Span ?? _origin.Span, body, _isBackward, isNegated: true) { Origin = _origin };
    }

    private Node InTurn(params IEnumerable<Node> items) => Nodes.InTurn(_origin.Span, _isBackward, items);
}
