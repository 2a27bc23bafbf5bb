using System.Numerics;
using static Mealy.Layouts.GateLayout;

namespace Mealy.CompilerServices;

/// <summary>
/// Evaluates a network from a table, for rule sets whose gates would be too much code. Few registers of a large network are on at once, so
/// it passes over the taps of each word that is 0.
/// </summary>
public static class Gates
{
    /// <summary>Does what <see cref="INetwork.Settle"/> does, by the table that <see cref="Layouts.GateLayout"/> describes.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Evaluate(ReadOnlySpan<byte> table, ReadOnlySpan<ulong> now, ReadOnlySpan<ulong> opposite, Span<ulong> next)
    {
        var constants = Section<ulong>(table, Field.Constants, Field.SignalCount);
        Span<ulong> signals = stackalloc ulong[constants.Length];
        constants.CopyTo(signals);
        Run(
            Section<Source>(table, Field.Sources, Field.SourceCount),
            Section<Tap>(table, Field.Taps, Field.TapCount),
            now,
            opposite,
            signals
        );
        signals[..FieldOf(table, Field.ResultCount)].CopyTo(next);
    }

    private static void Run(
        ReadOnlySpan<Source> sources,
        ReadOnlySpan<Tap> taps,
        ReadOnlySpan<ulong> now,
        ReadOnlySpan<ulong> opposite,
        Span<ulong> signals
    )
    {
        foreach (ref readonly var source in sources)
        {
            var word = source.Kind switch
            {
                SourceKind.Gate => signals[source.First],
                SourceKind.Now => now[source.First],
                _ => opposite[source.First],
            };
            for (var factor = 1; word != 0 && factor < source.FactorCount; factor++)
            {
                word &= signals[source.First + factor];
            }

            var end = word == 0 ? source.EndOfNegations : source.EndOfTaps;
            for (var at = source.FirstTap; at < end; at++)
            {
                ref readonly var tap = ref taps[at];
                signals[tap.Signal] |= Apply(in tap, word & tap.Mask);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Apply(in Tap tap, ulong masked) =>
        tap.Operation == Operation.Move ? BitOperations.RotateLeft(masked, (int)tap.Operand)
        : (masked != 0) == (tap.Operation == Operation.IfAny) ? tap.Operand
        : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FieldOf(ReadOnlySpan<byte> table, Field field) => MemoryMarshal.Cast<byte, int>(table)[(int)field];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<T> Section<T>(ReadOnlySpan<byte> table, Field start, Field count)
        where T : struct => MemoryMarshal.Cast<byte, T>(table.Slice(FieldOf(table, start), FieldOf(table, count) * Unsafe.SizeOf<T>()));
}
