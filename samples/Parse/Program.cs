using System.IO.Compression;
using Parse;
using Scan;

if (args is ["-h" or "--help"])
{
    Console.WriteLine("Usage: Parse [FILE]...");
    Console.WriteLine("Sums up access logs in the common or combined format. The file - is standard input, and a .gz file is unpacked.");
    return 0;
}

var summary = new Summary();
var failures = 0;

if (args.Length == 0)
{
    Console.Error.WriteLine("Reading the built-in example. Name files to read them, or - for standard input.");
    using var example = typeof(Summary).Assembly.GetManifestResourceStream("example.log")!;
    Read("example.log", example);
}

foreach (var path in args)
{
    try
    {
        using var input = Open(path);
        Read(path == "-" ? "stdin" : path, input);
    }
    catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
    {
        var cause =
            error is FileNotFoundException or DirectoryNotFoundException ? "no such file"
            : error is InvalidDataException ? "is not valid gzip data"
            : Directory.Exists(path) ? "is a directory"
            : error.Message;
        Console.Error.WriteLine($"Parse: {path}: {cause}");
        failures++;
    }
}

if (failures == 0 || failures < args.Length)
{
    summary.Write(Console.Out);
}

return failures == 0 ? 0 : 1;

void Read(string name, Stream input)
{
    using var text = new LogReader(input, beforeWaiting: () => { });
    var lines = new LineReader(text);
    var hasWarned = false;
    while (lines.TryRead(out var line))
    {
        if (!hasWarned && line.Contains('\uFFFD'))
        {
            hasWarned = true;
            Console.Error.WriteLine($"Parse: {name}:{lines.Number}: bytes that are not Unicode read as U+FFFD. Convert the log to UTF-8.");
        }

        if (!lines.IsCut && Request.TryParse(line, out var request))
        {
            summary.Add(request);
        }
        else if (lines.IsCut || !line.IsWhiteSpace())
        {
            summary.AddFailure(name, lines.Number, lines.IsCut ? $"(longer than {LineReader.LongestLine} characters)" : line);
        }
    }
}

// A log is often still being written.
static Stream Open(string path)
{
    var stream = path switch
    {
        "" => throw new FileNotFoundException(),
        "-" => Console.OpenStandardInput(),
        _ => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0),
    };
    return path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? new GZipStream(stream, CompressionMode.Decompress) : stream;
}
