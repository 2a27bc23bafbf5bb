using GeneratorTests.Harness;
using Mealy.Generator.Planning;
using Mealy.Generator.Syntax;
using Mealy.Generator.Terms;
using static GeneratorTests.Syntax.DialectTests.Level;

namespace GeneratorTests.Syntax;

/// <summary>Patterns of other dialects. « and » enclose what the diagnostic must underline.</summary>
public class DialectTests
{
    /// <summary>The values are the numbers of the diagnostics.</summary>
    public enum Level
    {
        Error = 1,
        Warning = 109,
        Info = 201,
    }

    /// <summary>With the replacement for what is underlined, a whole input that the dialect matches, and one that it does not.</summary>
    private static readonly (Level Level, string Dialect, string Marked, string Replacement, string Match, string Miss)[] Respelled =
    [
        (Error, "PCRE", @"«\h»{2}", @"[\t\p{Zs}]", "\t\u00A0", " \n"),
        (Error, "Ruby", @"«\h»{2}", "[0-9A-Fa-f]", "9F", "fg"),
        (Error, "Java", @"«\H»+", @"[^\t\p{Zs}]", "h\n", "a b"),
        (Error, "Java", @"[«\h»,]+", @"\t\p{Zs}", ", ", "h"),
        (Error, "Ruby", @"[«\H»0]+", @"\x00-\x2F\x3A-\x40\x47-\x60\x67-\uFFFF", "0g😀", "1"),
        (Error, "PCRE", @"«\V»+", @"[^\n-\r\x85\u2028\u2029]", "V\t", "\u2028"),
        (Error, "PCRE", @"[^«\V»]", @"\x00-\x09\x0E-\x84\x86-\u2027\u202A-\uFFFF", "\r", "😀"),
        (Error, "PCRE", @"«\R»{2}", @"(?:\r\n|(?!\r\n)[\n-\r\x85\u2028\u2029])", "\r\n\r", "\r\n"),
        (Error, "PCRE", @"(?s)«\N»{2}", @"[^\n]", "a\r", "a\n"),
        (Error, "Java", @"«\X»{2}", @"(?:\P{M}\p{M}*(?!\p{M}))", "e\u0301x", "e\u0301"),
        (Error, "Java", @"a«\Q.*(\d\E»+", @"\.\*\(\\d", "a.*(\\dd", "ab(\\d"),
        (Error, "Java", @"(?x)«\Qa #b»", @"a\ \#b", "a #b", "a"),
        (Error, "Java", @"[«\Qa-c]\E»]+", @"a\-c\]", "-]", "b"),
        (Error, "PCRE", @"«\x{41}»0", @"\x41", "A0", "\u0410"),
        (Error, "Java", @"«\x{1F600}»+", @"\uD83D\uDE00", "😀😀", "😁"),
        (Error, "PCRE", @"[a-«\x{3b1}»]", @"\u03B1", "é", "β"),
        (Error, "PCRE", @"«\x9»z", @"\x09", "\tz", "9z"),
        (Error, "PCRE", @"«\o{101}»", @"\x41", "A", "o"),
        (Error, "PCRE", @"«\N{U+263A}»", @"\u263A", "☺", "N"),
        (Error, "Ruby", @"«\u{61 3b1}»", @"\x61\u03B1", "aα", "a"),
        (Error, "Python", @"«\U0001F600»", @"\uD83D\uDE00", "😀", "U0001F600"),
        (Error, "Java", @"«\c?»", @"\x7F", "\u007F", "c"),
        (Error, "Ruby", @"«\C-a»", @"\ca", "\u0001", "C-a"),
        (Error, "Java", @"«\pL»u", @"\p{L}", "éu", "É"),
        (Error, "PCRE", @"[«\PN»]", @"\P{N}", "a", "7"),
        (Error, "PCRE", @"«\p{^L}»", @"\P{L}", "7", "a"),
        (Error, "PCRE", @"«\P{^Lu}»", @"\p{Lu}", "A", "a"),
        (Error, "PCRE", @"«\p{L&}»", @"[\p{Lu}\p{Ll}\p{Lt}]", "ǅ", "中"),
        (Error, "PCRE", @"«\p{Greek}»+", @"[\p{IsGreek}\p{IsGreekExtended}]", "αἀ", "a"),
        (Error, "PCRE", @"«\P{Thai}»", @"\P{IsThai}", "a", "ก"),
        (Error, "Java", @"«\p{sc=Cyrillic}»", @"[\p{IsCyrillic}\p{IsCyrillicSupplement}]", "я", "r"),
        (Error, "Java", @"«\p{IsLatin}»+", @"[A-Za-z\xAA\xBA\xC0-\xD6\xD8-\xF6\xF8-\u02B8\p{IsLatinExtendedAdditional}]", "aéệ", "×"),
        (
            Error,
            "PCRE",
            @"[«\p{Han}»]+",
            @"\p{IsCJKUnifiedIdeographs}\p{IsCJKUnifiedIdeographsExtensionA}\p{IsCJKCompatibilityIdeographs}\uD840\uDC00-\uD8BF\uDFFF",
            "中𠀀",
            "あ"
        ),
        (Error, "Java", @"«\p{InBasic_Latin}»", @"\p{IsBasicLatin}", "~", "é"),
        (Error, "Java", @"«\p{Alpha}»", "[A-Za-z]", "a", "é"),
        (Error, "Perl", @"«\p{Alpha}»", @"[\p{L}\p{M}]", "é", "1"),
        (Error, "Java", @"«\P{XDigit}»", "[^0-9A-Fa-f]", "g", "f"),
        (Error, "Java", @"«\p{IsAlphabetic}»", @"[\p{L}\p{Nl}]", "é", "1"),
        (Error, "Java", @"«\p{IsLu}»", @"\p{Lu}", "É", "é"),
        (Error, "Java", @"«\p{gc=Nd}»", @"\p{Nd}", "٣", "x"),
        (Error, "Java", @"«\p{javaLowerCase}»", @"\p{Ll}", "é", "É"),
        (Error, "Perl", @"«\p{Uppercase_Letter}»", @"\p{Lu}", "É", "é"),
        (Error, "PCRE", @"«\p{Any}»", @"[\s\S]", "\n", "ab"),
        (Error, "PCRE", "«(?|»(a)|(b))c", "(?:", "bc", "a"),
        (Error, "PCRE", "«(*pla:»a).", "(?=", "a", "b"),
        (Error, "PCRE", ".«(*negative_lookbehind:»a)", "(?<!", "b", "a"),
        (Error, "PCRE", "a«(*FAIL)»|b", "(?!)", "b", "a"),
        (Error, "PCRE", "«(*UTF8)»é", "", "é", "e"),
        (Error, "PCRE", "(?i)a«(?^s:»b.)", "(?s-imnx:", "Ab\n", "AB\n"),
        (Error, "Python", @"«(?iu)»é\w", "(?i)", "Éя", "e"),
        (Error, "Java", @"«(?U)»\w", "", "я", "-"),
        (Error, "Java", "«(?d:».)", "(?:", "\r", "\n"),
        (Error, "PCRE", "«(?J)»(?<n>a)|(?<n>b)", "", "b", "J"),
        (Error, "PCRE", "«[[:digit:]*+(]»", "[0-9*+(]", "(", "d"),
        (Warning, "PCRE", "pat«[[:alnum:]]»{3}", "[0-9A-Za-z]", "patX7z", "pata]]]"),
        (Warning, "Ruby", "«[[:upper:]]»", @"\p{Lu}", "É", "é"),
        (Warning, "PCRE", "«[^[:space:][:digit:]_-]»+", @"[^\t-\r 0-9_\-]", "space", "-"),
        (Warning, "PCRE", "«[[:digit:]\n]»+", @"[0-9\x0A]", "1\n", "n"),
        (Warning, "PCRE", "«[[:^alpha:]]»", "[^A-Za-z]", "1", "a"),
        (Warning, "PCRE", "«[x[:^alpha:]]»+", "(?:[x]|[^A-Za-z])", "x1", "a"),
        (Warning, "PCRE", "«[^x[:^alpha:]]»", @"(?:(?!(?:[x]|[^A-Za-z]))[\s\S])", "a", "x"),
        (Error, "PCRE", "«[][:digit:][]»+", @"[\]0-9\[]", "[1]", "d"),
        (Warning, "PCRE", "«[:digit:]»+", "[0-9]", "42", "dig"),
        (Warning, "PCRE", ".«[[:<:]]».", @"\b(?=\w)", " a", "a "),
        (Warning, "PCRE", ".«[[:>:]]».", @"\b(?<=\w)", "a ", " a"),
        (Warning, "Java", "«[a-z&&[^b]]»+", "[a-z-[b]]", "ac", "b"),
        (Warning, "Java", @"«[\w&&\D]»", @"[\w-[^\D]]", "a", "1"),
        (Warning, "Java", "«[a-z&&[^b]&&[^c]]»", "(?:(?=[^c])[a-z-[b]])", "a", "c"),
        (Warning, "Java", "«[^a-z&&[^b]]»+", @"(?:(?![a-z-[b]])[\s\S])", "b1", "a"),
        (Warning, "Java", "«[a-d[m-p]]»+", "[a-dm-p]", "an", "a]"),
        (Warning, "Ruby", "«[[:lower:]&&[^b]]»", @"[\p{Ll}-[b]]", "é", "b"),
        (Warning, "Ruby", "«[[[:alnum:]]_-]»+", @"[\p{L}\p{M}\d_\-]", "é_1-", "["),
        (Info, "Java", "«[a-z&&def]»", "[a-z-[^def]]", "d", "a"),
        (Info, "Java", "«[a[b]c]»", "[abc]", "c", "ac]"),
        (Warning, "Python", "xa«{,2}»", "{0,2}", "x", "xaaa"),
        (Warning, "Perl", @"\d«{1, 2}»", "{1,2}", "12", "123"),
        (Info, "Perl", "a«{ 2 }»", "{2}", "aa", "a"),
        (Info, "Python", "xa«{,}»", "*", "xaaa", "xb"),
        (Info, "Python", @"a«\Z»\n?", @"\z", "a", "a\n"),
        (Info, "PCRE", @"a«\v»", @"[\n-\r\x85\u2028\u2029]", "a\n", "a "),
        (Info, "Java", @"[^«\v»]", @"\n-\r\x85\u2028\u2029", "v", "\r"),
        (Warning, "PCRE", @"«\401»", @"\u0101", "ā", "\u0001"),
        (Info, "Java", @"«\0101»", @"\x41", "A", "\b1"),
        (Warning, "Java", @"e«\b{g}».", @"(?!\p{M})", "ex", "e\u0301"),
        (Warning, "Perl", @"a«\b{wb}».", @"\b", "a ", "ab"),
        (Info, "GNU grep", @".«\<»a", @"\b(?=\w)", " a", "ba"),
        (Info, "GNU grep", @"a«\>».", @"\b(?<=\w)", "a ", "ab"),
        (Info, "Ruby", "«(?m-ix:»a.)", "(?s-ix:", "a\n", "A\n"),
    ];

