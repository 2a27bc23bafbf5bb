namespace Mealy.Generator.Writing.Surface;

/// <summary>Writes the members that scan a whole text: <c>IsMatch</c>, <c>CountAll</c>, both forms of <c>Scan</c>, and <c>Which</c>.</summary>
internal static class ScanMembers
{
    public static void Write(SurfaceModel surface)
    {
        var (plan, output) = (surface.Plan, surface.Output);
        foreach (var form in surface.Inputs)
        {
            var (input, units) = ($"({form.Span} input)", form.Units("input"));
            var events = $"{CodeWriter.Runtime}EventSpan<{plan}, {form.Unit}, {output}>";
            surface.StaticMethod(
                $"Whether the {form.Encoding} input has any event. Stops early.",
                "bool",
                "IsMatch",
                input,
                $"{plan}.IsMatch({units})"
            );
            surface.StaticMethod(
                $"The number of events in the {form.Encoding} input: one for each output and each position where a match of it ends.",
                "long",
                "CountAll",
                input,
                $"{CodeWriter.Runtime}Scanning.CountAll<{plan}, {form.Unit}>({units})"
            );
            surface.StaticMethod(
                $"The events of the {form.Encoding} input, in order of end and then output, for <see langword=\"foreach\"/> or <c>ToList()</c>.",
                events,
                "Scan",
                input,
                $"new({units})"
            );
            surface.StaticMethod(
                $"Pushes the events of the {form.Encoding} input to a sink, the fastest way to scan. {ScannerWriter.UnlessStopped}",
                "bool",
                "Scan",
                $"<TSink>({form.Span} input, ref TSink sink) {surface.SinkConstraint}",
                $"{CodeWriter.Runtime}Scanning.Scan<{plan}, {form.Unit}, {output}, TSink>({units}, ref sink)"
            );
            surface.StaticMethod(
                $"Each output that has an event in the {form.Encoding} input, once, in order of number, for <see langword=\"foreach\"/> or <c>ToList()</c>.",
                $"{CodeWriter.Runtime}OutputSpan<{plan}, {form.Unit}, {output}>",
                "Which",
                input,
                $"new({units}, {CodeWriter.Number(surface.Patterns.Outputs.Count)})"
            );
        }
    }
}
