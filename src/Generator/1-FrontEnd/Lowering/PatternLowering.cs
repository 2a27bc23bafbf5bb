using Mealy.Generator.Diagnostics;
using Mealy.Generator.Rewriting;
using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;
using Mealy.Generator.Terms;
using Mealy.Generator.Unicode;

namespace Mealy.Generator.Lowering;

/// <summary>Turns a syntax tree into terms: groups and markers go, and every anchor and lookaround becomes a guard.</summary>
/// <remarks>What no term can express is left out, which makes the term match more. It then says only where to look for matches.</remarks>
internal sealed class PatternLowering
{
    private readonly TermFactory _terms;
    private readonly CancellationToken _cancellation;

    // Only markers make a node be lowered twice.
    private readonly Dictionary<Node, Term>? _lowered;
    private readonly List<Construct> _approximated = [];
    private Lookaheads? _lookaheads;
    private WordBoundaries? _boundaries;

    private PatternLowering(ParsedPattern pattern, TermFactory terms, CancellationToken cancellation)
    {
        _terms = terms;
        _cancellation = cancellation;
        _lowered = pattern.Markers.Count > 0 ? [] : null;
    }

    private Lookaheads Lookaheads => _lookaheads ??= new(_terms, _cancellation);

    private WordBoundaries Boundaries => _boundaries ??= new(_terms);

    /// <exception cref="PatternErrorException">The pattern is past a limit, or has markers that would need exact events.</exception>
    public static LoweredPattern Lower(ParsedPattern pattern, TermFactory terms, CancellationToken cancellation = default)
    {
        var lowering = new PatternLowering(pattern, terms, cancellation);
        var whole = lowering.Lower(pattern.Root);
        if (Math.Max(pattern.Root.Size, whole.Positions) > Limits.Positions && !TermLists.IsWithinLimits(whole))
        {
            throw SyntaxErrors.TooLarge(pattern.Root.Span);
        }

        if (lowering._approximated is [var construct, ..])
        {
            return pattern.Markers.Count == 0
                ? new(whole, []) { Approximated = construct }
                : throw construct.Refuse(pattern.Text, "A marker needs", "Remove the markers.");
        }

        return new(whole, pattern.Markers.Count == 0 ? [] : MarkerPrefixes.Of(pattern, lowering, terms));
    }

    public Term Lower(Node node)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (_lowered is null || !_lowered.TryGetValue(node, out var term))
        {
            term = Translate(node);
            _lowered?.Add(node, term);
        }

        return term;
    }

    /// <summary>Lowers the items from <paramref name="from"/> up to <paramref name="to"/>, assuming nothing about the others.</summary>
    public Term LowerItems(Node[] nodes, int from, int to)
    {
        var items = LowerEach(nodes, from, to);
        for (var index = 0; index < items.Length; index++)
        {
            if (nodes[from + index] is BoundaryNode boundary)
            {
                items[index] = _terms.Guard(
                    Boundaries.Between(items.ElementAtOrDefault(index - 1), boundary, items.ElementAtOrDefault(index + 1))
                );
            }
        }

        return _terms.Sequence(items);
    }

    private Term[] LowerEach(Node[] nodes, int from, int to)
    {
        var terms = new Term[to - from];
        for (var index = from; index < to; index++)
        {
            terms[index - from] = Lower(nodes[index]);
        }

        return terms;
    }

    private Term Translate(Node node) =>
        node switch
        {
            SetNode set => _terms.Symbol(set.Set),
            SequenceNode sequence => LowerItems(sequence.Items, 0, sequence.Items.Length),
            ChoiceNode choice => _terms.Choice(LowerEach(choice.Branches, 0, choice.Branches.Length)),
            RepeatNode repeat => Repeat(Lower(repeat.Body), repeat),
            NamedGroupNode or CaptureNode => Lower(node.Parts[0]),
            AtomicNode atomic => Approximate(new(PatternErrorKind.AtomicGroup, atomic.Span), Lower(atomic.Body)),
            RecallNode recall => Approximate(recall.Origin, _terms.Empty),
            AnchorNode { Anchor: Anchor.PreviousEnd } => Approximate(new(PatternErrorKind.ContiguousAnchor, node.Span), _terms.Empty),
            AnchorNode anchor => _terms.Guard(ConditionOf(anchor.Anchor)),
            BoundaryNode boundary => _terms.Guard(Boundaries.Between(null, boundary, null)),
            LookaroundNode lookaround => Translate(lookaround),
            _ => _terms.Empty,
        };

    private Term? Merged(Term lowered, RepeatNode outer) =>
        lowered is RepeatTerm inner && outer.Merges(inner.Min, inner.Max, inner.IsLazy)
            ? _terms.Repeat(inner.Body, inner.Min * outer.Min, (int)Math.Min((long)inner.Max * outer.Max, Term.Unbounded), outer.IsLazy)
            : null;

    // What takes no symbol is the same once as many times.
    private Term Repeat(Term body, RepeatNode repeat) =>
        body.MaxLength > 0 ? Merged(body, repeat) ?? _terms.Repeat(body, repeat.Min, repeat.Max, repeat.IsLazy)
        : repeat.Min > 0 ? body
        : _terms.Empty;

    private Condition ConditionOf(Anchor anchor) =>
        anchor switch
        {
            Anchor.Start => _terms.Not(_terms.Behind(_terms.Symbol(SymbolSet.All))),
            Anchor.End => _terms.Not(_terms.Ahead(0, SymbolSet.All)),
            Anchor.LineStart => _terms.Not(_terms.Behind(_terms.Symbol(UnicodeSets.NotLineFeed))),
            Anchor.LineEnd => _terms.Not(_terms.Ahead(0, UnicodeSets.NotLineFeed)),
            _ => _terms.All(ConditionOf(Anchor.LineEnd), _terms.Not(_terms.Ahead(1, SymbolSet.All))),
        };

    private Term Translate(LookaroundNode lookaround)
    {
        var before = _approximated.Count;
        var body = Lower(lookaround.Body);
        if (_approximated.Count > before)
        {
            return _terms.Empty;
        }

        try
        {
            var found = lookaround.IsBehind ? Lookbehinds.ConditionOf(body, _terms) : Lookaheads.ConditionOf(body);
            return _terms.Guard(lookaround.IsNegated ? _terms.Not(found) : found);
        }
        catch (NoFormulaException cause)
        {
            return Approximate(lookaround.Origin ?? new(cause.Kind, lookaround.Span), _terms.Empty);
        }
    }

    private Term Approximate(Construct construct, Term superset)
    {
        _approximated.Add(construct);
        return superset;
    }
}
