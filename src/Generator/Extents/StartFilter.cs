using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Extents;

/// <summary>
/// Tells by eight units where a far-reaching rule could start. One rule such as <c>BEGIN.*END</c> puts the horizon of a whole set far
/// back, and trying every rule at every place since would be slow. Such rules mostly begin with something rare, so they alone are
/// sought there, and the others keep a near horizon of their own.
/// </summary>
internal sealed class StartFilter
{
    /// <summary>Stands for every unit past ASCII. A symbol past ASCII is one to four of them.</summary>
    private const int High = 128;

    private const int Window = 8;
    private const int Buckets = 8;
    private const int InWindow = (1 << Window) - 1;

    /// <summary>No horizon is far when all matches are as short as this.</summary>
    private const int ShortMatch = 64;

    /// <summary>More rules than this would fill the buckets.</summary>
    private const int MostRules = 500;

    private const int MostMembersOfRareUnit = 4;

    private readonly SymbolSet[] _units = [.. Enumerable.Repeat(SymbolSet.None, Window)];
    private readonly Dictionary<(Term, int), int> _offsetsAfter = [];

    private StartFilter(Term term)
    {
        var ends = After(term, 1);
        for (var offset = 0; offset < Window; offset++)
        {
            _units[offset] = (ends & ((2 << offset) - 1)) != 0 ? SymbolSet.Range(0, High) : _units[offset];
        }
    }

    private int RareUnits => _units.Count(units => units.Count <= MostMembersOfRareUnit);

    /// <summary>
    /// For each unit up to 255, a byte for each offset with a bit for each bucket of rules that allows it there; and the
    /// terms that are not sought. Null if no rule is worth seeking.
    /// </summary>
    /// <param name="terms">The terms of the rules.</param>
    /// <param name="reachesFar">Whether a match of a term can run on through ordinary text.</param>
    public static (ulong[] Masks, List<Term> Others)? Of(List<Term> terms, Func<Term, bool> reachesFar)
    {
        if (terms.Count > MostRules || terms.TrueForAll(term => term.MaxLength <= ShortMatch))
        {
            return null;
        }

        var (sought, others) = (new List<StartFilter>(), new List<Term>());
        foreach (var term in terms)
        {
            if (reachesFar(term) && new StartFilter(term) is { RareUnits: > 0 } filter)
            {
                sought.Add(filter);
            }
            else
            {
                others.Add(term);
            }
        }

        // A bucket allows what any of its rules does, so those that say little are kept apart from the rest.
        var masks = new ulong[byte.MaxValue + 1];
        var placed = 0;
        foreach (var filter in sought.OrderBy(filter => filter.RareUnits))
        {
            filter.AddTo(masks, placed++ * Buckets / sought.Count);
        }

        masks.AsSpan(High).Fill(masks[High]);
        return sought.Count > 0 ? (masks, others) : null;
    }

    private void AddTo(ulong[] masks, int bucket)
    {
        for (var offset = 0; offset < Window; offset++)
        {
            foreach (var unit in _units[offset].Members)
            {
                masks[unit] |= 1ul << ((offset * Buckets) + bucket);
            }
        }
    }

    /// <summary>Notes the units of a term that begins at any of some offsets, a bit each, and returns those at which it can end.</summary>
    private int After(Term term, int offsets) =>
        offsets == 0 ? 0
        : _offsetsAfter.TryGetValue((term, offsets), out var known) ? known
        : _offsetsAfter[(term, offsets)] = term switch
        {
            SymbolTerm symbol => AfterSymbol(symbol.Set, offsets),
            SequenceTerm sequence => sequence.Items.Aggregate(offsets, (reached, item) => After(item, reached)),
            ChoiceTerm choice => choice.Branches.Aggregate(0, (reached, branch) => reached | After(branch, offsets)),
            RepeatTerm repeat => AfterRepeat(repeat, offsets),
            _ => offsets,
        };

    private int AfterRepeat(RepeatTerm repeat, int offsets)
    {
        // More iterations than the window holds either leave it or are empty.
        for (var count = 0; count < Math.Min(repeat.Max, Window); count++)
        {
            offsets = After(repeat.Body, offsets) | (count < repeat.Min ? 0 : offsets);
        }

        return offsets;
    }

    private int AfterSymbol(SymbolSet set, int offsets)
    {
        var high = !set.IsEmpty && set.Max >= High ? offsets | (offsets << 1) | (offsets << 2) | (offsets << 3) : 0;
        Note(set.Intersect(SymbolSet.Range(0, High - 1)), offsets);
        Note(SymbolSet.Of(High), high);
        return ((offsets | high) << 1) & InWindow;
    }

    private void Note(SymbolSet units, int offsets)
    {
        for (var offset = 0; offset < Window; offset++)
        {
            _units[offset] = ((offsets >> offset) & 1) != 0 ? _units[offset].Union(units) : _units[offset];
        }
    }
}