    [Fact]
    public void The_spelling_in_a_message_compiles_and_means_what_the_dialect_meant()
    {
        var mended = Respelled
            .Select(row => row.Marked[..row.Marked.IndexOf('«')] + row.Replacement + row.Marked[(row.Marked.IndexOf('»') + 1)..])
            .ToList();
        var matcher = Batch.Compile(
            new PatternSet([.. mended.Select(pattern => new Pattern($@"\A(?:{pattern})\z"))]) { Engine = Mealy.MealyEngine.Network },
            Kernels.None
        );

        Assert.All(Respelled, (row, output) =>
        {
            var advice = row.Replacement.Length == 0 ? "remove it" : $"'{row.Replacement}'";
            AssertAdvises(row.Level, row.Marked, row.Dialect, advice);
            Assert.Empty(PatternParser.Parse(mended[output]).Misreadings);
            Assert.Contains(matcher.Scan(Input.Utf16(row.Match)), hit => hit.Output == output);
            Assert.DoesNotContain(matcher.Scan(Input.Utf16(row.Miss)), hit => hit.Output == output);
        });
    }

    [Theory]
    [InlineData(Error, "PCRE", @"a«\K»b", "(?<=a)b", "b ab", 4)]
    [InlineData(Error, "Java", "a+«+»", "(?>a+)", "aaab", 3)]
    [InlineData(Error, "Python", "a{1,2}«+»", "(?>a+)", "aab", 2)]
    [InlineData(Error, "Ruby", "a{2}«+»", "(?:a{2})+", "aaaa", 2, 3, 4)]
    [InlineData(Error, "Ruby", "«(?~»ab)", "(?:(?!ab)(?s:.))*", "a", 0, 1)]
    [InlineData(Error, "RE2", "«(?U)»a*", "a*?", "a", 0, 1)]
    [InlineData(Error, "RE2", @"«\C»", "(?s:.)", "\n", 1)]
    [InlineData(Error, "Python", @"«\N{EM DASH}»", @"\u2014", "-—", 2)]
    [InlineData(Error, "Perl", "«(?[» [a-z] - [aeiou] ])", "[a-z-[aeiou]]", "ab", 2)]
    [InlineData(Error, "PCRE", "«(*CRLF)»a$", @"\r?$", "a\r\n", 2, 3)]
    [InlineData(Info, "Ruby", "a«{2}?»", "(?:a{2})?", "a", 0, 1)]
    public void A_construct_that_changes_its_surroundings_gets_an_example(
        Level level,
        string dialect,
        string marked,
        string example,
        string input,
        params int[] ends
    )
    {
        AssertAdvises(level, marked, dialect, $"'{example}'");
        Assert.Equal(ends, FrontEnd.Ends(example, input));
    }

