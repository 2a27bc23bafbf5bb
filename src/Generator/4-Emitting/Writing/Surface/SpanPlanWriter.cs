using Mealy.Generator.Extents;
using Mealy.Generator.Planning;
using Mealy.Generator.Tables;
using Mealy.Generator.Writing.Matchers;

namespace Mealy.Generator.Writing.Surface;

/// <summary>Writes the file around a member that needs only match spans, with a struct for its matcher and, if it has one, its plan.</summary>
internal sealed class SpanPlanWriter(SurfaceModel surface, SpanPlan spans)
{
    /// <summary>The plan and the matcher, as the runtime's type arguments.</summary>
    public string TypeArguments =>
        $"{(spans.Plan is null ? CodeWriter.Runtime + "NoPlan" : surface.Plan)}, {surface.Plan}.{MatcherWriter.Name}";

    /// <summary>Writes an <c>IMatcher</c>, or only its code.</summary>
    public void WriteMatcher(bool isCodeEnough = false)
    {
        var writer = new MatcherWriter(surface.Code, spans.Matcher, surface.Tables, surface.Rules.SetName);
        if (isCodeEnough)
        {
            writer.WriteCodeOnly();
        }
        else
        {
            writer.WriteWhole(spans.Plan is null ? "default" : AddBounds());
        }
    }

    public string WriteFile(Action writeMember)
    {
        var method = surface.Spec.Method!;
        surface.Matcher = spans.Matcher;
        return spans.Plan is { } plan
            ? MethodWriter.Write(surface, method, TypeWriter.SummaryOf(surface, plan), writeMember, access =>
                TypeWriter.WritePlan(surface, plan, access)
            )
            : MethodWriter.Write(surface, method, [MatcherSummary.Of(spans.Matcher)], writeMember, WriteStructWithoutPlan);
    }

    private string AddBounds() =>
        surface.Tables.Add(
            "Bounds",
            "How far before an event a match can start.",
            ExtentTable.OfBounds(new ExtentProgram(surface.Rules, surface.Cancellation))
        );

    private void WriteStructWithoutPlan(string access)
    {
        surface.Code.Line(FileFrame.GeneratedCode);
        using var block = surface.Code.Block($"{access} struct {surface.Plan} : global::{FileFrame.RuntimeRequirement}");
        surface.FinishPlan();
    }
}
