using System.Buffers;
using System.IO.Pipelines;
using System.Text;
using System.Text.RegularExpressions;

namespace Mealy.RuntimeTests.Async;

public sealed class MatchesAsyncTests
{
    private static readonly Regex MixedRegex = new(Mixed.Patterns);

    public static TheoryData<string, int> SourcesAndChunks =>
        new()
        {
            { "stream", 1 },
            { "stream", 200_000 },
            { "reader", 1 },
            { "reader", 5000 },
            { "string", 200_000 },
            { "pipe", 3 },
            { "pipe", 200_000 },
        };

    [Theory]
    [MemberData(nameof(SourcesAndChunks))]
    public async Task Text_place_and_groups_are_those_of_Regex_on_the_whole(string source, int longest)
    {
        var random = new Random(longest);
        var longLine = new string('-', 70) + "é";
        var manyLines = string.Concat(Enumerable.Repeat("-\r\n\r-\n", 9));
        var text = random.Text(
            longest < 10 ? 1500 : 15_000,
            "k=",
            "vé",
            "ab",
            " ",
            "😀",
            "#",
            "\n",
            "\r",
            "\r\n",
            ";",
            longLine,
            manyLines
        );
        var chunks = random.Split(Encoding.UTF8.GetBytes(text), longest);

        var found = await (
            source switch
            {
                "stream" => Mixed.MatchesAsync(new ScriptedStream(chunks)),
                "reader" => Mixed.MatchesAsync(new StreamReader(new ScriptedStream(chunks))),
                "string" => Mixed.MatchesAsync(new StringReader(text)),
                _ => Mixed.MatchesAsync(PipeReader.Create(new ScriptedStream(chunks))),
            }
        ).ToListAsync();

        Assert.Equal(Expected(text, countsBytes: source is "stream" or "pipe"), found.Select(Describe));
    }

    [Fact]
    public async Task A_pipe_with_more_than_one_read_of_bytes_gives_all_of_them()
    {
        var text = new Random(1).Text(60_000, "needle", " ", "need", "\r\n");
        var reader = PipeReader.Create(new ReadOnlySequence<byte>(Encoding.UTF8.GetBytes(text)));

        var starts = await Needle.MatchesAsync(reader).Select(match => match.Start).ToListAsync();

        Assert.Equal(Regex.Matches(text, "needle").Select(match => (long)match.Index), starts);
    }

    [Fact]
    public async Task A_match_comes_before_the_next_read_if_it_is_certain()
    {
        ScriptedStream certain = new(["a needle"u8.ToArray()]),
            uncertain = new(["a token=1"u8.ToArray()]);

        Assert.Equal("1:3: Match: needle", $"{await Needle.MatchesAsync(certain).FirstAsync()}");
        Assert.Equal("1:3: Match: token=1", $"{await Token.MatchesAsync(uncertain).FirstAsync()}");

        Assert.Equal((false, true, false), (certain.WasReadPastChunks, uncertain.WasReadPastChunks, certain.IsDisposed));
    }

    [Fact]
    public async Task Columns_count_chars_after_a_byte_order_mark_and_in_invalid_bytes()
    {
        byte[] bytes = [.. "\uFEFF😀"u8, 0xFF, 0xE2, 0x82, .. "needle"u8];

        var match = await Needle.MatchesAsync(new MemoryStream(bytes)).SingleAsync();

        Assert.Equal((10L, 1L, 5L), (match.Start, match.Line, match.Column));
    }

    [Fact]
    public async Task Latin1_bytes_are_one_char_each()
    {
        var match = await JpegHeader.MatchesAsync(new MemoryStream([0x0D, 0xC3, 0xA9, 0xFF, 0xD8, 0xE0])).SingleAsync();

        Assert.Equal("2:3: Match: ÿØà", $"{match}");
    }

    [Fact]
    public async Task Past_the_limit_it_throws_after_the_matches_before()
    {
        var matches = Token.MatchesAsync(new StringReader("token=1 token=1234567 "), holdBackLimit: 12).GetAsyncEnumerator();

        Assert.True(await matches.MoveNextAsync());
        var error = await Assert.ThrowsAsync<InvalidDataException>(async () => await matches.MoveNextAsync());

        Assert.Contains("from char 8 on", error.Message, StringComparison.Ordinal);
        Assert.Equal(2, await Token.MatchesAsync(new StringReader("token=1 token=1234567 "), holdBackLimit: 13).CountAsync());
    }

    [Fact]
    public async Task Either_token_and_a_pipe_can_cancel_it()
    {
        using var stop = new CancellationTokenSource();
        var pipe = new Pipe();
        Task[] searches =
        [
            Needle.MatchesAsync(Blocked(), stop.Token).CountAsync().AsTask(),
            Needle.MatchesAsync(new StreamReader(Blocked())).CountAsync(stop.Token).AsTask(),
            Needle.MatchesAsync(pipe.Reader).CountAsync().AsTask(),
        ];

        await stop.CancelAsync();
        pipe.Reader.CancelPendingRead();

        foreach (var search in searches)
        {
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => search);
        }

        static Stream Blocked() => new ScriptedStream([], token => Task.Delay(Timeout.Infinite, token));
    }

    [Fact]
    public void Bad_arguments_throw_at_the_call()
    {
        Assert.Throws<ArgumentNullException>("source", () => Needle.MatchesAsync((Stream)null!));
        Assert.Throws<ArgumentNullException>("source", () => Needle.MatchesAsync((TextReader)null!));
        Assert.Throws<ArgumentNullException>("source", () => Needle.MatchesAsync((PipeReader)null!));
        Assert.Throws<ArgumentOutOfRangeException>("holdBackLimit", () => Needle.MatchesAsync(Stream.Null, 0));
    }

    private static string Describe(StreamMatch<Mixed.Output, Mixed.Groups> match) =>
        $"{match.Line}:{match.Column} {match.Range} {match.Text}"
        + string.Concat(Mixed.Names.Select(name => match[name] is { Success: true } group ? $" {name} {group.Range} {group.Text}" : ""));

    private static IEnumerable<string> Expected(string text, bool countsBytes)
    {
        List<int> lineStarts = [0, .. Regex.Matches(text, "\r\n|\r|\n").Select(end => end.Index + end.Length)];
        var offsets = new int[text.Length + 1];
        for (var at = 0; at < text.Length; at++)
        {
            var bytes = char.IsSurrogate(text[at]) ? 2 : new Rune(text[at]).Utf8SequenceLength;
            offsets[at + 1] = offsets[at] + (countsBytes ? bytes : 1);
        }

        foreach (Match match in MixedRegex.Matches(text))
        {
            var line = lineStarts.BinarySearch(match.Index) is var index && index >= 0 ? index : ~index - 1;
            var groups = Mixed.Names.Select(name => match.Groups[name]).Where(group => group.Success);
            yield return $"{line + 1}:{match.Index - lineStarts[line] + 1} {Show(match)}"
                + string.Concat(groups.Select(group => $" {group.Name} {Show(group)}"));
        }

        string Show(Group group) => $"{offsets[group.Index]}..{offsets[group.Index + group.Length]} {group.Value}";
    }
}

/// <summary>Has groups outside its matches, matches that start inside a CRLF or span lines, and empty ones.</summary>
[MealyPattern(Patterns)]
[MealyOptions(Groups = true)]
internal static partial class Mixed
{
    public const string Patterns = @"k=(?<value>\w+)?|(?<=(?<before>é ))#(?=(?<after>\w\w?))|\n;|#\s+ab|(?=;)|\z";

    public static readonly string[] Names = ["value", "before", "after"];
}
