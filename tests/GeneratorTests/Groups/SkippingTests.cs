using System.Text;
using GeneratorTests.Harness;
using Mealy;

namespace GeneratorTests.Groups;

/// <summary>Each way in which a matcher's code passes over text, with matches at every place of its vectors.</summary>
[Trait("Category", "Kernels")]
public class SkippingTests
{
    /// <summary>A pattern, and what its code must hold for the test to mean anything.</summary>
    private static readonly (string Pattern, string Code)[] Cases =
    [
        ("he(l)m", "SkipToProbes"),
        ("(?i)kiss|holmes|(w)atson", "SkipToProbes"),
        ("(?i)Шерлок|(Холмс)", "Widen"),
        ("夏洛克|é([а-я]+)|\u8001\u0100\0", "SkipToProbes"),
        ("(이)번?|年", "SkipToProbes"),
        (@"\b(\w+)ing\b", "SkipCodes"),
        (@"(\p{L}{5,9})\d", "SkipCodes"),
        (@"[a-z]{20}(\d)?", "SkipToRun"),
        (@"[a-z]{3}\s+[\s\S]{0,6}(Re)sult", "at = __Text.SkipBack"),
        ("[ -~]{0,60}([^é\n]*)Xy", "at = __Text.SkipBack"),
        ("(?s).+(b+)Z", "FindForwards"),
        ("<[^>]*>|(<)", "NoteRun"),
        (
            @"(select|insert|update|delete|between|distinct|grouping|limit|offset|values|create|primary)|([a-z_]\w*)",
            "text.Length) goto State"
        ),
        // The state after the dash defers to a loop that reads a register which it has not set.
        (@"-(?:([a-z]+)=c*|[a-z]*:a|[a-z]*;b)|#(?:[0-9][xy]){25}", "text.Length) goto State"),
    ];

    [Fact]
    public async Task Matches_at_every_offset_agree_with_Regex()
    {
        var random = Soak.Random(620);
        var sets = Cases
            .Select(each => new PatternSet(each.Pattern))
            .Append(new PatternSet("(?i)é(t)é|ÿ\0") { Bytes = ByteEncoding.Latin1 });
        var checks = new GroupChecks(random);
        foreach (var finder in GroupFinder.Compile(sets))
        {
            var sampler = new Sampler(finder.Matcher.Set.Patterns[0], random);
            string Filler(int length) => new(random.Pick('-', '-', 'ю', '\u8001', '<', 'a'), length);
            var padded = Enumerable.Range(0, 140).Select(offset => Filler(offset) + sampler.Match() + Filler(random.Pick(0, 0, 1, 20, 90)));
            await checks.Compare(finder, [.. padded, .. Enumerable.Range(0, 30).Select(_ => sampler.Snippet())]);

            // Near misses make the code hand over to the kernels, and dense matches bring it back.
            var changing = new StringBuilder();
            for (var phase = 0; phase < 6; phase++)
            {
                changing.AppendJoin(' ', Enumerable.Range(0, 100).Select(_ => phase % 2 == 0 ? sampler.NearMiss() : sampler.Match()));
            }

            await checks.Compare(finder, [$"{changing}", sampler.Haystack(3000) + Filler(700)]);
        }

        checks.AssertNoFailures(leastMatches: 3000);
    }

    [Fact]
    public async Task A_search_from_the_end_does_not_take_its_start_for_that_of_the_input()
    {
        string[] patterns = [@"(?s)^.*\b(foo)", "(?s)^.*(?:^|,)(foo)"];
        var texts = Enumerable.Range(507, 5).Select(after => $"foo {new string('x', 2200)}foo{new string('-', after)}");
        var checks = new GroupChecks(Soak.Random(621));
        foreach (var finder in GroupFinder.Compile(patterns.Select(pattern => new PatternSet(pattern))))
        {
            await checks.Compare(finder, texts);
        }

        checks.AssertNoFailures(leastMatches: 20);
    }

    [Fact]
    public void The_patterns_get_the_code_that_they_stand_for() => Assert.All(Cases, each =>
        {
            var source = new PatternSet(each.Pattern) { Groups = true }.Declaration("Skipping");
            Assert.Contains(each.Code, new GeneratorRun(GeneratorRun.Project([GeneratorRun.Parse(source)])).Text, StringComparison.Ordinal);
        });
}
