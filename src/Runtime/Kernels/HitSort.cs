namespace Mealy.CompilerServices;

/// <summary>Sorts hits. They come as a few ordered runs, or nearly in order, and the framework's sort would double a small native binary's share.</summary>
internal static class HitSort
{
    /// <summary>Returns how many hits are left. Of a decided and an undecided hit for the same event, the decided one stays.</summary>
    public static int SortDistinct(Span<ulong> hits)
    {
        if (!TryInsertionSort(hits))
        {
            HeapSort(hits);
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

    private static bool TryInsertionSort(Span<ulong> hits)
    {
        var moves = 16 * hits.Length;
        for (var i = 1; i < hits.Length && moves >= 0; i++)
        {
            var hit = hits[i];
            var at = i;
            for (; at > 0 && hits[at - 1] > hit; at--, moves--)
            {
                hits[at] = hits[at - 1];
            }

            hits[at] = hit;
        }

        return moves >= 0;
    }

    private static void HeapSort(Span<ulong> hits)
    {
        for (var root = (hits.Length / 2) - 1; root >= 0; root--)
        {
            SiftDown(hits, root);
        }

        for (var last = hits.Length - 1; last > 0; last--)
        {
            (hits[0], hits[last]) = (hits[last], hits[0]);
            SiftDown(hits[..last], 0);
        }
    }

    private static void SiftDown(Span<ulong> heap, int at)
    {
        var hit = heap[at];
        for (var child = (2 * at) + 1; child < heap.Length; at = child, child = (2 * at) + 1)
        {
            child += child + 1 < heap.Length && heap[child + 1] > heap[child] ? 1 : 0;
            if (heap[child] <= hit)
            {
                break;
            }

            heap[at] = heap[child];
        }

        heap[at] = hit;
    }
}
