using Mealy.Generator.Specs;
using Mealy.Generator.Tables;

namespace Mealy.Generator.Writing.Data;

/// <summary>The data of one declaration: the tables of its own file, and the alphabets that it needs in a <see cref="UnicodeFile"/>.</summary>
internal sealed class TableFile(string className, IReadOnlyList<NamedTable> tables, IReadOnlyList<CodeRuns> alphabets)
{
    private const int LongestStem = 40;

    public bool IsEmpty => tables.Count == 0;

    public IReadOnlyList<CodeRuns> Alphabets => alphabets;

    /// <summary>What the file takes of the string heap, if it may.</summary>
    public int StringBytes { get; } = tables.Sum(TableLiteral.StringBytes);

    public long Bytes => tables.Sum(table => (long)table.Bytes.Length);

    public static string ClassNameFor(DeclarationSpec spec)
    {
        var ownName = spec.FullName.Split('.')[^1].Take(LongestStem).Where(c => c < 0x80 && char.IsLetterOrDigit(c));
        return $"{string.Concat(ownName.SkipWhile(char.IsDigit))}Tables_{Fingerprint.Of([spec.Id])}";
    }

    /// <summary>Tables are strings for as long as they fit the bytes given.</summary>
    public string Write(int stringBytes) => DataClass.Write(className, "The tables of one annotated type or method.", code =>
        {
            foreach (var table in tables)
            {
                var fits = TableLiteral.StringBytes(table) <= stringBytes;
                stringBytes -= fits ? TableLiteral.StringBytes(table) : 0;
                TableLiteral.Write(code, table, mayUseStringHeap: fits);
            }
        });
}
