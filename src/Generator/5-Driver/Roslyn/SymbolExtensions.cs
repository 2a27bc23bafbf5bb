using Microsoft.CodeAnalysis;

namespace Mealy.Generator.Roslyn;

/// <summary>Small questions that several readers ask of symbols.</summary>
internal static class SymbolExtensions
{
    /// <summary>Names that mean the same in any scope, with keywords escaped.</summary>
    public static readonly SymbolDisplayFormat CodeFormat = SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
        SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
    );

    public static string ToCode(this ITypeSymbol type) => type.ToDisplayString(CodeFormat);

    public static Location Location(this AttributeData attribute) =>
        attribute.ApplicationSyntaxReference is { } syntax
            ? syntax.SyntaxTree.GetLocation(syntax.Span)
            : Microsoft.CodeAnalysis.Location.None;

    /// <summary>By path and then position. The compiler's own order follows its command line, which differs between machines.</summary>
    public static IEnumerable<T> InSourceOrder<T>(this IEnumerable<T> items, Func<T, Location> locate) =>
        items
            .OrderBy(item => locate(item).SourceTree?.FilePath.Replace('\\', '/'), StringComparer.Ordinal)
            .ThenBy(item => locate(item).SourceSpan.Start);

    /// <summary>The type and those around it, innermost first.</summary>
    public static IEnumerable<INamedTypeSymbol> AndContainers(this INamedTypeSymbol type) =>
        type.ContainingType is { } outer ? outer.AndContainers().Prepend(type) : [type];

    /// <summary>Whether the type has this name, such as <c>System.Span</c>, whatever its type arguments.</summary>
    public static bool IsNamed(this ITypeSymbol type, string fullName) =>
        $"{type.ContainingNamespace?.ToDisplayString()}.{type.Name}" == fullName;

    public static AttributeData? FindAttribute(this ISymbol symbol, string fullName) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass?.IsNamed(fullName) == true);

    public static bool HasAttribute(this ISymbol symbol, string fullName) => symbol.FindAttribute(fullName) is not null;

    public static bool IsSameAs(this ITypeSymbol type, ITypeSymbol? other) => SymbolEqualityComparer.Default.Equals(type, other);
}
