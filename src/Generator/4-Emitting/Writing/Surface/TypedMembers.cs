using Mealy.Generator.Specs;
using Mealy.Generator.Writing.Matchers;

namespace Mealy.Generator.Writing.Surface;

/// <summary>Writes the members that scan items of the type that the <c>[MealySymbol]</c> methods take.</summary>
internal static class TypedMembers
{
    private const string Scanning = CodeWriter.Runtime + "TypedScanning.";

    /// <summary>The type arguments with which all the runtime's typed members begin.</summary>
    public static string TypeArguments(SurfaceModel surface, TypedSpec typed) =>
        $"{surface.Plan}, {surface.Plan}.Tail, {TypedSymbolsWriter.NameIn(surface)}, {typed.EventType}, {surface.TypedUnit}";

    public static void Write(SurfaceModel surface)
    {
        if (surface.Typed is not { } typed)
        {
            return;
        }

        var (calls, input) = (TypedCalls.For(surface, typed), $"{Span(typed)} input");
        surface.StaticMethod(
            "Whether the items have any event. Stops early.",
            "bool",
            "IsMatch",
            $"({input})",
            surface.HasEvents
                ? calls.IsMatch
                : $"{CodeWriter.Runtime}Matching.HasMatch<{surface.Plan}, {surface.Plan}.{MatcherWriter.Name}, {TypedSymbolsWriter.NameIn(surface)}, {typed.EventType}, {surface.TypedUnit}>(input)"
        );
        surface.StaticMethod(
            "The number of events in the items: one for each output and each position where a match of it ends.",
            "long",
            "CountAll",
            $"({input})",
            calls.CountAll
        );
        surface.StaticMethod(
            "The events of the items, in order of end and then output, for <see langword=\"foreach\"/> or <c>ToList()</c>.",
            calls.EventSpan,
            "Scan",
            $"({input})",
            "new(input)"
        );
        surface.StaticMethod(
            $"Pushes the events of the items to a sink, the fastest way to scan. {ScannerWriter.UnlessStopped}",
            "bool",
            "Scan",
            $"<TSink>({input}, ref TSink sink) {surface.SinkConstraint}",
            calls.Scan
        );
        if (surface.Monitor is { } monitor)
        {
            surface.InPlan(new MonitorWriter(surface, monitor, typed).Write);
        }

        if (!surface.HasWindows)
        {
            surface.InPlan(() => TypedSymbolsWriter.Write(surface, typed));
        }
    }

    /// <summary>Writes members of the <c>Scanner</c> struct.</summary>
    public static void WriteFeedAndStep(SurfaceModel surface, TypedSpec typed)
    {
        surface.Member(
            $"Reads the next items, and pushes the events that they decide to a sink. {ScannerWriter.UnlessStopped}",
            $"public bool Feed<TSink>({Span(typed)} chunk, ref TSink sink) {surface.SinkConstraint}",
            surface.Monitor is not null
                ? $"_state.Feed<{surface.Output}, TSink>(chunk, ref sink)"
                : $"{Scanning}Feed<{TypeArguments(surface, typed)}, {surface.Output}, TSink>(ref _state, chunk, ref sink)"
        );
        ScannerWriter.WriteCollecting(
            surface,
            "Reads the next items, and adds the events that they decide to a collection.",
            "Feed",
            Span(typed)
        );
        AsyncMembers.WriteFeedSequence(surface, typed.EventType);
        surface.Member(
            "Reads one item, and returns the events that it decides.",
            $"public global::Mealy.StepEvents<{surface.Output}> Step({typed.EventType} symbol)",
            surface.Monitor is not null
                ? $"_state.Step<{surface.Output}>(in symbol)"
                : $"_state.Step<{surface.TypedUnit}, {surface.Output}>({TypedSymbolsWriter.NameIn(surface)}.Classify(in symbol))",
            inline: true
        );
    }

    private static string Span(TypedSpec typed) => $"global::System.ReadOnlySpan<{typed.EventType}>";
}
