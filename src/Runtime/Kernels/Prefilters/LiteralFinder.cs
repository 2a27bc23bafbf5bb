using System.Runtime.Intrinsics;

namespace Mealy.CompilerServices;

/// <summary>Runs a part whose rules are all literals: a search finds their events, and the engine sees to the edges and to input that defeats the search.</summary>
public static class LiteralFinder
{
    private const int ShortestWhole = 8;

    /// <summary>Does for one part what <see cref="IPlan.Run"/> does for all.</summary>
    public static void Run<TEngine, TUnit>(
        scoped Part part,
        LiteralTable literals,
        ReadOnlySpan<byte> horizon,
        Text<TUnit> text,
        int start,
        int stop,
        ref Hits hits
    )
        where TEngine : struct, IEngine
        where TUnit : unmanaged
    {
        // A whole input has no edges, so even a short one is quicker to search.
        var isWhole = hits.AreOfWholeInput(text, start, stop);
        if (stop - start < (isWhole ? ShortestWhole : Edges.Shortest) || text.IsSpeculative || !Vector128.IsHardwareAccelerated)
        {
            TEngine.Run(part, text, start, stop, ref hits);
            return;
        }

        var bounds = new Horizon(horizon);
        var head = isWhole
            ? 0
            : TEngine.RunUntilIdle(part, text, start, start, start + Math.Min(stop - start, bounds.Limit<TUnit>()), ref hits);
        var budget = new Budget(start, stop, literals.PlainCost);
        hits.Floor = head;
        var searched = LiteralSearch.Run(literals, text.Units, start, start, stop, givesWindows: false, ref budget, ref hits);
        hits.Floor = -1;
        if (!hits.Overflowed && text.GoesOnAfter(searched))
        {
            // Of a search that gave way, only the literals that end before that place are all known. Sorting drops those found twice.
            searched = Math.Max(head, Reader.StartOf(text.Units, searched));
            Edges.Leave<TEngine, TUnit>(part, text, head, bounds.Before(text.Units, head, searched), searched, stop, ref hits);
        }

        hits.Sort();
    }
}
