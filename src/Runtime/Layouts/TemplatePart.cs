namespace Mealy.Layouts;

internal enum TemplatePartKind
{
    Text,

    /// <summary>A group by its name or number.</summary>
    Group,

    /// <summary>A <c>${</c> without its <c>}</c>.</summary>
    Unclosed,
    LastGroup,
    InputBefore,
    InputAfter,
    Input,
}

/// <summary>A part of a replacement in the syntax of <c>Regex.Replace</c>. The generator reads constant ones, and the runtime the others.</summary>
/// <param name="Kind">What it stands for.</param>
/// <param name="Text">The plain text, or the name or number of the group.</param>
/// <param name="Start">Where it is in the template.</param>
/// <param name="End">Where the next part is.</param>
internal readonly record struct TemplatePart(TemplatePartKind Kind, string Text, int Start, int End)
{
    public const string UnclosedMessage = "A '${' is never closed. Add '}', or write '$$' for a dollar sign.";

    public static IEnumerable<TemplatePart> AllOf(string template)
    {
        for (var at = 0; at < template.Length; )
        {
            var part = template[at] == '$' ? ReadSubstitution(template, at) : ReadText(template, at);
            yield return part;
            at = part.End;
        }
    }

    private static TemplatePart ReadText(string template, int at)
    {
        var end = template.IndexOf('$', at) is >= 0 and var dollar ? dollar : template.Length;
        return new(TemplatePartKind.Text, template.Substring(at, end - at), at, end);
    }

    /// <summary>As in .NET, a dollar sign that begins no substitution is itself.</summary>
    private static TemplatePart ReadSubstitution(string template, int at)
    {
        var end = at + 1;
        while (end < template.Length && template[end] is >= '0' and <= '9')
        {
            end++;
        }

        return (at + 1 < template.Length ? template[at + 1] : ' ') switch
        {
            >= '0' and <= '9' => new(TemplatePartKind.Group, template.Substring(at + 1, end - at - 1), at, end),
            '{' when template.IndexOf('}', at) is >= 0 and var close => new(
                TemplatePartKind.Group,
                template.Substring(at + 2, close - at - 2),
                at,
                close + 1
            ),
            '{' => Pair(TemplatePartKind.Unclosed),
            '&' => Pair(TemplatePartKind.Group, "0"),
            '+' => Pair(TemplatePartKind.LastGroup),
            '`' => Pair(TemplatePartKind.InputBefore),
            '\'' => Pair(TemplatePartKind.InputAfter),
            '_' => Pair(TemplatePartKind.Input),
            '$' => Pair(TemplatePartKind.Text, "$"),
            _ => new(TemplatePartKind.Text, "$", at, at + 1),
        };

        TemplatePart Pair(TemplatePartKind kind, string text = "") => new(kind, text, at, at + 2);
    }
}
