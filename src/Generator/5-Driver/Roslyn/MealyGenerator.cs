using System.Collections.Immutable;
using Mealy.Generator.Pipeline;
using Mealy.Generator.Planning;
using Mealy.Generator.Specs;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Mealy.Generator.Roslyn;

/// <summary>
/// Compiles the patterns of annotated types and methods. Each declaration splits into a value-equal spec, which alone feeds the
/// compiler, and a site, which holds its locations. The two meet again only to report diagnostics.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class MealyGenerator : IIncrementalGenerator
{
    /// <summary>The tracked step that yields each declaration's spec, files included.</summary>
    internal const string SpecStep = "Mealy.Spec";

    /// <summary>The tracked step that builds automata and writes code.</summary>
    internal const string CompileStep = "Mealy.Compile";

    /// <summary>The tracked step that lists the files. Only one that has changed is written again.</summary>
    internal const string FileStep = "Mealy.File";

    private readonly Kernels _kernels;
    private readonly MatcherChoice _matcherChoice;

    /// <summary>Null in tests and benchmarks, which vary the two settings above and want each run to do its work.</summary>
    private readonly RecentResults? _ofEarlierBuilds;

    /// <summary>Makes the generator that the compiler runs.</summary>
    public MealyGenerator()
        : this(Kernels.All) => _ofEarlierBuilds = RecentResults.Shared;

    internal MealyGenerator(Kernels kernels, MatcherChoice matcherChoice = MatcherChoice.CodeWithGroups) =>
        (_kernels, _matcherChoice) = (kernels, matcherChoice);

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // In order of name, because the compiler compares steps by position, and a declaration may move to another file.
        var declarations = Find(context, AttributeNames.Pattern, DeclarationReader.Read)
            .Combine(Find(context, AttributeNames.PatternFile, DeclarationReader.Read))
            .Select(static (found, _) => found.Left.AddRange(found.Right))
            .Combine(Find(context, AttributeNames.Regex, RegexReader.Read))
            .Select(
                static (found, _) => found.Left.AddRange(found.Right).Sort(static (a, b) => string.CompareOrdinal(a.Spec.Id, b.Spec.Id))
            );

        var cache = new ResultCache(_kernels, _matcherChoice, _ofEarlierBuilds);
        var results = declarations
            .SelectMany(static (all, _) => all.Select(declaration => declaration.Spec))
            .Combine(context.AdditionalTextsProvider.Collect())
            .Select(static (pair, cancellation) => AdditionalFiles.Attach(pair.Left, pair.Right, cancellation))
            .WithTrackingName(SpecStep)
            .Select(cache.Compile)
            .WithTrackingName(CompileStep)
            .Collect();

        context.RegisterSourceOutput(
            results.SelectMany(static (all, _) => GeneratedFiles.Of(all)).WithTrackingName(FileStep),
            static (output, file) => output.AddSource(file.HintName, file.Write(output.CancellationToken))
        );
        context.RegisterSourceOutput(declarations.Combine(results), static (output, pair) => Report(output, pair.Left, pair.Right));
    }

    private static IncrementalValueProvider<ImmutableArray<Declaration>> Find(
        IncrementalGeneratorInitializationContext context,
        string attribute,
        Func<GeneratorAttributeSyntaxContext, CancellationToken, Declaration?> read
    ) =>
        context
            .SyntaxProvider.ForAttributeWithMetadataName(
                attribute,
                static (node, _) =>
                    node
                        is TypeDeclarationSyntax
                            or BaseMethodDeclarationSyntax
                            or BasePropertyDeclarationSyntax
                            or LocalFunctionStatementSyntax
                            or AccessorDeclarationSyntax
                            or LambdaExpressionSyntax,
                read
            )
            .Where(static declaration => declaration is not null)
            .Collect()!;

    private static void Report(
        SourceProductionContext output,
        ImmutableArray<Declaration> declarations,
        ImmutableArray<CompileResult> results
    )
    {
        var diagnostics = declarations.Zip(results, static (declaration, result) => declaration.Site.Diagnose(result.Problems));
        foreach (var diagnostic in diagnostics.SelectMany(all => all))
        {
            output.ReportDiagnostic(diagnostic);
        }
    }
}

/// <summary>An annotated type or method: what it asks for, and where.</summary>
internal sealed record Declaration(DeclarationSpec Spec, DeclarationSite Site);
