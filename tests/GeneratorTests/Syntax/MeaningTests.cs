using GeneratorTests.Harness;
using Mealy.Generator.Diagnostics;
using Mealy.Generator.Syntax;
using Mealy.Generator.Terms;
using static GeneratorTests.Syntax.FrontEnd;

namespace GeneratorTests.Syntax;

public class MeaningTests
{
    private static readonly string Probe =
        string.Concat(Enumerable.Range(0, 0x100).Select(unit => (char)unit)) + "\u0130\u0131\u017F\u01C5\u03BC\u200D\u212A";

    [Theory]
    [InlineData(@"[]a]|[^]a]x")]
    [InlineData(@"[a-]|[-b]|[\--9]|[+-\-]|[\d-z]")]
    [InlineData(@"[--9]|[a-c-e]|[x-[-]]")]
    [InlineData(@"[a-z-[d-w-[m-o]]]|[^a-z-[0-9]]|[\w-[\d]]")]
    [InlineData(@"[[:alpha:]]", "a]", ":]", "[]")]
    [InlineData(@"[[::]]", "[", ":]", "[]")]
    [InlineData(@"[-[a]]", "-]", "a]")]
    [InlineData(@"\0|\07|\101|\400|\18|[\1\b]|\ca|\c[|\e|\x41|\u0042", "\u00018")]
    [InlineData(@"(a)\11|\<a|\'|\<1a>", "a\t", "<a", "<1a>")]
    [InlineData(@"(?n)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)\10", "aaaaaaaaaa\b")]
    [InlineData(@"a{,2}|b{1|c{1, 2}|{|d{2}{", "a{,2}", "b{1", "c{1, 2}", "dd{")]
    [InlineData(@"(?i)k|s|i|\xB5")]
    [InlineData(@"(?i)[^k-m]")]
    [InlineData(@"(?i)\p{Lu}")]
    [InlineData(@"(?i)[\P{Ll}]")]
    [InlineData(@"(?i)\P{IsBasicLatin}")]
    [InlineData(@"(?i)[a-z-[K]]")]
    [InlineData(@"a(?i)b|c(?-i:d)|(e(?-i)f)g", "aB", "AB", "Cd", "CD", "EfG", "EFg")]
    [InlineData("(?x) a + ? b # c\n [ ] \\  (?#d) {2} \v", "aab   \v", "ab  \v", "ab   ")]
    [InlineData(@"^*a$?\b+(?=b)*", "a", "ba", "ab")]
    [InlineData(@"a$|b\Z|c\z|(?m)^d$", "a\n", "a\n\n", "b\n", "c\n", "c", "d\nd\r\nd")]
    [InlineData(@"\b.", "a\u200D é-")]
    [InlineData(@"(?'one'a)(?<two>b)(?<3>c)", "abc")]
    [InlineData(@"a(?=\s*)|b(?!\d+)|c(?=a.*)|d(?=(?:ab+){1,}|x*y?z{0})", "ab1b cacd")]
    [InlineData(@"(?=.{2}(?<=^(?:ab)+))", "abababb", "bab")]
    [InlineData(@"(?=..(?<=^(?:a|\b){3}))", "aa", "aaa", "a a")]
    public void Corners_of_the_syntax_mean_what_they_do_for_Regex(string pattern, params string[] inputs) =>
        AssertSameEnds(pattern, [Probe, .. inputs]);

    [Fact]
    public void Random_patterns_end_where_Regex_says()
    {
        var random = new RandomSyntax(Soak.Seed + 1);
        for (var round = 0; round < 1500 * Soak.Scale; round++)
        {
            AssertSameEnds(random.Pattern(4), random.Inputs("aab \n", 8));
        }
    }

    [Theory]
    [InlineData("a|ab|abb")]
    [InlineData("(?:|a)b??")]
    [InlineData("(?:ab|a)+?b")]
    [InlineData("a{1,3}?b*")]
    [InlineData("(?:a|b|ab)(?:bb|b)?")]
    [InlineData(@"(?:\b|a)+b?")]
    [InlineData("a(?=b)??b*?$")]
    public void Branch_order_and_laziness_are_kept(string pattern)
    {
        var (term, regex) = (Lower(pattern).Whole, RegexOf(pattern));
        foreach (var input in new RandomSyntax(2).Inputs("ab", 60))
        {
            var match = regex.Match(input);
            Assert.Equal(match.Success ? (match.Index, match.Index + match.Length) : null, new TermInterpreter(input).FirstMatch(term));
        }
    }

