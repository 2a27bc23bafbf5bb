using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using Mealy;

namespace Scan;

/// <summary>Prints matches and counts them. A large log has millions, so lines are built as UTF-8, without a string for each.</summary>
internal sealed class Report(Stream output)
{
    private const int FlushSize = 64 * 1024;
    private const int RoomForNumbers = 64;

    private readonly ArrayBufferWriter<byte> _pending = new();
    private readonly Dictionary<LogRules.Output, (string Name, long Count)> _rules = [];

    public void Add(string file, StreamMatch<LogRules.Output> match)
    {
        ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(_rules, match.Output, out _);
        tally = (tally.Name ?? NameOf(match.Output), tally.Count + 1);

        var room = _pending.GetSpan(Encoding.UTF8.GetMaxByteCount(file.Length + tally.Name.Length + match.Text.Length) + RoomForNumbers);
        Utf8.TryWrite(room, $"{file}:{match.Line}:{match.Column}: {tally.Name}: {match.Text}{Environment.NewLine}", out var written);
        _pending.Advance(written);
        if (_pending.WrittenCount >= FlushSize)
        {
            Flush();
        }
    }

    public void WriteSummary()
    {
        var total = _rules.Values.Sum(tally => tally.Count);
        WriteLine("");
        WriteLine(total == 1 ? "1 match" : $"{total:N0} matches");
        foreach (var (rule, tally) in _rules.OrderByDescending(entry => entry.Value.Count).ThenBy(entry => entry.Key))
        {
            WriteLine($"{tally.Count, 12:N0}  {NameOf(rule)}");
        }

        Flush();
    }

    public void Flush()
    {
        output.Write(_pending.WrittenSpan);
        _pending.ResetWrittenCount();
    }

    /// <summary>A line of the rule file that is no named group has no member in <c>Output</c>.</summary>
    private static string NameOf(LogRules.Output rule) => Enum.GetName(rule) ?? LogRules.PatternOf(rule);

    private void WriteLine(string line) => Encoding.UTF8.GetBytes(line + Environment.NewLine, _pending);
}
