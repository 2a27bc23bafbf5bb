using Mealy.Generator.Diagnostics;
using Mealy.Generator.Specs;
using Mealy.Generator.Terms;
using static System.FormattableString;

namespace Mealy.Generator.Pipeline;

/// <summary>Words the diagnostics for valid patterns that do not fit the form that was asked for.</summary>
internal static class Refusals
{
    private const string UseScanner = "put the pattern on a type and use its Scanner";
    private const string AvoidCopies = "Make the bodies of nested repeats read a symbol, as in (a+)* for (a*)*, or lower their counts.";

    public static string StartsLeftOut =>
        Invariant(
            $"Members that give starts (ScanWithStart, Matches, Replace) are left out: they would need over {Limits.EmptyLoopCopies:N0} copies of subpatterns. "
        ) + AvoidCopies;

    public static string GroupsTooLarge =>
        Invariant($"Finding the groups of these patterns would need over {Limits.EmptyLoopCopies:N0} copies of subpatterns. ")
        + AvoidCopies;

    /// <summary>For patterns that lack events, because of a construct, and are past the limit for matches.</summary>
    public static string NothingLeft(string construct) =>
        $"There are no events, because of {construct}, "
        + Invariant($"and finding matches would need over {Limits.EmptyLoopCopies:N0} copies of subpatterns. ")
        + AvoidCopies;

    /// <summary>What in a declaration needs exact events, and what to do without them. Null if it can do with matches.</summary>
    public static (string Need, string Advice)? NeedOfEvents(DeclarationSpec spec) =>
        spec switch
        {
            { Method.IsStep: true } => ("A step method needs", "Use a method that returns bool for a whole input."),
            { Method.Shape: MethodShape.CountInt or MethodShape.CountLong } => (
                "Counting events needs",
                "Put the pattern on a type, and count its Matches."
            ),
            { Method: not null, Typed: not null } => (
                "A method over typed events needs",
                "Put the pattern on a type, and use its IsMatch."
            ),
            { Method: null, Typed: not null } when MonitorBuilder.IsNeeded(spec) => (
                "A type with Within or Durable needs",
                "Move this pattern to another type."
            ),
            { Method: null, Options.Describe: true } => ("Describe needs", "Remove Describe = true."),
            _ => null,
        };

    public static (ProblemKind Kind, string Message) Explain(RefusalCause cause, DeclarationSpec spec)
    {
        var useNetwork = spec.Method is { IsStep: true }
            ? $"Take a 'ref ulong' state, which runs a network, or {UseScanner}."
            : $"Remove Engine = MealyEngine.{spec.Options.Engine}, or choose Auto or Network, which have no such limit.";
        return cause switch
        {
            RefusalCause.MachineTooLarge => (
                ProblemKind.MachineTooLarge,
                $"The machine for this pattern has more states than the limit. {useNetwork}"
            ),
            RefusalCause.TooManyPredicates when spec.Method is { IsStep: true } => (
                ProblemKind.TooManyPredicates,
                Invariant($"A step method reads at most {Limits.NarrowPredicates} [MealySymbol] methods. Remove some, or {UseScanner}.")
            ),
            RefusalCause.TooManyPredicates => (
                ProblemKind.TooManyPredicates,
                Invariant($"A machine reads at most {Limits.NarrowPredicates} [MealySymbol] methods, and this type has more. {useNetwork}")
            ),
            RefusalCause.StepLooksAhead => (
                ProblemKind.StepLooksAhead,
                $"This pattern must look past its end, as a final \\b or $ does, and a step method must answer at once. Remove the lookahead, or {UseScanner}."
            ),
            _ => (
                ProblemKind.StateTooNarrow,
                $"This pattern needs more bits of state than the step method's state has. Shorten it, or {UseScanner}."
            ),
        };
    }
}
