using Mealy.Generator.Planning;
using Mealy.Generator.Specs;
using Mealy.Generator.Writing.Matchers;
using Mealy.Generator.Writing.Surface;

namespace Mealy.Generator.Writing.GroupMethods;

/// <summary>Writes the file of a method that parses or replaces: the method, and a struct with its matcher and, if that asks one, its plan.</summary>
internal sealed class GroupMethodWriter(SurfaceModel surface, MethodSpec method, SpanPlan spans)
{
    private const string Runtime = CodeWriter.Runtime;

    private readonly CodeWriter _code = surface.Code;
    private readonly SpanPlanWriter _file = new(surface, spans);
    private readonly InputForm _form = surface.Inputs[0];

    /// <summary>The type arguments by which the runtime runs the matcher.</summary>
    private string TypeArguments => $"{_file.TypeArguments}, {_form.Unit}";

    public string WriteParse(ParseBinding binding)
    {
        var matcher = spans.Matcher;
        var isCodeEnough = IsMatchWriter.NeedsNoPlan(matcher) && matcher.TagsGroups;
        surface.InPlan(() => WriteFirst(isCodeEnough));
        surface.InPlan(() => _file.WriteMatcher(isCodeEnough));
        var writer = new ParseWriter(_code, method, _form, binding);
        return _file.WriteFile(() => writer.Write($"{surface.Plan}.First", matcher.TagCount));
    }

    public string WriteReplace(IReadOnlyList<IReadOnlyList<BoundPart>> templates)
    {
        surface.InPlan(() => TemplateWriter.Write(_code, _form, templates, spans.Matcher.TagCount));
        surface.InPlan(() => _file.WriteMatcher());
        return _file.WriteFile(WriteReplaceMethod);
    }

    private void WriteReplaceMethod()
    {
        var input = method.Parameters[0];
        using var body = _code.Block(method.Signature!);
        if (method.Input != TextInput.Span)
        {
            _code.Line(
                method.CanReturnNull
                    ? $"if ({input} is null) return null;"
                    : $"global::System.ArgumentNullException.ThrowIfNull({input}, {Escape.Literal(input.TrimStart('@'))});"
            );
        }

        var unchanged = method switch
        {
            { Element: InputElement.Byte } => "",
            { Input: TextInput.String } => $" ?? {input}",
            _ => $" ?? new string({input})",
        };
        _code.Line($"return {Runtime}Rewriting<{TypeArguments}, int>.Apply<{surface.Plan}.{TemplateWriter.Name}>({input}){unchanged};");
    }

    private void WriteFirst(bool isCodeEnough)
    {
        surface.Summary("Finds the first match and its groups. Returns the number of its pattern, or less than 0.");
        using var body = _code.Block(
            $"internal static int First(global::System.ReadOnlySpan<{_form.Unit}> input, global::System.Span<int> tags)"
        );
        if (!isCodeEnough)
        {
            _code.Line($"return {Runtime}Matching.First<{TypeArguments}>(input, tags);");
            return;
        }

        _code.Line($"{Runtime}Search search = new(input.Length, {MatcherWriter.Name}.StartLimit(input.Length));");
        _code.Line($"return search.Until > 0 ? {MatcherWriter.Name}.Find(input, ref search, tags) : {Runtime}Search.NoMatch;");
    }
}
