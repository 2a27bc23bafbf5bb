using Mealy.Generator.Specs;

namespace Mealy.Generator.Writing.Surface;

/// <summary>The calls of the runtime behind the static members of a typed type, which run its plan, or its monitor if it has windows.</summary>
internal sealed record TypedCalls(string IsMatch, string CountAll, string EventSpan, string Scan, string ScanAsync)
{
    public static TypedCalls For(SurfaceModel surface, TypedSpec typed) =>
        surface.HasWindows
            ? OfMonitor(surface.MonitorArguments, surface.Output)
            : OfPlan(TypedMembers.TypeArguments(surface, typed), surface.Output);

    private static TypedCalls OfPlan(string arguments, string output) =>
        new(
            $"{CodeWriter.Runtime}TypedScanning.IsMatch<{arguments}>(input)",
            $"{CodeWriter.Runtime}TypedScanning.CountAll<{arguments}>(input)",
            $"{CodeWriter.Runtime}TypedEventSpan<{arguments}, {output}>",
            $"{CodeWriter.Runtime}TypedScanning.Scan<{arguments}, {output}, TSink>(input, ref sink)",
            $"{CodeWriter.Runtime}AsyncScanning.Scan<{arguments}, {output}>(source, cancellationToken)"
        );

    private static TypedCalls OfMonitor(string arguments, string output) =>
        new(
            $"{CodeWriter.Runtime}Monitoring.Count<{arguments}>(input, limit: 1) > 0",
            $"{CodeWriter.Runtime}Monitoring.Count<{arguments}>(input, long.MaxValue)",
            $"{CodeWriter.Runtime}MonitorEventSpan<{arguments}, {output}>",
            $"{CodeWriter.Runtime}Monitoring.Scan<{arguments}, {output}, TSink>(input, ref sink)",
            $"{CodeWriter.Runtime}Monitoring.ScanAsync<{arguments}, {output}>(source, cancellationToken)"
        );
}
