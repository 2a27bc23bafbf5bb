using Mealy.Generator.Planning;
using Mealy.Generator.Specs;
using Mealy.Generator.Writing.Matchers;

namespace Mealy.Generator.Writing.Surface;

/// <summary>
/// Writes the file of a partial method. Its code goes in a <c>file</c> struct, which adds nothing to the user's type, unless it
/// calls that type's symbols, which may be private.
/// </summary>
internal static class MethodWriter
{
    public static string WriteStub(SurfaceModel surface, MethodSpec method)
    {
        FileFrame.Write(surface.Code, surface.Spec.Type, surface.Spec.Type.Headers, () =>
            WriteMethod(surface.Code, method, SurfaceModel.Throw)
        );
        return surface.Code.ToString();
    }

    public static string WriteScan(SurfaceModel surface, MethodSpec method, Plan plan)
    {
        var input = method.Parameters[0];
        string call;
        if (surface.Typed is { } typed)
        {
            var name = method.Shape == MethodShape.IsMatch ? "IsMatch" : "CountAll";
            call = $"{CodeWriter.Runtime}TypedScanning.{name}<{TypedMembers.TypeArguments(surface, typed)}>({input})";
            surface.InPlan(() => TypedSymbolsWriter.Write(surface, typed));
        }
        else
        {
            var form = surface.Inputs[0];
            call =
                method.Shape == MethodShape.IsMatch
                    ? $"{surface.Plan}.IsMatch({form.Units(input)})"
                    : $"{CodeWriter.Runtime}Scanning.CountAll<{surface.Plan}, {form.Unit}>({form.Units(input)})";
        }

        var body = method.Shape == MethodShape.CountInt ? $"checked((int){call})" : call;
        if (surface.Matcher is { IsComplete: true } || IsMatchWriter.Backtracks(surface.Matcher, PlanWriter.HasTableWalk(plan)))
        {
            surface.InPlan(() => WriteMatcher(surface, surface.Matcher!));
        }
        else
        {
            surface.Matcher = null;
        }

        return Write(surface, method, TypeWriter.SummaryOf(surface, plan), body, access => TypeWriter.WritePlan(surface, plan, access));
    }

    /// <summary>Writes an <c>IsMatch</c> that its automaton answers alone.</summary>
    public static string WriteWithoutPlan(SurfaceModel surface, MethodSpec method)
    {
        var (form, matcher) = (surface.Inputs[0], surface.Matcher!);
        var call = $"{surface.Plan}.IsMatch({form.Units(method.Parameters[0])})";
        return Write(surface, method, [MatcherSummary.Of(matcher)], call, access =>
        {
            surface.Code.Line(FileFrame.GeneratedCode);
            using var block = surface.Code.Block($"{access} struct {surface.Plan} : global::{FileFrame.RuntimeRequirement}");
            WriteMatcher(surface, matcher);
            IsMatchWriter.Write(surface.Code, form.Unit, surface.Plan, matcher, tableWalk: null);
            surface.FinishPlan();
        });
    }

    private static void WriteMatcher(SurfaceModel surface, MatcherPlan matcher)
    {
        var writer = new MatcherWriter(surface.Code, matcher, surface.Tables, surface.Rules.SetName);
        if (matcher.IsApproximated && !IsMatchWriter.NeedsNoPlan(matcher))
        {
            writer.WriteWhole(ExtentMembers.AddBounds(surface, surface.Rules));
        }
        else if (matcher.IsComplete)
        {
            writer.WriteCodeOnly();
        }
        else
        {
            writer.WriteWhole(bounds: "default");
        }
    }

    public static string WriteStep(SurfaceModel surface, MethodSpec method)
    {
        // The summary comes first in the file, and is known only once the step is written.
        var step = new CodeWriter();
        var summary =
            method.Shape == MethodShape.MachineStep
                ? StepMethodWriter.WriteMachine(step, surface.Rules, surface.Tables, surface.Cancellation)
                : StepMethodWriter.WriteNetwork(step, surface.Rules, surface.Tables, surface.Cancellation);
        return Write(surface, method, summary, StepInput.Call(surface, method), access =>
        {
            surface.Code.Line(FileFrame.GeneratedCode);
            using var block = surface.Code.Block($"{access} struct {surface.Plan} : global::{FileFrame.RuntimeRequirement}");
            surface.Code.Append(step);
            surface.FinishPlan();
        });
    }

    private static string Write(
        SurfaceModel surface,
        MethodSpec method,
        IReadOnlyList<string> summary,
        string body,
        Action<string> writeStruct
    ) => Write(surface, method, summary, () => WriteMethod(surface.Code, method, body), writeStruct);

    /// <summary>Writes the file around a method and its struct, whose writer is told the struct's accessibility.</summary>
    public static string Write(
        SurfaceModel surface,
        MethodSpec method,
        IReadOnlyList<string> summary,
        Action writeMethod,
        Action<string> writeStruct
    )
    {
        var code = surface.Code;
        FileFrame.Write(
            code,
            surface.Spec.Type,
            surface.Spec.Type.Headers,
            () =>
            {
                foreach (var line in method.Documentation)
                {
                    code.Line("/// " + Escape.Comment(line));
                }

                HoverWriter.Write(code, surface.Patterns, summary);
                writeMethod();
                if (surface.Typed is not null)
                {
                    code.Blank();
                    writeStruct("private");
                }
            },
            readsText: surface.Matcher?.Code is not null
        );
        if (surface.Typed is null)
        {
            code.Blank();
            writeStruct("file");
        }

        return code.ToString();
    }

    private static void WriteMethod(CodeWriter code, MethodSpec method, string body)
    {
        code.Line(method.Signature + " =>");
        code.Line($"    {body};");
    }
}
