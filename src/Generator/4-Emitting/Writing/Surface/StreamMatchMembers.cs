namespace Mealy.Generator.Writing.Surface;

/// <summary>Writes <c>MatchesAsync</c>, for each kind of source with the default hold-back limit and with the caller's.</summary>
internal static class StreamMatchMembers
{
    private const string Name = "MatchesAsync";

    public static void Write(SurfaceModel surface)
    {
        if (surface.Typed is not null)
        {
            return;
        }

        var bytes = InputForm.OfBytes(surface.Rules.Kind);
        var match = $"global::Mealy.StreamMatch<{surface.Output}{(surface.Spec.Options.Groups ? ", " + surface.Groups : "")}>";
        var matching = $"{CodeWriter.Runtime}AsyncMatching<{surface.PlanAndMatcher}, {bytes.Unit}, {match}>";
        WriteOverloads($"a stream of {bytes.Encoding}", "global::System.IO.Stream", "bytes", $"{matching}.Of(source");
        WriteOverloads("a reader's chars", "global::System.IO.TextReader", "chars", $"{matching}.Of(source");
        if (surface.Spec.Type.HasPipes)
        {
            WriteOverloads(
                $"a pipe of {bytes.Encoding}",
                "global::System.IO.Pipelines.PipeReader",
                "bytes",
                $"{matching}.OfPipe<global::System.IO.Pipelines.ReadResult>(\n{AsyncMembers.PipeArguments}"
            );
        }

        void WriteOverloads(string what, string source, string units, string callUpToLimit)
        {
            var returns = $"global::System.Collections.Generic.IAsyncEnumerable<{match}>";
            var summary = $"The matches in {what}, with their text, line and column, each as soon as it is certain. At most";
            surface.StaticMethod(
                $"{summary} 1,048,576 {units} may be undecided.",
                returns,
                Name,
                $"({source} source, {AsyncMembers.Token})",
                $"{Name}(source, 1 << 20, cancellationToken)"
            );
            surface.StaticMethod(
                $"{summary} <paramref name=\"holdBackLimit\"/> {units} may be undecided.",
                returns,
                Name,
                $"({source} source, int holdBackLimit, {AsyncMembers.Token})",
                $"{callUpToLimit}, holdBackLimit, cancellationToken)"
            );
        }
    }
}
