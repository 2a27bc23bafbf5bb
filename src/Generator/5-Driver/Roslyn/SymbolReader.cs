using System.Runtime.CompilerServices;
using Mealy.Generator.Diagnostics;
using Mealy.Generator.Specs;
using Mealy.Generator.Writing.Surface;
using Microsoft.CodeAnalysis;

namespace Mealy.Generator.Roslyn;

/// <summary>Collects and checks the <c>[MealySymbol]</c> methods of a type.</summary>
internal static class SymbolReader
{
    /// <summary>Each annotated method asks about its type, which would take quadratic time in a type with thousands of them.</summary>
    private static readonly ConditionalWeakTable<INamedTypeSymbol, List<IMethodSymbol>> MarkedMethods = new();

    /// <summary>The type of event that the first symbol with a fitting parameter tests, or null.</summary>
    public static ITypeSymbol? EventTypeOf(INamedTypeSymbol type) =>
        Marked(type)
            .Where(method => !method.IsGenericMethod)
            .Select(method => method.Parameters is [var only] ? only.Type : null)
            .FirstOrDefault(CanBeEvent);

    public static TypedSpec? Read(INamedTypeSymbol type, Compilation compilation, DeclarationSite site)
    {
        var eventType = EventTypeOf(type);
        var methods = Marked(type);
        foreach (var method in methods)
        {
            if (FaultOf(method, eventType, methods, compilation) is { } fault)
            {
                site.Report(ProblemKind.InvalidSymbol, method.Locations[0], $"The symbol '{method.Name}' {fault}.");
            }
        }

        // Faulty symbols stay in the list, so that the patterns which use them give no second error.
        var predicates = methods.GroupBy(
            method => method.Name,
            (name, overloads) =>
                new PredicateSpec(
                    name,
                    $"{type.ToCode()}.{Identifier.Escape(name)}",
                    TakesIn: overloads.First().Parameters is [{ RefKind: RefKind.In }]
                )
        );
        return methods.Count == 0 ? null : new TypedSpec(eventType?.ToCode() ?? "object", predicates.ToEquatable());
    }

    public static IEnumerable<IMethodSymbol> MethodsWith(INamedTypeSymbol type, string attributeName) =>
        type.GetMembers()
            .OfType<IMethodSymbol>()
            .Where(method => method.GetAttributes().Any(attribute => attribute.Is(attributeName)))
            .InSourceOrder(method => method.Locations[0]);

    /// <summary>Why generated code cannot call a method with just an item, or null.</summary>
    public static string? FaultOfCall(IMethodSymbol method, Compilation compilation) =>
        method switch
        {
            { MethodKind: not MethodKind.Ordinary } or { IsStatic: false } or { IsAbstract: true } or { IsVirtual: true } =>
                "must be an ordinary static method",
            { IsGenericMethod: true } => "must not be generic",
            { Parameters: not [{ RefKind: RefKind.None or RefKind.In }] } => "must have one parameter, passed by value or with 'in'",
            _ when Overloads(method).Any(other => Outranks(other, method, compilation)) =>
                "cannot be called, because an overload has a higher [OverloadResolutionPriority]. Rename one of them",
            _ => null,
        };

    private static List<IMethodSymbol> Marked(INamedTypeSymbol type) =>
        MarkedMethods.GetValue(type, static key => [.. MethodsWith(key, AttributeNames.Symbol)]);

    private static bool CanBeEvent(ITypeSymbol? type) =>
        type is { IsRefLikeType: false, TypeKind: not (TypeKind.Pointer or TypeKind.FunctionPointer or TypeKind.Dynamic) };

    private static string? FaultOf(IMethodSymbol method, ITypeSymbol? eventType, List<IMethodSymbol> all, Compilation compilation) =>
        method switch
        {
            _ when FaultOfCall(method, compilation) is { } fault => fault,
            { ReturnType.SpecialType: not SpecialType.System_Boolean } => "must return bool",
            { Parameters: [var only] } when !CanBeEvent(only.Type) => $"takes {only.Type}, which cannot be the element of a span",
            { Parameters: [var only] } when !only.Type.IsSameAs(eventType) =>
                $"takes {only.Type}, and an earlier symbol takes {eventType}. All must take the same type",
            _ when all.TakeWhile(other => !ReferenceEquals(other, method)).Any(other => other.Name == method.Name) =>
                "has the name of an earlier symbol",
            _ => null,
        };

    private static IEnumerable<IMethodSymbol> Overloads(IMethodSymbol method) =>
        method.ContainingType.GetMembers(method.Name).OfType<IMethodSymbol>();

    /// <summary>Whether a call with exactly the symbol's argument would go to the other method.</summary>
    private static bool Outranks(IMethodSymbol other, IMethodSymbol symbol, Compilation compilation)
    {
        if (
            PriorityOf(other) <= PriorityOf(symbol)
            || other is not { IsStatic: true, Parameters: [var first, ..] }
            || !other.Parameters.Skip(1).All(parameter => parameter.IsOptional || parameter.IsParams)
        )
        {
            return false;
        }

        var argument = symbol.Parameters[0];
        var isInferred = first.Type is ITypeParameterSymbol { TypeParameterKind: TypeParameterKind.Method };
        if (argument.RefKind == RefKind.In)
        {
            return first.RefKind is RefKind.In or RefKind.RefReadOnlyParameter && (isInferred || first.Type.IsSameAs(argument.Type));
        }

        var takesValue = first.RefKind is not (RefKind.Ref or RefKind.Out);
        return takesValue && (isInferred || compilation.HasImplicitConversion(argument.Type, first.Type));
    }

    private static int PriorityOf(IMethodSymbol method) =>
        method
            .GetAttributes()
            .Where(attribute =>
                attribute.AttributeClass?.IsNamed("System.Runtime.CompilerServices.OverloadResolutionPriorityAttribute") == true
            )
            .Select(attribute => attribute.ConstructorArguments is [{ Value: int priority }] ? priority : 0)
            .FirstOrDefault();
}
