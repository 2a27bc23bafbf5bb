using GeneratorTests.Harness;
using Mealy;
using static Mealy.PatternOptions;

namespace GeneratorTests.Agreement;

/// <summary>What the kernels are tried on: a shape for each path that they have, and random ones.</summary>
internal static class KernelSubjects
{
    public static List<Subject> Chosen() =>
        [
            Of(None, "lh+l"),
            Of(None, "a[bc]+d", "d((a+b+|b*)c)+d"),
            Of(None, "[a-q][^u-z]{13}x"),
            Of(None, "a.*b"),
            Of(None, "[ab]*a[ab]{70}"),
            Of(Ascii, @"\b\w{12,}\b"),
            Of(Multiline, @"^\d+ .{0,9}$"),
            Of(
                None,
                @"[a-f]{3}(?:;|$)",
                @"\d$
",
                @"[x-z](?!$)\s"
            ),
            Of(None, "[а-я]{8,13}"),
            Of(None, @"(?<![\w.])\d{1,3}(\.\d{1,3}){3}(?!\d)"),
            Of(None, "[a-zA-Z]+ing"),
            Of(None, "Sherlock Holmes"),
            Of(None, "Holmes.{0,25}Watson|Watson.{0,25}Holmes"),
            Of(IgnoreCase, "Sherlock Holmes", "John Watson", "Irene Adler", "Mrs"),
            Of(IgnoreCase, "Шерлок Холмс", "Джон", "中文"),
            Of(Ascii, @"id=\d{4}\b", @"\bor[\s+]+\d", @"@[a-f]{2,}[.;]", @"user(?:name)?:\w"),
            Of(None, @"took [0-9]{3,} ms", @"status=5[0-9][0-9]", "session opened", @"retry[ _-][1-9]"),
            Of(None, [.. Words(new Random(1), 40, 3, 9)]),
            new(PatternSet.OfFile(Words(new Random(2), 300, 6, 14), Literal), isTame: true),
            new(PatternSet.OfFile(Words(new Random(3), 210, 10, 14), Literal), isTame: true),
            new(new PatternSet(@"\xFF\xD8[^\x00]{2,40}\x00JFIF") { Bytes = ByteEncoding.Latin1 }, isTame: true),
        ];

    public static List<Subject> Drawn(int count, Random random) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                {
                    var subject = random.OneIn(6)
                        ? new Subject([.. Enumerable.Range(0, random.Next(3, 12)).Select(_ => RandomPattern.NextRule(random))])
                        : new Subject([.. Enumerable.Range(0, random.Pick(1, 1, 1, 2, 3)).Select(_ => RandomPattern.Next(random))]);
                    subject.Set = subject.Set with { Bytes = random.OneIn(6) ? ByteEncoding.Latin1 : ByteEncoding.Utf8 };
                    return subject;
                }),
        ];

    /// <summary>Distinct words, many of which share their beginnings, ends and middles.</summary>
    public static IEnumerable<string> Words(
        Random random,
        int count,
        int shortest,
        int longest,
        string letters = "eeettaaoinshrdlucmfwypvbgkqjxzST"
    ) =>
        Enumerable
            .InfiniteSequence(0, 1)
            .Select(_ => new string(random.GetItems<char>(letters, random.Next(shortest, longest + 1))))
            .SelectMany(word => random.OneIn(4) ? [word, word + "s", "re" + word] : new[] { word })
            .Distinct()
            .Take(count);

    private static Subject Of(PatternOptions options, params string[] patterns) =>
        new(new PatternSet([.. patterns.Select(text => new Pattern(text, options))]), isTame: true);
}
