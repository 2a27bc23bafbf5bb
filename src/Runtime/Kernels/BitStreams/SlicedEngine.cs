using System.Runtime.Intrinsics;

namespace Mealy.CompilerServices;

/// <summary>Runs a part as bit streams (Parabix).</summary>
/// <typeparam name="TEngine">The engine for the edges, and for short stretches.</typeparam>
/// <typeparam name="TSlices">The generated network.</typeparam>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1000", Justification = "Only generated code calls these.")]
public readonly struct SlicedEngine<TEngine, TSlices> : IEngine
    where TEngine : struct, IEngine
    where TSlices : struct, ISlices
{
    /// <summary>A dense table walks through a line in the time that the two edges take.</summary>
    private static int Shortest => typeof(TEngine) == typeof(LaneEngine) ? 3 * Edges.Shortest : Edges.Shortest;

    /// <inheritdoc/>
    public static void Run<TUnit>(scoped Part part, Text<TUnit> text, int start, int stop, ref Hits hits)
        where TUnit : unmanaged
    {
        if (hits.AreOfWholeInput(text, start, stop) && BitStreamFinder<TSlices>.TryFindAll(text.Units, ref hits))
        {
            return;
        }

        if (stop - start >= Shortest && !text.IsSpeculative && Vector128.IsHardwareAccelerated)
        {
            // Where matches run on for a good part of the stretch, the edges would cost more than the middle saves.
            var edge = (stop - start) / 4;

            // The streams take it that two symbols follow each event.
            var end = Reader.StartOf(text.Units, stop - 1);
            var last = Reader.StartOf(text.Units, end - 1);
            var bounds = new Horizon(TSlices.Horizon);
            var restart = bounds.Before(text.Units, last - edge, last);
            var head = restart > last - edge ? bounds.After(text.Units, start, start + edge) : stop;
            if (head < start + edge)
            {
                var floor = hits.Floor;
                head = TEngine.RunUntilIdle(part, text, start, start, head, ref hits);
                hits.Floor = Math.Max(floor, head);
                BitStreamFinder<TSlices>.Find(text.Units, part.Codes, start, end, ref hits);
                hits.Floor = floor;
                Edges.Leave<TEngine, TUnit>(part, text, head, restart, last, stop, ref hits);
                return;
            }
        }

        TEngine.Run(part, text, start, stop, ref hits);
    }

    static int IEngine.RunUntilIdle<TUnit>(scoped Part part, Text<TUnit> text, int start, int idleFrom, int stop, ref Hits hits) =>
        TEngine.RunUntilIdle(part, text, start, idleFrom, stop, ref hits);

    static void IEngine.Resume(scoped Part part, int symbol) => TEngine.Resume(part, symbol);
}
