using System.Globalization;
using Mealy.Layouts;
using Kind = Mealy.Layouts.TemplatePartKind;

namespace Mealy.CompilerServices;

/// <summary>A replacement in the syntax of <c>Regex.Replace</c>, cut into its parts.</summary>
internal sealed class Template<TGroups>
    where TGroups : unmanaged, IGroups
{
    /// <summary>A call site mostly passes the same string every time.</summary>
    private static Template<TGroups>? s_last;

    private readonly string _text;
    private readonly List<Part> _parts = [];

    private Template(string template)
    {
        _text = template;
        foreach (var part in TemplatePart.AllOf(template))
        {
            _parts.Add(
                part.Kind switch
                {
                    Kind.Unclosed => throw new ArgumentException(TemplatePart.UnclosedMessage, nameof(template)),
                    Kind.Group => Group(part.Text, template),
                    _ => new(part.Kind, part.Text),
                }
            );
        }
    }

    /// <summary>Whether it takes from the input around a match, which a stream does not have.</summary>
    public bool NeedsWholeInput => _parts.Exists(part => part.Kind >= Kind.InputBefore);

    public int Count => _parts.Count;

    /// <exception cref="ArgumentException">The template is malformed, or names a group that no pattern has.</exception>
    public static Template<TGroups> Parse(string template)
    {
        ArgumentNullException.ThrowIfNull(template);
        return s_last is { } last && last._text == template ? last : s_last = new(template);
    }

    /// <summary>The text of a part, or null if it stands for some of the input.</summary>
    public string? TextOf(int part) => _parts[part] is { Kind: Kind.Text } text ? text.Text : null;

    /// <summary>What a part that is no text takes from the input.</summary>
    public Range RangeOf(int part, int pattern, ReadOnlySpan<int> tags)
    {
        var (kind, name, number) = _parts[part];
        return kind switch
        {
            Kind.Group when number is { } known => InSlot(GroupDirectory<TGroups>.SlotOf(pattern, known), tags),
            Kind.Group => InSlot(GroupDirectory<TGroups>.SlotOf(pattern, name), tags),
            Kind.LastGroup => InSlot(GroupDirectory<TGroups>.CountOf(pattern) - 1, tags),
            Kind.InputBefore => ..tags[0],
            Kind.InputAfter => tags[1]..,
            _ => ..,
        };
    }

    private static Range InSlot(int slot, ReadOnlySpan<int> tags) =>
        slot >= 0 && tags[(2 * slot) + 1] >= 0 ? tags[2 * slot]..tags[(2 * slot) + 1] : default;

    /// <summary>.NET leaves a group that the pattern lacks as text, which hides a slip of the pen until somebody reads the output.</summary>
    private static Part Group(string name, string template)
    {
        var isNumber = int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        for (var pattern = 0; pattern < GroupDirectory<TGroups>.PatternCount; pattern++)
        {
            if ((isNumber ? GroupDirectory<TGroups>.SlotOf(pattern, number) : GroupDirectory<TGroups>.SlotOf(pattern, name)) >= 0)
            {
                return new(Kind.Group, name, isNumber ? number : null);
            }
        }

        throw new ArgumentException(
            $"'{template}' names the group '{name}', which no pattern has. Write '${{1}}0' for a group before a digit, and '$$' for a dollar sign.",
            nameof(template)
        );
    }

    private readonly record struct Part(Kind Kind, string Text, int? Number = null);
}
