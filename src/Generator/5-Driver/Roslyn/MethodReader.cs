using Mealy.Generator.Diagnostics;
using Mealy.Generator.Specs;
using Mealy.Generator.Writing;
using Mealy.Generator.Writing.Surface;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Mealy.Generator.Roslyn;

/// <summary>Reads from an annotated method's signature what is to be generated.</summary>
internal static class MethodReader
{
    private static readonly SymbolDisplayFormat SignatureFormat = SymbolExtensions
        .CodeFormat.WithMemberOptions(
            SymbolDisplayMemberOptions.IncludeType | SymbolDisplayMemberOptions.IncludeRef | SymbolDisplayMemberOptions.IncludeParameters
        )
        .AddGenericsOptions(SymbolDisplayGenericsOptions.IncludeTypeConstraints)
        .WithParameterOptions(
            SymbolDisplayParameterOptions.IncludeExtensionThis
                | SymbolDisplayParameterOptions.IncludeModifiers
                | SymbolDisplayParameterOptions.IncludeType
                | SymbolDisplayParameterOptions.IncludeName
        );

    public static MethodSpec Read(
        IMethodSymbol method,
        IReadOnlyList<SourceSpec> sources,
        Compilation compilation,
        DeclarationSite site,
        CancellationToken cancellation
    )
    {
        var eventType = SymbolReader.EventTypeOf(method.ContainingType);
        var signature = SignatureOf(method, cancellation);

        // An attribute in error has no arguments, and may well have had a replacement.
        var mayReplace = sources.Any(source => source is PatternSpec { Replacement: not null } or PatternSpec { Text: null });
        var (shape, element) = ClassifyWithGroups(method, mayReplace) ?? Classify(method, eventType);
        if (signature is null)
        {
            site.Report(
                ProblemKind.InvalidMethod,
                site.Name,
                "A method with a pattern must be partial and have no body, so that Mealy can write one."
            );
        }
        else if (shape == MethodShape.Invalid || element is null)
        {
            site.Report(
                ProblemKind.InvalidMethod,
                site.Name,
                $"Mealy cannot generate '{method.Name}'. Return bool, int or long from one string, span or array of chars, bytes or events; "
                    + "or return bool from a 'ref int' or 'ref ulong' state and one char, byte, Rune, int or event. These must not be generic. "
                    + "To parse, return bool from text and 'out' parameters. "
                    + "To replace, give the pattern a Replacement, and return string from chars or byte[] from bytes."
            );
        }

        // A method in error may well have been meant for the type's symbols, and then its pattern is not a regular expression.
        return new MethodSpec(
            signature,
            element is null ? MethodShape.Invalid : shape,
            element ?? (eventType is null ? InputElement.Char : InputElement.Event),
            PlanName(method),
            method.Parameters.Select(parameter => Identifier.Escape(parameter.Name)).ToEquatable(),
            Documentation(method, cancellation).ToEquatable()
        )
        {
            Input = InputOf(method),
            CanReturnNull = method.ReturnNullableAnnotation == NullableAnnotation.Annotated,
            Parse = shape == MethodShape.Parse ? new TargetReader(method, element!.Value, compilation, site).Read() : null,
        };
    }

    private static TextInput InputOf(IMethodSymbol method) =>
        method.Parameters.FirstOrDefault()?.Type switch
        {
            { SpecialType: SpecialType.System_String } => TextInput.String,
            IArrayTypeSymbol => TextInput.Array,
            _ => TextInput.Span,
        };

    /// <summary>The methods that parse or replace. They read text, whatever symbols their type has.</summary>
    private static (MethodShape, InputElement?)? ClassifyWithGroups(IMethodSymbol method, bool mayReplace)
    {
        if (
            method is not { RefKind: RefKind.None, Parameters: [{ RefKind: RefKind.None or RefKind.In } input, .. var others] }
            || ElementsOf(input.Type, eventType: null) is not { } element
        )
        {
            return null;
        }

        if (others.Length > 0)
        {
            var parses = method.ReturnType.SpecialType == SpecialType.System_Boolean && others.All(other => other.RefKind == RefKind.Out);
            return parses ? (MethodShape.Parse, element) : null;
        }

        var returnsText =
            element == InputElement.Char
                ? method.ReturnType.SpecialType == SpecialType.System_String
                : method.ReturnType is IArrayTypeSymbol { Rank: 1, ElementType.SpecialType: SpecialType.System_Byte };
        return returnsText && mayReplace ? (MethodShape.Replace, element) : null;
    }

