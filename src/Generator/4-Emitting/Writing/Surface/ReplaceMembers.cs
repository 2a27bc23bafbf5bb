namespace Mealy.Generator.Writing.Surface;

/// <summary>Writes <c>Replace</c>, <c>Substitute</c> and their forms for streams, with an overload for each kind of replacement.</summary>
internal static class ReplaceMembers
{
    private const string Streams = "global::System.IO.Stream source, global::System.IO.Stream destination";
    private const string Token = "global::System.Threading.CancellationToken cancellationToken = default";
    private const string Count = "global::System.Threading.Tasks.Task<long>";

    public static void Write(SurfaceModel surface)
    {
        if (surface.Typed is not null)
        {
            return;
        }

        var output = surface.Output;
        Replacement text = new("string", "replacement", "plain text");
        Replacement textCallback = new($"global::Mealy.TextReplacer<{output}>", "replacement", "the text that a callback gives for it");
        Replacement bytes = new("global::System.ReadOnlySpan<byte>", "replacement", "the given bytes");
        Replacement bytesCallback = new($"global::Mealy.BytesReplacer<{output}>", "replacement", "the bytes that a callback gives for it");
        Write(surface, "Replace", "", ofText: [text, textCallback], ofBytes: [text, textCallback, bytes, bytesCallback]);
        if (surface.Spec.Options.Groups)
        {
            var match = $"<{output}, {surface.Groups}>";
            Replacement template = new("string", "template", "a template, in which <c>$1</c> and <c>${name}</c> are its groups");
            Replacement fromGroups = new(
                $"global::Mealy.TextSubstituter{match}",
                "callback",
                "the text that a callback makes of its groups"
            );
            Replacement bytesFromGroups = new(
                $"global::Mealy.BytesSubstituter{match}",
                "callback",
                "the bytes that a callback makes of its groups"
            );
            Write(surface, "Substitute", $"<{surface.Groups}>", ofText: [template, fromGroups], ofBytes: [template, bytesFromGroups]);
        }
    }

    private static void Write(SurfaceModel surface, string name, string typeArguments, Replacement[] ofText, Replacement[] ofBytes)
    {
        var bytes = InputForm.OfBytes(surface.Rules.Kind);
        var rewriting = $"{CodeWriter.Runtime}Rewriting<{surface.PlanAndMatcher}, {bytes.Unit}, {surface.Output}>";
        foreach (var (type, parameter, meaning) in ofText)
        {
            var call = $"{rewriting}.{name}{typeArguments}(input, new({parameter}))";
            surface.StaticMethod(
                $"The string with each match replaced by {meaning}.",
                "string",
                name,
                $"(string input, {type} {parameter})",
                call
            );
            surface.StaticMethod(
                $"The text with each match replaced by {meaning}.",
                "string",
                name,
                $"({InputForm.Utf16.Span} input, {type} {parameter})",
                call
            );
        }

        foreach (var (type, parameter, meaning) in ofBytes)
        {
            var summary = $"The {bytes.Encoding} input with each match replaced by {meaning}. All other bytes stay as they are.";
            surface.StaticMethod(
                summary,
                "byte[]",
                name,
                $"({bytes.Span} input, {type} {parameter})",
                $"{rewriting}.{name}{typeArguments}(input, new({parameter}))"
            );
        }

        foreach (var (type, parameter, meaning) in ofBytes)
        {
            var summary =
                $"Copies a {bytes.Encoding} stream with each match replaced by {meaning}, and returns the number of matches. "
                + "Forwards at once all that is decided, and throws <see cref=\"global::System.IO.InvalidDataException\"/> if more than ";
            var call = $"{rewriting}.{name}Async{typeArguments}(source, destination, new({parameter}), ";
            surface.StaticMethod(
                summary + "1 MiB is not.",
                Count,
                name + "Async",
                $"({Streams}, {type} {parameter}, {Token})",
                call + "null, cancellationToken)"
            );
            surface.StaticMethod(
                summary + "<paramref name=\"holdBackLimit\"/> bytes are not.",
                Count,
                name + "Async",
                $"({Streams}, {type} {parameter}, int holdBackLimit, {Token})",
                call + "holdBackLimit, cancellationToken)"
            );
        }
    }

    private sealed record Replacement(string Type, string Parameter, string Meaning);
}
