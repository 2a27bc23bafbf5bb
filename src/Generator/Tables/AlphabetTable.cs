using Mealy.Generator.Symbols;

namespace Mealy.Generator.Tables;

/// <summary>Lays out an alphabet for the runtime's <c>ClassMap</c>: a trie of three levels whose equal pages are shared.</summary>
internal static class AlphabetTable
{
    private const int Page = 64;

    private enum Field { LastTop, Top, Middle, Low, High, Count }

    public static TableBuilder Of(Alphabet alphabet)
    {
        var runs = alphabet.Classes.SelectMany((set, number) => set.Ranges.Select(range => (range.Last, Class: number))).OrderBy(run => run.Last).ToArray();
        SequenceTable middles = new(), leaves = new();
        var run = 0;

        int[] PageAt(int first, int span)
        {
            var entries = new int[Page];
            for (var i = 0; i < Page; i++)
            {
                var symbol = first + (i * span);
                var repeats = i > 0 && symbol > 256 && runs[run].Last >= symbol + span - 1 && (run == 0 || runs[run - 1].Last < symbol - span);
                while (runs[run].Last < symbol)
                {
                    run++;
                }

                // The first leaves are never shared with each other, so that a Latin-1 byte indexes them directly.
                entries[i] = repeats ? entries[i - 1]
                    : span == 1 ? runs[run].Class
                    : leaves.Intern(symbol < 256 ? [.. PageAt(symbol, 1), symbol] : PageAt(symbol, 1));
            }

            return entries;
        }

        var top = Enumerable.Range(0, (SymbolSet.MaxSymbol >> 12) + 1).Select(index => middles.Intern(PageAt(index << 12, Page))).ToList();
        while (top.Count > 0x10000 >> 12 && top[^1] == top[^2])
        {
            top.RemoveAt(top.Count - 1);
        }

        var classes = leaves.Sequences.SelectMany(leaf => leaf.Take(Page)).ToList();
        var table = new TableBuilder();
        table.Header((int)Field.Count);
        table.SetField((int)Field.LastTop, top.Count - 1);
        table.Section((int)Field.Top, "the middle page for each 4,096 code points");
        top.ForEach(table.UInt16);
        table.Section((int)Field.Middle, "middle pages: the leaf for each 64 code points");
        middles.Sequences.SelectMany(middle => middle).ToList().ForEach(table.UInt16);
        table.Section((int)Field.Low, "leaves");
        table.Bytes(classes.Select(number => (byte)number));
        if (alphabet.Count > 256)
        {
            table.Section((int)Field.High, "high bytes of the leaves");
            table.Bytes(classes.Select(number => (byte)(number >> 8)));
        }

        return table;
    }
}
