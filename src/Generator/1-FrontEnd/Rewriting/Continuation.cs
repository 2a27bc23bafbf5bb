using Mealy.Generator.Syntax;

namespace Mealy.Generator.Rewriting;

/// <summary>What is left to match: a node, and what follows it in reading order. Null stands for nothing.</summary>
/// <param name="First">The next node.</param>
/// <param name="Rest">What follows that.</param>
/// <param name="IsStarred">Whether the node stands for any number of matches of itself.</param>
internal sealed record Continuation(Node First, Continuation? Rest, bool IsStarred = false)
{
    private readonly int _hash = (31 * (Rest?._hash ?? 0)) + First.GetHashCode() + (IsStarred ? 1 : 0);

    public static Continuation? Of(IEnumerable<Node> items, Continuation? rest) =>
        items.Reverse().Aggregate(rest, (later, item) => new Continuation(item, later));

    public static IEnumerable<Node> NodesOf(Continuation? continuation)
    {
        for (; continuation is not null; continuation = continuation.Rest)
        {
            var first = continuation.First;
            yield return continuation.IsStarred ? new RepeatNode(first.Span, first, 0, RepeatNode.Unbounded, isLazy: false) : first;
        }
    }

    /// <summary>Compares without recursion, since a continuation can be as long as a literal.</summary>
    public bool Equals(Continuation? other)
    {
        var one = this;
        while (
            !ReferenceEquals(one, other)
            && one is not null
            && other is not null
            && one._hash == other._hash
            && one.First == other.First
            && one.IsStarred == other.IsStarred
        )
        {
            (one, other) = (one.Rest, other.Rest);
        }

        return ReferenceEquals(one, other);
    }

    public override int GetHashCode() => _hash;
}
