using System.Text.RegularExpressions;
using Mealy.Generator.Diagnostics;

namespace Mealy.Generator.Syntax;

/// <summary>Finds the lines of a pattern file that seem to be comments, or to have names, and do not.</summary>
internal static class MisreadLines
{
    private const RegexOptions Options = RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;
    private const string InlineOptions = @"\(\?[imnsx-]+\)";
    private const string Comment = @"\(\?#(?!<)[^)]*\)";
    private const string Opening = @"\(\?(P?<(?<name>[^\W\d]\w*)>|'(?<name>[^\W\d]\w*)')";

    /// <summary>Prose, a row of hashes, or a named rule that is turned off.</summary>
    private static readonly Regex NearCertainComment = new($@"\A\s*#(#*(\s[^\\\[*+|]*|[-=]{{3,}})?\z|\s*{Opening})", Options);

    private static readonly Regex PossibleComment = new(@"\A\s*(#+\s|#\w+ \w|(//|;|--)\s+\w[^\\]*\z)", Options);
    private static readonly Regex TrailingComment = new(@"(?<![\s\\])\s+#\s+\w[^\\\[\]*+|$#]*\z", Options);

    private static readonly Regex Surrounded = new(
        $@"\A(?<before>({InlineOptions}|{Comment}|\^|\\[Ab]|\s)+)(?<opening>{Opening})(?<body>.*?)\)(?<after>(\$|\\[bzZ]|{Comment})*)\z"
            + $@"|\A(?<opening>{Opening})(?<body>.*)\)(?<after>(\$|\\[bzZ])+)\z"
            + $@"|\A(?<before>\(\?[imnsx-]*:)(?<opening>{Opening})(?<body>.*)\)(?<after>\))\z",
        Options
    );

    /// <summary>What follows an id is meant as a pattern, and needs no name.</summary>
    public static Misreading? Find(string line, PatternFlags flags, TypedAlphabet? alphabet, bool hasId = false) =>
        hasId
            ? CommentAtEnd(line, flags)
            : WholeComment(line, flags)
                ?? ((flags & PatternFlags.Literal) != 0 ? null : CommentAtEnd(line, flags) ?? IgnoredName(line, flags, alphabet));

    private static Misreading? WholeComment(string line, PatternFlags flags)
    {
        if (line.TrimStart() is not [('#' or '/' or ';' or '-') and var first, ..])
        {
            return null;
        }

        var span = new SourceSpan(0, line.Length);
        var looksLikeComment = NearCertainComment.IsMatch(line);
        if ((flags & PatternFlags.Literal) != 0)
        {
            return looksLikeComment || PossibleComment.IsMatch(line)
                ? new(
                    ProblemKind.PossibleComment,
                    span,
                    "With PatternOptions.Literal a file has no comments, so this line is text to find. Remove it if it is a comment."
                )
                : null;
        }

        var advice = $"For a comment, write '{AsComment(line)}'.";
        if (first == '#' && (flags & PatternFlags.IgnorePatternWhitespace) != 0)
        {
            return new(
                ProblemKind.CommentIsPattern,
                span,
                $"This line is not skipped: it is an empty pattern, with an output of its own. {advice}"
            );
        }

        var message =
            $"This line is a pattern, and not a comment. {advice} If the pattern is meant, write its first '{first}' as '[{first}]'.";
        return looksLikeComment ? new(ProblemKind.CommentIsPattern, span, message)
            : PossibleComment.IsMatch(line) ? new(ProblemKind.PossibleComment, span, message)
            : null;
    }

    private static Misreading? CommentAtEnd(string line, PatternFlags flags)
    {
        var ignoresSpaces = (flags & PatternFlags.IgnorePatternWhitespace) != 0;
        if (ignoresSpaces || line.IndexOf('#') < 0 || TrailingComment.Match(line) is not { Success: true } comment)
        {
            return null;
        }

        // The '#' is text only if a space in its place would be an atom too.
        var rule = line.Substring(0, comment.Index);
        if (Parse(rule, flags, null) is not { } alone || Parse(rule + " ", flags, null)?.Root.Size == alone.Root.Size)
        {
            return null;
        }

        return new(
            PatternLine.NameOf(rule, flags) is null ? ProblemKind.PossibleComment : ProblemKind.CommentIsPattern,
            new(comment.Index, line.Length),
            $"This is a part of the pattern, and not a comment. For a comment, write '{AsComment(comment.Value)}' with no space before it. If it is meant, write '[#]'."
        );
    }

    private static Misreading? IgnoredName(string line, PatternFlags flags, TypedAlphabet? alphabet)
    {
        if (!line.Contains("(?") || Surrounded.Match(line) is not { Success: true } match)
        {
            return null;
        }

        // Parsing adds formulas to an alphabet, so these trials get one of their own.
        alphabet = alphabet is null ? null : new(alphabet.Predicates);
        if (PatternLine.NameOf(line, flags, alphabet) is not null)
        {
            return null;
        }

        var before = match.Groups["before"].Value;
        var opening = match.Groups["opening"].Value;
        var body = match.Groups["body"].Value;
        var after = match.Groups["after"].Value;
        if (Parse(body, flags, alphabet) is not { } parsedBody || Parse(line, flags, alphabet) is not { } parsedLine)
        {
            return null;
        }

        // Options and comments are no part of what is matched, so a line with only these around its group is wholly that group.
        var hasAnchors = parsedLine.Root is not (NamedGroupNode or CaptureNode { Name: not null });
        var isIndented = string.IsNullOrWhiteSpace(before) && after.Length == 0;
        var guardedBody = hasAnchors && parsedBody.Root is ChoiceNode ? $"(?:{body})" : body;
        var inside = isIndented ? body : before + guardedBody + after;
        var name = match.Groups["name"];
        return new(
            isIndented || (!hasAnchors && before != "(?:") ? ProblemKind.NameIgnored : ProblemKind.PossibleName,
            new(name.Index, name.Index + name.Length),
            $"'{name}' does not name this line's output, because the group is not the whole line. Write '{opening}{inside})', or '(?:' for a group with no name."
        );
    }

    /// <summary>A comment ends at its first ')', so parentheses become brackets.</summary>
    private static string AsComment(string text) =>
        $"(?# {text.Trim().TrimStart('#', '/', ';', '-').Trim().Replace('(', '[').Replace(')', ']')})";

    private static ParsedPattern? Parse(string text, PatternFlags flags, TypedAlphabet? alphabet)
    {
        try
        {
            return alphabet is null ? PatternParser.Parse(text, flags) : TypedPatternParser.Parse(text, alphabet);
        }
        catch (PatternErrorException)
        {
            return null;
        }
    }
}
