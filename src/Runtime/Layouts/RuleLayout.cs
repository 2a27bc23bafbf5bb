namespace Mealy.Layouts;

/// <summary>
/// What an NFA's table has when each of its patterns is tried alone. A pattern's <em>head</em> matches the beginning of each of its
/// matches. The plan that says where to look reports the ends of heads, which are whole patterns unless the matcher has a plan of its own.
/// </summary>
internal static class RuleLayout
{
    /// <summary>Ends a list of patterns.</summary>
    public const int None = -1;

    /// <summary>The words for each pattern.</summary>
    public enum Rule
    {
        Root,

        /// <summary>The filter of the symbols that a match can begin with.</summary>
        RootFilter,

        /// <summary>The addresses of the <see cref="Bounds"/> of all its matches, of the shortest from each start, and of its head.</summary>
        LongestBounds,
        ShortestBounds,
        HeadBounds,

        /// <summary>The next pattern with the same output.</summary>
        NextOfOutput,
        Count,
    }

    /// <summary>How far before its end a match can start.</summary>
    public enum Bounds
    {
        MinLength,
        MaxLength,

        /// <summary>The filter of the symbols that can stand in it with others on both sides.</summary>
        Inner,
        Count,
    }
}
