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
        where TUnit : unmanaged =>
        input.Length < Math.Min(TMatcher.KernelsFrom, LongestBacktracked)
            ? HasMatch<TPlan, TMatcher, TUnit>(input)
            : Scanning.IsMatch<TPlan, TUnit>(input);

    /// <summary>The same by the matcher alone, for a plan whose events only say where to look.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasMatch<TPlan, TMatcher, TUnit>(ReadOnlySpan<TUnit> input)
        where TPlan : unmanaged, IPlan
        where TMatcher : struct, IMatcher
        where TUnit : unmanaged
    {
        var cursor = new MatchCursor<TPlan, TMatcher, TUnit>(input);
        return HasMatch(ref cursor);
    }

    /// <summary>The same for typed items.</summary>
    public static bool HasMatch<TPlan, TMatcher, TSymbols, T, TUnit>(ReadOnlySpan<T> items)
        where TPlan : unmanaged, IPlan
        where TMatcher : struct, IMatcher
        where TSymbols : struct, ISymbols<T, TUnit>
        where TUnit : unmanaged
    {
        var cursor = MatchCursor<TPlan, TMatcher, TUnit>.OfItems<TSymbols, T>(items);
        return HasMatch(ref cursor);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasMatch<TPlan, TMatcher, TUnit>(ref MatchCursor<TPlan, TMatcher, TUnit> cursor)
        where TPlan : unmanaged, IPlan
        where TMatcher : struct, IMatcher
        where TUnit : unmanaged
    {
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
