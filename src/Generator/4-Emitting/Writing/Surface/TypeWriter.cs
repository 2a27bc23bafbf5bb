using Mealy.Generator.Planning;
using Mealy.Generator.Specs;

namespace Mealy.Generator.Writing.Surface;

/// <summary>Writes the file of an annotated type: the plan, which begins with the machine, and then the public members that call it.</summary>
internal static class TypeWriter
{
    /// <summary>A type with windows has no plan. Its struct only holds the monitor.</summary>
    public static string Write(SurfaceModel surface, Plan? plan)
    {
        var (code, type) = (surface.Code, surface.Spec.Type);
        FileFrame.Write(
            code,
            type,
            type.Headers.Take(type.Headers.Count - 1),
            () =>
            {
                if (!surface.IsStub)
                {
                    HoverWriter.Write(
                        code,
                        surface.Patterns,
                        [.. plan is null ? [] : SummaryOf(surface, plan), .. MonitorWriter.Summary(surface.Monitor)]
                    );
                }

                using var block = code.Block(type.Headers[type.Headers.Count - 1]);

                // The members go last, but are written first because they add to the plan.
                var members = code.Cut(() => WriteMembers(surface, plan));

                // Public members mention the plan in their return types, so it must be as visible as they are.
                surface.Summary("The compiled patterns. This is no part of the API.");
                code.Line("[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]");
                WritePlan(surface, plan, surface.Access);
                code.Paste(members);
            },
            readsText: surface.Matcher?.Code is not null
        );
        return code.ToString();
    }

    public static IReadOnlyList<string> SummaryOf(SurfaceModel surface, Plan plan) =>
        [
            .. surface.HasEvents
                ? []
                : new[] { $"There are no events, because of {surface.Patterns.Approximated}. The plan only says where to look." },
            .. plan.Summary,
            .. surface.Matcher is { } matcher ? [MatcherSummary.Of(matcher)] : Array.Empty<string>(),
        ];

    public static void WritePlan(SurfaceModel surface, Plan? plan, string access)
    {
        surface.Code.Line(FileFrame.GeneratedCode);
        if (plan is null)
        {
            using var holder = surface.Code.Block($"{access} struct {surface.Plan} : global::{FileFrame.RuntimeRequirement}");
            surface.FinishPlan();
            return;
        }

        using var block = surface.Code.Block(
            $"{access} struct {surface.Plan} : {CodeWriter.Runtime}IPlan, global::{FileFrame.RuntimeRequirement}"
        );
        var writer = new PlanWriter(surface.Code, plan, surface.Tables, surface.Spec);
        writer.WriteAutomata(surface.OutputName);
        surface.WriteDeferred();
        writer.WriteMembers(surface.Plan, IsMatchUnits(surface), surface.AnswersByMatcher ? surface.Matcher : null);
        surface.FinishPlan();
    }

    /// <summary>The unit types for which the plan's <c>IsMatch</c> is called.</summary>
    private static List<string> IsMatchUnits(SurfaceModel surface) =>
        surface.Spec.Method is null or { Shape: MethodShape.IsMatch } ? [.. surface.Inputs.Select(form => form.Unit)] : [];

    private static void WriteMembers(SurfaceModel surface, Plan? plan)
    {
        OutputWriter.WriteEnum(surface, surface.Patterns.Outputs);
        TypeMembers.Write(surface);
        OutputWriter.WritePatternOf(surface, surface.Patterns.Outputs);
        OutputWriter.WriteIdOf(surface, surface.Patterns.Outputs);
        if (surface.Spec.Options.Describe)
        {
            DescriptionWriter.Write(
                surface,
                plan ?? Planner.Plan(surface.Rules, new PlanOptions(Engine.Auto, Kernels.None), surface.Cancellation)
            );
        }
    }
}
