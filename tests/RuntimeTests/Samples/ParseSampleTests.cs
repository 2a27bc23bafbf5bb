using System.IO.Compression;
using System.Text;

namespace Mealy.RuntimeTests.Samples;

public sealed class ParseSampleTests : IDisposable
{
    private const string Times = "from 2025-03-14 08:26:53Z to 2025-03-14 08:26:53Z";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public async Task With_no_argument_it_sums_up_its_example()
    {
        var (exitCode, lines, _) = await Sample.RunAsync("Parse", []);

        Assert.Equal(0, exitCode);
        Assert.StartsWith("9 requests, 11192 bytes", lines[0], StringComparison.Ordinal);
        Assert.Equal(["Statuses:", "       4  200"], lines[1..3]);
        Assert.Equal(["Busiest paths:", "       3  /search", "       2  /cart"], lines[8..11]);
        Assert.Equal(["2 lines did not parse:", "  example.log:6: logrotate: reopening the log"], lines[^3..^1]);
    }

    [Fact]
    public async Task A_log_reads_the_same_however_it_was_saved_and_a_missing_one_is_one_line_of_error()
    {
        var text = $"{Line("/é")}\n\n\e[2J\n{Line("/é?q")}";
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        string[] paths =
        [
            Write("crlf.log", [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n"))]),
            Write("cr.log", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.ReplaceLineEndings("\r"))]),
            Write("old.log.gz", packed.ToArray()),
            Write("latin1.log", Encoding.Latin1.GetBytes(text)),
        ];
        var missing = Path.Combine(_folder.FullName, "missing.log");

        var (exitCode, lines, errors) = await Sample.RunAsync("Parse", [], [missing, .. paths, Write("empty.log", [])]);

        Assert.Equal((1, 2, $"Parse: {missing}: no such file"), (exitCode, errors.Length, errors[0]));
        Assert.StartsWith($"Parse: {paths[^1]}:1: bytes that are not Unicode", errors[1], StringComparison.Ordinal);
        Assert.Equal(
            [
                $"8 requests, 80 bytes, {Times}",
                "Statuses:",
                "       8  200",
                "Busiest paths:",
                "       6  /é",
                "       2  /\uFFFD",
                "4 lines did not parse:",
                .. paths.Select(path => $@"  {path}:3: \x1B[2J"),
            ],
            lines
        );
    }

    [Fact]
    public async Task A_long_line_is_read_and_one_past_the_limit_is_counted()
    {
        var text = $"{Line("/a?" + new string('x', 200_000))}\n{new string('x', 17_000_000)}\n{Line("/a")}\n1\n2\n3\n4\n5\n";

        var (exitCode, lines, _) = await Sample.RunAsync("Parse", Encoding.UTF8.GetBytes(text), "-");

        Assert.Equal((0, $"2 requests, 20 bytes, {Times}"), (exitCode, lines[0]));
        Assert.Equal(
            ["6 lines did not parse. The first 5:", "  stdin:2: (longer than 16777216 characters)", "  stdin:4: 1"],
            lines[^6..^3]
        );
    }

    private static string Line(string target) => $"::1 - - [14/Mar/2025:09:26:53 +0100] \"GET {target} HTTP/1.1\" 200 10";

    private string Write(string name, byte[] bytes)
    {
        var path = Path.Combine(_folder.FullName, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
