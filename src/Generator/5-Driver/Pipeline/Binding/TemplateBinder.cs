using System.Globalization;
using Mealy.Generator.Diagnostics;
using Mealy.Generator.Specs;
using Mealy.Generator.Syntax;
using Mealy.Generator.Writing.GroupMethods;
using Mealy.Layouts;

namespace Mealy.Generator.Pipeline;

/// <summary>Checks the <c>Replacement</c> of one attribute, and finds the groups that it names. As in <c>Regex</c>, their case counts.</summary>
internal sealed class TemplateBinder(DeclarationSpec spec, int attribute, ProblemList problems)
{
    /// <summary>Returns the groups that are used, and the parts with their slots among those.</summary>
    public (GroupSlots Used, IReadOnlyList<BoundPart> Parts) Bind(GroupSlots groups)
    {
        var source = (PatternSpec)spec.Sources[attribute];
        if (source is { Replacement: null, Text: not null })
        {
            problems.Add(
                ProblemKind.InvalidReplacement,
                new Place.Argument(attribute),
                "This pattern has no Replacement, and the method replaces its matches. Add one: \"$&\" keeps a match as it is."
            );
        }

        var parts = TemplatePart
            .AllOf(source.Replacement ?? "")
            .Select(part => (Part: part, Group: Resolve(part, groups.InOrder)))
            .ToList();
        var used = groups.Only(group => parts.Exists(part => part.Group == group));
        var slots = used.InOrder.ToList();
        return (used, [.. parts.Select(part => new BoundPart(part.Part, part.Group is { } group ? slots.IndexOf(group) : null))]);
    }

    private static bool IsLoneSurrogate(string text, int at) =>
        char.IsSurrogate(text[at]) && !char.IsSurrogatePair(text, at) && !(at > 0 && char.IsSurrogatePair(text, at - 1));

    /// <summary>Returns the group that the part stands for, if it is valid and stands for one.</summary>
    private NumberedGroup? Resolve(TemplatePart part, IReadOnlyList<NumberedGroup> groups)
    {
        switch (part.Kind)
        {
            case TemplatePartKind.Group:
                return Find(part, groups);
            case TemplatePartKind.LastGroup:
                return groups[^1];
            case TemplatePartKind.Unclosed:
                Report(part.Start, part.End, TemplatePart.UnclosedMessage);
                break;
            case TemplatePartKind.Text when spec.Method!.Element == InputElement.Byte:
                CheckEncoding(part);
                break;
        }

        return null;
    }

    private NumberedGroup? Find(TemplatePart part, IReadOnlyList<NumberedGroup> groups)
    {
        var isNumber = int.TryParse(part.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        if (groups.Where(group => isNumber ? group.Number == number : group.Name == part.Text).ToList() is [var found])
        {
            return found;
        }

        var nearest = isNumber ? null : NearestName.Of(part.Text, [.. groups.Where(group => group.IsNamed).Select(group => group.Name)]);
        var advice = nearest is null
            ? "Write '${1}0' for a group before a digit, and '$$' for a dollar sign."
            : $"Did you mean '{nearest}'?";
        Report(part.Start, part.End, $"The pattern has no group '{part.Text}'. {advice}");
        return null;
    }

    private void CheckEncoding(TemplatePart part)
    {
        var isLatin1 = spec.Options.IsLatin1;
        var faults = Enumerable.Range(0, part.Text.Length).Where(at => isLatin1 ? part.Text[at] > 0xFF : IsLoneSurrogate(part.Text, at));
        foreach (var at in faults.Take(1))
        {
            var message = isLatin1
                ? "The bytes are Latin-1, which has no character past U+00FF."
                : "The bytes are UTF-8, which cannot hold half a surrogate pair.";
            Report(part.Start + at, part.Start + at + 1, message);
        }
    }

    private void Report(int start, int end, string message) =>
        problems.Add(ProblemKind.InvalidReplacement, new Place.InReplacement(attribute, start, end - start), message);
}
