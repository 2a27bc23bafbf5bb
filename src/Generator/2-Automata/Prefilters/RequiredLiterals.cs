using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Prefilters;

/// <summary>Strings of which every match of a term holds one.</summary>
/// <param name="Strings">Each a small set for each symbol.</param>
/// <param name="Before">Matches at least what precedes the string in a match.</param>
/// <param name="Onward">Matches at least the string and what follows it.</param>
/// <param name="After">Matches at least what follows it, or is null if the strings are cut short.</param>
/// <param name="Rate">How often one of the strings is expected, for each symbol of input.</param>
internal sealed record Factor(IReadOnlyList<SymbolSet[]> Strings, Term Before, Term Onward, Term? After, double Rate)
{
    public int Shortest => Strings.Min(symbols => symbols.Length);
}

/// <summary>Finds the rarest factor of a term, at any place in it.</summary>
internal sealed class RequiredLiterals(TermFactory terms)
{
    /// <summary>Spellings of one factor, which the alternatives in it multiply.</summary>
    private const int MostSpellings = 24;

    private const int Longest = 16;

    /// <summary>Only so many places of a long sequence are tried.</summary>
    private const int MostStarts = 200;

    /// <summary>What one more string costs a search, as a rate.</summary>
    private const double StringCost = 2e-6;

    private const double CommonRate = 5e-4;

    private readonly Spelling _looseBytes = new(UnitKind.Utf8, isExact: false);
    private readonly Spelling _looseChars = new(UnitKind.Utf16, isExact: false);
    private readonly Spelling _exact = new(UnitKind.Utf8, isExact: true);
    private readonly Dictionary<(Term, Term?), Surroundings> _surroundings = [];
    private readonly Dictionary<ChoiceTerm, Factor?> _ofChoices = [];

    /// <summary>All the strings of a term that is nothing but a few short ones, or <see langword="null"/>.</summary>
    public List<SymbolSet[]>? Whole(Term term)
    {
        // An entry of the search table has a byte for the length.
        var strings = term.MinLength == 0 || term.MaxLength > 255 / 4 ? null : Strings(term, throughGuards: false);
        return strings is not null && Spellings(strings, _exact) <= MostSpellings ? strings : null;
    }

    public Surroundings SurroundingsOf(Factor factor)
    {
        if (!_surroundings.TryGetValue((factor.Before, factor.After), out var surroundings))
        {
            surroundings = Surroundings.Of(factor.Before, factor.After ?? terms.Empty);
            _surroundings[(factor.Before, factor.After)] = surroundings;
        }

        return surroundings;
    }

    /// <summary>A bound on the bytes that all spellings of a factor take, in any encoding.</summary>
    public long TextBytes(Factor factor, bool isExact) =>
        factor.Strings.Sum(symbols =>
            (isExact ? Spellings([symbols], _exact) : LooseSpellings([symbols]))
            * symbols.Sum(set => Math.Max(2, TermWidth.Of(set.Max, UnitKind.Utf8)))
        );

    /// <summary>The factor that is cheapest to search for, or <see langword="null"/> if the term has none.</summary>
    public Factor? Best(Term term)
    {
        if (term.MinLength == 0)
        {
            return null;
        }

        var items = Items(term);
        var options = OptionsIn(items);
        if (options.Count == 0)
        {
            return null;
        }

        var finalists = options.OrderBy(option => option.Score).Take(4).ToList();
        if (finalists[0].Rate <= CommonRate)
        {
            return FactorOf(finalists[0], items);
        }

        // Where even the rarest literal is common, it matters how well its surroundings keep it from triggering an engine.
        return finalists
            .Select(option => (Factor: FactorOf(option, items), option.Penalty))
            .OrderBy(each => each.Factor.Rate * (0.2 + (SurroundingsOf(each.Factor).Share * each.Penalty)))
            .First()
            .Factor;
    }

    /// <summary>The best factor of each stretch of a term between its gaps.</summary>
    public List<Factor> BestBetweenGaps(Term term)
    {
        var items = Items(term);
        var gaps = Enumerable.Range(0, items.Count).Where(index => IsGap(items[index])).ToList();
        var stretches = (gaps.Count == 0 ? [] : OptionsIn(items)).GroupBy(option => gaps.Count(gap => gap <= option.Start));
        return [.. stretches.Select(options => FactorOf(options.OrderBy(option => option.Score).First(), items))];
    }

    /// <summary>Whether a term has a part that ordinary text can fill for some way, so that its engine is slow to become idle.</summary>
    public static bool HasGap(Term term) => IsGap(term) || (term is not GuardTerm && TermParts.ChildrenOf(term).Cast<Term>().Any(HasGap));

