using Mealy.Generator.Specs;

namespace Mealy.Generator.Writing.Surface;

/// <summary>Writes the members of a durable scanner, and those that stand in for what a type with windows lacks.</summary>
internal static class MonitorMembers
{
    /// <summary>Writes members of the <c>Scanner</c> struct.</summary>
    public static void WriteDurable(SurfaceModel surface)
    {
        const string Idle = "Whether no match is under way, so that a new scanner can take the place of this one";
        surface.Member($"{Idle}.", "public readonly bool IsIdle", "_state.IsIdleAt(long.MinValue)");
        if (surface.Typed?.Clock is { } clock)
        {
            surface.Member(
                $"{Idle}, provided that no further item is earlier than the time given.",
                $"public readonly bool IsIdleAt(global::System.{clock.Kind} time)",
                $"_state.IsIdleAt({MonitorWriter.TicksOf(clock, "time")})"
            );
        }

        surface.Member(
            "The scanner's state, for <c>Restore</c> in this or a later deployment.",
            "public readonly byte[] Save()",
            "_state.Save()"
        );
        surface.Summary("A scanner that goes on where the saved one was. Patterns that were added or edited since then start afresh.");
        surface.Code.Line(
            "/// <exception cref=\"global::System.IO.InvalidDataException\">The bytes are damaged, or of a later version.</exception>"
        );
        using var block = surface.Code.Block($"public static {surface.Scanner} Restore(global::System.ReadOnlySpan<byte> saved)");
        surface.Code.Lines(
            surface.IsStub
                ? [SurfaceModel.Throw + ";"]
                : [$"{surface.Scanner} scanner = default;", "scanner._state.Restore(saved);", "return scanner;"]
        );
    }

    /// <summary>A register keeps the latest start's time and not its position, so nothing can give a match's span. A use is an error that says so.</summary>
    public static void WriteRefused(SurfaceModel surface, TypedSpec typed)
    {
        var names = new List<string> { "ScanWithStart", "Matches" };
        names.AddRange(surface.Spec.Options.Groups ? ["MatchesWithGroups"] : []);
        foreach (var name in names.Except(surface.TakenNames))
        {
            var message = Escape.Literal(
                $"{name} cannot honour Within, which a pattern of this type has. Use Scan, or move that pattern to another type."
            );
            surface.Summary("Not available, because a pattern has a window.");
            surface.Code.Line($"[global::System.Obsolete({message}, error: true)]");
            surface.Code.Line("[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]");
            var ranges = $"global::System.Collections.Generic.List<global::Mealy.MatchRange<{surface.Output}>>";
            using var body = surface.Code.Indented(
                $"{surface.Access} static {ranges} {name}(global::System.ReadOnlySpan<{typed.EventType}> input) =>"
            );
            surface.Code.Line($"throw new global::System.NotSupportedException({message});");
        }
    }
}
