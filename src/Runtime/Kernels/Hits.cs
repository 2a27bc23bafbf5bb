using System.Numerics;

namespace Mealy.CompilerServices;

/// <summary>
/// The events that parts find in one stretch of input. A hit is one number, <c>end &lt;&lt; 32 | output &lt;&lt; 1 | undecided</c>, so
/// hits sort as events do. When they overflow, the stretch is run again in smaller pieces, so a part may stop at once.
/// </summary>
public ref struct Hits
{
    internal Hits(Span<ulong> buffer)
    {
        Buffer = buffer;
        Floor = -1;
        Ceiling = int.MaxValue;
    }

    internal Span<ulong> Buffer { get; }

    /// <summary>Counts on past the buffer's length.</summary>
    internal int Count { readonly get; set; }

    /// <summary>Events that end at or before this are known, and are not added: a kernel or a speculative run is reading that input a second time.</summary>
    internal int Floor { readonly get; set; }

    /// <summary>The end of the first undecided event. It holds back all later ones, so a part need not look for those, and may stop here.</summary>
    internal int Ceiling { readonly get; set; }

    /// <summary>Whether position 0 of the text is the start of the input. In a stream it may be any later place.</summary>
    internal bool IsFromStart { readonly get; init; }

    /// <summary>Whether a speculative run has left a state that depends on symbols that have not arrived.</summary>
    internal bool IsStateUndecided { readonly get; set; }

    internal readonly bool Overflowed
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Count > Buffer.Length;
    }

    /// <summary>Adds an event. It is <paramref name="undecided"/> when it depends on symbols that have not arrived.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Add(int end, int output, bool undecided = false)
    {
        if (end <= Floor)
        {
            return;
        }

        if (undecided)
        {
            Ceiling = Math.Min(Ceiling, end);
        }

        if ((uint)Count < (uint)Buffer.Length)
        {
            Buffer[Count] = Pack(end, output) | (undecided ? 1u : 0u);
            Count++;
        }
        else
        {
            Overflow();
        }
    }

    /// <summary>Adds an event for each bit, unless the floor or the end of the buffer is in the way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryAddBlock(int first, ulong ends, int output)
    {
        const int Unrolled = 4;
        var count = BitOperations.PopCount(ends);
        if (first <= Floor || Count + count + Unrolled > Buffer.Length)
        {
            return false;
        }

        // Writing a few too many is cheaper than a branch on how many there are.
        ref var next = ref Unsafe.Add(ref MemoryMarshal.GetReference(Buffer), (uint)Count);
        var origin = Pack(first, output);
        Count += count;
        do
        {
            next = TakeLowest(origin, ref ends);
            Unsafe.Add(ref next, 1) = TakeLowest(origin, ref ends);
            Unsafe.Add(ref next, 2) = TakeLowest(origin, ref ends);
            Unsafe.Add(ref next, 3) = TakeLowest(origin, ref ends);
            next = ref Unsafe.Add(ref next, Unrolled);
        } while (ends != 0);
        return true;
    }

    /// <summary>Puts hits that were added out of order into order, and drops those that say the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sort()
    {
        if (Count > 1 && !Overflowed)
        {
            Count = HitSort.SortDistinct(Buffer[..Count]);
        }
    }

    internal static ulong Pack(int end, int output) => ((ulong)(uint)end << 32) | ((uint)output << 1);

    internal static int End(ulong hit) => (int)(hit >> 32);

    internal static int Output(ulong hit) => (int)((uint)hit >> 1);

    internal static bool IsUndecided(ulong hit) => (hit & 1) != 0;

    /// <summary>Whether a stretch is all of an input, and so has no match under way at its start, and no state to leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal readonly bool AreOfWholeInput<TUnit>(Text<TUnit> text, int start, int stop)
        where TUnit : unmanaged => start == 0 && IsFromStart && !text.GoesOnAfter(stop);

    internal void Overflow() => Count = Buffer.Length + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong TakeLowest(ulong origin, ref ulong ends)
    {
        var hit = origin + (ulong.TrailingZeroCount(ends) << 32);
        ends &= ends - 1;
        return hit;
    }
}
