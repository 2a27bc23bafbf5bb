using Mealy.Generator.Symbols;

namespace Mealy.Generator.Prefilters;

/// <summary>
/// A rough estimate of how often symbols occur in prose, logs and code. It only ranks literals: where it is wrong, a prefilter gives way.
/// A pattern that names the letters of a script is taken to run on text in that script.
/// </summary>
internal static class Frequency
{
    /// <summary>Per thousand symbols, from a to z.</summary>
    // csharpier-ignore
    private static readonly int[] Letters = [58, 12, 22, 29, 88, 15, 16, 38, 52, 2, 7, 30, 19, 50, 58, 15, 1, 44, 47, 66, 22, 8, 15, 2, 15, 1];

    public static double Of(int symbol) =>
        symbol switch
        {
            >= 'a' and <= 'z' => Letters[symbol - 'a'] / 1000.0,
            >= 'A' and <= 'Z' => 0.0004 + (Letters[symbol - 'A'] / 14_000.0),
            ' ' => 0.15,
            '0' or '1' or '2' or '\n' or '.' or 0 => 0.02,
            (>= '0' and <= '9') or ',' or '\r' => 0.01,
            '"' or '-' or ':' or '/' or '\'' or '=' or '_' or '(' or ')' or ';' or '\t' or 0xFF => 0.004,
            < ' ' or (>= 0x7F and < 0xA0) => 0.0005,
            < 0x100 => 0.002,
            // Greek and Cyrillic capitals, the letters of other alphabets, kana, and then Han and Hangul.
            (>= 0x391 and <= 0x3A9) or (>= 0x400 and <= 0x42F) => 0.002,
            < 0x1100 => 0.025,
            >= 0x3040 and < 0x3100 => 0.01,
            >= 0x3400 and < 0xD800 => 0.002,
            _ => 0.0002,
        };

    public static double Of(SymbolSet set)
    {
        var sum = 0.0;
        foreach (var (first, last) in set.Ranges)
        {
            for (var symbol = first; symbol <= last; symbol++)
            {
                sum += Of(symbol);
            }
        }

        return sum;
    }

    /// <summary>The chance of a symbol after some that matched. Words make it likelier, so the frequency is raised to 5/8.</summary>
    public static double Following(double frequency) => Math.Sqrt(frequency) * Math.Sqrt(Math.Sqrt(Math.Sqrt(frequency)));

    /// <summary>How often a string occurs, for each symbol of input.</summary>
    public static double Of(IReadOnlyList<SymbolSet> symbols)
    {
        var rate = 1.0;
        for (var at = 0; at < symbols.Count; at++)
        {
            rate *= at == 0 ? Of(symbols[at]) : Following(Of(symbols[at]));
        }

        return rate;
    }
}
