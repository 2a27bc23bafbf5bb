using System.Numerics;
using Mealy.Layouts;

namespace Mealy.CompilerServices;

/// <summary>
/// Runs triggered engines behind a prefilter. Every match of such an engine contains a literal, so it is idle until a search finds
/// one, and then runs from where such a match could start until none is under way. An engine only moves forward, so the time is
/// linear. The group's state is a bit for each engine that is active, and then the engines' own.
/// </summary>
public static class FilterGroup
{
    /// <summary>So many steps of engines take less time than a search takes to set up.</summary>
    private const int FewSteps = 12;

    /// <summary>Does for one part what <see cref="IPlan.Run"/> does for all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run<TEngine, TUnit>(scoped Part group, LiteralTable literals, Text<TUnit> text, int start, int stop, ref Hits hits)
        where TEngine : struct, IEngine
        where TUnit : unmanaged
    {
        var steps = (long)(stop - start) * TriggerTable.CountOf(group);

        // A stream may keep the state that a speculative run leaves, so no engine may stay behind then.
        if ((steps <= FewSteps || text.IsSpeculative) && group.Table[(int)TriggerLayout.Field.LookBack] == 0)
        {
            TriggeredEngines<TEngine, TUnit>.StepAll(group, text, start, stop, ref hits);
        }
        else
        {
            Search<TEngine, TUnit>(group, literals, text, start, stop, ref hits);
        }

        hits.Sort();
    }

    /// <summary>Does what <see cref="IPlan.TryStep"/> does, for a group of dense tables without a look-back. It leaves all events to a run.</summary>
    public static bool TryStep(scoped Part group, int symbol, out int output)
    {
        output = MachineLayout.Nothing;
        var count = TriggerTable.CountOf(group);
        for (var number = 0; number < count; number++)
        {
            if (!DenseEngine.IsSilent(TriggerTable.PartOf(group, number), symbol))
            {
                return false;
            }
        }

        for (var number = 0; number < count; number++)
        {
            DenseEngine.TryStep(TriggerTable.PartOf(group, number), symbol, out _);
            Unsafe.Add(ref group.State, number >> 6) |= 1UL << number;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Search<TEngine, TUnit>(
        scoped Part group,
        LiteralTable literals,
        Text<TUnit> text,
        int start,
        int stop,
        ref Hits hits
    )
        where TEngine : struct, IEngine
        where TUnit : unmanaged
    {
        Unsafe.SkipInit(out HitBuffer windows);
        var known = hits.Floor;
        hits.Floor = Math.Max(known, start);

        // With a history, a literal that began before the start is found now. Without one, its engine is active.
        var floor = Math.Max(TriggerTable.FloorOf(group, text, start), start - literals.Longest + 1);
        var search = new TriggerSearch(floor, start, stop, literals.PlainCost);
        search.TryNext(literals, text, stop, windows, ref hits);

        // Most short inputs trigger nothing, and so never set up the engines.
        if (search.Count > 0 || search.Position < stop || !hits.AreOfWholeInput(text, start, stop))
        {
            RunEngines<TEngine, TUnit>(group, literals, text, start, stop, ref search, windows, ref hits);
        }

        hits.Floor = known;
    }

    private static void RunEngines<TEngine, TUnit>(
        scoped Part group,
        LiteralTable literals,
        Text<TUnit> text,
        int start,
        int stop,
        scoped ref TriggerSearch search,
        scoped Span<ulong> windows,
        ref Hits hits
    )
        where TEngine : struct, IEngine
        where TUnit : unmanaged
    {
        Span<int> reached = stackalloc int[TriggerTable.CountOf(group)];
        var engines = new TriggeredEngines<TEngine, TUnit>(group, text, start, stop, literals.Longest, reached, hits);
        for (var word = 0; word * 64 < engines.Count; word++)
        {
            var active = Unsafe.Add(ref group.State, word);
            Unsafe.Add(ref group.State, word) = 0;
            for (; active != 0; active &= active - 1)
            {
                engines.Continue((word * 64) + BitOperations.TrailingZeroCount(active));
            }
        }

        do
        {
            foreach (var hit in windows[..search.Count])
            {
                var window = new FoundWindow(hit);
                if (search.GivesWayAt(window.Start))
                {
                    break;
                }

                search.Spend(engines.RunTrigger(window));
            }
        } while (search.TryNext(literals, text, stop, windows, ref engines.Hits));

        if (search.Position < stop)
        {
            engines.RunAll(search.Position);
        }
        else if (!text.IsSpeculative && text.GoesOnAfter(stop))
        {
            engines.CatchUp();
        }

        (hits.Count, hits.Ceiling) = (engines.Hits.Count, engines.Hits.Ceiling);
    }
}
