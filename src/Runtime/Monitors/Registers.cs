using System.Numerics;

namespace Mealy.CompilerServices;

/// <summary>
/// The arithmetic of a monitor's registers. One is 0 if no match is under way at its symbol. Otherwise it is 1, plus the ticks that
/// the match with the latest start has left of its window. Counting down needs no special value for "none", so every time is valid,
/// and a match that has run out of time is gone. The single operations do not branch, since their inputs are noise.
/// </summary>
public static class Registers
{
    /// <summary>All ones, or zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mask(bool holds) => 0UL - Unsafe.BitCast<bool, byte>(holds);

    /// <summary>A register after so many ticks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Age(ulong register, ulong elapsed) => (register - elapsed) & Mask(register > elapsed);

    /// <summary>Where two matches meet, the one with the later start stands for both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Max(ulong left, ulong right) => right + Age(left, right);

    /// <summary>The greatest of some registers.</summary>
    public static ulong Max(ReadOnlySpan<ulong> registers)
    {
        var greatest = 0UL;
        foreach (var register in registers)
        {
            greatest = Math.Max(greatest, register);
        }

        return greatest;
    }

    /// <summary>Steps the rounds of a repeated symbol: each register is aged into the next, if the item fits the symbol.</summary>
    /// <param name="rounds">A register for each round.</param>
    /// <param name="entering">The matches that begin the first round.</param>
    /// <param name="elapsed">The ticks since the item before.</param>
    /// <param name="mask">The <see cref="Mask"/> of whether the item fits the symbol.</param>
    public static void Shift(Span<ulong> rounds, ulong entering, ulong elapsed, ulong mask)
    {
        if (mask == 0)
        {
            rounds.Clear();
            return;
        }

        var (end, ticks) = (rounds.Length, new Vector<ulong>(elapsed));
        for (; Vector.IsHardwareAccelerated && end > Vector<ulong>.Count; end -= Vector<ulong>.Count)
        {
            var before = new Vector<ulong>(rounds[(end - Vector<ulong>.Count - 1)..]);
            (Vector.Max(before, ticks) - ticks).CopyTo(rounds[(end - Vector<ulong>.Count)..]);
        }

        for (; end > 1; end--)
        {
            rounds[end - 1] = Age(rounds[end - 2], elapsed);
        }

        rounds[0] = entering;
    }
}
