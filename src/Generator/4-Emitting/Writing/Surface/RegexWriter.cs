using Mealy.Generator.Planning;
using Mealy.Generator.Specs;
using Mealy.Generator.Syntax;

namespace Mealy.Generator.Writing.Surface;

/// <summary>Writes the file of a <c>[MealyRegex]</c>: the member, and the one instance that it gives.</summary>
internal static class RegexWriter
{
    private const string Regexes = "global::System.Text.RegularExpressions.";

    public static string Write(SurfaceModel surface, SpanPlan spans)
    {
        var file = new SpanPlanWriter(surface, spans);
        surface.InPlan(() => file.WriteMatcher());
        surface.InPlan(() => WriteInstance(surface, file.TypeArguments, spans.Matcher.Patterns[0].Groups));
        return file.WriteFile(() => surface.Code.Line($"{surface.Spec.Method!.Signature} => global::{surface.Plan}.Instance;"));
    }

    private static void WriteInstance(SurfaceModel surface, string typeArguments, IReadOnlyList<NumberedGroup> groups)
    {
        var (code, regex, pattern) = (surface.Code, surface.Spec.Regex!, (PatternSpec)surface.Spec.Sources[0]);
        surface.Summary("What every use of the member gives.");
        using var arguments = code.Indented(
            $"public static readonly {Regexes}Regex Instance = {CodeWriter.Runtime}RegexFactory.Create<{typeArguments}>("
        );
        code.Line($"pattern: {Escape.Literal(pattern.Text!)},");
        code.Line($"options: ({Regexes}RegexOptions){CodeWriter.Number((int)regex.Options)},");
        code.Line($"timeoutMilliseconds: {(regex.TimeoutMilliseconds is { } timeout ? CodeWriter.Number(timeout) : "null")},");
        code.Line($"groupNumbers: [{string.Join(", ", groups.Select(group => CodeWriter.Number(group.Number)))}],");
        code.Line($"groupNames: [{string.Join(", ", groups.Select(group => Escape.Literal(group.Name)))}]);");
    }
}
