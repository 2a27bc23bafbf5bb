using Mealy.Generator.Writing.Surface;
using Mealy.Layouts;

namespace Mealy.Generator.Writing.GroupMethods;

/// <summary>Writes the struct that implements <c>ITemplates</c>: a statement for each part of each pattern's replacement.</summary>
internal static class TemplateWriter
{
    public const string Name = "Templates";

    public static void Write(CodeWriter code, InputForm form, IReadOnlyList<IReadOnlyList<BoundPart>> templates, int tagCount)
    {
        code.Line("/// <summary>What takes the place of a match of each pattern.</summary>");
        using var type = code.Block($"public readonly struct {Name} : {CodeWriter.Runtime}ITemplates<{form.Element}>");
        code.Line($"public static int TagCount => {tagCount};");
        code.Blank();
        using var method = code.Block(
            $"public static void Write(int pattern, in {CodeWriter.Runtime}TemplateOutput<{form.Element}> output)"
        );
        if (templates is [var only])
        {
            code.Lines(only.Select(part => Statement(part, form)));
            return;
        }

        using var choice = code.Block("switch (pattern)");
        for (var pattern = 0; pattern < templates.Count; pattern++)
        {
            using var arm = code.Indented($"case {pattern}:");
            code.Lines(templates[pattern].Select(part => Statement(part, form)));
            code.Line("break;");
        }
    }

    private static string Statement(BoundPart bound, InputForm form) =>
        bound switch
        {
            { Slot: { } slot } =>
                $"output.Group({slot}); // {(bound.Part.Text.Length == 0 ? "$+" : $"${{{Escape.Comment(bound.Part.Text)}}}")}",
            { Part.Kind: TemplatePartKind.InputBefore } => "output.InputBefore();",
            { Part.Kind: TemplatePartKind.InputAfter } => "output.InputAfter();",
            { Part.Kind: TemplatePartKind.Input } => "output.InputBefore(); output.Group(0); output.InputAfter();",
            _ => $"output.Text({Literal(bound.Part.Text, form)});",
        };

    private static string Literal(string text, InputForm form) =>
        form == InputForm.Utf16 ? Escape.Literal(text)
        : form == InputForm.Utf8 || text.All(symbol => symbol < 0x80) ? Escape.Literal(text) + "u8"
        : $"new byte[] {{ {string.Join(", ", text.Select(symbol => CodeWriter.Number(symbol)))} }}";
}
