using Mealy.Generator.Diagnostics;
using Mealy.Generator.Lowering;
using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;
using Mealy.Generator.Terms;
using static System.FormattableString;

namespace Mealy.Generator.Monitors;

/// <summary>What a register belongs to.</summary>
/// <param name="Set">Its symbol.</param>
/// <param name="IsInLookbehind">If so, it holds a truth and no time, since what a lookbehind reads is no part of the match.</param>
internal sealed record RegisterInfo(SymbolSet Set, bool IsInLookbehind);

/// <summary>
/// Gives each symbol of a pattern a register, from left to right, with counted repeats written out. Saved scanners of all releases
/// depend on these numbers, so they come from the syntax tree, and nothing here may simplify it. Only lookahead, which cannot be
/// saved, is taken from the lowering.
/// </summary>
internal sealed class NumberedPattern
{
    /// <summary>Up to here, straight code is quicker than a loop.</summary>
    private const int ShortRepeat = 12;

    private readonly ParsedPattern _parsed;
    private readonly TermFactory _terms;
    private readonly bool _isDurable;
    private readonly CancellationToken _cancellation;
    private readonly List<RegisterInfo> _registers = [];
    private readonly List<Run> _runs = [];
    private readonly Dictionary<Node, Term> _lookaheads = [];
    private readonly Dictionary<BehindCondition, Element> _lookbehinds = [];
    private int _lookbehindDepth;

    /// <exception cref="PatternErrorException">The pattern is too large, or holds what a monitor cannot run.</exception>
    public NumberedPattern(ParsedPattern parsed, TermFactory terms, bool isDurable, CancellationToken cancellation)
    {
        (_parsed, _terms, _isDurable, _cancellation) = (parsed, terms, isDurable, cancellation);
        Root = Of(parsed.Root);

        var conditions = TermParts.Of(_lookaheads.Values).OfType<Condition>().OrderBy(condition => condition.Id).ToList();
        Lookahead = conditions.Select(condition => condition.LookaheadLength).Append(0).Max();
        foreach (var behind in conditions.OfType<BehindCondition>())
        {
            _lookbehinds[behind] = InLookbehind(() => Of(behind.Term));
        }
    }

    public Element Root { get; }

    public SourceSpan Span => _parsed.Root.Span;

    public IReadOnlyList<RegisterInfo> Registers => _registers;

    public IReadOnlyList<Run> Runs => _runs;

    /// <summary>The lookbehinds that the conditions of its guards ask for.</summary>
    public IReadOnlyDictionary<BehindCondition, Element> Lookbehinds => _lookbehinds;

    public int Lookahead { get; }

    public static PatternErrorException TooManyRegisters(SourceSpan span) =>
        SyntaxErrors.At(
            span,
            PatternErrorKind.MonitorTooLarge,
            Invariant(
                $"With Within or Durable, the patterns of a type can have {Limits.MonitorRegisters:N0} symbols in all, with counted repeats written out. "
            ) + "Lower the counts, or split the type."
        );

    private Element Of(Node node) =>
        node switch
        {
            SetNode symbol => Symbol(symbol.Set),
            SequenceNode sequence => new SeriesElement(Array.ConvertAll(sequence.Items, Of), sequence.Items.Length),
            ChoiceNode choice => new ChoiceElement(Array.ConvertAll(choice.Branches, Of)),
            RepeatNode { Body.Size: 0 } => new SeriesElement([], 0),
            RepeatNode repeat => Repeat(repeat.Min, repeat.Max, (repeat.Body as SetNode)?.Set, () => Of(repeat.Body)),
            NamedGroupNode or CaptureNode => Of(node.Parts[0]),
            MarkerNode marker => new MarkerElement(marker.Name),
            AnchorNode { Anchor: Anchor.Start } => new StartElement(),
            LookaroundNode { IsBehind: true } behind => new LookbehindElement(InLookbehind(() => Of(behind.Body)), behind.IsNegated),
            AnchorNode { Anchor: Anchor.End } or LookaroundNode => Of(LoweredLookahead(node)),
            _ => throw SyntaxErrors.At(
                node.Span,
                PatternErrorKind.MonitorConstruct,
                "A saved scanner has no form for this construct. Write the pattern without it, or move it to a type that is not durable."
            ),
        };

    private Element Of(Term term) =>
        term switch
        {
            SymbolTerm symbol => Symbol(symbol.Set),
            SequenceTerm sequence => new SeriesElement(Array.ConvertAll(sequence.Items, Of), sequence.Items.Length),
            ChoiceTerm choice => new ChoiceElement(Array.ConvertAll(choice.Branches, Of)),
            RepeatTerm repeat => Repeat(repeat.Min, repeat.Max, (repeat.Body as SymbolTerm)?.Set, () => Of(repeat.Body)),
            _ => new GuardElement(((GuardTerm)term).Condition),
        };

    private SymbolElement Symbol(SymbolSet set)
    {
        _cancellation.ThrowIfCancellationRequested();
        _registers.Add(new RegisterInfo(set, _lookbehindDepth > 0));
        return _registers.Count <= Limits.MonitorRegisters ? new SymbolElement(set, _registers.Count - 1) : throw TooManyRegisters(Span);
    }

    private Element Repeat(int min, int max, SymbolSet? onlySymbol, Func<Element> writeRound)
    {
        var loops = max == RepeatNode.Unbounded;
        var count = loops ? Math.Max(min, 1) : max;
        var rounds = Enumerable.Range(0, count).Select(_ => writeRound()).ToArray();
        if (onlySymbol is null || count <= ShortRepeat)
        {
            return new SeriesElement(rounds, min, loops);
        }

        _runs.Add(new Run(((SymbolElement)rounds[0]).Register, count - 1));
        return new RunElement(_runs[^1], (SymbolElement)rounds[^1], min, loops);
    }

    private Element InLookbehind(Func<Element> write)
    {
        _lookbehindDepth++;
        var body = write();
        _lookbehindDepth--;
        return body;
    }

    private Term LoweredLookahead(Node node)
    {
        if (_isDurable)
        {
            throw SyntaxErrors.At(
                node.Span,
                PatternErrorKind.DurableLooksAhead,
                "A durable scanner holds no items back, so its patterns cannot look ahead or ask for the end. "
                    + "Make the item that follows a part of the match, as in 'A [!B]' for 'A (?!B)'."
            );
        }

        if (!_lookaheads.TryGetValue(node, out var term))
        {
            _lookaheads[node] = term = PatternLowering.Lower(_parsed with { Root = node, Markers = [] }, _terms, _cancellation).Whole;
        }

        return term;
    }
}
