namespace Mealy.CompilerServices;

/// <summary>Sorts hits. They come as a few ordered runs, or nearly in order, so each run is merged backwards into those before it.</summary>
internal static class HitSort
{
    /// <summary>Returns how many hits are left. Of a decided and an undecided hit for the same event, the decided one stays.</summary>
    public static int SortDistinct(Span<ulong> hits)
    {
        var sorted = 1;
        while (sorted < hits.Length && hits[sorted] >> 1 > hits[sorted - 1] >> 1)
        {
            sorted++;
        }

        return sorted == hits.Length ? sorted : MergeRuns(hits, sorted);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int MergeRuns(Span<ulong> hits, int sorted)
    {
        Unsafe.SkipInit(out HitBuffer run);
        while (sorted < hits.Length)
        {
            run[0] = hits[sorted];
            var length = 1;
            while (length < HitBuffer.Length && sorted + length < hits.Length && hits[sorted + length] >= run[length - 1])
            {
                run[length] = hits[sorted + length];
                length++;
            }

            var earlier = sorted;
            sorted += length;
            while (length > 0)
            {
                var place = earlier + length - 1;
                if (earlier > 0 && hits[earlier - 1] > run[length - 1])
                {
                    hits[place] = hits[--earlier];
                }
                else
                {
                    hits[place] = run[--length];
                }
            }
        }

        var kept = 1;
        for (var i = 1; i < hits.Length; i++)
        {
            if (hits[i] >> 1 != hits[kept - 1] >> 1)
            {
                hits[kept++] = hits[i];
            }
        }

        return kept;
    }
}
