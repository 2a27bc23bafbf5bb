namespace Mealy.CompilerServices;

/// <summary>The generated code that finds the leftmost match of a type's patterns, and of those the preferred one.</summary>
public interface IMatcher
{
    /// <summary>The length of input from which the plan's kernels may say where to look.</summary>
    static abstract int KernelsFrom { get; }

    /// <summary>Whether <see cref="Find"/> gives the groups too. Otherwise the backtracker reads each match again for them.</summary>
    static abstract bool TagsGroups { get; }

    /// <summary>The patterns as a tagged NFA, for the backtracker.</summary>
    static abstract ReadOnlySpan<byte> Nfa { get; }

    /// <summary>The same with a root for each pattern, if the type has several and a use for that.</summary>
    static virtual ReadOnlySpan<byte> RuleNfa => default;

    /// <summary>Whether each pattern is tried alone, near its own events, in streams and from <see cref="KernelsFrom"/> on. If that is 0, there is no <see cref="Nfa"/>.</summary>
    static virtual bool TriesEachRule => false;

    /// <summary>The code of each symbol. Empty when units are formulas.</summary>
    static abstract ReadOnlySpan<byte> Codes { get; }

    /// <summary>A table like <see cref="IExtents.Program"/>, which bounds how far before an event its match can start.</summary>
    static abstract ReadOnlySpan<byte> Bounds { get; }

    /// <summary>No match starts at or after this place, in an input of some length.</summary>
    static abstract int StartLimit(int length);

    /// <summary>The output of a pattern.</summary>
    static abstract int OutputOf(int pattern);

    /// <summary>Returns the number of the pattern that matched, <see cref="Search.NoMatch"/>, <see cref="Search.GaveUp"/> or <see cref="Search.TooSlow"/>.</summary>
    /// <param name="text">The whole input.</param>
    /// <param name="search">Where to look, and then where the match is.</param>
    /// <param name="tags">Unless it is empty, receives the start and end of each group but group 0, or -1 for one that took no part.</param>
    static abstract int Find<TUnit>(ReadOnlySpan<TUnit> text, ref Search search, Span<int> tags)
        where TUnit : struct;
}
