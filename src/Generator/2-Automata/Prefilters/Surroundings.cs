using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Prefilters;

/// <summary>Two ASCII symbols, in either case if <paramref name="Folds"/>, that every match has within <paramref name="Reach"/> units after its literal.</summary>
internal readonly record struct LaterPair(int First, int Second, int Distance, bool Folds, int Reach);

/// <summary>What every match has around its literal, which a search checks before it triggers an engine.</summary>
/// <param name="Before">The symbols that can stand before it, nearest first. A set has all symbols beyond ASCII or none.</param>
/// <param name="After">Those that can stand after it.</param>
/// <param name="Pair">From a later literal.</param>
internal sealed record Surroundings(IReadOnlyList<SymbolSet> Before, IReadOnlyList<SymbolSet> After, LaterPair? Pair)
{
    public const int Places = 4;
    private const int FarthestPair = 256;
    private const int CaseBit = 0x20;

    /// <summary>The first sets after the literal, as far as they are ASCII and a match must read a symbol of each.</summary>
    public IReadOnlyList<SymbolSet> Following { get; private init; } = [];

    /// <summary>The share of the literal's occurrences that is expected to pass.</summary>
    public double Share => Before.Concat(After).Aggregate(Pair is null ? 1 : 0.3, (share, set) => share * ShareOf(set));

    /// <param name="before">Matches at least what precedes the literal in a match.</param>
    /// <param name="after">Matches at least what follows it.</param>
    public static Surroundings Of(Term before, Term after)
    {
        var later = Neighbours(after, isBackward: false);
        var following = later.Take(Math.Min(Places, after.MinLength)).TakeWhile(set => !set.IsEmpty && set.Max < CodeAlphabet.Ascii);
        return new(Neighbours(before, isBackward: true), later, PairIn(after)) { Following = [.. following] };
    }

    private static double ShareOf(SymbolSet set) => Math.Min(1, 0.15 + (1.5 * Frequency.Of(set.Except(CodeAlphabet.NonAscii))));

    private static SymbolSet Coarse(SymbolSet set) => set.IsEmpty || set.Max < CodeAlphabet.Ascii ? set : set.Union(CodeAlphabet.NonAscii);

    private static List<SymbolSet> Neighbours(Term term, bool isBackward)
    {
        var sets = Enumerable.Repeat(SymbolSet.None, Places).ToArray();
        var ended = Walk(term, 1, sets, isBackward);

        // Where the match may have ended, only a guard at its very end says anything about the next symbol, and nothing about later ones.
        var known = ended == 0 ? Places : Bits.Highest((ulong)(ended & -ended));
        List<SymbolSet> neighbours = [.. sets.Take(known)];
        if (known < Places && ForbiddenBeyond(term, isBackward) is { } forbidden)
        {
            neighbours.Add(sets[known].Union(Coarse(forbidden.Complement())));
        }

        return neighbours;
    }

    /// <summary>
    /// Adds a term's symbols to the sets of the places where they can stand. <paramref name="places"/> has a bit for each distance from the
    /// literal at which the term may start, and the result is where it may end.
    /// </summary>
    private static int Walk(Term term, int places, SymbolSet[] sets, bool isBackward)
    {
        switch (term)
        {
            case SymbolTerm symbol:
                for (var place = 0; place < Places; place++)
                {
                    if ((places & (1 << place)) != 0)
                    {
                        sets[place] = sets[place].Union(Coarse(symbol.Set));
                    }
                }

                return (places << 1) & ((1 << Places) - 1);
            case SequenceTerm { Items: var items }:
                for (var i = 0; i < items.Length && places != 0; i++)
                {
                    places = Walk(items[isBackward ? items.Length - 1 - i : i], places, sets, isBackward);
                }

                return places;
            case ChoiceTerm choice:
                var ends = 0;
                foreach (var branch in choice.Branches)
                {
                    ends |= Walk(branch, places, sets, isBackward);
                }

                return ends;
            case RepeatTerm repeat:
                return WalkRounds(repeat, places, sets, isBackward);
            default:
                return places;
        }
    }

    private static int WalkRounds(RepeatTerm repeat, int places, SymbolSet[] sets, bool isBackward)
    {
        var ends = repeat.Min == 0 ? places : 0;
        for (var round = 1; round <= repeat.Max && places != 0; round++)
        {
            var next = Walk(repeat.Body, places, sets, isBackward);
            if (next == places)
            {
                // All later rounds end at these places too.
                return ends | places;
            }

            places = next;
            if (round >= repeat.Min)
            {
                ends |= places;
            }
        }

        return ends;
    }

    /// <summary>The symbols that a negative guard at the term's far end rules out, as <c>\b</c> does beside a word.</summary>
    private static SymbolSet? ForbiddenBeyond(Term term, bool isBackward)
    {
        var items = TermParts.ItemsOf(term);
        var outermost = isBackward ? items.FirstOrDefault() : items.LastOrDefault();
        if (outermost is not GuardTerm { Condition: NotCondition not })
        {
            return null;
        }

        return not.Operand switch
        {
            BehindCondition { Term: SymbolTerm symbol } when isBackward => symbol.Set,
            AheadCondition { Offset: 0 } ahead when !isBackward => ahead.Set,
            _ => null,
        };
    }

    /// <summary>The two rarest symbols of a row of plain ones that lies past the neighbours.</summary>
    private static LaterPair? PairIn(Term after)
    {
        var items = TermParts.ItemsOf(after);
        LaterPair? best = null;
        var leastRate = double.MaxValue;
        long width = 0;
        for (var first = 0; first < items.Length; first++)
        {
            width += TermWidth.Max(items[first], UnitKind.Utf8);
            if (width > FarthestPair)
            {
                break;
            }

            if (width <= Places || AsPlain(items[first]) is not { } one)
            {
                continue;
            }

            for (var second = first + 1; second < Math.Min(items.Length, first + 8) && AsPlain(items[second]) is { } other; second++)
            {
                var rate = Frequency.Of(one) * Frequency.Of(other) * width;
                if (rate < leastRate)
                {
                    var folds = one.Count + other.Count > 2;
                    var fold = folds ? CaseBit : 0;
                    best = new LaterPair(one.Max | fold, other.Max | fold, second - first, folds, (int)width);
                    leastRate = rate;
                }
            }
        }

        return best;
    }

    /// <summary>The set of an item that is one ASCII symbol, in one case or in both.</summary>
    private static SymbolSet? AsPlain(Term item)
    {
        if (item is not SymbolTerm { Set: { IsEmpty: false, Max: < CodeAlphabet.Ascii } set })
        {
            return null;
        }

        var isBothCases = set.Count == 2 && (set.Min | CaseBit) == set.Max;
        return set.Count == 1 || isBothCases ? set : null;
    }
}
