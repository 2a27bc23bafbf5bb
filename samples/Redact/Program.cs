using System.Text;
using Redact;

if (args.Length > 0)
{
    Console.Error.WriteLine("Usage: Redact < input > output");
    Console.Error.WriteLine("Copies UTF-8 from standard input to standard output, with secrets and e-mail addresses masked.");
    return args is ["-h" or "--help"] ? 0 : 2;
}

var masks = Array.ConvertAll(Enum.GetNames<Secrets.Output>(), name => Encoding.UTF8.GetBytes($"[{name}]"));
try
{
    using var input = Console.OpenStandardInput();
    using var output = Console.OpenStandardOutput();
    await Secrets.ReplaceAsync(input, output, (kind, _) => masks[(int)kind]);
    return 0;
}
catch (Exception error) when (error is IOException or InvalidDataException)
{
    Console.Error.WriteLine($"Redact: {error.Message}");
    return 1;
}
