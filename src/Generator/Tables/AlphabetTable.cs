using Mealy.Generator.Symbols;

namespace Mealy.Generator.Tables;

/// <summary>Lays out an alphabet for the runtime's <c>ClassMap</c>: a trie of three levels whose equal pages are shared.</summary>
internal static class AlphabetTable
{
    private const int Page = 64;

    /// <summary>
    /// All entries have 16 bits: the number of top entries, then the top level, by <c>symbol >> 12</c> and cut where it stops
    /// changing, then pages of 64 entries. The two upper levels hold page numbers, and the last holds classes.
    /// </summary>
    public static TableBuilder Of(Alphabet alphabet)
    {
        var runs = alphabet.Classes.SelectMany((set, number) => set.Ranges.Select(range => (range.Last, Class: number))).OrderBy(run => run.Last).ToArray();
        var pages = new SequenceTable();
        var run = 0;

        int PageAt(int first, int span)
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

                entries[i] = repeats ? entries[i - 1] : span == 1 ? runs[run].Class : PageAt(symbol, 1);
            }

            return pages.Intern(entries);
        }

        var top = Enumerable.Range(0, (SymbolSet.MaxSymbol >> 12) + 1).Select(index => PageAt(index << 12, Page)).ToList();
        while (top.Count > 1 && top[^1] == top[^2])
        {
            top.RemoveAt(top.Count - 1);
        }

        var table = new TableBuilder();
        table.UInt16(top.Count);
        foreach (var entry in top.Concat(pages.Sequences.SelectMany(page => page)))
        {
            table.UInt16(entry);
        }

        return table;
    }
}
