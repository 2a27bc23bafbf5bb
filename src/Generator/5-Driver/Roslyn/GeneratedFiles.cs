using System.Collections.Immutable;
using Mealy.Generator.Pipeline;
using Mealy.Generator.Specs;
using Mealy.Generator.Tables;
using Mealy.Generator.Writing.Data;

namespace Mealy.Generator.Roslyn;

/// <summary>A file that is yet to be written. Equal files have equal text, so the compiler keeps the one that it has.</summary>
internal abstract record GeneratedFile(string HintName)
{
    public abstract string Write(CancellationToken cancellation);
}

/// <summary>Lists the files of an assembly: the code of each declaration, the tables of each, and the Unicode data of all.</summary>
internal static class GeneratedFiles
{
    public static List<GeneratedFile> Of(ImmutableArray<CompileResult> results)
    {
        var names = new HintNames();
        List<GeneratedFile> files = [];
        foreach (var result in results)
        {
            if (result.Source is { } source)
            {
                files.Add(new OfCode(names.Take(result.Spec.FullName), source));
            }
        }

        var stringBytesLeft = TableLiteral.StringBudget;
        foreach (var result in results)
        {
            if (result.Tables is { IsEmpty: false } tables)
            {
                var stringBytes = Math.Min(tables.StringBytes, stringBytesLeft);
                stringBytesLeft -= stringBytes;
                files.Add(new OfTables(names.Take(result.Spec.FullName, ".Tables"), tables, stringBytes));
            }
        }

        files.AddRange(UnicodeFiles(results.SelectMany(result => result.Tables?.Alphabets ?? []), names));
        return files;
    }

    private static IEnumerable<GeneratedFile> UnicodeFiles(IEnumerable<CodeRuns> alphabets, HintNames names)
    {
        // A family's size is known only once it is laid out, so each counts as the largest string.
        const int FamiliesInStrings = UnicodeFile.StringBudget / TableLiteral.SmallTable;
        var families = alphabets.Distinct().OrderBy(codes => codes.Name, StringComparer.Ordinal).GroupBy(codes => codes.Family);
        var number = 0;
        foreach (var family in families.OrderBy(family => family.Key, StringComparer.Ordinal))
        {
            yield return new OfUnicode(names.Take("Mealy.Unicode." + family.Key), family.ToEquatable(), number < FamiliesInStrings);
            number++;
        }
    }

    private sealed record OfCode(string HintName, string Source) : GeneratedFile(HintName)
    {
        public override string Write(CancellationToken cancellation) => Source;
    }

    private sealed record OfTables(string HintName, TableFile Tables, int StringBytes) : GeneratedFile(HintName)
    {
        public override string Write(CancellationToken cancellation) => Tables.Write(StringBytes);
    }

    private sealed record OfUnicode(string HintName, EquatableArray<CodeRuns> Family, bool MayUseStringHeap) : GeneratedFile(HintName)
    {
        public override string Write(CancellationToken cancellation) => UnicodeFile.Write(Family, MayUseStringHeap, cancellation);
    }
}
