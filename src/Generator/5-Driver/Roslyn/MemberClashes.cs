using Mealy.Generator.Diagnostics;
using Mealy.Generator.Specs;
using Microsoft.CodeAnalysis;

namespace Mealy.Generator.Roslyn;

/// <summary>Finds the user's names that generated members would clash with. An overload for other parameters is no clash.</summary>
internal static class MemberClashes
{
    private static readonly string[] Types = ["Output", "Scanner", "MealyPlan"];
    private static readonly string[] Constants = ["Diagram", "Equations"];
    private static readonly string[] Methods =
    [
        "IsMatch",
        "CountAll",
        "Scan",
        "ScanAsync",
        "ScanWithStart",
        "Matches",
        "Replace",
        "ReplaceAsync",
        "PatternOf",
    ];
    private static readonly string[] TextMembers = ["Which", "MatchesAsync"];
    private static readonly string[] GroupMembers =
    [
        "Groups",
        "MatchesWithGroups",
        "MatchesByRule",
        "TryFirstRule",
        "Substitute",
        "SubstituteAsync",
    ];
    private static readonly string[] AsyncSources = ["System.IO.Stream", "System.IO.TextReader", "System.IO.Pipelines.PipeReader"];

    public static List<string> Find(INamedTypeSymbol type, ITypeSymbol? eventType, OptionsSpec options, DeclarationSite site)
    {
        var taken = new List<string>();
        var methods = Methods.Where(name => eventType is null || !name.StartsWith("Replace", StringComparison.Ordinal));
        foreach (var name in Types.Concat(methods).Concat(options.Describe ? Constants : []))
        {
            var clash = type.TypeParameters.Append<ISymbol>(type).FirstOrDefault(symbol => symbol.Name == name)
                ?? type.GetMembers(name)
                    .FirstOrDefault(member =>
                        member is not IMethodSymbol method || !Methods.Contains(name) || HasOurSignature(method, eventType)
                    );
            if (clash is not null)
            {
                site.Report(
                    ProblemKind.MemberClash,
                    clash.Locations[0],
                    $"Mealy gives '{type.Name}' a member named '{name}'. Rename this one, or put the patterns on another type."
                );
                taken.Add(name);
            }
        }

        // These came after the first release, so they give way without an error.
        string[] later = ["IdOf", .. TextMembers, .. options.Groups ? GroupMembers : []];
        return [.. taken, .. later.Where(name => IsTaken(type, name))];
    }

    private static bool IsTaken(INamedTypeSymbol type, string name) =>
        type.Name == name
        || type.TypeParameters.Any(parameter => parameter.Name == name)
        || !type.GetMembers(name).IsEmpty
        || Inherits(type, name);

    /// <summary>A base type that has patterns itself does not count, since its members are there to be hidden.</summary>
    private static bool Inherits(INamedTypeSymbol type, string name) =>
        type.BaseType is { } parent
        && parent.GetTypeMembers("MealyPlan").IsEmpty
        && (parent.GetMembers(name).Any(member => member.DeclaredAccessibility != Accessibility.Private) || Inherits(parent, name));

    public static bool HasOurSignature(IMethodSymbol method, ITypeSymbol? eventType) =>
        (method.Name, method.Arity, method.Parameters) switch
        {
            ("IsMatch" or "CountAll" or "Scan" or "ScanWithStart" or "Matches", 0, [var input]) => IsInput(input, eventType),
            ("Scan", 1, [var input, { RefKind: not RefKind.None, Type: ITypeParameterSymbol }]) => IsInput(input, eventType),
            ("Replace", 0, [var input, var replacement]) => IsInput(input, eventType) && IsReplacement(replacement.Type),
            ("ReplaceAsync", 0, [var source, _, var replacement, .., var last]) => source.Type.IsNamed("System.IO.Stream")
                && IsReplacement(replacement.Type)
                && IsToken(last),
            ("ScanAsync", 0, [var source, var last]) => IsToken(last)
                && (
                    eventType is null
                        ? AsyncSources.Any(source.Type.IsNamed)
                        : source.Type.IsNamed("System.Collections.Generic.IAsyncEnumerable")
                ),
            ("PatternOf", 0, [{ Type.Name: "Output" }]) => true,
            _ => false,
        };

    private static bool IsInput(IParameterSymbol parameter, ITypeSymbol? eventType) =>
        parameter is { RefKind: RefKind.None, Type: INamedTypeSymbol { TypeArguments: [var element] } span }
        && span.IsNamed("System.ReadOnlySpan")
        && (eventType is null ? element.SpecialType is SpecialType.System_Char or SpecialType.System_Byte : element.IsSameAs(eventType));

    private static bool IsReplacement(ITypeSymbol type) =>
        type
            is { SpecialType: SpecialType.System_String }
                or { ContainingNamespace.Name: "Mealy" }
                or INamedTypeSymbol { Name: "ReadOnlySpan", TypeArguments: [{ SpecialType: SpecialType.System_Byte }] };

    private static bool IsToken(IParameterSymbol parameter) => parameter.Type.IsNamed("System.Threading.CancellationToken");
}
