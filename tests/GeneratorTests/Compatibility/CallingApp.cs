using System.Reflection;
using System.Runtime.Loader;
using GeneratorTests.Harness;
using Mealy;
using Microsoft.CodeAnalysis;

namespace GeneratorTests.Compatibility;

/// <summary>An app that calls every member of each annotated type in a compiled library, on today's runtime.</summary>
internal sealed class CallingApp
{
    private const string Pipe = "System.IO.Pipelines.PipeReader.Create(new ShortReads(input, chunk))";

    private readonly Type _calls;

    /// <summary>Whether to call the members that came with release 1.1.</summary>
    private readonly bool _callsLaterMembers;

    public CallingApp(string version, byte[] library)
    {
        _callsLaterMembers = version != "1.0";
        var context = new AssemblyLoadContext(null);
        Library = context.LoadFromStream(new MemoryStream(library));
        Types = [.. Library.GetExportedTypes().Where(type => type.GetNestedType("Output") is not null)];

        var source = $$"""
            using GeneratorTests.Compatibility;
            public static class Calls
            {
                {{string.Concat(Types.SelectMany(type => UnitsOf(type).Select(unit => Method(type, unit))))}}
            }
            """;
        var app = GeneratorRun
            .Project([GeneratorRun.Parse(source)])
            .AddReferences(MetadataReference.CreateFromImage(library))
            .WithOptions(GeneratorRun.CompilationOptions.WithSpecificDiagnosticOptions([new("CS1701", ReportDiagnostic.Suppress)]));
        _calls = context.LoadFromStream(new MemoryStream(GeneratorRun.Emit(app))).GetType("Calls")!;
    }

    public Assembly Library { get; }

    public IReadOnlyList<Type> Types { get; }

    /// <summary>Typed patterns read <see cref="int"/> items in these libraries.</summary>
    public static bool IsTyped(Type type) =>
        type.GetMethods(BindingFlags.Static | BindingFlags.NonPublic).Any(method => method.IsDefined(typeof(MealySymbolAttribute)));

    public static bool HasClock(Type type) =>
        type.GetMethods(BindingFlags.Static | BindingFlags.NonPublic).Any(method => method.IsDefined(typeof(MealyClockAttribute)));

    /// <summary>A member that a type cannot have is missing, or is there only to make its use an error.</summary>
    public static bool Has(Type type, string member) => type.GetMember(member).Any(found => !found.IsDefined(typeof(ObsoleteAttribute)));

