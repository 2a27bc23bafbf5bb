using Mealy.Generator.Diagnostics;
using Mealy.Generator.Planning;
using Mealy.Generator.Specs;
using Mealy.Generator.Syntax;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Mealy.Generator.Roslyn;

/// <summary>Reads the arguments of Mealy's attributes.</summary>
internal static class AttributeReader
{
    private const int AllFlags = ((int)PatternFlags.Literal * 2) - 1;

    public static SourceSpec ReadSource(AttributeData attribute, DeclarationSite site)
    {
        var isFile = attribute.Is(AttributeNames.PatternFile);
        var (text, flags) = ((string?)null, PatternFlags.None);
        if (IsReadable(attribute, site) && attribute.ConstructorArguments is [var first, var options])
        {
            text = first.Value as string;
            flags = (PatternFlags)InRange(options, AllFlags, attribute, site);
            if (text is null || (isFile && string.IsNullOrWhiteSpace(text)))
            {
                site.Report(
                    ProblemKind.InvalidArgument,
                    attribute.Location(),
                    isFile ? "The path is null or empty." : "The pattern is null."
                );
                text = null;
            }
        }

        return isFile
            ? new FileSpec(text, flags)
            : new PatternSpec(text, flags, Named(attribute, "Name").Value as string ?? NameAsWritten(attribute))
            {
                Id = Named(attribute, "Id").Value as string,
                Replacement = Named(attribute, "Replacement").Value as string,
                Window = MonitorReader.ReadWindow(attribute, site),
            };
    }

    /// <summary>A method without options of its own takes the engine and the encoding of its type.</summary>
    public static OptionsSpec ReadOptions(ISymbol symbol, DeclarationSite site)
    {
        if (symbol.GetAttributes().FirstOrDefault(attribute => attribute.Is(AttributeNames.Options)) is not { } options)
        {
            return symbol is IMethodSymbol
                ? ReadOptions(symbol.ContainingType, site) with
                {
                    Describe = false,
                    Groups = false,
                    Durable = false,
                }
                : new OptionsSpec();
        }

        var describe = IsReadable(options, site) && Named(options, "Describe").Value is true;
        if (describe && symbol is IMethodSymbol)
        {
            site.Report(
                ProblemKind.OptionIgnored,
                options.Location(),
                "Describe has no effect on a method. Put the pattern on a type to get Diagram and Equations."
            );
        }

        var groups = Named(options, "Groups").Value is true;
        if (groups && symbol is IMethodSymbol)
        {
            site.Report(
                ProblemKind.OptionIgnored,
                options.Location(),
                "Groups has no effect on a method: one that parses or replaces has its groups anyway. "
                    + "Put the pattern on a type to get MatchesWithGroups and Substitute."
            );
        }

        return new OptionsSpec(
            (Engine)InRange(Named(options, "Engine"), (int)Engine.Network, options, site),
            IsLatin1: InRange(Named(options, "Bytes"), 1, options, site) == 1,
            describe && symbol is INamedTypeSymbol,
            groups && symbol is INamedTypeSymbol
        )
        {
            Durable = Named(options, "Durable").Value is true,
        };
    }

    /// <summary>The compiler may have no error to report here: a constant from another generator is there for it, and not for us.</summary>
    public static bool IsReadable(AttributeData attribute, DeclarationSite site)
    {
        var arguments = attribute.ConstructorArguments.Concat(attribute.NamedArguments.Select(argument => argument.Value));
        var isReadable = attribute.AttributeConstructor is not null && arguments.All(argument => argument.Kind != TypedConstantKind.Error);
        if (!isReadable)
        {
            site.Report(
                ProblemKind.InvalidArgument,
                attribute.Location(),
                "Mealy cannot read these arguments. They must be constants, and not from another source generator."
            );
        }

        return isReadable;
    }

    public static TypedConstant Named(AttributeData attribute, string name) =>
        attribute.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value;

    /// <summary>An attribute that does not compile has no arguments, but code may still use the output that it names.</summary>
    private static string? NameAsWritten(AttributeData attribute)
    {
        var syntax = attribute.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax;
        var named = syntax?.ArgumentList?.Arguments.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == "Name");
        return named?.Expression is LiteralExpressionSyntax { Token.Value: string name } ? name : null;
    }

    private static int InRange(TypedConstant argument, int highest, AttributeData attribute, DeclarationSite site)
    {
        var value = argument.Value as int? ?? 0;
        if (value >= 0 && value <= highest)
        {
            return value;
        }

        site.Report(
            ProblemKind.InvalidArgument,
            attribute.Location(),
            FormattableString.Invariant($"{value} is not a value of {argument.Type?.Name}.")
        );
        return 0;
    }
}
