using Mealy.Generator.Tables;
using Mealy.Generator.Writing.Matchers;

namespace Mealy.Generator.Writing.Surface;

/// <summary>Writes <c>Matches</c> and <c>MatchesWithGroups</c>, and the struct that holds a match's groups.</summary>
internal static class MatchMembers
{
    private const string Runtime = CodeWriter.Runtime;

    public static void Write(SurfaceModel surface)
    {
        WriteSpans(
            surface,
            "Matches",
            "MatchSpan",
            surface.Output,
            "that do not overlap, as <c>Regex.Matches</c> gives them for the patterns joined by <c>|</c> in order."
        );
        if (surface.Spec.Options.Groups)
        {
            WriteSpans(
                surface,
                "MatchesWithGroups",
                "GroupMatchSpan",
                $"{surface.Output}, {surface.Groups}",
                "that <c>Matches</c> gives, each with its groups."
            );
            WriteByRule(surface);
            WriteGroups(surface);
        }
    }

    private static void WriteByRule(SurfaceModel surface)
    {
        foreach (var form in surface.Matcher is { Patterns.Count: > 1, Rules: null } ? [] : surface.Inputs)
        {
            var matches =
                $"{Runtime}RuleMatchSpan<{surface.Plan}, {surface.Plan}.{MatcherWriter.Name}, {form.Unit}, {surface.Output}, {surface.Groups}>";
            surface.StaticMethod(
                $"For each pattern in order, its own matches in the {form.Encoding} input with their groups, as one <c>Regex</c> for each would give them.",
                matches,
                "MatchesByRule",
                $"({form.Span} input)",
                $"new({form.Units("input")})"
            );
            surface.StaticMethod(
                $"Finds the first pattern in order that matches anywhere in the {form.Encoding} input, and gives its first match with its groups.",
                "bool",
                "TryFirstRule",
                $"({form.Span} input, out global::Mealy.GroupMatch<{surface.Output}, {surface.Groups}> match)",
                $"new {matches}({form.Units("input")}).TryFirst(out match)"
            );
        }
    }

    private static void WriteSpans(SurfaceModel surface, string name, string span, string lastArguments, string summary)
    {
        var first = surface.PlanAndMatcher;
        foreach (var form in surface.Inputs)
        {
            var returns = $"{Runtime}{span}<{first}, {form.Unit}, {lastArguments}>";
            surface.StaticMethod(
                $"The matches in the {form.Encoding} input {summary}",
                returns,
                name,
                $"({form.Span} input)",
                $"new({form.Units("input")})"
            );
        }

        if (surface.Typed is { EventType: var item })
        {
            var returns =
                $"{Runtime}Typed{span}<{first}, {TypedSymbolsWriter.NameIn(surface)}, {item}, {surface.TypedUnit}, {lastArguments}>";
            surface.StaticMethod(
                $"The matches in the items {summary}",
                returns,
                name,
                $"(global::System.ReadOnlySpan<{item}> input)",
                "new(input)"
            );
        }
    }

    private static void WriteGroups(SurfaceModel surface)
    {
        var (code, matcher) = (surface.Code, surface.Matcher!);
        var directory = surface.Tables.Add(
            "Groups",
            "The numbers and names of each pattern's groups.",
            GroupDirectoryTable.Of(matcher.Patterns)
        );
        var skipsNumbers = matcher.Patterns.Any(pattern => pattern.Groups[^1].Number >= pattern.Groups.Count);
        surface.Summary($"Room for the groups of a match, whose type is <c>GroupMatch&lt;{surface.Output}, {surface.Groups}&gt;</c>.");
        code.Line($"[global::System.Runtime.CompilerServices.InlineArray({matcher.TagCount})]");
        using var type = code.Block($"{surface.Access} struct {surface.Groups} : {Runtime}IGroups");
        code.Line("private int _first;");
        code.Line($"static global::System.ReadOnlySpan<byte> {Runtime}IGroups.Directory => {directory};");
        code.Line($"static bool {Runtime}IGroups.SkipsNumbers => {CodeWriter.Bool(skipsNumbers)};");
    }
}
