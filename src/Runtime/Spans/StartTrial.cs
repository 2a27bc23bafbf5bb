namespace Mealy.CompilerServices;

/// <summary>Tries the starts of a search. The generated automaton decides each, and the backtracker those that it cannot.</summary>
internal static class StartTrial<TPlan, TMatcher, TUnit>
    where TPlan : unmanaged, IPlan
    where TMatcher : struct, IMatcher
    where TUnit : unmanaged
{
    /// <summary>Does what <see cref="IMatcher.Find"/> does, with all groups, and never gives up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Find(
        ReadOnlySpan<TUnit> input,
        ref Search search,
        ref SearchMemory<TPlan, TMatcher, TUnit>.Lease lease,
        Span<int> tags
    )
    {
        var pattern = search.Budget < 0 ? Search.GaveUp : TMatcher.Find(input, ref search, tags);
        var needsBacktracker = pattern == Search.GaveUp || (pattern >= 0 && !TMatcher.TagsGroups && !tags.IsEmpty);
        return needsBacktracker ? Backtrack(input, ref search, ref lease, tags) : pattern;
    }

    /// <summary>Gives the backtracker each start that the automaton leaves to it, or all of them once the automaton's budget is spent.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Backtrack(
        ReadOnlySpan<TUnit> input,
        ref Search search,
        ref SearchMemory<TPlan, TMatcher, TUnit>.Lease lease,
        Span<int> tags
    )
    {
        var backtracker = lease.Get().Backtracker;
        var subject = new Subject<TUnit>(TMatcher.Nfa, TMatcher.Codes, input, isFinal: true);
        while (search.Budget >= 0)
        {
            var pattern = backtracker.MatchAt(subject, subject.Root, ref search, tags);
            if (pattern >= 0)
            {
                return pattern;
            }

            search.From = MealyText.Next(input, search.From);
            pattern = TMatcher.Find(input, ref search, tags);
            if (pattern is Search.NoMatch or Search.TooSlow || (pattern >= 0 && (TMatcher.TagsGroups || tags.IsEmpty)))
            {
                return pattern;
            }
        }

        // The backtracker alone is no match for the kernels.
        return search.Debt > Search.NoDebt / 2 ? Search.TooSlow : backtracker.Find(subject, subject.Root, ref search, tags);
    }
}
