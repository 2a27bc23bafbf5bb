using Mealy.Generator.Extents;
using Mealy.Generator.Planning;
using Mealy.Generator.Symbols;
using Mealy.Generator.Tables;
using Mealy.Generator.Terms;
using Mealy.Generator.Writing.Matchers;

namespace Mealy.Generator.Writing.Surface;

/// <summary>Writes the members that give matches with both their ends, and the tables that only they read, which a trimmer can drop with them.</summary>
internal static class ExtentMembers
{
    private const string StartsSummary =
        "each with the leftmost start of the matches that end there, for <see langword=\"foreach\"/> or <c>ToList()</c>.";

    public static void Write(SurfaceModel surface)
    {
        var table = surface.Starts is { } program ? WriteScanWithStart(surface, program) : null;
        var bounds = surface.Matcher is null ? null : BoundsOfWholePatterns(surface) ?? table;
        surface.LacksStarts = table is null || (surface.WholePatterns is not null && bounds is null);
        if (surface.Matcher is { } matcher && bounds is not null)
        {
            surface.InPlan(() => new MatcherWriter(surface.Code, matcher, surface.Tables, surface.Rules.SetName).WriteWhole(bounds));
            WriteHeads(surface, matcher.Rules?.Heads);
            MatchMembers.Write(surface);
            StreamMatchMembers.Write(surface);
            ReplaceMembers.Write(surface);
        }
    }

    private static void WriteHeads(SurfaceModel surface, Plan? heads)
    {
        if (heads is null)
        {
            return;
        }

        surface.InPlan(() =>
        {
            surface.Summary(
                "Finds the beginnings of matches, which say where to try each pattern. Its outputs are the numbers of the patterns."
            );
            using var block = surface.Code.Block($"public struct Heads : {CodeWriter.Runtime}IPlan");
            var writer = new PlanWriter(surface.Code, heads, surface.Tables, surface.Spec, isOfHeads: true);
            writer.WriteAutomata(pattern => "Pattern" + CodeWriter.Number(pattern));
            writer.WriteMembers("Heads", units: [], matcher: null);
        });
    }

    /// <summary>Returns the C# for the table of the program.</summary>
    private static string WriteScanWithStart(SurfaceModel surface, ExtentProgram program)
    {
        var codes = program.Alphabet is { } alphabet ? new CodeAlphabet(alphabet.Classes, surface.Cancellation) : null;
        var table = surface.Tables.Add("Starts", "What finds the start of an event.", ExtentTable.Of(program, codes, surface.Cancellation));
        surface.InPlan(() =>
        {
            surface.Summary("The tables that find where events start.");
            using var block = surface.Code.Block($"public readonly struct Extents : {CodeWriter.Runtime}IExtents");
            surface.Code.Line($"static global::System.ReadOnlySpan<byte> {CodeWriter.Runtime}IExtents.Program => {table};");
            surface.Code.Line(
                $"static global::System.ReadOnlySpan<byte> {CodeWriter.Runtime}IExtents.Codes => {(codes is null ? "default" : surface.Tables.Add(codes))};"
            );

            // The events of markers have starts too, and no pattern ends at them.
            if (surface.Matcher is { Rules: not null } && surface.WholePatterns!.Rules.Count == surface.Rules.Rules.Count)
            {
                using var method = surface.Code.Indented(
                    $"static int {CodeWriter.Runtime}IExtents.StartOf<TUnit>(global::System.ReadOnlySpan<TUnit> input, int output, int end, ref long budget) =>"
                );
                surface.Code.Line(
                    $"{CodeWriter.Runtime}RuleStarts.Find<{surface.Plan}, {MatcherWriter.Name}, TUnit>(input, output, end, ref budget);"
                );
            }
        });

        var (first, kind) = ($"{surface.Plan}, {surface.Plan}.Extents", $"{CodeWriter.Runtime}RangeKind.Events");
        foreach (var form in surface.Inputs)
        {
            var ranges = $"{CodeWriter.Runtime}RangeSpan<{first}, {form.Unit}, {surface.Output}>";
            var summary = $"The events of the {form.Encoding} input, {StartsSummary}";
            surface.StaticMethod(summary, ranges, "ScanWithStart", $"({form.Span} input)", $"new({form.Units("input")}, {kind})");
        }

        if (surface.Typed is { EventType: var item })
        {
            var ranges =
                $"{CodeWriter.Runtime}TypedRangeSpan<{first}, {TypedSymbolsWriter.NameIn(surface)}, {item}, {surface.TypedUnit}, {surface.Output}>";
            surface.StaticMethod(
                $"The events of the items, {StartsSummary}",
                ranges,
                "ScanWithStart",
                $"(global::System.ReadOnlySpan<{item}> input)",
                $"new(input, {kind})"
            );
        }

        return table;
    }

    /// <summary>The events of markers end no match, so where there are any, the table of events bounds the wrong starts. Otherwise this is null.</summary>
    private static string? BoundsOfWholePatterns(SurfaceModel surface) =>
        surface.WholePatterns is { } whole && whole.Rules.Count != surface.Rules.Rules.Count ? AddBounds(surface, whole) : null;

    /// <summary>Returns the C# for a table that only bounds the starts of the matches of some rules.</summary>
    public static string AddBounds(SurfaceModel surface, RuleSet rules) =>
        surface.Tables.Add(
            "Bounds",
            "How far before an event a match can start.",
            ExtentTable.OfBounds(new ExtentProgram(rules, surface.Cancellation))
        );
}
