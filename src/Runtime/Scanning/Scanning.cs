namespace Mealy.CompilerServices;

/// <summary>Scans a whole input.</summary>
public static class Scanning
{
    /// <summary>Whether there is any event.</summary>
    public static bool IsMatch<TPlan, TUnit>(ReadOnlySpan<TUnit> input)
        where TPlan : unmanaged, IPlan
        where TUnit : unmanaged => Count<TPlan, TUnit>(input, 1) > 0;

    /// <summary>The number of events.</summary>
    public static long CountAll<TPlan, TUnit>(ReadOnlySpan<TUnit> input)
        where TPlan : unmanaged, IPlan
        where TUnit : unmanaged => Count<TPlan, TUnit>(input, long.MaxValue);

    /// <summary>Pushes the events to a sink. Returns <see langword="false"/> if the sink stopped the scan.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool Scan<TPlan, TUnit, TOutput, TSink>(ReadOnlySpan<TUnit> input, ref TSink sink)
        where TPlan : unmanaged, IPlan
        where TUnit : unmanaged
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        Unsafe.SkipInit(out HitBuffer buffer);
        PlanState.Start(out TPlan plan);
        for (var batches = new BatchCursor(0, hasBegun: false); !batches.IsAt(input.Length); )
        {
            var count = batches.Next(ref plan, Text<TUnit>.Final(input), input.Length, buffer);
            if (count > 0 && Deliver<TOutput, TSink>(batches.Found(buffer)[..count], 0, ref sink) >= 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Returns the end of the event at which the sink stopped, or -1.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static long Deliver<TOutput, TSink>(scoped ReadOnlySpan<ulong> hits, long origin, ref TSink sink)
        where TOutput : unmanaged
        where TSink : IMatchSink<TOutput>
    {
        foreach (var hit in hits)
        {
            if (!sink.OnMatch(Unsafe.BitCast<int, TOutput>(Hits.Output(hit)), origin + Hits.End(hit)))
            {
                return origin + Hits.End(hit);
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long Count<TPlan, TUnit>(ReadOnlySpan<TUnit> input, long enough)
        where TPlan : unmanaged, IPlan
        where TUnit : unmanaged
    {
        Unsafe.SkipInit(out HitBuffer buffer);
        PlanState.Start(out TPlan plan);
        long count = 0;
        for (var batches = new BatchCursor(0, hasBegun: false); count < enough && !batches.IsAt(input.Length); )
        {
            count += batches.Next(ref plan, Text<TUnit>.Final(input), input.Length, buffer);
        }

        return count;
    }
}
