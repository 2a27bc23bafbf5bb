using Mealy.Generator.Diagnostics;
using Mealy.Generator.Specs;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Mealy.Generator.Roslyn;

/// <summary>Reduces an annotated type or method to a spec and a site.</summary>
internal static class DeclarationReader
{
    /// <summary>Each part of a type is found once for each kind of attribute on it. Only the find with the first attribute gives a declaration.</summary>
    public static Declaration? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        var symbol = context.TargetSymbol is IMethodSymbol { PartialDefinitionPart: { } definition } ? definition : context.TargetSymbol;
        var attributes = symbol
            .GetAttributes()
            .Where(attribute =>
                attribute.Is(AttributeNames.Pattern) || (symbol is INamedTypeSymbol && attribute.Is(AttributeNames.PatternFile))
            )
            .InSourceOrder(attribute => attribute.Location())
            .ToList();
        var hasFirstAttribute = attributes.Count > 0 && context.Attributes.Any(found => found.Location() == attributes[0].Location());
        var type = symbol as INamedTypeSymbol ?? symbol.ContainingType;
        if (!hasFirstAttribute || type is null || symbol is IPropertySymbol)
        {
            return null;
        }

        var name = symbol.Locations.FirstOrDefault(location => location.SourceTree == context.TargetNode.SyntaxTree)
            ?? context.TargetNode.GetLocation();
        var site = new DeclarationSite(name, [.. attributes.Select(attribute => attribute.ApplicationSyntaxReference!)]);
        var sources = attributes.Select(attribute => AttributeReader.ReadSource(attribute, site)).ToEquatable();
        var options = AttributeReader.ReadOptions(symbol, site);
        var method = symbol is IMethodSymbol annotated
            ? MethodReader.Read(annotated, sources, context.SemanticModel.Compilation, site, cancellation)
            : null;
        var typed = method is null or { Element: InputElement.Event }
            ? SymbolReader.Read(type, context.SemanticModel.Compilation, site)
            : null;
        typed = MonitorReader.Read(symbol, attributes, typed, context.SemanticModel.Compilation, site);
        var typeSpec = method is { Signature: null }
            ? TypeSpec.Closed
            : TypeReader.Read(type, getsMembers: method is null, options, site) with
            {
                HasPipes = HasPipes(context.SemanticModel.Compilation),
            };
        if (LanguageShortfall(context.TargetNode) is { } tooOld)
        {
            site.Report(ProblemKind.LanguageTooOld, name, tooOld);
            typeSpec = TypeSpec.Closed;
        }

        if (RuntimeVersion.Shortfall(context.Attributes[0].AttributeClass!.ContainingAssembly) is { } shortfall)
        {
            site.Report(ProblemKind.RuntimeTooOld, name, shortfall);
            typeSpec = TypeSpec.Closed;
        }

        var fullName = FullName(symbol);
        return new Declaration(
            new DeclarationSpec($"{fullName} {method?.Signature}", fullName, typeSpec, method, sources, options, typed, site.HasErrors),
            site
        );
    }

    /// <summary>Says why the project's language version cannot compile generated code, or returns null.</summary>
    public static string? LanguageShortfall(SyntaxNode node) =>
        node.SyntaxTree.Options is CSharpParseOptions { LanguageVersion: < LanguageVersion.CSharp12 and var version }
            ? $"Mealy needs C# 12 or later, and this project uses C# {version.ToDisplayString()}. Raise its LangVersion."
            : null;

    /// <summary>Goes down from the global namespace, as generated code does, so a reference that has only an alias does not count.</summary>
    private static bool HasPipes(Compilation compilation)
    {
        ISymbol? symbol = compilation.GlobalNamespace;
        foreach (var name in "System.IO.Pipelines.PipeReader".Split('.'))
        {
            var members = (symbol as INamespaceSymbol)?.GetMembers(name).ToList();
            symbol = members is [var only] ? only : null;
        }

        return symbol is INamedTypeSymbol { DeclaredAccessibility: Accessibility.Public };
    }

    public static string FullName(ISymbol symbol) =>
        symbol.ContainingSymbol is INamespaceSymbol { IsGlobalNamespace: true }
            ? symbol.MetadataName
            : $"{FullName(symbol.ContainingSymbol)}.{symbol.MetadataName}";
}
