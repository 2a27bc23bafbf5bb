using Mealy.Generator.Syntax;

namespace Mealy.Generator.Tagged;

/// <summary>A pattern whose match spans are wanted.</summary>
/// <param name="Root">What it matches.</param>
/// <param name="Output">What a match of it emits.</param>
/// <param name="Groups">By slot, with group 0 first. It is the only one unless groups were asked for.</param>
internal sealed record TaggedPattern(Expression Root, int Output, IReadOnlyList<NumberedGroup> Groups)
{
    /// <summary>Whether its rule matches more than it does.</summary>
    public bool IsApproximated { get; init; }
}
