using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using Benchmarks.Measuring;
using Benchmarks.Workloads;
using Mealy;

namespace Benchmarks.Commands;

/// <summary>Lines of an access log into records, beside <c>[GeneratedRegex]</c> with <c>Groups</c> and <c>Parse</c>.</summary>
internal static partial class ParseCommand
{
    private const string Common =
        @"^(?<client>\S+) \S+ (?:-|(?<user>\S+)) \[(?<time>[^\]]+)\] ""(?<verb>[A-Z]+) (?<path>\S+) HTTP/[\d.]+"" (?<status>\d{3}) (?:-|(?<bytes>\d+))";

    private const string Combined = Common + @" ""(?<referrer>[^""]*)"" ""(?<agent>[^""]*)""$";

    private enum Verb
    {
        Get,
        Head,
        Post,
        Put,
        Delete,
    }

    public static bool Run(Settings settings)
    {
        var lines = SharedData.IsPresent ? SharedLines() : GeneratedLines();
        var bytes = Array.ConvertAll(lines, Encoding.UTF8.GetBytes);
        Heat[] heats =
        [
            Heat("common, chars", lines, line => TryParse(line, out Request? request) ? request : null, RequestByRegex),
            Heat(
                "common, UTF-8",
                bytes,
                line => TryParse(line, out Request? request) ? request : null,
                line => RequestByRegex(Decode(line))
            ),
            Heat("combined, chars", lines, line => TryParse(line, out Visit? visit) ? visit : null, VisitByRegex),
            Heat("combined, UTF-8", bytes, line => TryParse(line, out Visit? visit) ? visit : null, line => VisitByRegex(Decode(line))),
        ];
        return Race.Run(
            settings,
            "M lines/s",
            ["Mealy", "GeneratedRegex"],
            heats.Where(heat => settings.Includes(heat.Name.Split(',')[0]))
        );
    }

    /// <summary>The records are compared here, once, so that hashing them is no part of the time.</summary>
    private static Heat Heat<TLine>(string name, TLine[] lines, Func<TLine, object?> ours, Func<TLine, object?> theirs) =>
        new(name, lines.Length, new(() => Count(lines, ours)), new(() => Count(lines, theirs)))
        {
            Expected = new(lines.Count(line => ours(line) is { } record && record.Equals(theirs(line))), 0),
        };

    /// <summary>Optimized without a profile, which would inline whichever delegate it had seen first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Tally Count<TLine>(TLine[] lines, Func<TLine, object?> parse)
    {
        var records = 0;
        foreach (var line in lines)
        {
            records += parse(line) is null ? 0 : 1;
        }

        return new(records, 0);
    }

    /// <summary>The other lines of that log are of syslog, and would be refused at once.</summary>
    private static string[] SharedLines() =>
        [.. File.ReadLines(SharedData.PathOf("rules/server.log")).Where(line => line.Contains(" HTTP/", StringComparison.Ordinal))];

    private static string[] GeneratedLines()
    {
        var random = new Random(1);
        string Word() => Haystacks.Letters(random, random.Next(3, 10));
        string Line() =>
            $"203.0.113.{random.Next(256)} - {random.Pick("-", "-", Word())} [{DateTime.UnixEpoch.AddSeconds(random.Next()):dd/MMM/yyyy:HH:mm:ss} +0000] "
            + $"\"{random.Pick("GET", "GET", "GET", "POST", "DELETE")} /{Word()}/{Word()}{random.Pick("", $"?q={Word()}")} HTTP/1.1\" "
            + $"{random.Pick(200, 200, 304, 404, 503)} {random.Pick("-", $"{random.Next(999)}", $"{random.Next(99_999)}")} \"https://example.org/{Word()}\" "
            + $"\"Mozilla/5.0 ({Word()}; {Word()}) AppleWebKit/537.36 (KHTML, like Gecko) {Word()}/{random.Next(200)}.0 Safari/537.36\"";
        return [.. Enumerable.Range(0, 2000).Select(_ => Line())];
    }

    private static string Decode(byte[] line) => Encoding.UTF8.GetString(line);

    private static Request? RequestByRegex(string line) =>
        CommonRegex().Match(line) is { Success: true, Groups: var groups }
            ? new(
                IPAddress.Parse(groups["client"].ValueSpan),
                groups["user"] is { Success: true } user ? user.Value : null,
                groups["time"].Value,
                Enum.Parse<Verb>(groups["verb"].ValueSpan, ignoreCase: true),
                groups["path"].Value,
                int.Parse(groups["status"].ValueSpan, CultureInfo.InvariantCulture),
                groups["bytes"] is { Success: true } bytes ? long.Parse(bytes.ValueSpan, CultureInfo.InvariantCulture) : null
            )
            : null;

    private static Visit? VisitByRegex(string line) =>
        CombinedRegex().Match(line) is { Success: true, Groups: var groups }
            ? new(
                IPAddress.Parse(groups["client"].ValueSpan),
                groups["user"] is { Success: true } user ? user.Value : null,
                groups["time"].Value,
                Enum.Parse<Verb>(groups["verb"].ValueSpan, ignoreCase: true),
                groups["path"].Value,
                int.Parse(groups["status"].ValueSpan, CultureInfo.InvariantCulture),
                groups["bytes"] is { Success: true } bytes ? long.Parse(bytes.ValueSpan, CultureInfo.InvariantCulture) : null,
                groups["referrer"].Value,
                groups["agent"].Value
            )
            : null;

    [GeneratedRegex(Common)]
    private static partial Regex CommonRegex();

    [GeneratedRegex(Combined)]
    private static partial Regex CombinedRegex();

    [MealyPattern(Common)]
    private static partial bool TryParse(ReadOnlySpan<char> line, [NotNullWhen(true)] out Request? request);

    [MealyPattern(Common)]
    private static partial bool TryParse(ReadOnlySpan<byte> line, [NotNullWhen(true)] out Request? request);

    [MealyPattern(Combined)]
    private static partial bool TryParse(ReadOnlySpan<char> line, [NotNullWhen(true)] out Visit? visit);

    [MealyPattern(Combined)]
    private static partial bool TryParse(ReadOnlySpan<byte> line, [NotNullWhen(true)] out Visit? visit);

    private sealed record Request(IPAddress Client, string? User, string Time, Verb Verb, string Path, int Status, long? Bytes);

    private sealed record Visit(
        IPAddress Client,
        string? User,
        string Time,
        Verb Verb,
        string Path,
        int Status,
        long? Bytes,
        string Referrer,
        string Agent
    );
}
