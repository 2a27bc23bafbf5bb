using Mealy.Generator.Specs;
using Mealy.Generator.Writing.Surface;

namespace Mealy.Generator.Writing.GroupMethods;

/// <summary>
/// Writes a method that parses. It reads every value that can fail before it makes a string or assigns a parameter, so after a failure
/// all results are default. Its locals begin with two underscores, which C# reserves, so that no parameter has their names.
/// </summary>
internal sealed class ParseWriter(CodeWriter code, MethodSpec method, InputForm form, ParseBinding binding)
{
    public const string Parsing = CodeWriter.Runtime + "Parsing";

    private const string Fail = "goto Fail;";

    /// <summary>How the framework's constructors say that a value does not fit.</summary>
    private static readonly string[] Refusals = ["ArgumentException", "FormatException", "OverflowException"];

    private readonly List<BoundTarget> _targets = [.. binding.Parameters, .. binding.Members];
    private readonly EnumWriter _enums = new(code, form);

    /// <summary>Writes the method. <paramref name="first"/> is the C# for the method that finds the first match.</summary>
    public void Write(string first, int tagCount)
    {
        var input = method.Parameters[0];
        using var body = code.Block(method.Signature!);
        code.Lines(method.Input == TextInput.Span ? [] : [$"if ({input} is null) {Fail}"]);
        code.Line($"{form.Span} __text = {input};");
        code.Line($"global::System.Span<int> __tags = stackalloc int[{tagCount}];");
        code.Line($"int __pattern = {first}({form.Units("__text")}, __tags);");
        code.Line($"if (__pattern < 0) {Fail}");
        List<string> values = [.. _targets.Select(WriteValue)];

        code.Blank();
        WriteResults(values);
        code.Line("return true;");
        code.Blank();
        using (code.Indented("Fail:"))
        {
            code.Lines(method.Parameters.Skip(1).Select(result => $"{result} = default!;"));
            code.Line("return false;");
        }

        _enums.WriteParsers();
    }

    private static string Bounds(int? slot) => slot is { } known ? $"(__tags[{2 * known}], __tags[{(2 * known) + 1}])" : "(-1, -1)";

    private static string Bounds(IReadOnlyList<int?> slots)
    {
        var last = slots[^1];
        var others = slots.Select((slot, pattern) => slot == last ? "" : $"{pattern} => {Bounds(slot)}, ");
        return slots.All(slot => slot == last) ? Bounds(last) : $"__pattern switch {{ {string.Concat(others)}_ => {Bounds(last)} }}";
    }

    /// <summary>Writes what can fail, and returns the C# for the value.</summary>
    private string WriteValue(BoundTarget bound, int number)
    {
        var (target, local) = (bound.Target, $"__{bound.Target.Name}_{number + 1}");
        var (start, end) = (local + "Start", local + "End");
        var text = $"__text.Slice({start}, {end} - {start})";
        code.Blank();
        code.Line($"(int {start}, int {end}) = {Bounds(bound.Slots)};");
        switch (target.Value)
        {
            case ValueSpec.Text:
                return OrNull(form == InputForm.Utf16 ? $"new string({text})" : $"{EncodingOfBytes}.GetString({text})", "null");
            case ValueSpec.Slice:
                return OrNull(text, "default");
            case ValueSpec.Offsets:
                // A value of just the target's type keeps C# from choosing another constructor.
                var cast = target.CanBeNull ? "(global::System.Range?)" : "";
                return OrNull($"{cast}new global::System.Range({start}, {end})", "null");
        }

        var (type, parse) = (target.Value.Type, Parser(target.Value));
        if (!target.CanBeNull)
        {
            code.Line($"if (!{parse}({form.Units(text)}, out {type} {local})) {Fail}");
            return local;
        }

        code.Line($"{type}? {local} = null;");
        code.Line($"if ({end} >= 0 && {parse}({form.Units(text)}, out {type} {local}Value)) {local} = {local}Value;");
        code.Line($"else if ({end} >= 0) {Fail}");
        return local;

        string OrNull(string value, string none) => bound.CanBeMissing ? $"{end} < 0 ? {none} : {value}" : value;
    }

    private string EncodingOfBytes => "global::System.Text.Encoding." + (form == InputForm.Utf8 ? "UTF8" : "Latin1");

    private string Parser(ValueSpec value) =>
        value switch
        {
            ValueSpec.Enumeration enumeration => _enums.ParserOf(enumeration),
            ValueSpec.Parsable { ReadsUtf8: true } parsable when form == InputForm.Utf8 || !parsable.ReadsChars =>
                $"{Parsing}.TryParseUtf8",
            _ => $"{Parsing}.TryParse",
        };

    private void WriteResults(List<string> values)
    {
        if (binding.Object is null)
        {
            code.Lines(method.Parameters.Skip(1).Zip(values, (result, value) => $"{result} = {value};"));
        }
        else if (binding.Object.RefusesByThrowing)
        {
            using (code.Block("try"))
            {
                WriteObject(values);
            }

            code.Lines(Refusals.Select(exception => $"catch (global::System.{exception}) {{ {Fail} }}"));
        }
        else
        {
            WriteObject(values);
        }
    }

    private void WriteObject(List<string> values)
    {
        string Named(int target, string sign) => $"{Identifier.Escape(_targets[target].Target.Name)}{sign} {values[target]}";

        var count = binding.Parameters.Count;
        var arguments = Enumerable.Range(0, count).Select(target => $"    {Named(target, ":")}{(target < count - 1 ? "," : "")}");
        code.Line($"{method.Parameters[1]} = new(");
        code.Lines(arguments);
        if (binding.Members.Count == 0)
        {
            code.Line(");");
            return;
        }

        using var initializer = code.Block(")", close: "};");
        code.Lines(Enumerable.Range(count, binding.Members.Count).Select(target => Named(target, " =") + ","));
    }
}
