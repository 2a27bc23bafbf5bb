using Mealy.Generator.Syntax;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Lowering;

/// <summary>A pattern as a term, with branch order and laziness as written, and its markers in order of first appearance.</summary>
internal sealed record LoweredPattern(Term Whole, IReadOnlyList<LoweredMarker> Markers)
{
    /// <summary>The first construct that no term can express. With one, the term matches all that the pattern does, and more.</summary>
    public Construct? Approximated { get; init; }
}

/// <summary>All that a pattern can have matched on reaching a marker with this name, and where the name first appears.</summary>
internal sealed record LoweredMarker(string Name, Term Term, SourceSpan Span);
