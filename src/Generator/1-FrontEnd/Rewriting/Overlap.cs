using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;

namespace Mealy.Generator.Rewriting;

/// <summary>
/// Tells whether two continuations can match at the same position, by running them side by side on their derivatives. It passes all
/// assertions and forgets counts, so it errs only towards yes.
/// </summary>
/// <param name="setsExclude">Whether sets with no member in common exclude each other. Sets of formulas do not.</param>
/// <param name="isBackward">Whether they are read from right to left.</param>
internal sealed class Overlap(bool setsExclude, bool isBackward)
{
    private const int MostPairs = 400;

    private readonly Dictionary<Continuation, Derivatives> _derivatives = [];

    /// <summary>The steps taken by all calls.</summary>
    public long Work { get; private set; }

    public bool Exists(Continuation? one, Continuation? other)
    {
        HashSet<(Continuation?, Continuation?)> seen = [(one, other)];
        var open = new Stack<(Continuation? One, Continuation? Other)>(seen);
        while (open.Count > 0)
        {
            var pair = open.Pop();
            var (left, right) = (DerivativesOf(pair.One), DerivativesOf(pair.Other));
            if (left.MayEnd || right.MayEnd || seen.Count > MostPairs)
            {
                return true;
            }

            Work += left.Steps.Count * right.Steps.Count;
            var next =
                from first in left.Steps
                from second in right.Steps
                where !setsExclude || first.Set.Overlaps(second.Set)
                select (first.After, second.After);
            foreach (var later in next.Where(seen.Add))
            {
                open.Push(later);
            }
        }

        return false;
    }

    private Derivatives DerivativesOf(Continuation? start)
    {
        if (start is null)
        {
            return new([], MayEnd: true);
        }

        if (_derivatives.TryGetValue(start, out var known))
        {
            return known;
        }

        List<(SymbolSet, Continuation?)> steps = [];
        HashSet<Continuation?> reached = [start];
        var open = new Stack<Continuation?>(reached);
        while (open.Count > 0)
        {
            Work++;
            var top = open.Pop();
            if (top is { First: SetNode symbol, IsStarred: false })
            {
                steps.Add((symbol.Set, top.Rest));
                continue;
            }

            foreach (var later in top is null ? [] : WithoutSymbol(top).Where(reached.Add))
            {
                open.Push(later);
            }
        }

        return _derivatives[start] = new(steps, reached.Contains(null));
    }

    /// <summary>What a continuation can become without reading a symbol.</summary>
    private Continuation?[] WithoutSymbol(Continuation top) =>
        top.First switch
        {
            _ when top.IsStarred => [top.Rest, new(top.First, top)],
            SequenceNode sequence => [Continuation.Of(Nodes.InReadingOrder(sequence.Items, isBackward), top.Rest)],
            RepeatNode repeat
                when new Continuation(repeat.Body, repeat.Max > 1 ? new(repeat.Body, top.Rest, IsStarred: true) : top.Rest) is var once =>
                repeat.Min == 0 ? [top.Rest, once] : [once],
            LookaroundNode or { Parts: [] } => [top.Rest],
            var other => [.. other.Parts.Select(part => new Continuation(part, top.Rest))],
        };

    private sealed record Derivatives(List<(SymbolSet Set, Continuation? After)> Steps, bool MayEnd);
}