    [Fact]
    public void Mutated_patterns_are_valid_exactly_when_Regex_says_and_mean_the_same()
    {
        var random = new RandomSyntax(Soak.Seed + 3);
        var compared = 0;
        for (var round = 0; round < 8000 * Soak.Scale; round++)
        {
            var pattern = round % 4 == 0 ? random.Mutate(random.Pattern(2)) : random.Soup();
            var isValid = Record.Exception(() => RegexOf(pattern)) is null;
            if (ErrorOf(pattern) is { } error)
            {
                Assert.False(isValid && error.Kind == PatternErrorKind.InvalidSyntax, $"{pattern}: {error.Message}");
                Assert.True(error.Start >= 0 && error.Length > 0 && error.Start + error.Length <= pattern.Length, pattern);
                continue;
            }

            Assert.True(isValid, pattern);
            AssertSameEnds(pattern, [pattern, .. random.Inputs(pattern + "aAbB\n", 3)]);
            compared++;
        }

        Assert.InRange(compared / Soak.Scale, 2000, 6000);
    }

    [Theory]
    [InlineData("^.$", "😀", true)]
    [InlineData("^[😀-😎]{2}$", "😃😎", true)]
    [InlineData("[😀-😎]", "😏", false)]
    [InlineData(@"^\uD83D\uDE00+$", "😀😀", true)]
    [InlineData(@"^[\uD83D\uDE00-\uD83D\uDE0E]$", "😃", true)]
    [InlineData(@"^[\u0080-\uFFFF]$", "😀", true)]
    [InlineData(@"^[\uD800-\uDFFF]$", "😀", true)]
    [InlineData(@"[^\u0000-\uFFFF]", "😀", false)]
    [InlineData(@"[\uE000-\uFFFF]", "😀", false)]
    [InlineData(@"[a-😀]", "😎", false)]
    [InlineData(@"^\p{So}\p{Lu}\d\w$", "😀𐐀𝟘𠀀", true)]
    [InlineData(@"^\P{IsBasicLatin}\W$", "😀😀", true)]
    [InlineData("(?i)^𐐀[𐐨]$", "𐐨𐐀", true)]
    public void Symbols_are_code_points(string pattern, string input, bool matches) =>
        Assert.Equal(matches, Ends(pattern, input).Length > 0);

    [Theory]
    [InlineData(PatternFlags.IgnoreCase, "k", "(?i)k")]
    [InlineData(PatternFlags.Multiline, "^$", "(?m)^$")]
    [InlineData(PatternFlags.Singleline, ".", @"[\s\S]")]
    [InlineData(PatternFlags.IgnorePatternWhitespace, "a b #c", "ab")]
    [InlineData(PatternFlags.Ascii, @"\w\d\s[\W]é", @"[a-zA-Z0-9_][0-9][\t-\r ][^a-zA-Z0-9_]é")]
    [InlineData(PatternFlags.Ascii, @"\ba", "(?<![a-zA-Z0-9_])a")]
    [InlineData(PatternFlags.Ascii | PatternFlags.IgnoreCase, @"ké[j-l]\p{Lu}", @"[kK]é[j-lJ-L][\p{Lu}a-z]")]
    [InlineData(PatternFlags.Literal | PatternFlags.IgnorePatternWhitespace, @"(a \d⟨M⟩😀", @"\(a \\d\⟨M⟩😀")]
    [InlineData(PatternFlags.Literal | PatternFlags.IgnoreCase, "k.", @"(?i)k\.")]
    public void Options_equal_their_spelled_out_forms(object flags, string pattern, string spelledOut)
    {
        var terms = new TermFactory();
        Assert.Same(Lower(spelledOut, terms: terms).Whole, Lower(pattern, (PatternFlags)flags, terms).Whole);
    }

    [Theory]
    [InlineData("(?<=a|b)", "(?<=[ab])")]
    [InlineData(@"(?<=x*\d+)", @"(?<=\d)")]
    [InlineData("(?!a|b+)", "(?![ab])")]
    [InlineData(@"(?=\s*)", "")]
    [InlineData("(?<!(?s:.))", @"\A")]
    [InlineData(@"\bcat\b", @"(?<![\w\u200C\u200D])cat(?![\w\u200C\u200D])")]
    public void Guards_take_their_simplest_form(string pattern, string simplest)
    {
        var terms = new TermFactory();
        Assert.Same(Lower(simplest, terms: terms).Whole, Lower(pattern, terms: terms).Whole);
    }

    [Fact]
    public void Flags_have_the_values_of_the_public_options() =>
        Assert.Equal(
            Enum.GetValues<Mealy.PatternOptions>().Select(option => (option.ToString(), (int)option)),
            Enum.GetValues<PatternFlags>()
                .Except([PatternFlags.AsRegex, PatternFlags.KeepsGroups, PatternFlags.ExplicitCapture])
                .Select(flag => (flag.ToString(), (int)flag))
        );
}
