using Mealy.Generator.Rewriting;
using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;
using Mealy.Generator.Unicode;

namespace Mealy.Generator.Tagged;

/// <summary>Turns the syntax trees of one declaration into expressions. What it simplifies changes no preferred match, and no group.</summary>
internal sealed class ExpressionBuilder
{
    private readonly Dictionary<SymbolSet, Expression> _symbols = [];
    private readonly Dictionary<(AssertionKind, SymbolSet, bool), Expression> _assertions = [];

    /// <summary>The groups around the node that is being built. One inside with the same slot ends sooner, so it never has the last capture.</summary>
    private readonly HashSet<int> _openSlots = [];

    private ParsedPattern _pattern = null!;
    private Notes? _notes;
    private int _negations;

    public TaggedPattern Build(ParsedPattern pattern, int output)
    {
        _pattern = pattern;
        _notes = pattern.NeedsRewriting ? new(pattern.Root) : null;
        return new(Build(pattern.Root), output, pattern.Groups.InOrder);
    }

    private Expression Repeat(Expression body, int min, int max, bool isLazy)
    {
        // What takes no symbol is the same once as many times, unless a round can recall what the last one noted.
        if (body.MaxLength == 0 && _notes is null or { IsEmpty: true })
        {
            (min, max) = (Math.Min(min, 1), min > 0 || body.HasGroups ? Math.Min(max, 1) : 0);
        }

        return max == 0 ? Expression.Empty
            : min == 1 && max == 1 ? body
            : new RepeatExpression(body, min, max, isLazy);
    }

    /// <summary>A lookaround asks only whether a match exists, so at its far edge every repeat can shrink to its minimum.</summary>
    private Expression Trim(Expression expression, bool atStart)
    {
        switch (expression)
        {
            case SequenceExpression:
                var items = atStart ? expression.Parts.ToList() : [.. expression.Parts.Reverse()];
                var dropped = 0;
                while (dropped < items.Count && (items[dropped] = Trim(items[dropped], atStart)) == Expression.Empty)
                {
                    dropped++;
                }

                return Expression.Sequence(atStart ? items : Enumerable.Reverse(items));
            case ChoiceExpression:
                var branches = expression.Parts.Select(branch => Trim(branch, atStart)).ToList();
                return branches.Contains(Expression.Empty) ? Expression.Empty : Choice(branches);
            case RepeatExpression repeat:
                var outermost = repeat.Min == 0 ? Expression.Empty : Trim(repeat.Body, atStart);
                if (outermost == Expression.Empty || outermost == repeat.Body)
                {
                    return Repeat(outermost, repeat.Min, repeat.Min, isLazy: false);
                }

                var others = Repeat(repeat.Body, repeat.Min - 1, repeat.Min - 1, isLazy: false);
                return Expression.Sequence(atStart ? [outermost, others] : [others, outermost]);
            default:
                return expression;
        }
    }

    private Expression Build(Node node) =>
        node switch
        {
            SetNode set => Symbol(set.Set),
            SequenceNode sequence => Expression.Sequence(sequence.Items.Select(Build)),
            ChoiceNode choice => Choice(choice.Branches.Select(Build)),
            RepeatNode repeat => Build(repeat),
            NamedGroupNode group => Build(group.Body),
            CaptureNode capture => Build(capture),
            GroupEdgeNode edge => Build(edge),
            AtomicNode atomic => new AtomicExpression(Build(atomic.Body)),
            NoteNode note => Note(NoteUse.Set, note.Group, note.Value),
            RecallNode recall => Note(recall.IsNegated ? NoteUse.Differs : NoteUse.Equals, recall.Group, recall.Value),
            AnchorNode anchor => Build(anchor.Anchor),
            BoundaryNode boundary => Assertion(AssertionKind.Boundary, boundary.Word, boundary.IsNegated),
            LookaroundNode lookaround => Build(lookaround),
            _ => Expression.Empty,
        };

    private Expression Build(RepeatNode outer)
    {
        var body = Build(outer.Body);
        return body is RepeatExpression inner && outer.Merges(inner.Min, inner.Max, inner.IsLazy)
            ? Repeat(inner.Body, inner.Min * outer.Min, (int)Math.Min((long)inner.Max * outer.Max, Expression.Unbounded), outer.IsLazy)
            : Repeat(body, outer.Min, outer.Max, outer.IsLazy);
    }

