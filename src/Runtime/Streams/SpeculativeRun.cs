namespace Mealy.CompilerServices;

/// <summary>The hits of a run of a plan's copy through a stream's tail, as far as the first position that may have an undecided one.</summary>
internal readonly ref struct SpeculativeRun
{
    private SpeculativeRun(ReadOnlySpan<ulong> found, int end, bool isStateUndecided)
    {
        Found = found;
        End = end;
        IsStateUndecided = isStateUndecided;
    }

    public ReadOnlySpan<ulong> Found { get; }

    /// <summary>No hit up to here is missing.</summary>
    public int End { get; }

    /// <summary>Whether the state of the copy depends on symbols that have not arrived.</summary>
    public bool IsStateUndecided { get; }

    /// <summary>Runs the plan from <paramref name="start"/>, for the events that end at <paramref name="firstEnd"/> or later.</summary>
    public static SpeculativeRun Run<TPlan, TUnit>(
        scoped ref TPlan plan,
        ReadOnlySpan<TUnit> units,
        int start,
        bool hasBegun,
        int firstEnd,
        Span<ulong> buffer
    )
        where TPlan : unmanaged, IPlan
        where TUnit : unmanaged
    {
        // A speculative run cannot be resumed, so one that overflows is run again whole.
        for (var before = plan; ; plan = before, buffer = new ulong[buffer.Length * 4])
        {
            var hits = new Hits(buffer) { Floor = firstEnd - 1 };
            if (!hasBegun)
            {
                plan.Begin(Text<TUnit>.Speculative(units), ref hits);
            }

            if (units.Length > start)
            {
                plan.Run(Text<TUnit>.Speculative(units), start, units.Length, ref hits);
            }

            if (!hits.Overflowed)
            {
                var (count, end) = (hits.Count, Math.Min(hits.Ceiling, units.Length));
                while (count > 0 && Hits.End(buffer[count - 1]) > end)
                {
                    count--;
                }

                return new(buffer[..count], end, hits.IsStateUndecided);
            }
        }
    }
}
