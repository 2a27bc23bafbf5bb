using Mealy.Generator.Monitors;
using Mealy.Generator.Specs;
using Mealy.Generator.Tables;
using static Mealy.Generator.Writing.CodeWriter;

namespace Mealy.Generator.Writing.Surface;

/// <summary>Writes the struct that implements the runtime's <c>IMonitor</c>: the registers, and a method for each pattern that steps them.</summary>
internal sealed class MonitorWriter(SurfaceModel surface, MonitorNetwork monitor, TypedSpec typed)
{
    public const string Name = "Monitor";

    /// <summary>A step of more gates is worth a call, and would use up the inlining that its caller is allowed.</summary>
    private const int InlinedGates = 48;

    private const string Ahead = Runtime + "ItemsAhead ahead";
    private const string MoreEvents = "global::System.Span<ulong> moreEvents";

    private readonly CodeWriter _code = surface.Code;

    /// <summary>The lines of the hover text.</summary>
    public static IEnumerable<string> Summary(MonitorNetwork? monitor) =>
        monitor is null
            ? []
            : monitor
                .Patterns.Where(pattern => pattern.Source.Window is not null)
                .Take(HoverWriter.PatternsShown)
                .Select(pattern => Describe(pattern.Source))
                .Prepend(
                    $"{(monitor.HasWindows ? "Each item" : "The Scanner")} steps a network of {Count(monitor.Registers, "register")}. "
                        + $"A Scanner has {Count(monitor.ScannerBytes, "byte")}."
                );

    /// <summary>The C# for the ticks of a value of the clock's type.</summary>
    public static string TicksOf(ClockSpec clock, string time) =>
        $"{time}.{(clock.Kind == ClockKind.DateTimeOffset ? "UtcTicks" : "Ticks")}";

    public void Write()
    {
        var patterns = monitor
            .Patterns.Select(
                (network, number) =>
                    (
                        Network: network,
                        Number: Number(number),
                        Writer: new PatternNetworkWriter(_code, network, number, surface.Alphabet!, monitor.Lookahead)
                    )
            )
            .ToList();
        surface.Summary(
            "A register for each symbol, which is 0 unless a match under way has just read it. Under a window it counts that match's time down."
        );
        using var block = _code.Block($"public struct {Name} : {Runtime}IMonitor<{typed.EventType}>");
        foreach (var (network, _, writer) in patterns)
        {
            _code.Blank();
            _code.Line($"// {Escape.Comment(Describe(network.Source))}");
            writer.WriteFields();
        }

        _code.Lines(monitor.HeldWords > 0 ? [$"private {PatternNetworkWriter.WordsType(monitor.HeldWords)} _held;"] : []);
        WriteMethods(
            "",
            "Step",
            ["ulong symbol", "ulong elapsed", "bool isFirst"],
            [.. patterns.Select(each => new Share(each.Network, each.Number, each.Writer.WriteStep))]
        );
        WriteMethods(
            "static ",
            "Begin",
            [],
            [
                .. patterns
                    .Where(each => each.Network.Begin.Events.Count > 0)
                    .Select(each => new Share(each.Network, each.Number, each.Writer.WriteBegin)),
            ]
        );
        TypedSymbolsWriter.WriteClassify(surface, typed, TypedSymbolsWriter.UsedBits(surface.Alphabet!, [.. monitor.Sets]), "ulong");
        WriteFacts();
        WriteArrayTypes();
    }

    private static string Describe(MonitoredPattern pattern) =>
        pattern.Window is { } window ? $"{pattern.Text}, within {window:c}" : pattern.Text;

    /// <summary>Writes a method for each pattern, which keeps each small enough to be optimised, and the one that calls them all.</summary>
    private void WriteMethods(string modifier, string name, string[] first, List<Share> shares)
    {
        List<string> needed = [.. first];
        needed.AddRange(monitor.Lookahead > 0 ? [Ahead] : []);
        needed.AddRange(surface.Patterns.Outputs.Count > PatternNetworkWriter.WordBits ? [MoreEvents] : []);
        var arguments = string.Join(", ", needed.Select(parameter => parameter.Split(' ')[1]));
        string[] attributes = monitor.LiveGates.Count() <= InlinedGates ? [Inline] : [];
        foreach (var share in shares)
        {
            surface.Summary(Escape.Xml(Describe(share.Network.Source)));
            _code.Lines(attributes);
            using var method = _code.Block($"private {modifier}ulong {name}{share.Number}({string.Join(", ", needed)})");
            share.WriteBody();
        }

        _code.Blank();
        _code.Lines(attributes);
        using var all = _code.Block($"public {modifier}ulong {name}({string.Join(", ", first.Concat([Ahead, MoreEvents]))})");
        _code.Line("ulong events = 0;");
        _code.Lines(shares.Select(share => $"events |= {name}{share.Number}({arguments});"));
        _code.Line("return events;");
    }

    private void WriteFacts()
    {
        var clock = monitor.HasWindows ? typed.Clock : null;
        var ticks = clock is null ? "long.MinValue" : TicksOf(clock, $"{clock.Method}({(clock.TakesIn ? "in " : "")}item!)");
        var directory = surface.Tables.Add("Registers", "Which pattern has which registers.", RegisterDirectoryTable.Of(monitor, clock));
        _code.Blank();
        _code.Line(Inline);
        _code.Line($"public static long TicksOf(in {typed.EventType} item) => {ticks};");
        _code.Blank();
        _code.Line($"public static int Outputs => {Number(surface.Patterns.Outputs.Count)};");
        _code.Line($"public static int Lookahead => {Number(monitor.Lookahead)};");
        _code.Line($"public static bool TestsStart => {Bool(monitor.TestsStart)};");
        _code.Line($"public static bool IsAnchored => {Bool(monitor.IsAnchored)};");
        _code.Line($"public static global::System.ReadOnlySpan<byte> Directory => {directory};");
    }

    private void WriteArrayTypes()
    {
        var lengths = monitor.Patterns.SelectMany(network => network.Pattern.Runs).Select(run => run.Count).Append(monitor.HeldWords);
        foreach (var length in lengths.Where(length => length > 0).Distinct())
        {
            _code.Blank();
            _code.Line($"[global::System.Runtime.CompilerServices.InlineArray({Number(length)})]");
            _code.Line($"private struct {PatternNetworkWriter.WordsType(length)} {{ private ulong _first; }}");
        }
    }

    /// <summary>One pattern's share of a method.</summary>
    private sealed record Share(PatternNetwork Network, string Number, Action WriteBody);
}
