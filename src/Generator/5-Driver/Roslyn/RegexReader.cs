using Mealy.Generator.Diagnostics;
using Mealy.Generator.Specs;
using Mealy.Generator.Writing.Surface;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Mealy.Generator.Roslyn;

/// <summary>Reduces a method or property with <c>[MealyRegex]</c> to a spec and a site.</summary>
internal static class RegexReader
{
    public static Declaration? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        // The compiler reports an attribute that stands on any other kind of symbol.
        if (context.TargetSymbol is not ((IMethodSymbol or IPropertySymbol) and { ContainingType: { } type } member))
        {
            return null;
        }

        var attribute = context.Attributes[0];
        var name = member.Locations.FirstOrDefault() ?? context.TargetNode.GetLocation();
        var site = new DeclarationSite(name, [attribute.ApplicationSyntaxReference!]);
        var (pattern, regex) = RegexArguments.Read(attribute, site);
        var signature = ReadSignature(member, context.TargetNode, site, cancellation);
        var options = new OptionsSpec(Groups: true);
        var typeSpec = signature is null ? TypeSpec.Closed : TypeReader.Read(type, getsMembers: false, options, site);
        if (DeclarationReader.LanguageShortfall(context.TargetNode) is { } tooOld)
        {
            site.Report(ProblemKind.LanguageTooOld, name, $"{tooOld} Until then, keep [GeneratedRegex].");
            typeSpec = TypeSpec.Closed;
        }

        if (RuntimeVersion.Shortfall(attribute.AttributeClass!.ContainingAssembly) is { } shortfall)
        {
            site.Report(ProblemKind.RuntimeTooOld, name, shortfall);
            typeSpec = TypeSpec.Closed;
        }

        var documentation = MethodReader.Documentation(member, cancellation).ToEquatable();
        var method = new MethodSpec(signature, MethodShape.Regex, InputElement.Char, $"{member.Name}MealyPlan", new([]), documentation);
        var fullName = DeclarationReader.FullName(member);
        var spec = new DeclarationSpec(
            $"{fullName} {signature}",
            fullName,
            typeSpec,
            method,
            new([pattern]),
            options,
            null,
            site.HasErrors
        );
        return new Declaration(spec with { Regex = regex }, site);
    }

    /// <summary>The header of the part to write. One that is in error still gets a body that throws, unless this is null.</summary>
    private static string? ReadSignature(ISymbol member, SyntaxNode syntax, DeclarationSite site, CancellationToken cancellation)
    {
        var (signature, givesRegex) = member switch
        {
            IMethodSymbol method => (
                MethodReader.SignatureOf(method, cancellation),
                method is { Parameters: [], IsGenericMethod: false, RefKind: RefKind.None } && IsRegex(method.ReturnType)
            ),
            IPropertySymbol { RefKind: RefKind.None } property => (SignatureOf(property, syntax), IsRegex(property.Type)),
            _ => default,
        };
        if (signature is null || !givesRegex)
        {
            site.Report(
                ProblemKind.InvalidRegexMember,
                site.Name,
                "[MealyRegex] goes on a partial member of type Regex that has no body: a method without parameters or type parameters, or a property with only 'get;'."
            );
        }

        return signature;
    }

    /// <summary>The symbols of the oldest compiler that Mealy is built for do not know partial properties, so the syntax decides.</summary>
    private static string? SignatureOf(IPropertySymbol property, SyntaxNode syntax) =>
        syntax
            is PropertyDeclarationSyntax
            {
                AccessorList.Accessors: [{ Body: null, ExpressionBody: null } accessor],
                Modifiers: var modifiers
            }
        && accessor.IsKind(SyntaxKind.GetAccessorDeclaration)
        && modifiers.Any(SyntaxKind.PartialKeyword)
            ? $"{string.Join(" ", modifiers.Select(modifier => modifier.Text))} {property.Type.ToCode()} {Identifier.Escape(property.Name)}"
            : null;

    private static bool IsRegex(ITypeSymbol type) => type.IsNamed("System.Text.RegularExpressions.Regex");
}
