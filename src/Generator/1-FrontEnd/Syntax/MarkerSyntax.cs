using Mealy.Generator.Diagnostics;
using Mealy.Generator.Unicode;

namespace Mealy.Generator.Syntax;

/// <summary>Reads <c>⟨Name⟩</c> and <c>(?#&lt;Name&gt;)</c>. A near miss is an error, since as text or a comment it would silently emit nothing.</summary>
internal static class MarkerSyntax
{
    private const string CommentOpening = "(?#<";

    /// <summary>Whether a comment is next that holds one pair of angle brackets and nothing outside them.</summary>
    public static bool SeesCommentForm(Cursor cursor)
    {
        var end = cursor.Sees(CommentOpening) ? cursor.Text.IndexOfAny(['<', '>', ')'], cursor.Position + CommentOpening.Length) : -1;
        return end >= 0 && !cursor.ReadsAsRegex && string.CompareOrdinal(cursor.Text, end, ">)", 0, 2) == 0;
    }

    public static MarkerNode? Take(Cursor cursor) =>
        cursor.Peek() == '⟨' && !cursor.ReadsAsRegex ? Take(cursor, "⟨", "⟩", @"In text, write \⟨ for the character itself.")
        : SeesCommentForm(cursor) ? Take(cursor, CommentOpening, ">)", "For a comment, put a space after the '#'.")
        : null;

    private static MarkerNode Take(Cursor cursor, string opening, string closing, string otherwise)
    {
        var start = cursor.Position;
        cursor.Position += opening.Length;
        var name = cursor.TakeWhile(UnicodeSets.Word.Contains);
        if (cursor.Take(closing) && name.Length > 0 && (name[0] == '_' || UnicodeSets.Category("L")!.Contains(name[0])))
        {
            return new(cursor.SpanFrom(start), name);
        }

        var close = cursor.Text.IndexOf(closing, start, StringComparison.Ordinal);
        cursor.Position = close < 0 ? cursor.Position : close + closing.Length;
        throw cursor.Error(
            PatternErrorKind.InvalidMarker,
            start,
            $"A marker is written {opening}Name{closing}, where the name is a C# identifier. {otherwise}"
        );
    }
}
