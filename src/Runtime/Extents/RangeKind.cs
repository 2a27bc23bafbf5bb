namespace Mealy.CompilerServices;

/// <summary>Which ranges of an input are enumerated.</summary>
public enum RangeKind
{
    /// <summary>Every event, with its leftmost start.</summary>
    Events,

    /// <summary>The preferred matches that do not overlap.</summary>
    Matches,
}
