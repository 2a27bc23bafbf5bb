using Scan;

if (args is ["-h" or "--help"])
{
    Console.WriteLine("Usage: Scan [FILE]...");
    Console.WriteLine("Prints file:line:column: Rule: text for each match of the rules in rules.txt. The file - is standard input.");
    return 0;
}

using var output = Console.OpenStandardOutput();
var report = new Report(output);
var failures = 0;

if (args.Length == 0)
{
    Console.Error.WriteLine("Scanning the built-in example. Name files to scan them, or - for standard input.");
    using var example = typeof(Report).Assembly.GetManifestResourceStream("example.log")!;
    await ScanAsync("example.log", example);
}

foreach (var path in args)
{
    try
    {
        using var input = path == "-" ? Console.OpenStandardInput() : OpenShared(path);
        await ScanAsync(path == "-" ? "stdin" : path, input);
    }
    catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
    {
        var cause =
            error is FileNotFoundException or DirectoryNotFoundException ? "no such file"
            : Directory.Exists(path) ? "is a directory"
            : error.Message;
        report.Flush();
        Console.Error.WriteLine($"Scan: {path}: {cause}");
        failures++;
    }
}

if (failures == 0 || failures < args.Length)
{
    report.WriteSummary();
}

return failures == 0 ? 0 : 1;

async Task ScanAsync(string name, Stream input)
{
    // A live log's matches are printed before the wait for more. A log may hold a very long word, which could still become an address.
    using var reader = new LogReader(input, beforeWaiting: report.Flush);
    await foreach (var match in LogRules.MatchesAsync(reader, holdBackLimit: int.MaxValue))
    {
        report.Add(name, match);
    }
}

// A log is often still being written.
static Stream OpenShared(string path) =>
    path.Length == 0
        ? throw new FileNotFoundException()
        : new FileStream(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0,
            FileOptions.SequentialScan
        );
