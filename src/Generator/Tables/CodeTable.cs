using Mealy.Generator.Symbols;

namespace Mealy.Generator.Tables;

/// <summary>Lays out codes for the runtime's <c>CodeMap</c>: a trie of three levels whose equal pages are shared.</summary>
internal static class CodeTable
{
    private const int Page = 64;
    private const int NearPages = 0x800 / Page;
    private const int Latin1Pages = 0x100 / Page;

    private enum Field { LastTop, Top, Middle, Leaves, LogBits, NearPages, Near, Count }

    public static TableBuilder Of(CodeAlphabet codes)
    {
        var runs = codes.Alphabet.Classes.SelectMany((set, code) => set.Ranges.Select(range => (range.Last, Code: code))).OrderBy(run => run.Last).ToArray();
        SequenceTable middles = new(), leaves = new();
        var run = 0;

        int[] PageAt(int first, int span)
        {
            var entries = new int[Page];
            for (var i = 0; i < Page; i++)
            {
                var symbol = first + (i * span);
                var repeats = i > 0 && runs[run].Last >= symbol + span - 1 && (run == 0 || runs[run - 1].Last < symbol - span);
                while (runs[run].Last < symbol)
                {
                    run++;
                }

                entries[i] = repeats ? entries[i - 1] : span == 1 ? Math.Max(0, runs[run].Code - CodeAlphabet.Ascii) : leaves.Intern(PageAt(symbol, 1));
            }

            return entries;
        }

        var top = Enumerable.Range(0, (SymbolSet.MaxSymbol >> 12) + 1).Select(index => middles.Intern(PageAt(index << 12, Page))).ToList();
        while (top.Count > 0x10000 >> 12 && top[^1] == top[^2])
        {
            top.RemoveAt(top.Count - 1);
        }

        var logBits = Enumerable.Range(0, 5).First(log => codes.Count - CodeAlphabet.Ascii <= 1 << (1 << log));
        var table = new TableBuilder();
        table.Header((int)Field.Count);
        table.SetField((int)Field.LastTop, top.Count - 1);
        table.SetField((int)Field.LogBits, logBits);
        table.Section((int)Field.Top, "the middle page for each 4,096 code points");
        top.ForEach(table.UInt16);
        table.Section((int)Field.Middle, "middle pages: the leaf for each 64 code points");
        middles.Sequences.SelectMany(middle => middle).ToList().ForEach(table.UInt16);
        table.Section((int)Field.Leaves, $"leaves, with {1 << logBits}-bit entries");
        foreach (var leaf in leaves.Sequences)
        {
            for (int first = 0, inWord = 64 >> logBits; first < Page; first += inWord)
            {
                table.UInt64(Enumerable.Range(0, inWord).Aggregate(0UL, (word, at) => word | ((ulong)leaf[first + at] << (at << logBits))));
            }
        }

        AddNearPages(table, [.. middles[top[0]].Take(NearPages)], leaves);
        return table;
    }

    private static void AddNearPages(TableBuilder table, int[] nearLeaves, SequenceTable leaves)
    {
        List<int> pages = [.. nearLeaves.Take(Latin1Pages), .. nearLeaves.Skip(Latin1Pages).Distinct()];
        table.Section((int)Field.NearPages, "below U+0800, the page for each 64 code points");
        table.Bytes(nearLeaves.Select((leaf, page) => (byte)(page < Latin1Pages ? page : pages.LastIndexOf(leaf))));
        table.Section((int)Field.Near, "those pages, with a byte for each code");
        table.Bytes(pages.SelectMany(leaf => leaves[leaf]).Select((entry, at) => (byte)(at < CodeAlphabet.Ascii ? at : entry + CodeAlphabet.Ascii)));
    }
}