    private Expression Build(CaptureNode capture)
    {
        if (SlotOf(capture) is not { } slot || !_openSlots.Add(slot))
        {
            return Build(capture.Body);
        }

        var body = Build(capture.Body);
        _openSlots.Remove(slot);
        return new GroupExpression(slot, body);
    }

    private Expression Build(GroupEdgeNode edge) =>
        SlotOf(edge.Group) is { } slot && !_openSlots.Contains(slot)
            ? new TagExpression((2 * slot) + (edge.IsEnd ? 1 : 0))
            : Expression.Empty;

    /// <summary>Null if the group's capture is never seen: it was not asked for, or it is inside a negative lookaround.</summary>
    private int? SlotOf(CaptureNode capture) =>
        _pattern.Groups != GroupSlots.None && _negations == 0 && _pattern.Groups.SlotOf(capture) is >= 0 and var slot ? slot : null;

    private Expression Note(NoteUse use, int group, int value) =>
        _notes!.Pack(group, value) is var (mask, bits) ? new NoteExpression(use, mask, bits) : Symbol(SymbolSet.None);

    private Expression Build(Anchor anchor) =>
        anchor switch
        {
            Anchor.Start => Assertion(AssertionKind.Behind, SymbolSet.All, isNegated: true),
            Anchor.End => Assertion(AssertionKind.Ahead, SymbolSet.All, isNegated: true),
            Anchor.LineStart => Assertion(AssertionKind.Behind, UnicodeSets.NotLineFeed, isNegated: true),
            Anchor.LineEnd => Assertion(AssertionKind.Ahead, UnicodeSets.NotLineFeed, isNegated: true),
            Anchor.PreviousEnd => Assertion(AssertionKind.PreviousEnd, SymbolSet.None, isNegated: false),
            _ => Assertion(AssertionKind.FinalLineFeed, SymbolSet.Of('\n'), isNegated: false),
        };

    private Expression Build(LookaroundNode lookaround)
    {
        var negations = lookaround.IsNegated ? 1 : 0;
        _negations += negations;
        var body = Build(lookaround.Body);
        _negations -= negations;

        body = body.HasGroups ? body : Trim(body, atStart: lookaround.IsBehind);
        if (body == Expression.Empty)
        {
            return lookaround.IsNegated ? Symbol(SymbolSet.None) : body;
        }

        return body is SymbolExpression symbol
            ? Assertion(lookaround.IsBehind ? AssertionKind.Behind : AssertionKind.Ahead, symbol.Set, lookaround.IsNegated)
            : new LookaroundExpression(
                body,
                lookaround.IsBehind,
                lookaround.IsNegated,
                _pattern.Text.Substring(lookaround.Span.Start, lookaround.Span.Length)
            );
    }

    /// <summary>Neighbouring branches of one symbol each become one set, which makes <c>(?:a|b)*</c> a run.</summary>
    private Expression Choice(IEnumerable<Expression> branches)
    {
        List<Expression> kept = [];
        List<SymbolSet> neighbours = [];
        foreach (var branch in branches.SelectMany(branch => branch is ChoiceExpression ? branch.Parts : [branch]))
        {
            if (branch is SymbolExpression symbol)
            {
                neighbours.Add(symbol.Set);
                continue;
            }

            JoinNeighbours();
            kept.Add(branch);
        }

        JoinNeighbours();
        return kept is [var only] ? only : new ChoiceExpression([.. kept]);

        void JoinNeighbours()
        {
            if (neighbours.Count > 0)
            {
                kept.Add(Symbol(SymbolSet.UnionOf(neighbours)));
                neighbours.Clear();
            }
        }
    }

    private Expression Symbol(SymbolSet set) =>
        _symbols.TryGetValue(set, out var known) ? known : _symbols[set] = new SymbolExpression(set);

    private Expression Assertion(AssertionKind kind, SymbolSet set, bool isNegated) =>
        _assertions.TryGetValue((kind, set, isNegated), out var known)
            ? known
            : _assertions[(kind, set, isNegated)] = new AssertionExpression(kind, set, isNegated);
}
