namespace Mealy.Generator.Syntax;

/// <summary>A valid pattern as a tree, with its markers in the order written. A typed pattern also has its alphabet.</summary>
internal sealed record ParsedPattern(string Text, Node Root, IReadOnlyList<MarkerNode> Markers, TypedAlphabet? Alphabet = null)
{
    public IReadOnlyList<Misreading> Misreadings { get; init; } = [];

    /// <summary>Only group 0, unless the tree keeps its groups.</summary>
    public GroupSlots Groups { get; init; } = GroupSlots.None;

    /// <summary>Whether the tree has an atomic group, a conditional, a backreference or <c>\G</c>.</summary>
    public bool NeedsRewriting { get; init; }
}
