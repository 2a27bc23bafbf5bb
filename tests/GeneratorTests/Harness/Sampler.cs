using System.Runtime.CompilerServices;
using System.Text;

namespace GeneratorTests.Harness;

/// <summary>Makes texts that are likely to match a pattern, or to only just miss it. An oracle says which they do.</summary>
public sealed class Sampler(Node pattern, Random random)
{
    private static readonly int[] Pool =
    [
        .. Enumerable.Range(' ', 95),
        .. "\n\r\t\0\u00A0éÉÿяЯжшоб中文€٣\uFFFD😀😎𝒜".EnumerateRunes().Select(rune => rune.Value),
    ];

    private static readonly ConditionalWeakTable<Node.Symbol, int[]> Members = [];

    public Sampler(Pattern pattern, Random random)
        : this(SampleParser.Parse(pattern), random) { }

    /// <summary>The highest code point to use where there is a choice. The default leaves out what <see cref="RegexOracle"/> cannot judge.</summary>
    public int Highest { get; init; } = 0xFFFF;

    /// <summary>A text of the pattern's shape. It matches unless an assertion fails.</summary>
    public string Match() => Text(Walk());

    /// <summary>A match with a symbol dropped, doubled, changed or added, or with its end cut off.</summary>
    public string NearMiss()
    {
        var symbols = Walk();
        var at = random.OneIn(3) ? random.Pick(0, Math.Max(0, symbols.Count - 1)) : random.Next(symbols.Count);
        return Text(
            symbols.Count == 0
                ? [Any(Pool)]
                : random.Next(5) switch
                {
                    0 => [.. symbols[..at], .. symbols[(at + 1)..]],
                    1 => [.. symbols[..(at + 1)], .. symbols[at..]],
                    2 => [.. symbols[..at], Any(Pool), .. symbols[(at + 1)..]],
                    3 => [.. symbols[..at], Any(Pool), .. symbols[at..]],
                    _ => symbols[..at],
                }
        );
    }

    /// <summary>A short text: a match or a near miss, alone or with neighbours.</summary>
    public string Snippet() =>
        random.Next(6) switch
        {
            < 2 => Match(),
            2 => NearMiss(),
            3 => Match() + random.Pick("\n", " ", "", Noise(1)) + Match(),
            4 => Noise(random.Next(3)) + Match() + random.Pick("\n", Noise(2)),
            _ => NearMiss() + random.Pick("\n", " ", "") + Match() + NearMiss(),
        };

    /// <summary>A text of at least the length, in which stretches thick with matches and near misses take turns with stretches of filler.</summary>
    public string Haystack(int length) => Haystack([this], length);

    /// <summary>The same for many patterns. The first sampler makes the filler.</summary>
    public static string Haystack(IReadOnlyList<Sampler> samplers, int length) => samplers[0].Mix(samplers, length);

    private static string Text(IEnumerable<int> symbols) => string.Concat(symbols.Select(char.ConvertFromUtf32));

    private static int[] MembersOf(Node.Symbol symbol) =>
        Array.FindAll(Pool, symbol.Contains.Invoke) is { Length: > 0 } members
            ? members
            : [.. Enumerable.Range(0, 0x10000).Where(Rune.IsValid).Where(symbol.Contains).Take(1)];

    private string Mix(IReadOnlyList<Sampler> samplers, int length)
    {
        var text = new StringBuilder();
        var longestGap = random.Pick(30, 200, 1200);
        do
        {
            text.Append(text.Length == 0 && random.OneIn(2) ? "" : Filler(random.Next(longestGap)));
            for (var pieces = random.OneIn(6) ? random.Next(30) : 1; pieces > 0 && text.Length < length + longestGap; pieces--)
            {
                var sampler = random.Pick(samplers);
                text.Append(random.Pick("", "", " ", "\n"))
                    .Append(random.OneIn(2) ? sampler.Match() : sampler.NearMiss())
                    .Append(random.Pick("", "", " ", "\n"));
            }
        } while (text.Length < length);
        return text.ToString();
    }

    private string Filler(int length) =>
        random.Next(5) switch
        {
            0 => Noise(length),
            1 => Text(Enumerable.Repeat(random.Pick([.. Walk(), ' ']), length)),
            2 => Text(random.GetItems<int>([.. Walk(), .. Walk(), Any(Pool)], length)),
            _ => new string(random.GetItems<char>("eeettaoinshr  ,.T", length)),
        };

    private string Noise(int length) => Text(Enumerable.Range(0, length).Select(_ => Any(Pool)));

    private int Any(int[] symbols)
    {
        var symbol = random.Pick(symbols);
        for (var tries = 0; symbol > Highest && tries < 20; tries++)
        {
            symbol = random.Pick(symbols);
        }

        return symbol;
    }

    private List<int> Walk()
    {
        List<int> symbols = [];
        Walk(pattern, symbols);
        return symbols;
    }

    private void Walk(Node node, List<int> symbols)
    {
        switch (node)
        {
            case Node.Symbol symbol when Members.GetValue(symbol, MembersOf) is { Length: > 0 } members:
                symbols.Add(Any(members));
                break;
            case Node.Sequence sequence:
                sequence.Parts.ToList().ForEach(part => Walk(part, symbols));
                break;
            case Node.Group group:
                Walk(group.Body, symbols);
                break;
            case Node.Atomic atomic:
                Walk(atomic.Body, symbols);
                break;
            case Node.Conditional conditional:
                Walk(random.Pick(conditional.Yes, conditional.No), symbols);
                break;
            case Node.Choice choice:
                Walk(random.Pick(choice.Branches), symbols);
                break;
            case Node.Repeat repeat:
                for (var count = Count(repeat); count > 0 && symbols.Count < 20_000; count--)
                {
                    Walk(repeat.Body, symbols);
                }

                break;
            case Node.Look look when random.OneIn(4) == look.IsNegative:
                Walk(look.Body, symbols);
                break;
        }
    }

    /// <summary>Mostly a few more than the least, and at times the most, or enough to cross a vector.</summary>
    private int Count(Node.Repeat repeat) =>
        repeat.Body is Node.Symbol && random.OneIn(repeat.Max is null ? 16 : 4)
            ? Math.Min(repeat.Max ?? (repeat.Min + random.Next(150)), repeat.Min + 300)
            : Math.Min(repeat.Max ?? int.MaxValue, repeat.Min + random.Next(4));
}
