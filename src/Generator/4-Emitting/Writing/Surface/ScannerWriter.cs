namespace Mealy.Generator.Writing.Surface;

/// <summary>Writes the <c>Scanner</c> struct, a thin face on the runtime's <c>StreamState</c> or <c>MonitorState</c>.</summary>
internal static class ScannerWriter
{
    public const string UnlessStopped = "Returns <see langword=\"false\"/> if the sink stopped the scan.";

    public static void Write(SurfaceModel surface)
    {
        if (!surface.HasEvents)
        {
            surface.Summary("This type has no events.");
            surface.Code.Line(surface.Lacking);
            surface.Code.Line($"{surface.Access} struct {surface.Scanner} {{ }}");
            return;
        }

        surface.Summary("A stream's whole state. <see langword=\"default\"/> is the start, and a copy is a snapshot.");
        using var block = surface.Code.Block($"{surface.Access} struct {surface.Scanner}");
        surface.Code.Line($"private {surface.StreamState} _state;");
        surface.Member("The number of units read.", "public readonly long Position", "_state.Position");
        surface.Member(
            "Whether some continuation of the stream could still give an event.",
            "public readonly bool CanStillMatch",
            surface.Monitor is not null ? "_state.CanStillMatch" : ForUnitsRead(surface, unit => $"_state.CanStillMatch<{unit}>()")
        );
        foreach (var form in surface.Inputs)
        {
            WriteFeedAndStep(surface, form);
        }

        if (surface.Typed is { } typed)
        {
            TypedMembers.WriteFeedAndStep(surface, typed);
        }

        WriteFinish(surface);
        if (surface.Spec.Options.Durable)
        {
            MonitorMembers.WriteDurable(surface);
        }
    }

    /// <summary>Writes the twin of a method with a sink, which adds the events to a collection.</summary>
    /// <param name="surface">The type being written.</param>
    /// <param name="summary">The twin's documentation, as XML.</param>
    /// <param name="name">The name of both methods.</param>
    /// <param name="chunkType">The type of the first parameter, if there is one before the sink.</param>
    public static void WriteCollecting(SurfaceModel surface, string summary, string name, string? chunkType)
    {
        var (parameter, argument) = chunkType is null ? ("", "") : (chunkType + " chunk, ", "chunk, ");
        surface.Summary(summary);
        using var block = surface.Code.Block(
            $"public void {name}({parameter}global::System.Collections.Generic.ICollection<{surface.Event}> events)"
        );
        surface.Code.Line($"{CodeWriter.Runtime}CollectionSink<{surface.Output}> sink = new(events);");
        surface.Code.Line($"{name}({argument}ref sink);");
    }

    private static void WriteFeedAndStep(SurfaceModel surface, InputForm form)
    {
        surface.Member(
            $"Reads the next chunk of {form.Encoding}, and pushes the events that it decides to a sink. {UnlessStopped}",
            $"public bool Feed<TSink>({form.Span} chunk, ref TSink sink) {surface.SinkConstraint}",
            $"_state.Feed<{form.Unit}, {surface.Output}, TSink>({form.Units("chunk")}, ref sink)"
        );
        WriteCollecting(
            surface,
            $"Reads the next chunk of {form.Encoding}, and adds the events that it decides to a collection.",
            "Feed",
            form.Span
        );
        AsyncMembers.WriteFeedSequence(surface, form.Element);
        surface.Member(
            $"Reads one unit of {form.Encoding}, and returns the events that it decides.",
            $"public global::Mealy.StepEvents<{surface.Output}> Step({form.Element} symbol)",
            $"_state.Step<{form.Unit}, {surface.Output}>({form.OneUnit("symbol")})",
            inline: true
        );
    }

    private static void WriteFinish(SurfaceModel surface)
    {
        surface.Member(
            $"Ends the stream, and pushes the events that waited for its end to a sink. {UnlessStopped}",
            $"public bool Finish<TSink>(ref TSink sink) {surface.SinkConstraint}",
            surface.Monitor is not null
                ? $"_state.Finish<{surface.Output}, TSink>(ref sink)"
                : ForUnitsRead(surface, unit => $"_state.Finish<{unit}, {surface.Output}, TSink>(ref sink)")
        );
        WriteCollecting(
            surface,
            "Ends the stream, and adds the events that waited for its end to a collection.",
            "Finish",
            chunkType: null
        );
    }

    /// <summary>Makes a call with the unit type that the stream has been fed. Before any input that is char, which has every symbol.</summary>
    private static string ForUnitsRead(SurfaceModel surface, Func<string, string> call) =>
        surface.Typed is null
            ? $"_state.UnitSize == 1 ? {call(InputForm.OfBytes(surface.Rules.Kind).Unit)} : {call("char")}"
            : call(surface.TypedUnit);
}
