using System.Numerics;
using System.Runtime.Intrinsics;
using Mealy.Layouts;

namespace Mealy.CompilerServices;

/// <summary>
/// Runs triggered engines behind a prefilter. Every match of such an engine contains a literal, so it is idle until a search finds
/// one, and then runs from where such a match could start until none is under way. An engine only moves forward, so the time is
/// linear. The group's state is a bit for each engine that is active, and then the engines' own.
/// </summary>
public static class FilterGroup
{
    /// <summary>Does for one part what <see cref="IPlan.Run"/> does for all.</summary>
    public static void Run<TEngine, TUnit>(scoped Part group, LiteralTable literals, Text<TUnit> text, int start, int stop, ref Hits hits)
        where TEngine : struct, IEngine
        where TUnit : unmanaged
    {
        var engines = new TriggeredEngines<TEngine, TUnit>(
            group,
            text,
            start,
            stop,
            literals.Longest,
            stackalloc int[TriggeredEngines<TEngine, TUnit>.CountOf(group)],
            hits
        );
        var budget = new Budget(start, stop, literals.PlainCost);
        for (var word = 0; word * 64 < engines.Count; word++)
        {
            var active = Unsafe.Add(ref group.State, word);
            Unsafe.Add(ref group.State, word) = 0;
            for (; active != 0; active &= active - 1)
            {
                engines.Continue((word * 64) + BitOperations.TrailingZeroCount(active));
            }
        }

        // With a history, a literal that began before the start is found now. Without one, its engine is active.
        var floor = Math.Max(engines.Floor, start - literals.Longest + 1);
        var at = floor;

        // Beside another stackalloc, the JIT would clear a local buffer on entry.
        Span<ulong> buffer = stackalloc ulong[HitBuffer.Length];
        while (at < stop && Vector128.IsHardwareAccelerated && !engines.Hits.Overflowed && !budget.IsSpentAt(at))
        {
            var windows = new Hits(buffer);
            var beforeSearch = budget;
            var isShiftOr = literals.Kind == LiteralLayout.ProbeKind.ShiftOr;
            var searched = isShiftOr
                ? ShiftOrSearch.Run(literals, text.Units, floor, at, stop, ref budget, ref windows, ref engines.Hits)
                : LiteralSearch.Run(literals, text.Units, floor, at, stop, givesWindows: true, ref budget, ref windows);
            if (windows.Overflowed || searched == at)
            {
                break;
            }

            if (isShiftOr && windows.Count > 0)
            {
                var isWholeInput = start == 0 && at == 0 && searched == stop && !text.GoesOnAfter(stop);
                windows.Count = Companions.KeepTriggers(literals, buffer[..windows.Count], isWholeInput);
            }

            // The search has run ahead, so what it cost does not count against the first windows.
            foreach (var window in buffer[..windows.Count])
            {
                if (beforeSearch.IsSpentAt(Hits.End(window)))
                {
                    searched = Hits.End(window);
                    break;
                }

                var cost = engines.RunTrigger(Hits.Output(window), Hits.End(window));
                budget.Spend(cost);
                beforeSearch.Spend(cost);
            }

            at = searched;
        }

        if (at < stop)
        {
            engines.RunAll(at);
        }
        else if (!text.IsSpeculative && text.GoesOnAfter(stop))
        {
            engines.CatchUp();
        }

        (hits.Count, hits.Ceiling) = (engines.Hits.Count, engines.Hits.Ceiling);
        hits.Sort();
    }
}
