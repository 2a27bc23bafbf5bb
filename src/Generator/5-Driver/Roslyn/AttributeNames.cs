using Microsoft.CodeAnalysis;

namespace Mealy.Generator.Roslyn;

/// <summary>The runtime's attributes, which the generator knows only by name.</summary>
internal static class AttributeNames
{
    public const string Pattern = "Mealy.MealyPatternAttribute";
    public const string PatternFile = "Mealy.MealyPatternFileAttribute";
    public const string Regex = "Mealy.MealyRegexAttribute";
    public const string Options = "Mealy.MealyOptionsAttribute";
    public const string Symbol = "Mealy.MealySymbolAttribute";
    public const string Clock = "Mealy.MealyClockAttribute";

    public static bool Is(this AttributeData attribute, string name) =>
        attribute.AttributeClass is { ContainingNamespace: { Name: "Mealy", ContainingNamespace.IsGlobalNamespace: true } } type
        && "Mealy." + type.Name == name;
}
