using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace GeneratorTests.Harness;

/// <summary>Makes a generated file quicker to compile, for tests that compile thousands, by leaving out the public methods that nothing calls.</summary>
internal static partial class Slimming
{
    /// <param name="callers">All the source that uses the generated type.</param>
    public static SyntaxTree Slim(GeneratedSourceResult file, string callers)
    {
        if (!file.HintName.EndsWith(".Patterns.g.cs", StringComparison.Ordinal))
        {
            return file.SyntaxTree;
        }

        var root = file.SyntaxTree.GetRoot();
        var named = MemberAccess().Matches(callers).Select(match => match.Groups["name"].Value).ToHashSet();
        var unused = root.DescendantNodes(node => node is not MethodDeclarationSyntax)
            .OfType<MethodDeclarationSyntax>()
            .Where(method =>
                method.Parent is TypeDeclarationSyntax { Identifier.Text: "Patterns" or "Scanner" }
                && method.Modifiers.Any(SyntaxKind.PublicKeyword)
                && (!named.Contains(method.Identifier.Text) || TakesWhatCallersLack(method, callers))
            );
        return CSharpSyntaxTree.Create(
            (CSharpSyntaxNode)root.RemoveNodes(unused, SyntaxRemoveOptions.KeepUnbalancedDirectives)!,
            GeneratorRun.ParseOptions,
            file.HintName
        );
    }

    /// <summary>Of the scanner's many overloads, most tests call only those for a span and a sink.</summary>
    private static bool TakesWhatCallersLack(MethodDeclarationSyntax method, string callers) =>
        method
            .ParameterList.DescendantNodes()
            .OfType<GenericNameSyntax>()
            .Select(type => type.Identifier.Text)
            .Any(type => type is "ICollection" or "ReadOnlySequence" && !callers.Contains(type, StringComparison.Ordinal));

    [GeneratedRegex(@"\.(?<name>\w+)")]
    private static partial Regex MemberAccess();
}