    private static bool IsGap(Term item) =>
        item is RepeatTerm { Body: SymbolTerm { Set: var set } } run
        && run.Max - run.Min >= Longest
        && set.Contains(' ')
        && set.Contains('e');

    private List<Option> OptionsIn(List<Term> items)
    {
        List<Option> options = [];
        var prefix = default(Prefix);
        for (var start = 0; start < Math.Min(items.Count, MostStarts); start++)
        {
            if (BestAt(items, start, prefix) is { } option)
            {
                options.Add(option);
            }

            prefix = prefix.Then(items[start]);
        }

        return options;
    }

    /// <summary>The best strings that begin with one item, or lie inside it.</summary>
    private Option? BestAt(List<Term> items, int start, Prefix prefix)
    {
        Option? best = null;
        foreach (var (strings, end) in Extensions(items, start))
        {
            Consider(strings, end, inner: null);
        }

        if (Inside(items[start]) is { } inside)
        {
            Consider(inside.Strings, start + 1, inside);
        }

        return best;

        void Consider(IReadOnlyList<SymbolSet[]> strings, int? end, Factor? inner)
        {
            var rate = strings.Sum(symbols => Frequency.Of(symbols));
            var penalty = prefix.Then(inner?.Before ?? terms.Empty).Penalty;
            var score = (rate + (StringCost * LooseSpellings(strings))) * penalty;
            if (score < (best?.Score ?? double.MaxValue))
            {
                best = new Option(strings, start, end, inner, rate, penalty, score);
            }
        }
    }

    private Factor FactorOf(Option option, List<Term> items)
    {
        var inner = option.Inner;
        var before = terms.Sequence(items.Take(option.Start).Append(inner?.Before ?? terms.Empty));
        var onward = terms.Sequence(items.Skip(option.Start + 1).Prepend(inner?.Onward ?? items[option.Start]));
        var innerAfter = inner is null ? terms.Empty : inner.After;
        var after = option.End is { } end && innerAfter is not null ? terms.Sequence(items.Skip(end).Prepend(innerAfter)) : null;
        return new Factor(option.Strings, before, onward, after, option.Rate);
    }

    private static long Spellings(IReadOnlyList<SymbolSet[]> strings, Spelling spelling)
    {
        var all = 0L;
        for (var at = 0; at < strings.Count; at++)
        {
            var count = 1L;
            foreach (var set in strings[at])
            {
                count = set is { Count: 1, Max: < CodeAlphabet.Ascii }
                    ? count
                    : Math.Min(int.MaxValue, count * spelling.FormsOf(set).Length);
            }

            all += count;
        }

        return all;
    }

    /// <summary>Either encoding can need more: symbols of one width share a spelling in bytes, and those of one page in chars.</summary>
    private long LooseSpellings(IReadOnlyList<SymbolSet[]> strings) =>
        Math.Max(Spellings(strings, _looseBytes), Spellings(strings, _looseChars));

    private static List<SymbolSet[]>? Product(List<SymbolSet[]>? heads, List<SymbolSet[]>? tails)
    {
        if (heads is null || tails is null || heads.Count * tails.Count > MostSpellings)
        {
            return null;
        }

        var product = new List<SymbolSet[]>(heads.Count * tails.Count);
        foreach (var head in heads)
        {
            foreach (var tail in tails)
            {
                var joined = new SymbolSet[head.Length + tail.Length];
                head.CopyTo(joined, 0);
                tail.CopyTo(joined, head.Length);
                product.Add(joined);
            }
        }

        return product;
    }

    /// <summary>The items of a term, with the first required rounds of each repeat written out.</summary>
    private List<Term> Items(Term term) =>
        term switch
        {
            SequenceTerm sequence => [.. sequence.Items.SelectMany(Items)],
            RepeatTerm { Min: > 0 } repeat when Strings(repeat.Body, throughGuards: true) is not null => WrittenOut(repeat),
            _ => [term],
        };

    private List<Term> WrittenOut(RepeatTerm repeat)
    {
        var rounds = Math.Min(repeat.Min, Longest);
        var mostLeft = repeat.Max == Term.Unbounded ? repeat.Max : repeat.Max - rounds;
        return
        [
            .. Enumerable.Repeat(repeat.Body, rounds).SelectMany(TermParts.ItemsOf),
            terms.Repeat(repeat.Body, repeat.Min - rounds, mostLeft),
        ];
    }

    /// <summary>The strings of the items from a start, for one item after another while they stay few, with the next item unless they are cut.</summary>
    private IEnumerable<(List<SymbolSet[]> Strings, int? End)> Extensions(List<Term> items, int start)
    {
        var strings = OnlyEmptyString();
        for (var at = start; at < items.Count && items[start].MaxLength > 0 && strings.Exists(symbols => symbols.Length < Longest); at++)
        {
            strings = Product(strings, Strings(items[at], throughGuards: true));
            if (strings is null || LooseSpellings(strings) > MostSpellings)
            {
                yield break;
            }

            if (strings.TrueForAll(symbols => symbols.Length > 0))
            {
                yield return strings.TrueForAll(symbols => symbols.Length <= Longest)
                    ? (strings, at + 1)
                    : (strings.ConvertAll(symbols => symbols.Take(Longest).ToArray()), null);
            }
        }
    }

