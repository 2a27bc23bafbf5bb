using Mealy.Generator.Tables;

namespace Mealy.Generator.Writing.Data;

/// <summary>
/// Writes the codes of one <see cref="CodeRuns.Family"/> of alphabets for the whole assembly. Each family is a class of its own, so a
/// trimmer keeps only the Unicode classes that an app uses.
/// </summary>
internal static class UnicodeFile
{
    /// <summary>The bytes of the string heap that the small tables of all families may take.</summary>
    public const int StringBudget = 2 * 1024 * 1024;

    public static string Member(CodeRuns codes) => DataClass.Member(ClassName(codes), PropertyName(codes));

    public static string Write(IReadOnlyList<CodeRuns> family, bool mayUseStringHeap, CancellationToken cancellation) =>
        DataClass.Write(ClassName(family[0]), "The code of each code point, for alphabets that have most pages in common.", code =>
        {
            // A new alphabet moves the pages of the others.
            RevisionWriter.Write(code, Fingerprint.Of(family.Select(codes => codes.Name)));
            var tables = CodeTable.Pack(family, cancellation);
            for (var number = 0; number < tables.Count; number++)
            {
                Write(code, tables[number], "Pages" + CodeWriter.Number(number + 1), mayUseStringHeap && number == 0);
            }
        });

    private static void Write(CodeWriter code, CodeTable tries, string name, bool mayUseStringHeap)
    {
        var header = 0;
        foreach (var codes in tries.Alphabets)
        {
            code.Blank();
            using var property = code.Block($"internal static {TableLiteral.ByteSpan} {PropertyName(codes)}");
            code.Line(CodeWriter.Inline);
            code.Line(header == 0 ? $"get => {name};" : $"get => {name}.Slice({CodeWriter.Number(header)});");
            header += CodeTable.HeaderBytes;
        }

        var table = tries.ToTable();
        TableLiteral.Write(
            code,
            new NamedTable(name, "A header for each alphabet, and the pages of their tries.", table.ToArray(), table.Notes),
            mayUseStringHeap && table.Length <= TableLiteral.SmallTable
        );
    }

    private static string ClassName(CodeRuns codes) => "Unicode_" + codes.Family;

    private static string PropertyName(CodeRuns codes) => "Codes_" + codes.Name;
}
