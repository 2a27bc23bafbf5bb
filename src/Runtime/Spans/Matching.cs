namespace Mealy.CompilerServices;

/// <summary>Asks a matcher about a whole input.</summary>
public static class Matching
{
    /// <summary>The backtracker's memory grows with the input, and a scan needs none.</summary>
    private const int LongestBacktracked = 2048;

    /// <summary>Whether there is any match. The backtracker decides the starts that the automaton cannot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMatch<TPlan, TMatcher, TUnit>(ReadOnlySpan<TUnit> input)
        where TPlan : unmanaged, IPlan
        where TMatcher : struct, IMatcher
        where TUnit : unmanaged
    {
        if (input.Length >= Math.Min(TMatcher.KernelsFrom, LongestBacktracked))
        {
            return Scanning.IsMatch<TPlan, TUnit>(input);
        }

        var cursor = new MatchCursor<TPlan, TMatcher, TUnit>(input);
        var isFound = cursor.MoveNext([]);
        cursor.Dispose();
        return isFound;
    }

    /// <summary>Finds the first match, and the start and end of each of its groups. Returns its pattern, or <see cref="Search.NoMatch"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int First<TPlan, TMatcher, TUnit>(ReadOnlySpan<TUnit> input, Span<int> tags)
        where TPlan : unmanaged, IPlan
        where TMatcher : struct, IMatcher
        where TUnit : unmanaged
    {
        var cursor = new MatchCursor<TPlan, TMatcher, TUnit>(input);
        var pattern = cursor.MoveNext(tags) ? cursor.Pattern : Search.NoMatch;
        cursor.Dispose();
        return pattern;
    }
}
