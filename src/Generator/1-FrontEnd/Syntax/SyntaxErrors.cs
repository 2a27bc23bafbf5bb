using Mealy.Generator.Diagnostics;
using static System.FormattableString;

namespace Mealy.Generator.Syntax;

/// <summary>The errors that more than one pass reports.</summary>
internal static class SyntaxErrors
{
    public const string KeepGeneratedRegex = "Otherwise keep [GeneratedRegex] for this pattern.";

    public static PatternErrorException At(SourceSpan span, PatternErrorKind kind, string message) =>
        new(kind, message, span.Start, span.Length);

    public static PatternErrorException Invalid(SourceSpan span, string message) => At(span, PatternErrorKind.InvalidSyntax, message);

    public static PatternErrorException TooLarge(SourceSpan span) =>
        At(
            span,
            PatternErrorKind.PatternTooLarge,
            Invariant(
                $"With its counted repeats written out, this is more than {Limits.Positions:N0} symbols. Lower the counts, use '*' or '+', or split the pattern."
            )
        );

    public static PatternErrorException TooDeep(SourceSpan span) =>
        At(
            span,
            PatternErrorKind.NestingTooDeep,
            Invariant($"This is nested more than {Limits.Nesting} deep. Remove the brackets that are not needed, or split the pattern.")
        );

    public static PatternErrorException Backreference(SourceSpan span, string cause) =>
        At(
            span,
            PatternErrorKind.Backreference,
            $"{cause} Write out what the group can match, or check the matched text afterwards. {KeepGeneratedRegex}"
        );

    public static PatternErrorException NoSuchGroup(SourceSpan span) =>
        Invalid(span, "This refers to a group that the pattern does not have. Correct its number or name.");

    public static PatternErrorException Surrogate(SourceSpan span) =>
        At(
            span,
            PatternErrorKind.Surrogate,
            @"Patterns match whole code points, never half of a surrogate pair. Write the character or both its halves, as in \uD83D\uDE00, "
                + @"or use [\uD800-\uDFFF] for any one character above U+FFFF."
        );
}
