using System.Text.RegularExpressions;
using GeneratorTests.Harness;

namespace GeneratorTests.Constructs;

/// <summary>Typed patterns with what only the matcher can decide, beside <see cref="Regex"/>. The items are chars, and each symbol is a letter.</summary>
public sealed class TypedConstructTests
{
    private const string Calls = """
        public static string Find(string text) =>
            string.Join(' ', MatchesWithGroups(text).ToList().Select(match => $"{match.Start}-{match.End}:{(match[1].Success ? match[1].End : -1)}")) + IsMatch(text);
        """;

    private readonly Random _random = Soak.Random(131);

    /// <summary>With more than eight symbols, items are read as sets of formulas.</summary>
    [Theory]
    [InlineData("ABCD")]
    [InlineData("ABCDEFGHIJ")]
    public void Matches_agree_with_Regex_also_where_only_a_lookahead_asks_for_a_symbol(string letters)
    {
        List<string> patterns =
        [
            "A (?= [!C]* B)",
            "A (?! .* (D))",
            .. Enumerable.Range(0, 8 * Soak.Scale).Select(_ => $"{Part(2)} {Construct()} {Part(1)}"),
        ];
        var symbols = string.Concat(letters.Select(letter => $"[MealySymbol] static bool {letter}(char item) => item == '{letter}';"));
        var types = patterns.Select(
            (pattern, index) =>
                $$"""[MealyPattern("{{pattern}}"), MealyOptions(Groups = true)] public static partial class T{{index}} { {{symbols}} {{Calls}} }"""
        );

        var library = GeneratorRun.Of(string.Join('\n', types)).Load();

        foreach (var (index, pattern) in patterns.Index())
        {
            var find = library.GetType($"T{index}")!.GetMethod("Find")!.CreateDelegate<Func<string, string>>();
            var judge = new Regex(pattern.Replace(" ", "").Replace("[!", "[^"));
            foreach (
                var text in Enumerable
                    .Range(0, 30)
                    .Select(_ => new string(_random.GetItems<char>("AABBCDx", _random.Next(_random.Pick(8, 80)))))
            )
            {
                var matches = judge.Matches(text).Select(match => $"{match.Index}-{EndOf(match)}:{EndOf(match.Groups[1])}");
                Assert.Equal((pattern, text, string.Join(' ', matches) + judge.IsMatch(text)), (pattern, text, find(text)));
            }
        }
    }

    private static int EndOf(Group group) => group.Success ? group.Index + group.Length : -1;

    private string Symbol() => _random.Pick("A", "A", "B", "C", "D", "[!A]", "[!D]", ".");

    private string Construct() =>
        _random.Next(4) switch
        {
            0 => $"(?{_random.Pick('=', '!')} {Symbol()}* {Part(1)})",
            1 => $"(?> {Symbol()}+ {Part(1)} | {Part(1)})",
            2 => $"(?(?= {Symbol()}+ {Symbol()}) {Part(1)} | {Part(1)})",
            _ => $"({Symbol()})? {Symbol()} (?(1) {Symbol()} | {Symbol()})",
        };

    private string Part(int depth) =>
        _random.Next(depth == 0 ? 2 : 5) switch
        {
            0 => Symbol(),
            1 => Symbol() + _random.Pick("+", "{1,2}", "+?"),
            2 => $"{Part(depth - 1)} {Part(depth - 1)}",
            3 => $"(?: {Part(depth - 1)} | {Part(depth - 1)})",
            _ => $"({Part(depth - 1)})",
        };
}
