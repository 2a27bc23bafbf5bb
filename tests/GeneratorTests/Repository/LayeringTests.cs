using GeneratorTests.Harness;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace GeneratorTests.Repository;

/// <summary>Each folder of the product may use only the folders before it. The first entry is the project's root.</summary>
public class LayeringTests
{
    [Fact]
    public void The_folders_of_the_generator_depend_in_one_direction() =>
        Assert.Empty(
            BackwardUses(
                "Generator",
                ". Symbols Diagnostics Unicode Syntax Rewriting Terms Lowering Nfa Dfa FailureArcs Networks Monitors Prefilters BitStreams Extents Tagged Planning Specs Tables Writing Pipeline Roslyn"
            )
        );

    /// <summary>Code that release 1.0 generated asks <c>RangeSpan</c> for its matches too, so that type must reach their finder.</summary>
    [Fact]
    public void The_folders_of_the_runtime_depend_in_one_direction() =>
        Assert.Equal(
            ["RangeSpan.cs uses MatchFinder of Compatibility", "Workspace.cs uses MatchSimulation of Compatibility"],
            BackwardUses("Runtime", ". Layouts Reading Kernels Scanning Streams Typed Monitors Extents Spans Regexes Async Compatibility")
                .Order()
        );

    [Fact]
    public void Only_the_outer_shell_knows_Roslyn() =>
        Assert.Equal(
            ["Roslyn"],
            Sources("Generator")
                .Where(tree => tree.ToString().Contains("Microsoft.CodeAnalysis", StringComparison.Ordinal))
                .Select(FolderOf)
                .Distinct()
        );

    private static List<SyntaxTree> Sources(string project)
    {
        var root = Path.Combine(Checkout.Root, "src", project);
        return
        [
            .. Directory
                .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
                .Select(file =>
                    CSharpSyntaxTree.ParseText(
                        File.ReadAllText(file),
                        GeneratorRun.ParseOptions.WithLanguageVersion(LanguageVersion.Latest),
                        Path.GetRelativePath(root, file)
                    )
                )
                .Where(tree => FolderOf(tree) is not ("bin" or "obj")),
        ];
    }

    /// <summary>The generator's folders lie in numbered stages, such as <c>1-FrontEnd</c>. A stage that has no folders counts as one.</summary>
    private static string FolderOf(SyntaxTree tree) =>
        tree.FilePath.Split(Path.DirectorySeparatorChar) switch
        {
            [[_, '-', ..], var folder, _, ..] => folder,
            [[_, '-', .. var stage], _] => stage,
            [var folder, _, ..] => folder,
            _ => ".",
        };

    /// <summary>Names are bound by the compiler, because the runtime's folders share a namespace.</summary>
    private static List<string> BackwardUses(string project, string order)
    {
        var (trees, folders) = (Sources(project), order.Split(' ').ToList());
        Assert.Empty(trees.Select(FolderOf).Except(folders));
        var compilation = CSharpCompilation.Create(project, trees, Basic.Reference.Assemblies.Net100.References.All);
        var rankOfType = trees
            .SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<BaseTypeDeclarationSyntax>())
            .ToLookup(type => type.Identifier.Text, type => folders.IndexOf(FolderOf(type.SyntaxTree)));
        return
        [
            .. from tree in trees
            let rank = folders.IndexOf(FolderOf(tree))
            let model = compilation.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where rankOfType[name.Identifier.Text].Any(other => other > rank)
            let used = (model.GetSymbolInfo(name).Symbol as INamedTypeSymbol)?.Locations[0].SourceTree
            where used is not null && folders.IndexOf(FolderOf(used)) > rank
            select $"{Path.GetFileName(tree.FilePath)} uses {name.Identifier.Text} of {FolderOf(used)}",
        ];
    }
}
