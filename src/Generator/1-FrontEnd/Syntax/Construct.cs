using Mealy.Generator.Diagnostics;
using static System.FormattableString;

namespace Mealy.Generator.Syntax;

/// <summary>A part of a pattern that may have no finite machine, and so no exact events. Its matches can still be found.</summary>
internal sealed record Construct(PatternErrorKind Kind, SourceSpan Span)
{
    /// <summary>Names it, with its text.</summary>
    public string NameIn(string pattern)
    {
        var text = Wording.Shortened(Span.Of(pattern));
        return Kind switch
        {
            PatternErrorKind.Backreference => $"the backreference '{text}'",
            PatternErrorKind.Conditional => $"the conditional '{text}'",
            PatternErrorKind.AtomicGroup => $"the atomic group '{text}'",
            PatternErrorKind.ContiguousAnchor => $"the anchor '{text}'",
            PatternErrorKind.UnboundedLookahead => $"the unbounded lookahead '{text}'",
            _ => Invariant($"the lookahead '{text}', which reads more than {Limits.Lookahead:N0} symbols or has too many cases"),
        };
    }

    /// <summary>The error for a use that needs events.</summary>
    public PatternErrorException Refuse(string pattern, string whatNeeds, string advice) =>
        SyntaxErrors.At(
            Span,
            Kind,
            $"{whatNeeds} a machine that finds every end of a match, and there is none for {NameIn(pattern)}. {advice}"
        );
}
