using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Tables;

/// <summary>Lays out the runtime's <c>Horizon</c>: how long matches can be, and which units can lie inside one.</summary>
internal static class HorizonTable
{
    /// <summary>A horizon for whole matches of the terms. Not for <see cref="SymbolKind.Formulas"/>.</summary>
    public static TableBuilder Of(IReadOnlyCollection<Term> terms, SymbolKind kind) =>
        Of(terms, kind, terms.Select(term => TermWidth.Max(term, TermWidth.OfBytes(kind))).Append(0).Max(), terms.Select(term => TermWidth.Max(term, UnitKind.Utf16)).Append(0).Max());

    public static TableBuilder Of(IEnumerable<Term> terms, SymbolKind kind, int maxBytes, int maxChars)
    {
        var inner = Inner(terms);
        var table = new TableBuilder();
        table.Int32(maxBytes);
        table.Int32(maxChars);
        for (var unit = 0; unit < 256; unit++)
        {
            var standsForOthers = unit == 255 || (unit >= 0x80 && kind == SymbolKind.Utf8Text);
            table.Byte((standsForOthers ? !inner.IsEmpty && inner.Max >= (kind == SymbolKind.Utf8Text ? 0x80 : 255) : inner.Contains(unit)) ? 1 : 0);
        }

        return table;
    }

    /// <summary>The symbols that can stand in a match with others on both sides.</summary>
    public static SymbolSet Inner(IEnumerable<Term> terms)
    {
        var sets = new HashSet<SymbolSet>();
        foreach (var term in terms)
        {
            Collect(term, false, false, sets);
        }

        return SymbolSet.UnionOf(sets);
    }

    private static void Collect(Term term, bool preceded, bool followed, HashSet<SymbolSet> sets)
    {
        switch (term)
        {
            case SymbolTerm symbol when preceded && followed:
                sets.Add(symbol.Set);
                break;
            case SequenceTerm { Items: var items }:
                var last = items.Length - 1;
                while (last >= 0 && items[last].MaxLength == 0)
                {
                    last--;
                }

                for (var i = 0; i <= last; i++)
                {
                    Collect(items[i], preceded, followed || i < last, sets);
                    preceded |= items[i].MaxLength > 0;
                }

                break;
            case ChoiceTerm choice:
                foreach (var branch in choice.Branches)
                {
                    Collect(branch, preceded, followed, sets);
                }

                break;
            case RepeatTerm repeat:
                Collect(repeat.Body, preceded || repeat.Max > 1, followed || repeat.Max > 1, sets);
                break;
        }
    }
}
