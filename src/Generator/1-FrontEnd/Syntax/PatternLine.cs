using Mealy.Generator.Diagnostics;

namespace Mealy.Generator.Syntax;

/// <summary>What a line of a pattern file is. With <see cref="PatternFlags.Literal"/> a line is neither a comment nor named.</summary>
internal static class PatternLine
{
    /// <summary>Whether the line has a <c>(?#comment)</c> and, white space aside, nothing else. A marker is not a comment.</summary>
    public static bool IsComment(string line, PatternFlags flags = PatternFlags.None)
    {
        var cursor = new Cursor(line.Trim());
        while ((flags & PatternFlags.Literal) == 0 && !MarkerSyntax.SeesCommentForm(cursor) && cursor.Take("(?#"))
        {
            cursor.TakeWhile(unit => unit != ')');
            if (cursor.Take(')') && cursor.AtEnd)
            {
                return true;
            }

            cursor.TakeWhile(TypedPatternParser.IsSeparator);
        }

        return false;
    }

    /// <summary>
    /// The name of the group that is the whole line, but for comments after it, or null. A line with an error keeps the name that it seems
    /// to have, so that code which uses the name gets no second error.
    /// </summary>
    public static string? NameOf(string line, PatternFlags flags = PatternFlags.None, TypedAlphabet? alphabet = null)
    {
        var cursor = new Cursor(line);
        if (alphabet is not null || (flags & PatternFlags.IgnorePatternWhitespace) != 0)
        {
            cursor.TakeWhile(TypedPatternParser.IsSeparator);
        }

        var opens =
            (flags & PatternFlags.Literal) == 0
            && (cursor.Take("(?<") || cursor.Take("(?P<") || cursor.Take("(?'"))
            && !Cursor.IsDigit(cursor.Peek());
        var name = opens ? cursor.TakeWhile(Cursor.IsWord) : "";
        if (name.Length == 0 || cursor.Peek() is not ('>' or '\''))
        {
            return null;
        }

        try
        {
            var parsed = alphabet is null ? PatternParser.Parse(line, flags) : TypedPatternParser.Parse(line, alphabet);
            return parsed.Root is NamedGroupNode or CaptureNode ? name : null;
        }
        catch (PatternErrorException)
        {
            return name;
        }
    }
}
