using Mealy.Generator.Lowering;
using Mealy.Generator.Prefilters;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Planning;

/// <summary>
/// Finds the head of a term: a term that matches a beginning of each of its matches, long enough to be rare and otherwise short. The
/// start of a match lies near the end of its head, however far the match goes on.
/// </summary>
internal sealed class RuleHeads(TermFactory terms)
{
    /// <summary>A head ends once it is expected less often than this, for each symbol. That takes about sixteen letters, more than <c>https://</c> has.</summary>
    private const double RareEnough = 1e-14;

    /// <summary>A repeat widens the range of starts, so a head that is rarer than this ends before it.</summary>
    private const double RareEnoughForRepeat = 1e-7;

    /// <summary>One that is commoner than this goes on even through a repeat without a bound.</summary>
    private const double TooCommon = 1e-3;

    /// <summary>The same for a repeat that not even the end of a line stops.</summary>
    private const double FarTooCommon = 0.05;

    /// <summary>A repeat of a set with a smaller share of the text, such as spaces or digits, is short in practice.</summary>
    private const double NarrowShare = 0.25;

    /// <summary>A term with no longer match is its own head.</summary>
    private const int Short = 64;

    public Term Of(Term term) => Shortest(term.MaxLength <= Short ? term : Cut(term, rate: 1).Term);

    /// <summary>The term with its trailing repeats at their minimum. Each start of a match has a match of this.</summary>
    public Term Shortest(Term term) => term.MinLength == term.MaxLength ? term : Trimming.Trim(term, Edge.End, terms);

    /// <summary>Whether one repeat reaches far by itself. The bounds of <c>the\s+end</c> are far too, but ordinary text cannot fill its repeat.</summary>
    public static bool HasFarRepeat(Term term) =>
        term is not GuardTerm
        && term.MaxLength > Limits.Lookahead
        && (IsFarRepeat(term) || TermParts.ChildrenOf(term).Cast<Term>().Any(HasFarRepeat));

    /// <summary>The chance that the next symbol of a text is in a set.</summary>
    public static double ShareOf(SymbolSet set) =>
        Math.Min(1, set.Count <= 4 ? Frequency.Of(set) : Frequency.Of(set.Except(CodeAlphabet.NonAscii)) + 0.001);

    private static bool IsFarRepeat(Term term) => term is RepeatTerm { Max: > Limits.Lookahead } && MatchBounds.Of(term).IsFar;

    /// <summary>A beginning of the term, given how often what precedes it is expected.</summary>
    private Head Cut(Term term, double rate) =>
        term switch
        {
            _ when rate < RareEnough => new(terms.Empty, rate, IsWhole: false),
            SymbolTerm { Set: var set } => new(term, rate * (rate < 1 ? Frequency.Following(ShareOf(set)) : ShareOf(set)), IsWhole: true),
            SequenceTerm sequence => CutItems(sequence.Items, rate),
            ChoiceTerm choice => CutBranches(choice, rate),
            RepeatTerm repeat => CutRounds(repeat, rate),

            // A guard that reads further would keep its rule from a prefilter.
            GuardTerm guard => new(
                guard.Condition.LookaheadLength <= 2 && TermParts.LookBehindOneSymbol([guard]) ? guard : terms.Empty,
                rate,
                IsWhole: true
            ),
            _ => throw new ArgumentOutOfRangeException(nameof(term)),
        };

    private Head CutItems(IEnumerable<Term> items, double rate)
    {
        List<Term> kept = [];
        foreach (var item in items)
        {
            var head = Cut(item, rate);
            kept.Add(head.Term);
            rate = head.Rate;
            if (!head.IsWhole)
            {
                return new(terms.Sequence(kept), rate, IsWhole: false);
            }
        }

        return new(terms.Sequence(kept), rate, IsWhole: true);
    }

    private Head CutBranches(ChoiceTerm choice, double rate)
    {
        var heads = Array.ConvertAll(choice.Branches, branch => Cut(branch, rate));
        var rateOfAny = Math.Min(rate, heads.Sum(head => head.Rate));
        return new(terms.Choice(heads.Select(head => head.Term)), rateOfAny, Array.TrueForAll(heads, head => head.IsWhole));
    }

    private Head CutRounds(RepeatTerm repeat, double rate)
    {
        var required = CutItems(Enumerable.Repeat(repeat.Body, Math.Min(repeat.Min, Short)), rate);
        var isNarrow = repeat.Body is SymbolTerm symbol && ShareOf(symbol.Set) < NarrowShare;
        var isFar = repeat.MaxLength > Short && !isNarrow && required.Rate < (MatchBounds.Of(repeat).IsFar ? FarTooCommon : TooCommon);
        var isNeedless = repeat.Min < repeat.Max && required.Rate < RareEnoughForRepeat;
        return required.IsWhole && !isFar && !isNeedless ? required with { Term = repeat } : required with { IsWhole = false };
    }

    /// <summary>If it <paramref name="IsWhole"/>, nothing was cut off, and what follows the term may follow it.</summary>
    private readonly record struct Head(Term Term, double Rate, bool IsWhole);
}
