using Mealy.Generator.Diagnostics;
using static Mealy.Generator.Diagnostics.PatternErrorKind;

namespace GeneratorTests.Syntax;

public class ErrorTests
{
    // « and » enclose what the error must underline.
    [Theory]
    [InlineData(InvalidSyntax, "a«(»b")]
    [InlineData(InvalidSyntax, "ab«)»c")]
    [InlineData(InvalidSyntax, "a«[bc»")]
    [InlineData(InvalidSyntax, "[a«z-a»]")]
    [InlineData(InvalidSyntax, @"[«a-\d»]")]
    [InlineData(InvalidSyntax, "[a-z-[b]«c»]")]
    [InlineData(InvalidSyntax, "a|«*»")]
    [InlineData(InvalidSyntax, "a+«{2}»")]
    [InlineData(InvalidSyntax, "a(?i)«+»")]
    [InlineData(InvalidSyntax, "a«{3,2}»")]
    [InlineData(InvalidSyntax, "a{«2147483648»}")]
    [InlineData(InvalidSyntax, @"a«\q»b")]
    [InlineData(InvalidSyntax, @"a«\»")]
    [InlineData(InvalidSyntax, @"«\x4»g")]
    [InlineData(InvalidSyntax, @"«\c1»")]
    [InlineData(InvalidSyntax, @"a«\p{Letter}»b")]
    [InlineData(InvalidSyntax, "«(?P<n »>a)")]
    [InlineData(InvalidSyntax, "«(?iz»)")]
    [InlineData(InvalidSyntax, "«(?<a »b>c)")]
    [InlineData(InvalidSyntax, "a«(?#b»")]
    [InlineData(InvalidSyntax, @"(a)«\2»")]
    [InlineData(InvalidSyntax, @"(?<n>a)«\k<m>»")]
    [InlineData(InvalidSyntax, "(a)(?«(2)»b|c)")]
    [InlineData(InvalidSyntax, "(?(a)b|c«|»d)")]
    [InlineData(Backreference, @"(a+)«\1»")]
    [InlineData(Backreference, @"(?<n>.)«\k<n>»")]
    [InlineData(Backreference, @"(?<n>\w)«\'n'»")]
    [InlineData(Backreference, @"«\12»(?<12>a*)")]
    [InlineData(Backreference, @"()()()()()()()()(?<a>b+)(?<9>)«\10»")]
    [InlineData(Backreference, @"(?:([a-z])([a-z])([a-z])([a-z]))+«\1»\2\3\4")]
    [InlineData(BalancingGroup, "(?<o>a)«(?<c-o>»b)")]
    [InlineData(ContiguousAnchor, @"(?<=«\G».*)a")]
    [InlineData(Surrogate, @"a«\uD83D»b")]
    [InlineData(Surrogate, @"«\uD83D»[\uDE00-\uDE0E]")]
    [InlineData(Surrogate, @"[«\uD800-\uDBFF»]")]
    [InlineData(Surrogate, @"[«a-\uD900»]")]
    [InlineData(Surrogate, @"«\p{Cs}»")]
    [InlineData(Surrogate, @"[«\P{IsLowSurrogates}»]")]
    [InlineData(UnboundedLookahead, "a«(?=.*b)»⟨M⟩")]
    [InlineData(UnboundedLookahead, @"(?<=a«(?!\s+b)»)⟨M⟩")]
    [InlineData(LookaheadTooLong, "a«(?=b{1001})»⟨M⟩")]
    [InlineData(LookaheadTooLong, "«(?=a{600}(?=b{600}))»⟨M⟩")]
    [InlineData(LookaheadTooLong, "«(?=(?:a?b?){450}c)»⟨M⟩")]
    [InlineData(AtomicGroup, "«(?>a*b|a)»⟨M⟩")]
    [InlineData(Conditional, "«(?(a*b)a|c)»⟨M⟩")]
    [InlineData(InvalidMarker, "(?>a«⟨M⟩»)")]
    [InlineData(InvalidMarker, @"(a|b)«⟨M⟩»\1")]
    [InlineData(InvalidMarker, "a«⟨two words⟩»b")]
    [InlineData(InvalidMarker, "a«⟨Open»")]
    [InlineData(InvalidMarker, "a«(?#<1st>)»")]
    [InlineData(InvalidMarker, "a⟨M⟩«+»")]
    [InlineData(InvalidMarker, "(?=a«⟨M⟩»)")]
    [InlineData(PatternTooLarge, "x(«(a{1000}){1000}»){1000}")]
    [InlineData(PatternTooLarge, "«a{2147483647}»")]
    public void An_error_has_its_cause_and_span(object kind, string marked)
    {
        var error = FrontEnd.ErrorOf(marked.Replace("«", "").Replace("»", ""));

        Assert.NotNull(error);
        Assert.Equal(
            ((PatternErrorKind)kind, marked.IndexOf('«'), marked.IndexOf('»') - 1),
            (error.Kind, error.Start, error.Start + error.Length)
        );
    }

    [Fact]
    public void A_lone_surrogate_in_literal_text_is_refused() =>
        Assert.Equal(Surrogate, FrontEnd.ErrorOf("a\uD83D", Mealy.Generator.Syntax.PatternFlags.Literal)?.Kind);
}
