using static Mealy.Layouts.RuleLayout;

namespace Mealy.CompilerServices;

/// <summary>Finds the start of an event with only the patterns that have its output.</summary>
public static class RuleStarts
{
    /// <summary>What a call costs before its first step.</summary>
    private const int StepsOfCall = 4;

    /// <summary>Does what <see cref="IExtents.StartOf"/> does.</summary>
    public static int Find<TPlan, TMatcher, TUnit>(ReadOnlySpan<TUnit> input, int output, int end, ref long budget)
        where TPlan : unmanaged, IPlan
        where TMatcher : struct, IMatcher
        where TUnit : unmanaged
    {
        var subject = new Subject<TUnit>(TMatcher.RuleNfa, TMatcher.Codes, input, isFinal: true);
        SearchMemory<TPlan, TMatcher, TUnit>.Lease lease = default;
        var leftmost = int.MaxValue;
        for (var pattern = subject.FirstOf(output); pattern != None; pattern = subject.Of(pattern, Rule.NextOfOutput))
        {
            var bounds = subject.Of(pattern, Rule.LongestBounds);
            var first = subject.EarliestStart(bounds, floor: 0, end);
            var search = new Search { From = first, Until = Math.Min(leftmost, subject.StartLimit(bounds, end)) };
            leftmost = lease.Get().Backtracker.FindStartOf(subject, subject.RootOf(pattern), ref search, end) ? search.From : leftmost;
            budget += search.Budget - StepsOfCall - (end - first);
        }

        lease.Dispose();
        return leftmost == int.MaxValue ? -1 : leftmost;
    }
}