    /// <param name="input">An array of chars, bytes or items.</param>
    /// <param name="chunk">The length of the pieces in which streams get it.</param>
    public Answers Ask(Type type, Array input, int chunk)
    {
        var answers = new Answers();
        _calls
            .GetMethod(type.Name, [input.GetType(), typeof(int), typeof(Answers)])!
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [input, chunk, answers], null);
        return answers;
    }

    private static string[] UnitsOf(Type type) => IsTyped(type) ? ["int"] : ["char", "byte"];

    private static string Events(Type type, string unit) =>
        $$"""
            answers.Add(Question.Count, "CountAll", {{type}}.CountAll(input));
            answers.Add("Scan", {{type}}.Scan(input).ToList());

            List<MatchEvent<{{type}}.Output>> pushed = [], fed = [], stepped = [];
            var sink = new Mealy.CompilerServices.CollectionSink<{{type}}.Output>(pushed);
            {{type}}.Scan(input, ref sink);
            answers.Add("Scan to a sink", pushed);

            {{type}}.Scanner feeding = default, stepping = default;
            for (var at = 0; at < input.Length && feeding.CanStillMatch; at = (int)feeding.Position)
            {
                feeding.Feed(input[at..Math.Min(at + chunk, input.Length)], fed);
            }

            feeding.Finish(fed);
            answers.Add("Feed", fed);

            foreach (var symbol in input)
            {
                foreach (var found in stepping.Step(symbol)) stepped.Add(found);
            }

            stepping.Finish(stepped);
            answers.Add("Step", stepped);
            answers.Add("ScanAsync", {{type}}.ScanAsync({{SourceOf(unit)}}).ToBlockingEnumerable());
            """;

    private static string SourceOf(string unit) =>
        unit switch
        {
            "char" => "new StringReader(new string(input))",
            "byte" => "new ShortReads(input, chunk)",
            _ => "Answers.OneByOne(input)",
        };

    private static string Replace(Type type, string unit) =>
        unit == "char"
            ? $"""
                answers.Add(Question.Masked, "Replace in a string", {type}.Replace(new string(input), "#"));
                answers.Add(Question.Numbered, "Replace in a span", {type}.Replace(input.AsSpan(), (output, _) => ((int)output).ToString()));
                """
            : $"""
                answers.Add(Question.Masked, "Replace by bytes", {type}.Replace(input, "#"u8));
                answers.Add(Question.Numbered, "Replace by a callback", {type}.Replace(input, ({type}.Output output, ReadOnlySpan<byte> _) => System.Text.Encoding.ASCII.GetBytes(((int)output).ToString())));
                var copy = new MemoryStream();
                {type}.ReplaceAsync(new ShortReads(input, chunk), copy, "#").GetAwaiter().GetResult();
                answers.Add(Question.Masked, "ReplaceAsync", copy.ToArray());
                """;

    private static string Substitute(Type type, string unit) =>
        unit == "char"
            ? $$"""
                answers.Add(Question.Substituted, "Substitute in a string", {{type}}.Substitute(new string(input), "<$1>"));
                answers.Add(Question.Substituted, "Substitute by a callback", {{type}}.Substitute(input.AsSpan(), (match, text) => $"<{text[match[1].Range]}>"));
                """
            : $"""
                answers.Add(Question.Substituted, "Substitute in bytes", {type}.Substitute(input, "<$1>"));
                var substituted = new MemoryStream();
                {type}.SubstituteAsync(new ShortReads(input, chunk), substituted, "<$1>").GetAwaiter().GetResult();
                answers.Add(Question.Substituted, "SubstituteAsync", substituted.ToArray());
                """;

    private static string ByRule(Type type) =>
        $$"""
            answers.Add(Question.MatchesByRule, "MatchesByRule", {{type}}.MatchesByRule(input).ToList());
            answers.Add(Question.FirstRule, "TryFirstRule", {{type}}.TryFirstRule(input, out var first) ? new[] { first }.AsEnumerable() : []);
            """;

    /// <summary>The scanner is saved and restored for each item, and is dropped whenever it says that a new one would do.</summary>
    private static string SaveAndRestore(Type type) =>
        $$"""
            List<MatchEvent<{{type}}.Output>> kept = [];
            byte[]? saved = null;
            for (var at = 0; at < input.Length; at++)
            {
                var scanner = saved is null ? default : {{type}}.Scanner.Restore(saved);
                scanner = scanner.IsIdleAt(TimeSpan.FromSeconds(input[at] >> 8)) ? default : scanner;
                var forgotten = at - scanner.Position;
                foreach (var found in scanner.Step(input[at])) kept.Add(new(found.Output, forgotten + found.End));
                saved = scanner.Save();
            }

            answers.Add("Save and Restore", kept);
            """;

    private string Method(Type type, string unit)
    {
        var readsPipes = _callsLaterMembers && unit == "byte";
        (bool IsOffered, string Code)[] calls =
        [
            (true, $"""answers.Add(Question.IsMatch, "IsMatch", {type}.IsMatch(input));"""),
            (Has(type, "Scan"), Events(type, unit)),
            (Has(type, "ScanWithStart"), $"answers.Add(Question.ScanWithStart, {type}.ScanWithStart(input).ToList());"),
            (Has(type, "Matches"), $"answers.Add(Question.Matches, {type}.Matches(input).ToList());"),
            (Has(type, "Replace"), Replace(type, unit)),
            (_callsLaterMembers && Has(type, "MatchesAsync"), $"""answers.Add("MatchesAsync", {type}.MatchesAsync({SourceOf(unit)}));"""),
            (
                _callsLaterMembers && Has(type, "Which"),
                $"""answers.Add(Question.Which, "Which", string.Join(' ', {type}.Which(input).ToList().Select(output => (int)output)));"""
            ),
            (
                Has(type, "IdOf"),
                $"""answers.Add(Question.Ids, "IdOf", string.Join(' ', {type}.Which(input).ToList().Select({type}.IdOf)));"""
            ),
            (
                Has(type, "MatchesWithGroups"),
                $"""answers.Add(Question.Groups, "MatchesWithGroups", {type}.MatchesWithGroups(input).ToList());"""
            ),
            (Has(type, "Substitute"), Substitute(type, unit)),
            (readsPipes && Has(type, "Scan"), $"""answers.Add("ScanAsync of a pipe", {type}.ScanAsync({Pipe}).ToBlockingEnumerable());"""),
            (readsPipes && Has(type, "MatchesAsync"), $"""answers.Add("MatchesAsync of a pipe", {type}.MatchesAsync({Pipe}));"""),
            (Has(type, "MatchesByRule"), ByRule(type)),
            (type.GetCustomAttribute<MealyOptionsAttribute>() is { Durable: true }, SaveAndRestore(type)),
        ];
        return $$"""
            public static void {{type.Name}}({{unit}}[] input, int chunk, Answers answers)
            {
                {{string.Join('\n', calls.Where(call => call.IsOffered).Select(call => call.Code))}}
            }

            """;
    }
}

/// <summary>A stream that gives at most so many bytes a read.</summary>
public sealed class ShortReads(byte[] bytes, int most) : MemoryStream(bytes)
{
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        base.ReadAsync(buffer[..Math.Min(most, buffer.Length)], cancellationToken);
}
