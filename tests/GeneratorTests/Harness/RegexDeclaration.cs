using System.Reflection;
using System.Text.RegularExpressions;

namespace GeneratorTests.Harness;

/// <summary>The arguments of a <c>[MealyRegex]</c>.</summary>
public sealed record RegexDeclaration(string Text, RegexOptions Options = RegexOptions.None, int? TimeoutMilliseconds = null)
{
    public static RegexDeclaration Of(Pattern pattern) => new(pattern.Text, RegexOracle.OptionsOf(pattern.Options));

    /// <summary>A class <c>Regexes</c> with the methods <c>Create0</c> and so on. Each is on the line of its number, counting from 0.</summary>
    public static string Source(IEnumerable<RegexDeclaration> regexes)
    {
        var methods = regexes.Select((regex, index) => $"[MealyRegex({regex})] public static partial Regex Create{index}();\n");
        return $"using System.Text.RegularExpressions; public static partial class Regexes {{ {string.Concat(methods)} }}";
    }

    public static Regex Instance(Assembly assembly, int index) =>
        assembly.GetType("Regexes")!.GetMethod($"Create{index}")!.CreateDelegate<Func<Regex>>()();

    public override string ToString() =>
        $"{new Pattern(Text).Literal}, (RegexOptions){(int)Options}{(TimeoutMilliseconds is { } timeout ? $", {timeout}" : "")}";
}
