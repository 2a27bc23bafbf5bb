using System.Text;
using System.Text.RegularExpressions;

namespace Mealy.RuntimeTests.Samples;

public sealed class ScanSampleTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public async Task With_no_argument_it_scans_its_example()
    {
        var (exitCode, lines, _) = await Sample.RunAsync("Scan", []);

        Assert.Equal(0, exitCode);
        Assert.Equal("example.log:2:33: FailedLogin: Failed password", lines[0]);
        Assert.Contains($"{lines.Count(line => line.StartsWith("example.log:", StringComparison.Ordinal))} matches", lines);
    }

    [Fact]
    public async Task A_file_gives_the_same_report_however_it_was_saved()
    {
        const string Text = "ERROR one\r\n\r\nzoë at 10.0.0.255";
        Encoding[] encodings =
        [
            new UTF8Encoding(false),
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
            new UnicodeEncoding(true, false),
            Encoding.UTF32,
        ];
        var paths = encodings.Select((encoding, i) => Write($"{i}.log", [.. encoding.Preamble, .. encoding.GetBytes(Text)])).ToArray();

        var (_, lines, _) = await Sample.RunAsync("Scan", [], [.. paths, Write("empty.log", [])]);

        Assert.Equal(
            [.. paths.SelectMany(path => new[] { $"{path}:1:1: Error: ERROR", $"{path}:3:8: IpAddress: 10.0.0.255" }), "14 matches"],
            lines[..15]
        );
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public async Task Each_kind_of_line_end_counts_once_wherever_a_read_ends(string lineEnd)
    {
        // The first read takes four bytes, so it ends inside the first CRLF.
        var text = "one\n\nan error\n" + new string('\n', 300_000) + "panic\n";
        var path = Write("lines.log", Encoding.UTF8.GetBytes(text.ReplaceLineEndings(lineEnd)));

        var (_, lines, _) = await Sample.RunAsync("Scan", [], path);

        Assert.Equal([$"{path}:3:4: Error: error", $"{path}:300004:1: Error: panic", "2 matches"], lines[..3]);
    }

    [Fact]
    public async Task A_line_longer_than_many_reads_has_each_match_once()
    {
        var line = new Random(1).Text(400_000, "error", "terror ", " ", " ", "é ", "10.20.30.40 ");
        var expected = Regex
            .Matches(line, @"\b(?:error|10\.20\.30\.40)\b", RegexOptions.ECMAScript)
            .Select(match => $"stdin:2:{match.Index + 1}: {(match.Value == "error" ? "Error" : "IpAddress")}: {match.Value}");

        var (_, lines, _) = await Sample.RunAsync("Scan", Encoding.UTF8.GetBytes($"\n{line}\npanic"), "-");

        Assert.Equal(
            [.. expected, "stdin:3:1: Error: panic"],
            lines.Where(printed => printed.StartsWith("stdin:", StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task A_missing_file_is_one_line_of_error()
    {
        var path = Path.Combine(_folder.FullName, "missing.log");

        var (exitCode, lines, errors) = await Sample.RunAsync("Scan", [], path);

        Assert.Equal(1, exitCode);
        Assert.Empty(lines);
        Assert.Equal([$"Scan: {path}: no such file"], errors);
    }

    private string Write(string name, byte[] bytes)
    {
        var path = Path.Combine(_folder.FullName, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
