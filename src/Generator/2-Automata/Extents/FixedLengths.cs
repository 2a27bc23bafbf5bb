using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Extents;

/// <summary>Finds the outputs whose matches all have one length, so that an event gives its own start.</summary>
internal static class FixedLengths
{
    /// <summary>Marks a length in symbols, which is the length in units only where each of them takes one.</summary>
    private const int InSymbols = Layouts.ExtentLayout.InSymbols;

    private const int Varied = -1;
    private const int Replacement = 0xFFFD;

    /// <summary>The length for each output, or 0 if it varies or does not fit seven bits.</summary>
    public static byte[] Of(IReadOnlyList<Rule> rules, UnitKind units)
    {
        var lengths = new int?[rules.Select(rule => rule.Output + 1).Append(0).Max()];
        foreach (var rule in rules)
        {
            var (term, output) = rule;
            var length =
                rule.IsApproximate || term.MinLength != term.MaxLength || term.MaxLength is 0 or >= InSymbols ? 0
                : Of(term, units) is > 0 and < InSymbols and var inUnits ? inUnits
                : InSymbols + term.MaxLength;
            lengths[output] = (lengths[output] ?? length) == length ? length : 0;
        }

        return Array.ConvertAll(lengths, length => (byte)(length ?? 0));
    }

    public static bool IsInUnits(byte length) => length is > 0 and < InSymbols;

    private static int Of(Term term, UnitKind units) =>
        term switch
        {
            { MaxLength: 0 } => 0,
            _ when term.MinLength != term.MaxLength => Varied,
            SymbolTerm symbol => Of(symbol.Set, units),
            SequenceTerm sequence => sequence.Items.Aggregate(0, (sum, item) =>
                sum != Varied && Of(item, units) is not Varied and var length ? sum + length : Varied
            ),
            ChoiceTerm choice => choice
                .Branches.Select(branch => Of(branch, units))
                .Aggregate((left, right) => left == right ? left : Varied),
            RepeatTerm repeat when Of(repeat.Body, units) is not Varied and var length => length * repeat.Min,
            _ => Varied,
        };

    // Invalid UTF-8 of one to three bytes reads as U+FFFD.
    private static int Of(SymbolSet set, UnitKind units) =>
        set.IsEmpty || TermWidth.Of(set.Min, units) != TermWidth.Of(set.Max, units) || (units == UnitKind.Utf8 && set.Contains(Replacement))
            ? Varied
            : TermWidth.Of(set.Min, units);
}
