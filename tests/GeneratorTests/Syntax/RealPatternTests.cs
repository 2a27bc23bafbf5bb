using GeneratorTests.Harness;
using Mealy.Generator.Diagnostics;
using Mealy.Generator.Syntax;
using Xunit.Abstractions;

namespace GeneratorTests.Syntax;

public class RealPatternTests(ITestOutputHelper output)
{
    [DataFact]
    public void Nearly_all_real_patterns_lower_and_none_is_called_invalid()
    {
        var causes = Corpus.RealPatterns().Select(pattern => FrontEnd.ErrorOf(pattern.Text, (PatternFlags)pattern.Options)?.Kind).ToList();
        output.WriteLine(
            string.Join(", ", causes.GroupBy(cause => cause?.ToString() ?? "Lowered").Select(group => $"{group.Key} {group.Count()}"))
        );

        Assert.DoesNotContain(PatternErrorKind.InvalidSyntax, causes);
        Assert.InRange(causes.Count(cause => cause is null), causes.Count * 99 / 100, causes.Count);
    }

    [DataFact]
    public void The_terms_of_real_patterns_end_where_Regex_says()
    {
        var random = Soak.Random(1);
        var compared = 0;
        foreach (
            var pattern in Corpus.RealPatterns().Where(pattern => FrontEnd.ErrorOf(pattern.Text, (PatternFlags)pattern.Options) is null)
        )
        {
            var lowered = FrontEnd.Lower(pattern.Text, (PatternFlags)pattern.Options);
            if (lowered is not { Approximated: null, Whole: var term })
            {
                continue;
            }

            var text = new Sampler(pattern, random).Snippet();
            if (text.Length < 100 && new RegexOracle(pattern).Ends(Input.Encode(text, Mealy.ByteEncoding.Utf8)) is { } ends)
            {
                Assert.True(ends.SequenceEqual(new TermInterpreter(text).AllEnds(term)), $"{pattern} on {text}");
                compared++;
            }
        }

        Assert.InRange(compared, 1000, 2000);
    }
}
