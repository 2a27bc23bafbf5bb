using Mealy.Generator.Symbols;

namespace Mealy.Generator.Tables;

/// <summary>The start of every part's table, as the runtime's <c>Part</c> reads it.</summary>
internal static class PartTable
{
    public const int OwnFields = 3;

    private const int KindField = 0;
    private const int ClassesField = 1;
    private const int ClassCountField = 2;

    internal enum Kind { Dense, Failure, Network, Switch }

    public static TableBuilder Start(Kind kind, int fields, Alphabet alphabet)
    {
        var table = new TableBuilder();
        table.Header(fields);
        table.SetField(KindField, (int)kind);
        table.SetField(ClassCountField, alphabet.Count);
        return table;
    }

    public static void AddClasses(TableBuilder table, Alphabet alphabet, CodeAlphabet codes, int count)
    {
        table.Section(ClassesField, "the class of each code");
        for (var code = 0; code < count; code++)
        {
            table.UInt16(alphabet.ClassOf(codes.SymbolOf(code)));
        }
    }
}