    [Theory]
    [InlineData(Error, "Python", "(?P<n>a)«(?P=n)»", "refer to the group")]
    [InlineData(Error, "PCRE", @"(a)«\g{-1}»", "refer to the group")]
    [InlineData(Error, "PCRE", @"(a)«\g1»", "refer to the group")]
    [InlineData(Error, "PCRE", @"(?<n>a)«\k{n}»", "refer to the group")]
    [InlineData(Error, "Ruby", @"(a)«\k<-1>»", "refer to the group")]
    [InlineData(Error, "Ruby", @"(?<n>a)«\g<n>»", "copy that part")]
    [InlineData(Error, "PCRE", "(?P<n>a)«(?P>n)»", "copy that part")]
    [InlineData(Error, "PCRE", "(?<n>a)«(?&n)»", "copy that part")]
    [InlineData(Error, "PCRE", "a«(?R)»?b", "fixed depth")]
    [InlineData(Error, "PCRE", "(a)«(?-1)»", "copy that part")]
    [InlineData(Error, "PCRE", "a«(*SKIP)(*F)»|b", "a pattern of its own")]
    [InlineData(Error, "PCRE", "a«(*PRUNE)»b", "remove it")]
    [InlineData(Error, "PCRE", "a«(*ACCEPT)»b", "remove it")]
    [InlineData(Error, "PCRE", "a«(*MARK:Seen)»b", "'(?#<Seen>)'")]
    [InlineData(Error, "PCRE", @"a«\E»", "remove it")]
    [InlineData(Error, "Perl", "a«(?{» 1 })", "remove the code")]
    [InlineData(Error, "Python", @"«(?ai)»\w", "pass PatternOptions.Ascii, and write '(?i)'")]
    [InlineData(Error, "Python", @"«(?L)»\w", "remove it")]
    [InlineData(Error, "PCRE", @"[«\P{Han}»_]", "take it out of the class")]
    [InlineData(Info, "PCRE", "«(?xx)»[a b]", "remove those spaces")]
    public void A_construct_with_no_spelling_gets_advice(Level level, string dialect, string marked, string advice) =>
        AssertAdvises(level, marked, dialect, advice);