    /// <summary>The signature of the part to write, or null if the method is not partial or has its body already.</summary>
    public static string? SignatureOf(IMethodSymbol method, CancellationToken cancellation)
    {
        var lacksBody = method is { IsPartialDefinition: true, PartialImplementationPart: null };
        if (!lacksBody || method.DeclaringSyntaxReferences[0].GetSyntax(cancellation) is not MethodDeclarationSyntax syntax)
        {
            return null;
        }

        var modifiers = string.Join(" ", syntax.Modifiers.Select(modifier => modifier.Text));
        return $"{modifiers} {method.ToDisplayString(SignatureFormat)}";
    }

    private static string PlanName(IMethodSymbol method)
    {
        var earlier = method
            .ContainingType.GetMembers(method.Name)
            .InSourceOrder(member => member.Locations.FirstOrDefault() ?? Location.None)
            .TakeWhile(member => !SymbolEqualityComparer.Default.Equals(member, method))
            .Count();
        return $"{method.Name}MealyPlan{(earlier == 0 ? "" : CodeWriter.Number(earlier + 1))}";
    }

    private static (MethodShape, InputElement?) Classify(IMethodSymbol method, ITypeSymbol? eventType) =>
        method switch
        {
            { IsGenericMethod: true } or { RefKind: not RefKind.None } => default,
            { Parameters: [{ RefKind: RefKind.None or RefKind.In } input] } => (
                method.ReturnType.SpecialType switch
                {
                    SpecialType.System_Boolean => MethodShape.IsMatch,
                    SpecialType.System_Int64 => MethodShape.CountLong,
                    SpecialType.System_Int32 => MethodShape.CountInt,
                    _ => MethodShape.Invalid,
                },
                ElementsOf(input.Type, eventType)
            ),
            {
                ReturnType.SpecialType: SpecialType.System_Boolean,
                Parameters: [{ RefKind: RefKind.Ref } state, { RefKind: RefKind.None or RefKind.In } symbol]
            } => (
                state.Type.SpecialType switch
                {
                    SpecialType.System_Int32 => MethodShape.MachineStep,
                    SpecialType.System_UInt64 => MethodShape.NetworkStep,
                    _ => MethodShape.Invalid,
                },
                AsElement(symbol.Type, eventType)
            ),
            _ => default,
        };

    private static InputElement? ElementsOf(ITypeSymbol input, ITypeSymbol? eventType)
    {
        var element = input switch
        {
            { SpecialType: SpecialType.System_String } => eventType?.SpecialType == SpecialType.System_Char
                ? InputElement.Event
                : InputElement.Char,
            IArrayTypeSymbol { Rank: 1 } array => AsElement(array.ElementType, eventType),
            INamedTypeSymbol { TypeArguments: [var item] } when input.IsNamed("System.ReadOnlySpan") || input.IsNamed("System.Span") =>
                AsElement(item, eventType),
            _ => null,
        };
        return element is InputElement.Rune or InputElement.CodePoint ? null : element;
    }

    private static InputElement? AsElement(ITypeSymbol type, ITypeSymbol? eventType) =>
        type.SpecialType switch
        {
            _ when type.IsSameAs(eventType) => InputElement.Event,
            SpecialType.System_Char => InputElement.Char,
            SpecialType.System_Byte => InputElement.Byte,
            SpecialType.System_Int32 => InputElement.CodePoint,
            _ => type.IsNamed("System.Text.Rune") ? InputElement.Rune : null,
        };

    /// <summary>The lines inside the comment's <c>member</c> element, in which the compiler has resolved every <c>cref</c>.</summary>
    public static IEnumerable<string> Documentation(ISymbol method, CancellationToken cancellation)
    {
        var xml = method.GetDocumentationCommentXml(cancellationToken: cancellation) ?? "";
        var lines = xml.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return lines
            .Skip(1)
            .Take(lines.Length - 2)
            .Select(line => line.StartsWith("    ", StringComparison.Ordinal) ? line.Substring(4) : line);
    }
}
