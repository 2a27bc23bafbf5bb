using System.Globalization;

namespace GeneratorTests.Repository;

/// <summary>What the manual's examples know as <c>Console</c>. The real one is shared by all the tests that run at the time.</summary>
public static class ExampleConsole
{
    private static readonly AsyncLocal<StringWriter> Output = new();

    public static TextReader In => TextReader.Null;

    public static TextWriter Out => Output.Value!;

    public static Stream OpenStandardInput() => Stream.Null;

    public static Stream OpenStandardOutput() => Stream.Null;

    public static void Write(object? value) => Out.Write(value);

    public static void WriteLine(object? value = null) => Out.WriteLine(value);

    internal static StringWriter Capture() => Output.Value = new(CultureInfo.InvariantCulture);
}
