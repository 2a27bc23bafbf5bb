using System.Globalization;
using Mealy.Generator.Specs;
using Mealy.Generator.Writing.Surface;

namespace Mealy.Generator.Writing.GroupMethods;

/// <summary>
/// Writes a local function for each enum that a method parses. <c>Enum.TryParse</c> would need reflection, and would take any number and
/// any list of names, whether or not the enum has such a value.
/// </summary>
internal sealed class EnumWriter(CodeWriter code, InputForm form)
{
    private const string Spans = "global::System.MemoryExtensions";

    private readonly List<ValueSpec.Enumeration> _enums = [];

    /// <summary>The name of the function, which <see cref="WriteParsers"/> will write.</summary>
    public string ParserOf(ValueSpec.Enumeration type)
    {
        _enums.AddRange(_enums.Contains(type) ? [] : [type]);
        return $"__TryParseEnum{_enums.IndexOf(type) + 1}";
    }

    public void WriteParsers()
    {
        foreach (var type in _enums)
        {
            var name = ParserOf(type);
            if (type.IsFlags)
            {
                WriteList(type, name, name + "Item");
            }

            WriteOne(type, type.IsFlags ? name + "Item" : name);
        }
    }

    private static string IsDefined(ValueSpec.Enumeration type)
    {
        List<string> values = [.. type.Members.Select(member => member.Value).Distinct()];
        if (!type.IsFlags)
        {
            return values.Count == 0 ? "false" : $"number is {string.Join(" or ", values)}";
        }

        var bits = values.Aggregate(0UL, (all, value) => all | BitsOf(value));
        return $"(unchecked((ulong)number) & {CodeWriter.Hex(~bits)}) == 0";
    }

    private static ulong BitsOf(string value) =>
        value[0] == '-'
            ? unchecked((ulong)long.Parse(value, CultureInfo.InvariantCulture))
            : ulong.Parse(value, CultureInfo.InvariantCulture);

    private CodeWriter.Scope Function(ValueSpec.Enumeration type, string name)
    {
        code.Blank();
        return code.Block($"static bool {name}(global::System.ReadOnlySpan<{form.Unit}> text, out {type.Type} value)");
    }

    private void WriteOne(ValueSpec.Enumeration type, string function)
    {
        using var body = Function(type, function);
        var longest = type.Members.Select(member => member.Name.Length).DefaultIfEmpty().Max();
        var name = form == InputForm.Utf16 ? "text" : $"{ParseWriter.Parsing}.Decode(text, stackalloc char[{longest}])";
        code.Line($"global::System.ReadOnlySpan<char> name = {name};");

        // Names that differ only in case, as Mb and MB, must be written as they are.
        foreach (var alike in type.Members.GroupBy(member => member.Name, StringComparer.OrdinalIgnoreCase))
        {
            var comparison = alike.All(member => member.Value == alike.First().Value) ? "OrdinalIgnoreCase" : "Ordinal";
            code.Lines(
                alike.Select(member =>
                    $"if ({Spans}.Equals(name, {Escape.Literal(member.Name)}, global::System.StringComparison.{comparison})) "
                    + $"{{ value = ({type.Type})({member.Value}); return true; }}"
                )
            );
        }

        code.Line($"bool isNumber = {ParseWriter.Parsing}.TryParse(text, out {type.Underlying} number);");
        code.Line($"value = ({type.Type})number;");
        code.Line($"return isNumber && {IsDefined(type)};");
    }

    /// <summary>Reads flags as <c>ToString</c> writes them: with commas, and perhaps spaces, between.</summary>
    private void WriteList(ValueSpec.Enumeration type, string function, string item)
    {
        using var body = Function(type, function);
        code.Line("value = default;");
        using (code.Block("for (int start = 0, end = 0; start <= text.Length; start = end = end + 1)"))
        {
            code.Line($"while (end < text.Length && {CodeWriter.Runtime}MealyText.Value(text[end]) != ',') end++;");
            code.Line($"while (start < end && {CodeWriter.Runtime}MealyText.Value(text[start]) == ' ') start++;");
            code.Line($"if (!{item}(text.Slice(start, end - start), out {type.Type} flag)) return false;");
            code.Line("value |= flag;");
        }

        code.Blank();
        code.Line("return true;");
    }
}