    [Theory]
    [InlineData(@"\q")]
    [InlineData(@"[\R]")]
    [InlineData(@"\x{110000}")]
    [InlineData(@"\x{D800}")]
    [InlineData(@"\UFFFFFFFF")]
    [InlineData(@"\p{Nonsense}")]
    [InlineData(@"\p{In}")]
    [InlineData("(?i)+")]
    [InlineData("(*)")]
    [InlineData(@"[a-z-[b]\p{L}]")]
    public void What_no_dialect_has_keeps_its_plain_error(string pattern) =>
        Assert.DoesNotContain(".NET's syntax", FrontEnd.ErrorOf(pattern)!.Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(@"[[]x[]]|[^[\]]|\[[^[]*]|[([{].[)\]}]|[][]")]
    [InlineData(@"[a-z-[aeiou]]|[\w-[\d-[1]]]|[:=]|[:word]|[:a:]|[&&]|[a&&]|[+&&||]")]
    [InlineData(@"{,5}|({,5})|a\{,5}|a[{,5}]|a(?#{,5})|\\Z|a{1,2}?")]
    [InlineData("(?x) a # [[:alpha:]] \\Z")]
    [InlineData(@"\<b\>.*\</b\>")]
    [InlineData(@"[\t\n\v\f\r]|\n|\v|[\\v]|\012|\101")]
    [InlineData("(?m)^a.")]
    [InlineData("(?ms)a.")]
    public void Ordinary_patterns_get_no_diagnostic(string pattern) => Assert.Empty(PatternParser.Parse(pattern).Misreadings);

