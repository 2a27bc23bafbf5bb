using Mealy.Layouts;
using static Mealy.Layouts.NfaLayout;
using static Mealy.Layouts.RuleLayout;

namespace Mealy.CompilerServices;

/// <summary>Reads what <see cref="RuleLayout"/> describes.</summary>
internal static class RuleTable
{
    /// <summary>The first pattern with an output, or <see cref="None"/> if only markers have it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FirstOf<TUnit>(this in Subject<TUnit> subject, int output)
        where TUnit : unmanaged => output < subject[Field.OutputCount] ? subject.Words[subject[Field.FirstOfOutput] + output] : None;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of<TUnit>(this in Subject<TUnit> subject, int pattern, Rule field)
        where TUnit : unmanaged => subject.Words[subject[Field.Rules] + (pattern * (int)Rule.Count) + (int)field];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Root RootOf<TUnit>(this in Subject<TUnit> subject, int pattern)
        where TUnit : unmanaged => new(subject.Of(pattern, Rule.Root), subject.Of(pattern, Rule.RootFilter));

    /// <summary>The first start from which no match within some bounds ends at or before a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StartLimit<TUnit>(this in Subject<TUnit> subject, int bounds, int end)
        where TUnit : unmanaged => end + 1 - subject.Words[bounds + (int)RuleLayout.Bounds.MinLength];

    /// <summary>The earliest start of a match within some bounds that ends at or after a place, as far back as the floor.</summary>
    public static int EarliestStart<TUnit>(this in Subject<TUnit> subject, int bounds, int floor, int end)
        where TUnit : unmanaged
    {
        var (most, inner) = (
            subject.Words[bounds + (int)RuleLayout.Bounds.MaxLength],
            subject.Words[bounds + (int)RuleLayout.Bounds.Inner]
        );

        if (most == Unbounded && subject.AdmitsAll(inner))
        {
            return floor;
        }

        // The last symbol of a match can be any, and so can the first.
        var at = end;
        for (var symbols = 0; at > floor && symbols < most; symbols++)
        {
            at = subject.StartBefore(at);
            if (symbols > 0 && !subject.MayPass(inner, at))
            {
                break;
            }
        }

        return at;
    }
}
