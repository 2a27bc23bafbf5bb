using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Prefilters;

/// <summary>What can precede a literal in a match. An engine reads that much again when it is triggered, and at the end of each chunk if it is long.</summary>
/// <param name="Width">The maximum, in symbols.</param>
/// <param name="Symbols">The ASCII ones among them, or null for none.</param>
internal readonly record struct Prefix(long Width, SymbolSet? Symbols)
{
    private const int Short = 100;

    /// <summary>How much worse a literal is for it. If nothing bounds it, not even a line or a sentence, the engine would never be idle.</summary>
    public double Penalty
    {
        get
        {
            if (Width <= Short)
            {
                return 1 + (Math.Sign(Width) * 0.3) + (Width / 30.0);
            }

            var crossesWords = Symbols!.Contains(' ') && Symbols.Contains('e');
            if (!crossesWords)
            {
                return 4;
            }

            var isBounded = Width < 10 * Short || !Symbols.Contains('\n') || !Symbols.Contains('.');
            return isBounded ? 50 : double.PositiveInfinity;
        }
    }

    public Prefix Then(Term term)
    {
        if (term.MaxLength == 0)
        {
            return this;
        }

        var added = InnerSymbols.Of([term], isEnclosed: true).Except(CodeAlphabet.NonAscii);
        return new(Width + term.MaxLength, added.Union(Symbols ?? SymbolSet.None));
    }
}
