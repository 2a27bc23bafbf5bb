using System.Text;
using System.Text.RegularExpressions;
using Mealy.Generator.Diagnostics;
using Mealy.Generator.Syntax;
using Mealy.Generator.Writing;
using Mealy.Generator.Writing.Surface;

namespace Mealy.Generator.Pipeline;

/// <summary>The ids that rule sets give their rules, such as <c>aws-access-token</c>. A line of a file begins with <c>(?id=…)</c>, as no pattern can.</summary>
internal static class RuleIds
{
    private const string Opening = "(?id=";

    /// <summary>A line that opens a group whose name can only be an id.</summary>
    private static readonly Regex GroupNamedById = new(@"\A\(\?P?<(\w+[-./: ][-./: \w]+|\d+[^\W\d]\w*)>", RegexOptions.CultureInvariant);

    public static string Spell(string? id) => id is null ? "" : $"{Opening}{id})";

    /// <summary>The line without its id, if it has one. With <see cref="PatternFlags.Literal"/> all of a line is text.</summary>
    public static WrittenPattern TakeFromLine(WrittenPattern line, ProblemList problems)
    {
        var text = line.Text;
        if (line.Flags.HasFlag(PatternFlags.Literal) || !text.TrimStart().StartsWith(Opening, StringComparison.Ordinal))
        {
            return line;
        }

        var idStart = text.IndexOf(Opening, StringComparison.Ordinal) + Opening.Length;
        var idEnd = text.IndexOf(')', idStart);
        if (idEnd < 0 || string.IsNullOrWhiteSpace(text.Substring(idEnd + 1)))
        {
            problems.Add(
                ProblemKind.InvalidId,
                line.Place,
                $"Write the id and then its pattern on one line, as in '{Spell("my-key")}key'."
            );
            return line with { Id = text.Substring(idStart).TrimEnd().TrimEnd(')'), Text = "", IsGarbled = true };
        }

        var pattern = text.Substring(idEnd + 1);
        if (char.IsWhiteSpace(pattern[0]) && !line.Flags.HasFlag(PatternFlags.IgnorePatternWhitespace))
        {
            problems.Add(
                ProblemKind.SpaceAfterId,
                line.At(idEnd + 1, pattern.Length - pattern.TrimStart().Length),
                "The white space after the id is part of the pattern. Remove it, or write [ ] if it is meant."
            );
        }

        return line with
        {
            Id = text.Substring(idStart, idEnd - idStart),
            Text = pattern,
            Place = line.At(idEnd + 1, pattern.Length),
        };
    }

    /// <summary>Where a pattern's id is. In a file, it ends just before the pattern.</summary>
    public static Place PlaceOf(WrittenPattern pattern) =>
        pattern is { IsFromFile: true, IsGarbled: false, Id: { } id } ? pattern.At(-id.Length - 1, id.Length) : pattern.Place;

    /// <summary>Ids that look the same must be the same, and one that is printed must not break a line or reorder it.</summary>
    public static bool IsValid(string id) => id.Length > 0 && id.Trim() == id && Escape.Comment(id) == id;

    /// <summary>The id in Pascal case, as <c>GenericApiKey2</c> for <c>generic.api-key/2</c>. Null if that cannot name an output.</summary>
    public static string? MemberName(string id)
    {
        var name = new StringBuilder();
        var startsWord = true;
        foreach (var c in id)
        {
            var isKept = Identifier.CanContinue(c);
            if (isKept)
            {
                name.Append(startsWord ? char.ToUpperInvariant(c) : c);
            }

            startsWord = !isKept;
        }

        var member = name.Length > 0 && char.IsDigit(name[0]) ? $"_{name}" : name.ToString();
        return Identifier.CanNameOutput(member) ? member : null;
    }

    /// <summary>What to add to the error of a pattern that seems to be meant to have an id.</summary>
    public static string HintFor(WrittenPattern broken)
    {
        var groupName = GroupNamedById.Match(broken.Text).Groups[1];
        if (!groupName.Success && broken.Text.IndexOf(Opening, StringComparison.OrdinalIgnoreCase) < 0)
        {
            return "";
        }

        var id = groupName.Success ? groupName.Value : "…";
        return broken.IsFromFile
            ? $" To give the rule an id, begin the line with '{Spell(id)}'."
            : $" To give the rule an id, set Id = \"{id}\".";
    }
}
