using System.Text;
using System.Text.RegularExpressions;
using GeneratorTests.Constructs;
using GeneratorTests.Groups;
using GeneratorTests.Harness;
using Mealy.Generator.Planning;

namespace GeneratorTests.Parsing;

/// <summary>Methods that read only some groups of random patterns, beside <see cref="Regex"/>.</summary>
public sealed class ParseAgreementTests
{
    private delegate bool TryParse(string text, out Captures? captures);

    [Theory]
    [InlineData(nameof(MatcherChoice.CodeWithGroups), 6, false)]
    [InlineData(nameof(MatcherChoice.CodeWithGroups), 4, true)]
    [InlineData(nameof(MatcherChoice.CutCode), 2, false)]
    [InlineData(nameof(MatcherChoice.Backtracker), 2, false)]
    public void Parsing_and_replacing_agree_with_Regex(string choice, int count, bool hasConstructs)
    {
        var means = Enum.Parse<MatcherChoice>(choice);
        var random = Soak.Random(700 + (int)means);
        var subjects = Enumerable
            .Range(0, int.MaxValue)
            .Select(_ => hasConstructs ? RandomConstructs.Next(random) : RandomPattern.Next(random, forRegex: true).WithGroups(random))
            .Where(pattern => !GroupChecks.MayHangRegex(pattern.Tree))
            .Take(count * Soak.Scale)
            .Select((pattern, number) => new Subject(pattern, isAnchored: number % 2 == 0))
            .ToList();
        var source = string.Concat(subjects.Select((subject, number) => $"partial class C{number} {{ {subject.Methods} }}"));
        var project = GeneratorRun.Project([GeneratorRun.Parse(source)]);
        var assembly = new GeneratorRun(project, matcher: means).Load();

        var matches = 0;
        foreach (var (number, subject) in subjects.Index())
        {
            var type = assembly.GetType($"C{number}")!;
            var parse = type.GetMethod("TryParse")!.CreateDelegate<TryParse>();
            var replace = type.GetMethod("Replace")!.CreateDelegate<Func<byte[], byte[]>>();
            var sampler = new Sampler(subject.Tree, random);
            foreach (var text in Enumerable.Range(0, 30).Select(_ => sampler.Snippet()).Append(sampler.Haystack(3000)))
            {
                matches += parse(text, out var captures) ? 1 : 0;
                subject.Check(text, captures, Encoding.UTF8.GetString(replace(Encoding.UTF8.GetBytes(text))));
            }
        }

        Assert.InRange(matches, count, int.MaxValue);
    }

    public sealed record Captures(Range Whole, Range? A = null, string? B = null, string? P = null);

    private sealed class Subject
    {
        private readonly RegexOracle _oracle;
        private readonly Lazy<Regex> _compiled;
        private readonly string _template;

        public Subject(RandomPattern random, bool isAnchored)
        {
            var pattern = random.Pattern with { Text = $"{(isAnchored ? @"\A" : "")}(?<whole>{random.Pattern.Text})" };
            (Tree, _oracle) = (random.Tree, new(pattern));
            _compiled = new(() => new($"{_oracle.Regex}", _oracle.Regex.Options | RegexOptions.Compiled, _oracle.Regex.MatchTimeout));
            _template =
                $"<{string.Concat(_oracle.Regex.GetGroupNames().Intersect(["1", "2", "a", "q"]).Select(name => $"${{{name}}}|"))}$+>";
            var attribute = $"MealyPattern({pattern.Literal}, (PatternOptions){(int)pattern.Options}";
            Methods = $"""
                [{attribute})] public static partial bool TryParse(string text, out {typeof(Captures).FullName!.Replace(
                    '+',
                    '.'
                )}? captures);
                [{attribute}, Replacement = "{_template}")] public static partial byte[] Replace(byte[] text);
                """;
        }

        public Node Tree { get; }

        public string Methods { get; }

        /// <summary>The interpreter and the compiled form each have a few faults of their own, so either may agree.</summary>
        public void Check(string text, Captures? captures, string replaced)
        {
            try
            {
                if (!text.Any(char.IsSurrogate) && AnswersOf(_oracle.Regex, text) != (captures, replaced))
                {
                    Assert.True(AnswersOf(_compiled.Value, text) == (captures, replaced), $"{Methods}\n{text}\n{captures}\n{replaced}");
                }
            }
            catch (RegexMatchTimeoutException)
            {
                // There is no answer to compare with.
            }
        }

        private static Range? RangeOf(Group group) => group.Success ? group.Index..(group.Index + group.Length) : null;

        private static string? TextOf(Group group) => group.Success ? group.Value : null;

        private (Captures?, string) AnswersOf(Regex regex, string text)
        {
            var groups = regex.Match(text).Groups;
            var first = RangeOf(groups["whole"]) is { } whole
                ? new Captures(whole, RangeOf(groups["a"]), TextOf(groups["b"]), TextOf(groups["p"]))
                : null;
            return (first, regex.Replace(text, _template));
        }
    }
}
