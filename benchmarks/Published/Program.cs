using System.Runtime.Intrinsics;
using System.Text;
using Benchmarks.Measuring;
using Benchmarks.Workloads;
using Published;

// Prints a row for each pattern: the speeds of CountAll on UTF-8, of Matches on a string, and of [GeneratedRegex] on that string.
// Fails if the last two count differently.
const int Rounds = 20;
const double SecondsInRound = 0.02;
var bytes = Haystacks.ServiceLog();
var text = Encoding.UTF8.GetString(bytes);
(string Name, Contender[] Contenders)[] rows =
[
    Row("literal", () => Literal.CountAll(bytes), () => Literal.Matches(text).ToList().Count, () => Literal.Rival.Count(text)),
    Row("keywords", () => Keywords.CountAll(bytes), () => Keywords.Matches(text).ToList().Count, () => Keywords.Rival.Count(text)),
    Row("addresses", () => Addresses.CountAll(bytes), () => Addresses.Matches(text).ToList().Count, () => Addresses.Rival.Count(text)),
    Row("long-words", () => LongWords.CountAll(bytes), () => LongWords.Matches(text).ToList().Count, () => LongWords.Rival.Count(text)),
];
for (var round = 0; round < Rounds; round++)
{
    foreach (var contender in rows.SelectMany(row => row.Contenders))
    {
        contender.Run(SecondsInRound);
    }
}

var bits =
    Vector512.IsHardwareAccelerated ? 512
    : Vector256.IsHardwareAccelerated ? 256
    : 128;
foreach (var (name, contenders) in rows)
{
    var speeds = contenders.Select(contender => $"{bytes.Length / contender.BestSeconds / 1e6:N0}");
    Console.WriteLine($"| {args[0]} | {bits} | {name} | {string.Join(" | ", speeds)} |");
}

return Array.TrueForAll(rows, row => row.Contenders[1].Result == row.Contenders[2].Result) ? 0 : 1;

static (string, Contender[]) Row(string name, params Func<long>[] counts) =>
    (name, Array.ConvertAll(counts, count => new Contender(() => new Tally(count(), 0))));