    [Fact]
    public void Each_POSIX_class_is_spelled_with_its_ASCII_members()
    {
        (string Name, Func<char, bool> Holds)[] classes =
        [
            ("alnum", char.IsLetterOrDigit),
            ("alpha", char.IsLetter),
            ("ascii", _ => true),
            ("blank", " \t".Contains),
            ("cntrl", char.IsControl),
            ("digit", char.IsDigit),
            ("graph", c => !char.IsControl(c) && c != ' '),
            ("lower", char.IsLower),
            ("print", c => !char.IsControl(c)),
            ("punct", c => char.IsPunctuation(c) || char.IsSymbol(c)),
            ("space", char.IsWhiteSpace),
            ("upper", char.IsUpper),
            ("word", c => char.IsLetterOrDigit(c) || c == '_'),
            ("xdigit", char.IsAsciiHexDigit),
        ];

        Assert.All(classes, posix =>
        {
            // The message quotes the class, a bracket, the ASCII spelling, and perhaps Ruby's.
            var quoted = Assert
                .Single(PatternParser.Parse($"[[:{posix.Name}:]]").Misreadings)
                .Message.Split('\'')
                .Where((_, index) => index % 2 == 1)
                .ToList();
            var members = Enumerable.Range(0, 0x80).Where(unit => posix.Holds((char)unit)).ToList();
            Assert.Equal(members, Assert.IsType<SetNode>(PatternParser.Parse(quoted[2]).Root).Set.Members);
            Assert.Equal(
                members,
                Assert.IsType<SetNode>(PatternParser.Parse(quoted[^1]).Root).Set.Members.TakeWhile(symbol => symbol < 0x80)
            );
        });
    }

    [Theory]
    [InlineData("(?P<n>a|b)+(?P<m>c)", "(?<n>a|b)+(?<m>c)")]
    [InlineData(@"a\_[\_x][A-\_][\_-a]\\_", @"a_[_x][A-_][_-a]\\_")]
    public void Two_foreign_forms_are_accepted(string pattern, string inDotNet)
    {
        var terms = new TermFactory();
        Assert.Same(FrontEnd.Lower(inDotNet, terms: terms).Whole, FrontEnd.Lower(pattern, terms: terms).Whole);
    }

    private static void AssertAdvises(Level level, string marked, string dialect, string advice)
    {
        var pattern = marked.Replace("«", "").Replace("»", "");
        var (found, span, message) = Diagnose(pattern);

        Assert.Equal((level, new SourceSpan(marked.IndexOf('«'), marked.IndexOf('»') - 1)), (found, span));
        var readings = message
            .Split(". In ")
            .Skip(1)
            .Where(reading => reading.Split(" it is ")[0].Contains(dialect, StringComparison.Ordinal));
        Assert.Contains(readings, reading => reading.Contains(advice, StringComparison.Ordinal));
    }

    private static (Level, SourceSpan, string) Diagnose(string pattern)
    {
        if (FrontEnd.ErrorOf(pattern) is { } error)
        {
            return (Error, new(error.Start, error.Start + error.Length), error.Message);
        }

        var misreading = Assert.Single(PatternParser.Parse(pattern).Misreadings);
        return ((Level)misreading.Kind, misreading.Span, misreading.Message);
    }
}
