using System.Text;

namespace Benchmarks.Workloads;

/// <summary>
/// Shapes of pattern and input that a set of benchmarks tends to hide. The anchored ones and those with the alphabet are from the
/// benchmarks of Go's and Rust's engines, and the pattern for mail addresses is from mariomka/regex-benchmark.
/// </summary>
internal static class ShapeSearches
{
    private const string Alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private const string Mail = @"[\w\.+-]+@[\w\.-]+\.[\w\.-]+";

    /// <summary>John Gruber's pattern for web addresses, which is in the public domain.</summary>
    private const string Url =
        @"(?i)\b((?:https?://|www\d{0,3}[.]|[a-z0-9.\-]+[.][a-z]{2,4}/)(?:[^\s()<>]+|\(([^\s()<>]+|(\([^\s()<>]+\)))*\))+"
        + @"(?:\(([^\s()<>]+|(\([^\s()<>]+\)))*\)|[^\s`!()\[\]{};:'"".,<>?«»“”‘’]))";

    private const string Month =
        "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";
    private const string Weekday = "(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?";
    private const string Day = @"(?:3[01]|[12]\d|0?[1-9])(?:st|nd|rd|th)?";
    private const string Year = @"(?:1[89]|20)\d\d";
    private const string Time = @"(?:,? (?:at )?(?:2[0-3]|[01]?\d):[0-5]\d(?::[0-5]\d)?(?: ?[ap]m)?)?";
    private const string Date =
        $@"(?i)\b(?:{Weekday},? )?(?:{Month}\.? {Day},? {Year}|{Day} (?:of )?{Month},? {Year}|{Year}-[01]\d-[0-3]\d|[0-3]?\d[/.][0-3]?\d[/.](?:{Year}|\d\d)){Time}\b";

    public static IEnumerable<Search> Load()
    {
        var (english, russian) = (Search.Haystack("sherlock.txt"), Search.Haystack("subtitles-ru.txt")[..300_000]);
        var (prose, source) = (Encoding.UTF8.GetString(Haystacks.Prose()), Search.Haystack("rebar-bounded-repeat-context.txt")[..600_000]);

        // An engine that looks only at one end is so quick that it needs many calls.
        string[] ending = [.. Enumerable.Repeat($"{english[..50_000]} X{Alphabet}", 50)];
        string[] letters = [string.Concat(english.Where(char.IsAsciiLetter).Take(200_000).Chunk(333).Select(run => $"{new string(run)} "))];
        string[] Pieces(string text, int length) => [.. text[..200_000].Chunk(length).Select(piece => new string(piece))];

        return
        [
            IsMatch("anchor/start", "^zbc(d|e)", ending),
            Matches("anchor/start-loop", @"^\W*\w+", ending),
            Matches("anchor/end-literal", $"{Alphabet}$", ending),
            IsMatch("anchor/end-class", $"[XYZ]{Alphabet}$", ending),
            Matches("anchor/end-loop", $"[ -~]*{Alphabet}$", ending),
            IsMatch("anchor/end-spaces", @"\s+$", ending),
            Matches("anchor/end-word", @"\w+\z", ending),
            Matches("anchor/lines", @"(?m)^Sherlock Holmes|Sherlock Holmes\r?$", english),
            IsMatch("length/too-long", "(?s)^.{1,1000}$", ending),
            IsMatch("length/too-short", "[a-z ]{100,}", Search.LinesOf(english)),
            Matches("loop/dot-before", ".*Holmes", english),
            Matches("loop/dot-after", "Holmes.*", english),
            Matches("loop/dot-around", ".*Holmes.*", english),
            Matches("loop/dots-between", ".*Sherlock.*Holmes.*said.*", english),
            Matches("loop/all-before", "(?s).*Holmes", english),
            Matches("loop/ascii-before", "[ -~]*Watson", english),
            Matches("loop/ascii-after", "Watson[ -~]*", english),
            Matches("loop/words-around", @"\w+\s+Holmes\s+\w+", english),
            Matches("dense/symbols", "(?s).", english),
            Matches("dense/letters", @"\p{L}", english),
            Matches("dense/edges", @"\b", english),
            Matches("dense/words", @"\w+", english),
            Matches("dense/lines", "(?m)^.*$", english),
            new("dense/pairs", new(@"(\w+)\s+(\w+)"), SearchJob.Groups, [english]),
            Matches("count/absent", @"\w{200}", english),
            Matches("count/present", @"\w{200}", letters),
            Matches("cyrillic/words", "[а-яё]+", russian),
            Matches("cyrillic/names", @"\p{Lu}\p{Ll}+\s+\p{Lu}\p{Ll}+", russian),
            Matches("cyrillic/suffix", @"(?i)\b[а-я]+ого\b", russian),
            Matches("huge/url", Url, source),
            Matches("huge/date", Date, prose),
            IsMatch("short/30", "Holmes|Watson", Pieces(english, 30)),
            Matches("short/100", @"\b\w+ing\b", Pieces(english, 100)),
            Matches("short/300", Mail, Pieces(prose, 300)),
            Matches("short/300-caseless", "(?i)sherlock|holmes|watson", Pieces(english, 300)),
            IsMatch("short/1000", @"\d{4}-\d\d-\d\d", Pieces(prose, 1000)),
            Matches("short/1000-cyrillic", "Шерлок|Холмс", Pieces(russian, 1000)),
        ];
    }

    private static Search IsMatch(string name, string pattern, string[] texts) => new(name, new(pattern), SearchJob.IsMatch, texts);

    private static Search Matches(string name, string pattern, params string[] texts) => new(name, new(pattern), SearchJob.Matches, texts);
}
