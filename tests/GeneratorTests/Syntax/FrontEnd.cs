using System.Text.RegularExpressions;
using GeneratorTests.Harness;
using Mealy.Generator.Diagnostics;
using Mealy.Generator.Lowering;
using Mealy.Generator.Rewriting;
using Mealy.Generator.Syntax;
using Mealy.Generator.Terms;

namespace GeneratorTests.Syntax;

/// <summary>Takes text patterns as far as terms, and asks <see cref="Regex"/> the same questions.</summary>
internal static class FrontEnd
{
    public static LoweredPattern Lower(string pattern, PatternFlags flags = PatternFlags.None, TermFactory? terms = null) =>
        PatternLowering.Lower(Rewriter.Rewrite(PatternParser.Parse(pattern, flags), default), terms ?? new());

    public static int[] Ends(string pattern, string input, PatternFlags flags = PatternFlags.None) =>
        new TermInterpreter(input).AllEnds(Lower(pattern, flags).Whole);

    public static PatternErrorException? ErrorOf(string pattern, PatternFlags flags = PatternFlags.None)
    {
        try
        {
            Lower(pattern, flags);
            return null;
        }
        catch (PatternErrorException error)
        {
            return error;
        }
    }

    /// <summary>The timeout turns a loop without end in Regex into a failure that names the pattern.</summary>
    public static Regex RegexOf(string pattern) => new(RegexText.Of(pattern), RegexOptions.CultureInvariant, TimeSpan.FromSeconds(30));

    /// <summary>Matches wherever a match of the pattern ends. The line feed closes a comment that the pattern may end in.</summary>
    public static Regex EndsRegexOf(string pattern) => RegexOf($"(?<={pattern}(?x)\n)");

    public static int[] Indexes(this Regex regex, string input) => [.. regex.Matches(input).Select(match => match.Index)];

    public static void AssertSameEnds(string pattern, IEnumerable<string> inputs)
    {
        var term = Lower(pattern).Whole;
        var regex = EndsRegexOf(pattern);
        foreach (var input in inputs)
        {
            int[] expected = regex.Indexes(input),
                actual = new TermInterpreter(input).AllEnds(term);
            if (!expected.SequenceEqual(actual))
            {
                Assert.Fail(
                    $"{pattern} on \"{Regex.Escape(input)}\" ends at [{string.Join(' ', actual)}], but for Regex at [{string.Join(' ', expected)}]."
                );
            }
        }
    }
}
