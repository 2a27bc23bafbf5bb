using System.Buffers.Binary;
using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace GeneratorTests.Harness;

/// <summary>
/// Makes a generated file several times quicker to compile, for tests that compile thousands. The numbers of its tables become one string with
/// the same bytes, and public methods that nothing calls are left out. No code that runs is changed.
/// </summary>
public static partial class Slimming
{
    /// <summary>Pinned, because tables in an assembly's image never move either.</summary>
    public static byte[] Table(string base64)
    {
        var bytes = Convert.FromBase64String(base64);
        var pinned = GC.AllocateUninitializedArray<byte>(bytes.Length, pinned: true);
        bytes.CopyTo(pinned, 0);
        return pinned;
    }

    /// <param name="callers">All the source that uses the generated type.</param>
    internal static SyntaxTree Slim(GeneratedSourceResult file, string callers)
    {
        var root = GeneratorRun.Parse(NumberList().Replace(file.SourceText.ToString(), AsString)).GetRoot();
        var unused = root.DescendantNodes(node => node is not MethodDeclarationSyntax).OfType<MethodDeclarationSyntax>().Where(method =>
            method is { Parent: TypeDeclarationSyntax { Identifier.Text: "Patterns" }, Identifier.Text: var name }
            && method.Modifiers.Any(SyntaxKind.PublicKeyword) && !callers.Contains($".{name}", StringComparison.Ordinal));
        return CSharpSyntaxTree.Create((CSharpSyntaxNode)root.RemoveNodes(unused, SyntaxRemoveOptions.KeepUnbalancedDirectives)!, GeneratorRun.ParseOptions, file.HintName);
    }

    private static string AsString(Match table)
    {
        var (name, element) = (table.Groups["name"].Value, table.Groups["element"].Value);
        using var bytes = new MemoryStream();
        Span<byte> word = stackalloc byte[sizeof(ulong)];
        foreach (var line in table.Groups["lines"].Value.Split('\n', StringSplitOptions.TrimEntries).Where(line => !line.StartsWith('/')))
        {
            foreach (var number in line.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            {
                BinaryPrimitives.WriteUInt64LittleEndian(word, number is ['0', 'x', ..] ? Convert.ToUInt64(number, 16) : ulong.Parse(number, CultureInfo.InvariantCulture));
                bytes.Write(element == "byte" ? word[..1] : word);
            }
        }

        return $"""
            ReadOnlySpan<{element}> {name} => global::System.Runtime.InteropServices.MemoryMarshal.Cast<byte, {element}>({name}Slim);
            private static readonly byte[] {name}Slim = global::{typeof(Slimming).FullName}.{nameof(Table)}("{Convert.ToBase64String(bytes.ToArray())}");
            """;
    }

    [GeneratedRegex(@"ReadOnlySpan<(?<element>byte|ulong)> (?<name>\w+) =>\s*\[\n(?<lines>(?> *(?:[0-9]|//).*\n)*) *\];")]
    private static partial Regex NumberList();
}
