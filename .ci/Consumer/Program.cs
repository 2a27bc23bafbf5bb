using System.Text;
using System.Text.RegularExpressions;
using Mealy;

Console.WriteLine(string.Join(", ", Trigger.Scan("abdbcabcbcdcd").ToList().Select(found => $"{found.Output} {found.End}")));
Console.WriteLine($"{Checks.IsZip("12345")} {Checks.IsZip("1234x")}");
Console.WriteLine(Scope.CountAll([0f, 3f, 3f, 3f, 0f, 3f, 0f]));
Console.WriteLine(Secrets.Replace("write to zoë@example.org", "***"));

// Long enough for the vector kernels.
var log = Encoding.UTF8.GetBytes(
    string.Concat(Enumerable.Repeat("a line of a log, abcd, with the key AKIA0123456789ABCDEF and a café in it\n", 1000))
);
Console.WriteLine($"{Trigger.CountAll(log)} {Secrets.CountAll(log)} {Checks.LongWords(log)}");

using var stream = new MemoryStream(log);
long lastEnd = 0;
await foreach (var found in Secrets.ScanAsync(stream).ConfigureAwait(false))
{
    lastEnd = found.End;
}

Console.WriteLine(log.Length - lastEnd);

Console.WriteLine(
    Formats.TryParse("::1 get 200 2024-05-06"u8, out var visit) ? $"{visit.Client} {visit.Verb} {visit.Status} {visit.Day:O}" : ""
);
Console.WriteLine(Formats.Mask("write to zoë@example"));

AppContext.SetData("REGEX_DEFAULT_MATCH_TIMEOUT", TimeSpan.FromMinutes(2));
var (keys, text) = (Regexes.Key(), Encoding.UTF8.GetString(log));
Console.WriteLine($"{keys.MatchTimeout} {keys.Count(text)} {keys.Count(text.AsSpan())} {keys.Matches(text)[999].Groups["id"]}");
Console.WriteLine($"{keys.Replace("KEY akia7", "${id}")} {string.Join('|', keys.Split("a key AKIA1 b"))} {keys.IsMatch("key")}");

// The scanner is saved and restored before each login. Only the last three failures fit in a minute.
var saved = new Logins.Scanner().Save();
List<string> alerts = [];
foreach (var second in (int[])[0, 50, 70, 80])
{
    var scanner = Logins.Scanner.Restore(saved);
    var events = scanner.Step(new Login(Succeeded: false, DateTimeOffset.UnixEpoch.AddSeconds(second)));
    alerts.AddRange(events.ToList().Select(found => $"{found.Output} {found.End}"));
    saved = scanner.Save();
}

var restored = Logins.Scanner.Restore(saved);
Console.WriteLine($"{string.Join(", ", alerts)} {restored.IsIdle} {restored.IsIdleAt(DateTimeOffset.UnixEpoch.AddMinutes(3))}");

[MealyPattern("a[bc]+d", Name = "Alpha")]
[MealyPattern("d((a*b+|b*)c)+d", Name = "Beta")]
internal static partial class Trigger;

[MealyPatternFile("rules.txt")]
internal static partial class Secrets;

[MealyPattern("Low High{3,} Low", Name = "Pulse")]
internal static partial class Scope
{
    [MealySymbol]
    private static bool Low(float volts) => volts < 0.8f;

    [MealySymbol]
    private static bool High(float volts) => volts > 2.0f;
}

internal readonly record struct Login(bool Succeeded, DateTimeOffset At);

// The long repeat is stepped by vectors.
[MealyPattern("Failed{3}", Name = "Guessing", Within = "00:01:00")]
[MealyPattern("Failed{4,20}", Name = "Persistent", Within = "00:01:30")]
[MealyOptions(Durable = true)]
internal static partial class Logins
{
    [MealySymbol]
    private static bool Failed(Login login) => !login.Succeeded;

    [MealyClock]
    private static DateTimeOffset Time(Login login) => login.At;
}

internal static partial class Checks
{
    [MealyPattern(@"^\d{5}$")]
    public static partial bool IsZip(string text);

    [MealyPattern(@"\b\w{12,}\b")]
    public static partial long LongWords(ReadOnlySpan<byte> text);
}

internal enum Verb
{
    Get,
    Post,
}

internal readonly record struct Visit(System.Net.IPAddress Client, Verb Verb, int Status, DateOnly? Day);

internal static partial class Formats
{
    [MealyPattern(@"^(?<client>\S+) (?<verb>\w+) (?<status>\d+)(?: (?<day>.+))?$")]
    public static partial bool TryParse(ReadOnlySpan<byte> line, out Visit visit);

    [MealyPattern(@"(?<user>\w+)@\w+", Replacement = "${user}@***")]
    public static partial string Mask(string text);
}

internal static partial class Regexes
{
    [MealyRegex(@"key akia(?<id>\d+)", RegexOptions.IgnoreCase)]
    public static partial Regex Key();
}
