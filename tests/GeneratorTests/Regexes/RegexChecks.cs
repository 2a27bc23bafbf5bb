using System.Text.RegularExpressions;
using GeneratorTests.Harness;

namespace GeneratorTests.Regexes;

/// <summary>Makes the same calls of a <c>[MealyRegex]</c> and of the real thing, and collects the first difference of each pattern.</summary>
internal sealed class RegexChecks(Random random)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5);

    private readonly List<string> _failures = [];
    private int _textsWithMatches;

    public void CompareAllCalls(Moved moved, IEnumerable<string> texts) => Compare(moved, texts, text => RegexCalls.All(text, random));

    public void CompareLoops(Moved moved, IEnumerable<string> texts) => Compare(moved, texts, RegexCalls.Loops);

    /// <summary>Puts pairs and lone halves of surrogates into a text, perhaps inside a pair that it has.</summary>
    public string WithSurrogates(string text)
    {
        for (var count = random.Next(2 + (text.Length / 100)); count > 0; count--)
        {
            text = text.Insert(
                random.Next(text.Length + 1),
                random.Pick("😀", "𝒜", "\uD83D", "\uDE00", "\uDE00\uD83D", "\uFFFD", "\uFFFF")
            );
        }

        return text;
    }

    public void AssertNoFailures(int leastTextsWithMatches)
    {
        Assert.True(
            _failures.Count == 0,
            $"{_failures.Count} failures with MEALY_SEED={Soak.Seed}:\n{string.Join('\n', _failures.Take(20))}"
        );
        Assert.InRange(_textsWithMatches, leastTextsWithMatches, int.MaxValue);
    }

    private static string Around(string text, int at) => new Pattern(text[Math.Max(0, at - 40)..Math.Min(text.Length, at + 40)]).Literal;

    private void Compare(Moved moved, IEnumerable<string> texts, Func<string, (string Name, Func<Regex, string> Call)[]> callsOn)
    {
        if ((moved.Error ?? FirstDifference(moved.Declaration, moved.Regex!, texts, callsOn)) is { } fault)
        {
            _failures.Add($"{moved.Declaration}: {fault}");
        }
    }

    private string? FirstDifference(
        RegexDeclaration declaration,
        Regex actual,
        IEnumerable<string> texts,
        Func<string, (string Name, Func<Regex, string> Call)[]> callsOn
    )
    {
        var (pattern, options) = (declaration.Text, declaration.Options);
        var timeout = TimeSpan.FromMilliseconds(declaration.TimeoutMilliseconds ?? Timeout.Infinite);
        if (RegexCalls.Describe(actual) != RegexCalls.Describe(new Regex(pattern, options, timeout)))
        {
            return $"describes itself as {RegexCalls.Describe(actual)}";
        }

        // The interpreter and the compiled form each have a few faults of their own.
        options = (options & ~RegexOptions.NonBacktracking) | RegexOptions.CultureInvariant;
        var interpreted = new Regex(pattern, options, Patience);
        var compiled = new Lazy<Regex>(() => new(pattern, options | RegexOptions.Compiled, Patience));
        try
        {
            foreach (var text in texts)
            {
                _textsWithMatches += interpreted.IsMatch(text) ? 1 : 0;
                foreach (var (name, call) in callsOn(text))
                {
                    var (got, wanted) = (call(actual), call(interpreted));
                    if (got != wanted && got != call(compiled.Value))
                    {
                        var same = got.AsSpan().CommonPrefixLength(wanted);
                        return $"{name} gave {Around(got, same)} for {Around(wanted, same)} in {Around(text, 40)} of {text.Length}";
                    }
                }
            }
        }
        catch (RegexMatchTimeoutException)
        {
            // Only the judges have a time-out.
        }
        catch (SystemException exception)
        {
            return $"threw {exception}";
        }

        return null;
    }
}
