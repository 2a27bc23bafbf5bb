using static Mealy.Layouts.SuffixLayout;

namespace Mealy.CompilerServices;

/// <summary>
/// Rules out most triggers of a network in a tenth of the time that the network would take. It follows only the match that holds one
/// literal, from there on and more loosely than the rule, so it is small where the rule's own machine explodes.
/// </summary>
internal static class SuffixMachine
{
    /// <summary>Each trigger may read so many units, whatever others have read.</summary>
    private const int MostSteps = 1024;

    /// <summary>Whether a match may go on from the end of its literal, and end by the deadline. Also gives the units read.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static (bool MayMatch, int Steps) Run<TUnit>(ref ushort cells, Text<TUnit> text, int start, long deadline)
        where TUnit : unmanaged
    {
        var units = text.Units;
        var stop = (int)Math.Min(Math.Min(deadline, units.Length), (long)start + MostSteps);
        ref var columns = ref Unsafe.As<ushort, byte>(ref cells);
        nuint row = FirstRow;
        for (var at = start; at < stop; at++)
        {
            var unit = Math.Min(Reader.Value(in Unsafe.Add(ref MemoryMarshal.GetReference(units), (uint)at)), Other);
            nuint next = Unsafe.Add(ref cells, row + Unsafe.Add(ref columns, unit));

            // Most steps stay in a gap. With a branch on that, they need not wait for each other.
            if (next != row)
            {
                if (next < FirstRow)
                {
                    return (next == MayMatch, at + 1 - start);
                }

                row = next;
            }
        }

        return (stop < deadline && text.GoesOnAfter(stop), stop - start);
    }
}
