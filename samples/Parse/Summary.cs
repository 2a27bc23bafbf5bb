namespace Parse;

/// <summary>What the lines so far add up to.</summary>
internal sealed class Summary
{
    private const int PathsShown = 10;
    private const int FailuresShown = 5;
    private const int CharsShown = 120;

    private readonly long[] _statuses = new long[1000];
    private readonly PathCounts _paths = new();
    private readonly List<string> _firstFailures = [];
    private long _requests;
    private long _failures;
    private Int128 _bytes;
    private DateTimeOffset _first = DateTimeOffset.MaxValue;
    private DateTimeOffset _last = DateTimeOffset.MinValue;

    public void Add(Request request)
    {
        _requests++;
        _statuses[request.Status]++;
        _bytes += request.Bytes ?? 0;
        _first = request.Time.Value < _first ? request.Time.Value : _first;
        _last = request.Time.Value > _last ? request.Time.Value : _last;
        if (request.Path is { } path)
        {
            _paths.Add(path);
        }
    }

    public void AddFailure(string file, long number, ReadOnlySpan<char> line)
    {
        if (_failures++ < FailuresShown)
        {
            _firstFailures.Add($"{file}:{number}: {Printable(line)}");
        }
    }

    public void Write(TextWriter output)
    {
        output.WriteLine(_requests == 0 ? "0 requests" : $"{Count(_requests, "request")}, {_bytes} bytes, from {_first:u} to {_last:u}");
        WriteSection(
            output,
            "Statuses",
            _statuses.Index().Where(status => status.Item > 0).Select(status => $"{status.Item, 8}  {status.Index:D3}")
        );
        WriteSection(
            output,
            _paths.MostLost == 0 ? "Busiest paths" : $"Busiest paths (too many to keep, so a count may be up to {_paths.MostLost} too low)",
            _paths.Busiest(PathsShown).Select(path => $"{path.Value, 8}  {Printable(path.Key)}")
        );
        WriteSection(
            output,
            $"{Count(_failures, "line")} did not parse{(_failures > FailuresShown ? $". The first {FailuresShown}" : "")}",
            _firstFailures.Select(failure => "  " + failure)
        );
    }

    private static void WriteSection(TextWriter output, string title, IEnumerable<string> rows)
    {
        if (rows.ToList() is [_, ..] all)
        {
            output.WriteLine();
            output.WriteLine(title + ":");
            all.ForEach(output.WriteLine);
        }
    }

    private static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Strangers write much of a log, and a control character would be a command to the terminal.</summary>
    private static string Printable(ReadOnlySpan<char> text)
    {
        var start = text.Length > CharsShown ? $"{text[..CharsShown]}..." : text.ToString();
        return string.Concat(start.Select(unit => char.IsControl(unit) ? $"\\x{(int)unit:X2}" : unit.ToString()));
    }
}
