using System.Text;
using Mealy.Generator.Tables;

namespace Mealy.Generator.Writing.Surface;

/// <summary>An output, and the patterns that emit it.</summary>
/// <param name="Name">Null for an unnamed line of a file.</param>
/// <param name="Patterns">As written, in order.</param>
internal sealed record OutputInfo(string? Name, List<string> Patterns)
{
    /// <summary>Whether all its patterns are from files.</summary>
    public bool IsFromFiles { get; set; } = true;

    /// <summary>The id of its rules, if they have one.</summary>
    public string? Id { get; init; }

    public string Joined => string.Join("|", Patterns);
}

/// <summary>Writes the <c>Output</c> enum, <c>PatternOf</c> and <c>IdOf</c>.</summary>
internal static class OutputWriter
{
    private const int PatternsShown = 5;
    private const string OutOfRange = "throw new global::System.ArgumentOutOfRangeException(\"output\")";

    public static void WriteEnum(SurfaceModel surface, IReadOnlyList<OutputInfo> outputs)
    {
        var unnamed = outputs.Any(output => output.Name is null)
            ? " The unnamed lines of a file have a number but no member: <c>PatternOf</c> gives their text."
            : "";
        surface.Summary("What matched." + unnamed);
        using var block = surface.Code.Block($"{surface.Access} enum {surface.Output}");
        foreach (var (output, number) in Numbered(outputs).Where(each => each.Output.Name is not null))
        {
            var more =
                output.Patterns.Count > PatternsShown
                    ? $", and {CodeWriter.Count(output.Patterns.Count - PatternsShown, "more pattern")}"
                    : "";
            surface.Summary(string.Join(" or ", output.Patterns.Take(PatternsShown).Select(HoverWriter.Quote)) + more);
            surface.Code.Line($"{Identifier.Escape(output.Name!)} = {CodeWriter.Number(number)},");
        }
    }

    /// <summary>Patterns from attributes are literals, which keep even a lone surrogate. Those from files, valid Unicode and often many, share a table.</summary>
    public static void WritePatternOf(SurfaceModel surface, IReadOnlyList<OutputInfo> outputs)
    {
        var body = new StringBuilder("output switch\n{\n");
        foreach (var output in outputs.Where(output => !output.IsFromFiles))
        {
            body.Append($"    {surface.Output}.{Identifier.Escape(output.Name!)} => {Escape.Literal(output.Joined)},\n");
        }

        if (!surface.IsStub && outputs.Any(output => output.IsFromFiles))
        {
            body.Append(
                $"    _ when unchecked((uint)output) < {CodeWriter.Number(outputs.Count)} => {surface.Plan}.PatternInFile((int)output),\n"
            );
            var patterns = outputs.Select(output => output.IsFromFiles ? output.Joined : "");
            surface.InPlan(() => WriteTableReader(surface, "PatternInFile", "Pattern", patterns));
        }

        body.Append($"    _ => {OutOfRange},\n}}");
        surface.StaticMethod(
            "The pattern that emits an output, as it was written. Patterns that share an output are joined by <c>|</c>.",
            "string",
            "PatternOf",
            $"({surface.Output} output)",
            body.ToString()
        );
    }

    /// <summary>Only a type with ids gets the method.</summary>
    public static void WriteIdOf(SurfaceModel surface, IReadOnlyList<OutputInfo> outputs)
    {
        if (outputs.All(output => output.Id is null))
        {
            return;
        }

        var ids = outputs.Select((output, number) => output.Id ?? output.Name ?? CodeWriter.Number(number));
        surface.InPlan(() => WriteTableReader(surface, "IdOf", "Id", ids));
        surface.StaticMethod(
            "The id of the rule that emits an output. For an output without one, it is its name, or else its number.",
            "string",
            "IdOf",
            $"({surface.Output} output)",
            $"unchecked((uint)output) < {CodeWriter.Number(outputs.Count)} ? {surface.Plan}.IdOf((int)output) : {OutOfRange}"
        );
    }

    private static IEnumerable<(OutputInfo Output, int Number)> Numbered(IReadOnlyList<OutputInfo> outputs) =>
        outputs.Select((output, number) => (output, number));

    /// <summary>Writes a method of the plan that gives the text for an output's number.</summary>
    private static void WriteTableReader(SurfaceModel surface, string method, string table, IEnumerable<string> texts)
    {
        // The text is a table of its own, so that a search for the same literals shares it.
        TableBuilder offsets = new(),
            text = new();
        offsets.Int32(0);
        foreach (var each in texts)
        {
            text.Bytes(Encoding.UTF8.GetBytes(each));
            offsets.Int32(text.Length);
        }

        var noun = table.ToLowerInvariant();
        var offsetTable = surface.Tables.Add(table + "Offsets", $"Where each output's {noun} starts.", offsets);
        var textTable = surface.Tables.Add(table + "Text", $"The {noun}s, in UTF-8.", text);
        using var block = surface.Code.Block($"internal static string {method}(int output)");
        surface.Code.Line($"global::System.ReadOnlySpan<byte> offsets = {offsetTable};");
        surface.Code.Line("int start = global::System.Buffers.Binary.BinaryPrimitives.ReadInt32LittleEndian(offsets.Slice(output * 4));");
        surface.Code.Line(
            "int end = global::System.Buffers.Binary.BinaryPrimitives.ReadInt32LittleEndian(offsets.Slice((output + 1) * 4));"
        );
        surface.Code.Line($"return global::System.Text.Encoding.UTF8.GetString({textTable}.Slice(start, end - start));");
    }
}
