using Mealy.Generator.FailureArcs;
using Mealy.Generator.Literals;
using Mealy.Generator.Machines;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Planning;

/// <summary>How the rules of a type or method are run.</summary>
internal sealed record Plan(RuleSet Source, Engine Engine, IReadOnlyList<PlanPart> Parts, CodeAlphabet Codes)
{
    /// <summary>What decoding is expected to add to the cost of a stepper.</summary>
    public double Decoding { get; init; }

    public IEnumerable<Stepper> Steppers => Parts.SelectMany(part => part.Steppers);

    public int Lookahead => Steppers.Max(stepper => stepper.Lookahead);

    public int History => Parts.OfType<FilteredPart>().Select(part => part.History).Append(0).Max();

    public IReadOnlyList<string> Summary => PlanSummary.Of(this);

    public IReadOnlyList<(Machine Machine, FailureMachine? Failures)> Machines => [.. Steppers.OfType<MachineStepper>().Select(stepper => (stepper.Machine, stepper.Failures))];
}

/// <summary>Some rules, and the kernel that runs them. All parts read each stretch of input in turn, while it is in the cache.</summary>
internal abstract record PlanPart(IReadOnlyList<Stepper> Steppers)
{
    /// <summary>The words of its state.</summary>
    public virtual int Words => Steppers.Sum(stepper => stepper.Words);
}

/// <summary>No input is skipped.</summary>
internal sealed record SteppedPart(Stepper Stepper) : PlanPart([Stepper]);

/// <summary>The rules are literals, which a search reports. The stepper reads the edges.</summary>
internal sealed record LiteralPart(Stepper Stepper, Searches Searches) : PlanPart([Stepper]);

/// <summary>A search for literals wakes the members.</summary>
/// <param name="Members">Those that can need more than the look-back come first.</param>
/// <param name="Searches">Their literals, whose actions number the factors of all members in a row.</param>
/// <param name="LookBack">How many units a stream keeps, so that members may sleep across the edge of a chunk.</param>
/// <param name="LongCount">How many members can need more.</param>
internal sealed record FilteredPart(IReadOnlyList<Member> Members, Searches Searches, int LookBack, int LongCount) : PlanPart([.. Members.Select(member => member.Stepper)])
{
    /// <summary>A member resumes after a whole symbol, and the look-back may end inside another.</summary>
    public int History => LookBack == 0 ? 0 : LookBack + 8;

    public int AwakeWords => (Members.Count + 63) / 64;

    public override int Words => AwakeWords + base.Words;
}

/// <summary>A stepper behind a filter, with the factor of each of its rules.</summary>
internal sealed record Member(Stepper Stepper, IReadOnlyList<Factor> Factors);

/// <summary>The same strings, spelled for bytes and for chars. Strings of ASCII have one set for both. Those that wake members have surroundings, by action.</summary>
internal sealed record Searches(LiteralSet Bytes, LiteralSet Chars, IReadOnlyList<Surroundings> Surroundings);
