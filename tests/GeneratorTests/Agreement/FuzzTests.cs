using System.Diagnostics;
using System.Text.RegularExpressions;
using GeneratorTests.Groups;
using GeneratorTests.Harness;
using Mealy;
using Mealy.Generator.Planning;
using Xunit.Abstractions;

namespace GeneratorTests.Agreement;

/// <summary>Mutated patterns: one batch, or as many as fit in <c>MEALY_FUZZ_SECONDS</c>.</summary>
public class FuzzTests(ITestOutputHelper output)
{
    /// <summary>Far more than a batch needs on any machine: only a hang meets it.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private static readonly string[] Seeds =
    [
        @"^\d{5}(-\d{4})?$",
        @"(?i)\b[a-z0-9._%+-]+@[a-z0-9.-]+\.[a-z]{2,}\b",
        @"(?<year>\d{4})-(?'month'0[1-9]|1[0-2])",
        @"""(?:[^""\\]|\\.)*?""",
        @"[a-z-[aeiou]]\p{Lu}\P{IsGreek}[\w-[\d]]",
        "(?x) a \\  b # c\n | [ #] (?-x: d )",
        @"(?<=\$|^)\d+(?![\d.])(?<!00)",
        @"\x41\u0042\cC\012\e\t\.[\b\]\-^]",
        @"(?m:^a$)(?s:.)\Z|\Ab\z",
        "a{2}b{1,}c{0,3}?d{,2}e{x}(?#note)f",
        "[]a][^]b][a-][[:alpha:]]",
        @"(?n)(a)(?<b>c)\k<b>\1(?>d)(?(b)e|f)",
        @"(?<q>['""])?(?>\w+|-)+(?(q)\k<q>|(?=.*;))\G?",
    ];

    private static readonly string[] Pieces =
    [
        .. @"( ) [ ] { } [^ - -[ ^ $ | * + ? *? . , : # < > ' = ! \ 0 1 9 a k K s é ſ İ я \b \B \d \W \s \p{ \p{Ll} \P{Lu} \u \x \c \0 \k \G \Z".Split(
            ' '
        ),
        .. @"(? (?: (?i) (?-i) (?x) (?m) (?s: (?= (?! (?<= (?<! (?<n> (?# (?> (?( (?(1) \1 {2} {0} {1,3} {2,} {70} {99999999999} \uD83D \uFFFF".Split(
            ' '
        ),
        " ",
        "\n",
        "\0",
        "\"",
        "*/",
        "\u2028",
    ];

    [Fact]
    public async Task A_mutant_is_refused_for_a_named_cause_or_agrees_with_Regex()
    {
        var (random, disagreements, clock) = (Soak.Random(80), new Disagreements(), Stopwatch.StartNew());
        var (tried, accepted) = (0, 0);
        var groups = new GroupChecks(random);
        do
        {
            using var hang = new CancellationTokenSource(Patience);
            var mutants = Enumerable
                .Range(0, 150)
                .Select(_ => Mutant(random))
                .Where(mutant => !mutant.Text.Contains("(?#<", StringComparison.Ordinal));
            var sets = mutants.Select(mutant => new PatternSet(mutant) { Groups = true });
            var means = random.Pick(Enum.GetValues<MatcherChoice>());
            foreach (var matcher in Batch.Compile(sets, extraSource: GroupFinder.Adapter, matcher: means, cancellation: hang.Token))
            {
                if (Judge(matcher, disagreements, random) && matcher.Set.Patterns[0] is var pattern && !HasLazyGroup(pattern))
                {
                    var sampler = new Sampler(pattern, random);
                    await groups.Compare(GroupFinder.Of(matcher), [.. Enumerable.Range(0, 8).Select(_ => sampler.Snippet())]);
                }

                (tried, accepted) = (tried + 1, accepted + (matcher.Refusal is null ? 1 : 0));
            }
        } while (clock.Elapsed.TotalSeconds < Soak.Setting("MEALY_FUZZ_SECONDS", 0));

        output.WriteLine($"{tried} mutants, {accepted} compiled, {disagreements.Comparisons} comparisons.");
        disagreements.AssertNone(leastEvents: 200);
        groups.AssertNoFailures(leastMatches: 100);
    }

    /// <summary>Regex can loop for ever, past any timeout, on a lazy repeat of a group that may be empty.</summary>
    private static bool HasLazyGroup(Pattern pattern) => Regex.IsMatch(pattern.Text, @"\)\s*([*+]|\{[0-9,]+\})\s*\?");

    private static Pattern Mutant(Random random)
    {
        var text = random.OneIn(3) ? RandomPattern.Next(random, forRegex: true).WithGroups(random).Pattern.Text : random.Pick(Seeds);
        for (var edits = random.Next(1, 5); edits > 0; edits--)
        {
            var start = random.Next(text.Length + 1);
            var end = Math.Min(text.Length, start + random.Pick(0, 0, 1, 1, random.Next(12)));
            var donor = random.Pick(Seeds);
            text =
                text[..start]
                + random.Pick(
                    "",
                    random.Pick(Pieces),
                    random.Pick(Pieces),
                    text[start..end] + text[start..end],
                    donor[random.Next(donor.Length)..]
                )
                + text[end..];
        }

        return new(text, random.OneIn(2) ? PatternOptions.None : (PatternOptions)random.Next((int)PatternOptions.Ascii));
    }

    /// <summary>Returns whether both Mealy and Regex accept the pattern.</summary>
    private static bool Judge(Matcher matcher, Disagreements disagreements, Random random)
    {
        Subject? subject = null;
        try
        {
            subject = new(matcher.Set);
        }
        catch (ArgumentException)
        {
            // Regex holds the pattern to be invalid.
        }

        var fault = (subject, matcher.Refusal?.Id) switch
        {
            (_, Refusals.InternalError) => "made the generator fail",
            (null, null) => "is invalid, and was accepted",
            (not null, Refusals.InvalidSyntax) => "is valid, and was called invalid",
            _ => null,
        };
        if (fault is not null)
        {
            disagreements.Add($"{matcher} {fault}. {matcher.Refusal}");
        }
        else if (matcher.HasEvents)
        {
            foreach (var (input, events) in subject!.Snippets(20, random).Where(each => each.Input.Chars is not null))
            {
                disagreements.Compare(matcher, input, "Scan", events, () => matcher.Scan(input));
            }
        }

        return fault is null && matcher.Refusal is null;
    }
}