    /// <summary>A factor within a required repeat, or one from each branch of a choice.</summary>
    private Factor? Inside(Term item)
    {
        if (item is RepeatTerm { Min: > 0 } repeat)
        {
            // The factor of the first round.
            var rounds = terms.Repeat(repeat.Body, 0, repeat.Max);
            return Best(repeat.Body) is { } first
                ? first with
                {
                    Onward = terms.Sequence(first.Onward, rounds),
                    After = first.After is null ? null : terms.Sequence(first.After, rounds),
                }
                : null;
        }

        if (item is not ChoiceTerm choice)
        {
            return null;
        }

        // Rules that were expanded from shared parts, as grok's are, hold the same large choices again and again.
        return _ofChoices.TryGetValue(choice, out var known) ? known : _ofChoices[choice] = FromEachBranch(choice);
    }

    private Factor? FromEachBranch(ChoiceTerm choice)
    {
        List<Factor> factors = [];
        foreach (var branch in choice.Branches)
        {
            if (Best(branch) is not { } factor)
            {
                return null;
            }

            factors.Add(factor);
        }

        return new(
            [.. factors.SelectMany(factor => factor.Strings)],
            terms.Choice(factors.Select(factor => factor.Before)),
            terms.Choice(factors.Select(factor => factor.Onward)),
            factors.Exists(factor => factor.After is null) ? null : terms.Choice(factors.Select(factor => factor.After!)),
            Rate: 0
        );
    }

    private static List<SymbolSet[]> OnlyEmptyString() => [Array.Empty<SymbolSet>()];

    /// <summary>All the strings of a term, or <see langword="null"/> if they are many, long, or hold a large set.</summary>
    private static List<SymbolSet[]>? Strings(Term term, bool throughGuards) =>
        term switch
        {
            { MaxLength: > 255 } => null,
            SymbolTerm symbol when CanSpell(symbol) => [new[] { symbol.Set }],
            SequenceTerm word when Array.TrueForAll(word.Items, CanSpell) => [Array.ConvertAll(word.Items, item => ((SymbolTerm)item).Set)],
            SequenceTerm sequence => StringsOfSequence(sequence, throughGuards),
            ChoiceTerm { Branches.Length: <= MostSpellings } choice => StringsOfChoice(choice, throughGuards),
            RepeatTerm { Max: <= 255 } repeat => StringsOfRepeat(repeat, throughGuards),
            GuardTerm when throughGuards => OnlyEmptyString(),
            _ => null,
        };

    private static bool CanSpell(Term item) => item is SymbolTerm symbol && Spelling.CanSpell(symbol.Set);

    private static List<SymbolSet[]>? StringsOfSequence(SequenceTerm sequence, bool throughGuards)
    {
        var strings = OnlyEmptyString();
        for (var at = 0; at < sequence.Items.Length && strings is not null; at++)
        {
            strings = Product(strings, Strings(sequence.Items[at], throughGuards));
        }

        return strings;
    }

    private static List<SymbolSet[]>? StringsOfChoice(ChoiceTerm choice, bool throughGuards)
    {
        var branches = choice.Branches.Select(branch => Strings(branch, throughGuards)).ToList();
        return branches.Contains(null) ? null : [.. branches.SelectMany(strings => strings!)];
    }

    private static List<SymbolSet[]>? StringsOfRepeat(RepeatTerm repeat, bool throughGuards)
    {
        var body = Strings(repeat.Body, throughGuards);
        var all = repeat.Min == 0 ? OnlyEmptyString() : [];
        var ofRound = OnlyEmptyString();
        for (var round = 1; round <= repeat.Max && all.Count <= MostSpellings; round++)
        {
            ofRound = Product(ofRound, body);
            if (ofRound is null)
            {
                return null;
            }

            if (round >= repeat.Min)
            {
                all.AddRange(ofRound);
            }
        }

        return all.Count > MostSpellings ? null : all;
    }

    /// <summary>
    /// A factor before its terms are made: strings from the item <paramref name="Start"/> to the one before <paramref name="End"/>, which is
    /// null if they are cut short. They come from <paramref name="Inner"/> if they lie inside that one item. A lower score is better.
    /// </summary>
    private sealed record Option(
        IReadOnlyList<SymbolSet[]> Strings,
        int Start,
        int? End,
        Factor? Inner,
        double Rate,
        double Penalty,
        double Score
    );
}
