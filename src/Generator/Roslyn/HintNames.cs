using Mealy.Generator.Pipeline;
using Mealy.Generator.Writing;

namespace Mealy.Generator.Roslyn;

internal sealed record GeneratedFile(string HintName, string Source);

/// <summary>Names each generated file after its declaration. The compiler drops all of a generator's files if two names differ only in case.</summary>
internal static class HintNames
{
    /// <summary>File systems allow 255 bytes, and a character of a name takes up to three.</summary>
    private const int LongestStem = 80;

    public static IEnumerable<GeneratedFile> Assign(IEnumerable<CompileResult> results)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (spec, source, _) in results)
        {
            if (source is null)
            {
                continue;
            }

            var stem = string.Concat(spec.FullName.Skip(spec.FullName.Length - LongestStem).Select(c => char.IsLetterOrDigit(c) || c is '.' or '`' ? c : '_'));
            var name = stem;
            for (var twin = 2; !taken.Add(name); twin++)
            {
                name = $"{stem}-{CodeWriter.Number(twin)}";
            }

            yield return new GeneratedFile(name + ".g.cs", source);
        }
    }
}
