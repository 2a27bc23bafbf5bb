using Mealy.Generator.Diagnostics;
using Mealy.Generator.Syntax;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Lowering;

/// <summary>
/// Finds all that a pattern can have matched on reaching a marker. The prefix of <c>AB</c> is that of <c>A</c>, or all of <c>A</c> and
/// then the prefix of <c>B</c>. Only the nodes that hold the name are visited, found by their place in the text.
/// </summary>
internal sealed class MarkerPrefixes(PatternLowering lowering, TermFactory terms, SourceSpan whole)
{
    // Each name copies what precedes it, so many names in one long pattern are quadratic.
    private const int MostCopied = 10 * Limits.Positions;

    private int[] _starts = [];
    private long _copied;

    public static IReadOnlyList<LoweredMarker> Of(ParsedPattern pattern, PatternLowering lowering, TermFactory terms)
    {
        var prefixes = new MarkerPrefixes(lowering, terms, pattern.Root.Span);
        return [.. pattern.Markers.GroupBy(marker => marker.Name).Select(uses => prefixes.Lower(pattern.Root, [.. uses]))];
    }

    private LoweredMarker Lower(Node root, MarkerNode[] uses)
    {
        _starts = Array.ConvertAll(uses, use => use.Span.Start);
        var prefix = PrefixOf(root);
        return prefix.Positions <= Limits.Positions ? new(uses[0].Name, prefix, uses[0].Span) : throw TooLarge();
    }

    private Term PrefixOf(Node node) =>
        node switch
        {
            MarkerNode => terms.Empty,
            NamedGroupNode or CaptureNode => PrefixOf(node.Parts[0]),
            SequenceNode sequence => PrefixOfItems(sequence.Items, 0, PrefixesIn(sequence.Items)),
            ChoiceNode choice => terms.Choice(PrefixesIn(choice.Branches).Select(use => use.Prefix)),
            RepeatNode { Max: > 0 } repeat => terms.Sequence(EarlierRounds(repeat), PrefixOf(repeat.Body)),
            _ => terms.Never,
        };

    private Term EarlierRounds(RepeatNode repeat) =>
        lowering.Lower(repeat.Body) is { MaxLength: > 0 } body
            ? terms.Repeat(body, 0, repeat.Max == Term.Unbounded ? repeat.Max : repeat.Max - 1)
            : terms.Empty;

    private (int Index, Term Prefix)[] PrefixesIn(Node[] nodes)
    {
        var prefixes = new List<(int, Term)>();
        for (var index = FirstWithUse(nodes, 0); index < nodes.Length; index = FirstWithUse(nodes, index + 1))
        {
            prefixes.Add((index, PrefixOf(nodes[index])));
        }

        return [.. prefixes];
    }

    // Halving the uses makes n of them cost log n in depth and in copies.
    private Term PrefixOfItems(Node[] items, int from, ReadOnlySpan<(int Index, Term Prefix)> uses)
    {
        var (first, prefix) = uses[0];
        var half = uses.Length / 2;
        var before = Copy(items, from, first);
        if (half == 0)
        {
            return terms.Sequence(before, prefix);
        }

        var earlierUses = PrefixOfItems(items, first, uses.Slice(0, half));
        var laterUses = PrefixOfItems(items, first, uses.Slice(half));
        return terms.Sequence(before, terms.Choice(earlierUses, laterUses));
    }

    private Term Copy(Node[] items, int from, int to)
    {
        var term = lowering.LowerItems(items, from, to);
        _copied += Math.Max(to - from, Math.Max(term.Positions, (term as SequenceTerm)?.Items.Length ?? 0));
        return _copied <= MostCopied ? term : throw TooLarge();
    }

    /// <summary>The first of the nodes, from <paramref name="from"/> on, that holds a use of the name, or their count.</summary>
    private int FirstWithUse(Node[] nodes, int from)
    {
        var found = from < nodes.Length ? Array.BinarySearch(_starts, nodes[from].Span.Start) : _starts.Length;
        var use = found < 0 ? ~found : found;
        var low = use < _starts.Length ? from : nodes.Length;
        var high = nodes.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = nodes[middle].Span.End <= _starts[use] ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private PatternErrorException TooLarge() =>
        SyntaxErrors.At(
            whole,
            PatternErrorKind.PatternTooLarge,
            "Each marker needs a copy of what can precede it, and these copies are too large. Use fewer markers, lower the counts, or split the pattern."
        );
}
