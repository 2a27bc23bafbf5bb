using System.Collections.Concurrent;
using System.Collections.Immutable;
using Mealy.Generator.Diagnostics;
using Mealy.Generator.Syntax;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Mealy.Generator.Roslyn;

/// <summary>Warns where a generated <c>Replace</c> is given a template of <c>Regex.Replace</c>, which it would write as it is.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ReplacementAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(DiagnosticDescriptors.SubstitutionIsText);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(static start =>
        {
            var groupsOfTypes = new ConcurrentDictionary<INamedTypeSymbol, HashSet<string>>(SymbolEqualityComparer.Default);
            start.RegisterOperationAction(call => Check(call, groupsOfTypes), OperationKind.Invocation);
        });
    }

    private static void Check(OperationAnalysisContext context, ConcurrentDictionary<INamedTypeSymbol, HashSet<string>> groupsOfTypes)
    {
        var call = (IInvocationOperation)context.Operation;
        var method = call.TargetMethod.OriginalDefinition;
        if (!IsGeneratedReplace(method))
        {
            return;
        }

        var replacement = call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == "replacement")?.Value;
        if (replacement is null || ConstantText.Of(replacement) is not { } text || Substitutions.First(text, HasGroup) is not { } found)
        {
            return;
        }

        var substitute = method.Name == "Replace" ? "Substitute" : "SubstituteAsync";
        var message =
            $"{method.Name} writes its replacement as it is, so '{found}' stays '{found}'. "
            + $"For a template, call {substitute}, which '{method.ContainingType.Name}' has with [MealyOptions(Groups = true)].";
        context.ReportDiagnostic(DiagnosticDescriptors.Create(ProblemKind.SubstitutionIsText, replacement.Syntax.GetLocation(), message));

        // Patterns are parsed only for a replacement that may name a group, and then once for a type.
        bool HasGroup(string group) =>
            groupsOfTypes
                .GetOrAdd(method.ContainingType, type => GroupReader.Read(type, context.Options.AdditionalFiles, context.CancellationToken))
                .Contains(group);
    }

    /// <summary>Goes by signatures, which a type from another assembly has too. A user's method cannot share one with a generated method.</summary>
    private static bool IsGeneratedReplace(IMethodSymbol method) =>
        method is { IsStatic: true, Name: "Replace" or "ReplaceAsync" }
        && (MemberClashes.HasOurSignature(method, eventType: null) || TakesTwoStrings(method))
        && GroupReader.PatternAttributes(method.ContainingType).Any()
        && method.ContainingType.GetMembers("Replace").Any(TakesBytesCallback);

    private static bool TakesTwoStrings(IMethodSymbol method) =>
        method is { Name: "Replace", Arity: 0, Parameters.Length: 2 }
        && method.Parameters.All(parameter => parameter is { RefKind: RefKind.None, Type.SpecialType: SpecialType.System_String });

    /// <summary>Tells that the type got <c>Replace</c> at all. One with typed patterns, or with only markers, does not.</summary>
    private static bool TakesBytesCallback(ISymbol member) =>
        member is IMethodSymbol { Parameters: [_, var callback] } && callback.Type.IsNamed("Mealy.BytesReplacer");
}
