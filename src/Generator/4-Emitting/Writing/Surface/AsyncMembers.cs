using Mealy.Generator.Specs;

namespace Mealy.Generator.Writing.Surface;

/// <summary>Writes the members for input that comes in pieces: <c>ScanAsync</c>, and the scanner's <c>Feed</c> over a sequence.</summary>
internal static class AsyncMembers
{
    public const string Token = "global::System.Threading.CancellationToken cancellationToken = default";

    /// <summary>The runtime cannot name <c>PipeReader</c>, so it is handed the reader's members.</summary>
    public const string PipeArguments = """
            (source ?? throw new global::System.ArgumentNullException("source")).ReadAsync,
            static read => (read.Buffer, read.IsCompleted, read.IsCanceled), source.AdvanceTo
        """;

    private const string Scan = CodeWriter.Runtime + "AsyncScanning.Scan";
    private const string Promptly = "each as soon as it is decided, in constant memory";

    public static void Write(SurfaceModel surface)
    {
        if (surface.Typed is { } typed)
        {
            WriteForItems(surface, typed);
        }
        else
        {
            WriteForText(surface);
        }
    }

    /// <summary>Writes members of the <c>Scanner</c> struct.</summary>
    public static void WriteFeedSequence(SurfaceModel surface, string element)
    {
        var sequence = $"in global::System.Buffers.ReadOnlySequence<{element}>";
        surface.Summary($"Feeds each segment of a sequence. {ScannerWriter.UnlessStopped}");
        using (surface.Code.Block($"public bool Feed<TSink>({sequence} chunk, ref TSink sink) {surface.SinkConstraint}"))
        {
            using (surface.Code.Block($"foreach (global::System.ReadOnlyMemory<{element}> segment in chunk)"))
            {
                surface.Code.Line("if (!Feed(segment.Span, ref sink)) return false;");
            }

            surface.Code.Blank();
            surface.Code.Line("return true;");
        }

        ScannerWriter.WriteCollecting(
            surface,
            "Feeds each segment of a sequence, and adds the events that it decides to a collection.",
            "Feed",
            sequence
        );
    }

    private static void WriteForText(SurfaceModel surface)
    {
        var (bytes, plan) = (InputForm.OfBytes(surface.Rules.Kind), $"{surface.Plan}, {surface.Plan}.Tail");
        WriteScanAsync(
            surface,
            $"The events of a stream of {bytes.Encoding}, {Promptly}. The stream stays open.",
            "global::System.IO.Stream",
            $"{Scan}<{plan}, {bytes.Unit}, {surface.Output}>(source, cancellationToken)"
        );
        WriteScanAsync(
            surface,
            $"The events of a reader's chars, {Promptly}. The reader stays open.",
            "global::System.IO.TextReader",
            $"{Scan}<{plan}, {surface.Output}>(source, cancellationToken)"
        );

        if (surface.Spec.Type.HasPipes)
        {
            WriteScanAsync(
                surface,
                $"The events of a pipe of {bytes.Encoding}, {Promptly}. The reader is not completed.",
                "global::System.IO.Pipelines.PipeReader",
                $"{Scan}Pipe<{plan}, {bytes.Unit}, {surface.Output}, global::System.IO.Pipelines.ReadResult>(\n{PipeArguments}, cancellationToken)"
            );
        }
    }

    private static void WriteForItems(SurfaceModel surface, TypedSpec typed) =>
        WriteScanAsync(
            surface,
            $"The events of a sequence of items, {Promptly}.",
            $"global::System.Collections.Generic.IAsyncEnumerable<{typed.EventType}>",
            TypedCalls.For(surface, typed).ScanAsync
        );

    private static void WriteScanAsync(SurfaceModel surface, string summary, string source, string body) =>
        surface.StaticMethod(
            summary,
            $"global::System.Collections.Generic.IAsyncEnumerable<{surface.Event}>",
            "ScanAsync",
            $"({source} source, {Token})",
            body
        );
}
