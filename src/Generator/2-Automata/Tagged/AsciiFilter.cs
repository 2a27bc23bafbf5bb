using Mealy.Generator.Prefilters;
using Mealy.Generator.Symbols;

namespace Mealy.Generator.Tagged;

/// <summary>
/// A set as a vector search sees it: its ASCII exactly, and whether it has any other symbol. The two numbers are 16 bytes, one for each
/// low nibble with a bit for each high one.
/// </summary>
internal readonly record struct AsciiFilter(ulong Low, ulong High, bool HasOthers)
{
    public static readonly AsciiFilter All = new(ulong.MaxValue, ulong.MaxValue, true);

    public int AsciiCount => Bits.Count(Low) + Bits.Count(High);

    public IEnumerable<int> AsciiMembers => Enumerable.Range(0, CodeAlphabet.Ascii).Where(Contains);

    /// <summary>A guess at the share of a text that passes. A set with no ASCII is taken to run on text in its own script.</summary>
    public double Share =>
        AsciiMembers.Sum(Frequency.Of)
        + (
            !HasOthers ? 0
            : AsciiCount == 0 ? 0.3
            : 0.002
        );

    /// <summary>The ASCII that it lacks.</summary>
    public AsciiFilter OtherAscii => new(~Low, ~High, false);

    public static AsciiFilter operator |(AsciiFilter left, AsciiFilter right) =>
        new(left.Low | right.Low, left.High | right.High, left.HasOthers || right.HasOthers);

    public static AsciiFilter operator &(AsciiFilter left, AsciiFilter right) =>
        new(left.Low & right.Low, left.High & right.High, left.HasOthers && right.HasOthers);

    public static AsciiFilter Of(SymbolSet set)
    {
        ulong low = 0,
            high = 0;
        foreach (var (first, last) in set.Ranges.TakeWhile(range => range.First < CodeAlphabet.Ascii))
        {
            for (var symbol = first; symbol <= last && symbol < CodeAlphabet.Ascii; symbol++)
            {
                ((symbol & 8) == 0 ? ref low : ref high) |= BitOf(symbol);
            }
        }

        return new(low, high, !set.IsEmpty && set.Max >= CodeAlphabet.Ascii);
    }

    public bool Contains(int symbol) => (((symbol & 8) == 0 ? Low : High) & BitOf(symbol)) != 0;

    private static ulong BitOf(int symbol) => 1UL << (((symbol & 7) * 8) + (symbol >> 4));
}
