using System.Runtime.Intrinsics;
using Mealy.Layouts;

namespace Mealy.CompilerServices;

/// <summary>
/// Tells a prefilter when to give way: once it has cost more than the plain kernel would have for the same units, and some slack.
/// It counts the figures of <see cref="Costs"/> in hundredths, as the literal table does.
/// </summary>
internal struct Budget(int start, int stop, int plainCost)
{
    public const int Hashing = (int)(Costs.Hashing * 100);
    public const int Candidate = (int)(Costs.Candidate * 100);
    public const int Comparison = (int)(Costs.Comparison * 100);
    public const int Waking = (int)(Costs.Trigger * 100);
    public const int Step = (int)(Costs.DenseStep * 100);

    /// <summary>To give way is to set up every engine, which costs about as much as so many units do.</summary>
    private const int UnitsOfGivingWay = 16;

    // The slack is that, three triggers, and a sixteenth of what the stretch would cost without the prefilter.
    public long Left { readonly get; private set; } = (3 * Waking) + ((long)(UnitsOfGivingWay + ((stop - start) >> 4)) * plainCost);

    /// <summary>What is cheaper than lanes is bit streams, which the planner prices for the widest vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AtThisWidth(int plainCost) =>
        Vector512.IsHardwareAccelerated || plainCost >= (int)(Costs.LaneStep * 100) ? plainCost
        : Vector256.IsHardwareAccelerated ? plainCost * 3 / 2
        : plainCost * 3;

    public void Spend(int cost) => Left -= cost;

    public void SpendAll() => Left = long.MinValue / 2;

    /// <summary>A search also reads some units before the start, which are no debt.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsSpentAt(int position, long credit = 0) => Left + credit + ((long)Math.Max(0, position - start) * plainCost) < 0;
}
