using Mealy.Generator.Diagnostics;
using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;
using static System.FormattableString;

namespace Mealy.Generator.Rewriting;

/// <summary>
/// Rewrites backreferences, conditionals and atomic groups into plainer syntax with the same preferred match and the same groups.
/// What would grow too large stays, as <see cref="AtomicNode"/>, <see cref="NoteNode"/> and <see cref="RecallNode"/>, for the backtracker.
/// </summary>
internal static class Rewriter
{
    /// <exception cref="PatternErrorException">The pattern refers to a group with too many strings, or is past a limit.</exception>
    public static ParsedPattern Rewrite(ParsedPattern pattern, CancellationToken cancellation)
    {
        if (!pattern.NeedsRewriting)
        {
            return pattern;
        }

        var atomicGroups = new AtomicGroups(setsExclude: pattern.Alphabet?.Kind != SymbolKind.Formulas, cancellation);
        var noted = References.ToNotes(pattern.Root, atomicGroups);
        if (noted.Size > Limits.Positions)
        {
            throw SyntaxErrors.TooLarge(pattern.Root.Span);
        }

        RefuseFarAnchors(noted);
        var expanded = NoteExpansion.TryExpand(noted, cancellation) ?? noted;
        var plain = atomicGroups.Rewrite(expanded, isBackward: false);
        var root = plain.Size <= Limits.Positions ? plain : expanded;
        Notes.CheckRoom(root);
        if (pattern.Markers is [var marker, ..] && noted.AndInner().Any(node => node is NoteNode))
        {
            throw SyntaxErrors.At(
                marker.Span,
                PatternErrorKind.InvalidMarker,
                "A pattern that refers to one of its groups cannot have markers. Remove them, or write out the cases."
            );
        }

        return pattern with
        {
            Root = root,
        };
    }

    /// <summary>What is known of a text holds for all searches in it, except near the previous match. So "near" must have a bound.</summary>
    private static void RefuseFarAnchors(Node node)
    {
        if (node is not LookaroundNode { IsBehind: true })
        {
            Array.ForEach(node.Parts, RefuseFarAnchors);
            return;
        }

        var isFar = node.Size > Limits.Lookahead || node.AndInner().Any(inner => inner is RepeatNode { Max: RepeatNode.Unbounded });
        if (isFar && node.AndInner().FirstOrDefault(inner => inner is AnchorNode { Anchor: Anchor.PreviousEnd }) is { } anchor)
        {
            throw SyntaxErrors.At(
                anchor.Span,
                PatternErrorKind.ContiguousAnchor,
                Invariant(
                    $@"A lookbehind with \G can have at most {Limits.Lookahead:N0} symbols, or finding all matches would not be linear. "
                ) + $"Bound its repeats. {SyntaxErrors.KeepGeneratedRegex}"
            );
        }
    }
}
