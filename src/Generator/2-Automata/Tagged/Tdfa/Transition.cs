using Mealy.Generator.Symbols;

namespace Mealy.Generator.Tagged;

/// <summary>What a state of a TDFA does on seeing a symbol.</summary>
internal abstract record Transition
{
    /// <summary>A choice between two transitions, unless they are the same.</summary>
    public static Transition If(Question question, Transition ifTrue, Transition ifFalse) =>
        ifTrue == ifFalse ? ifTrue : new Test(question, ifTrue, ifFalse);

    public IEnumerable<Transition> AndInner() => this is Test test ? [this, .. test.IfTrue.AndInner(), .. test.IfFalse.AndInner()] : [this];

    /// <summary>Replaces each transition that is no test.</summary>
    public Transition Map(Func<Transition, Transition> map) =>
        this is Test test ? If(test.Question, test.IfTrue.Map(map), test.IfFalse.Map(map)) : map(this);

    /// <summary>Sets some registers, all at once, and then passes the symbol.</summary>
    public sealed record Move(int Target, Assignments Registers) : Transition;

    /// <summary>Ends with a match. The targets of the assignments are tags, and a tag that has none took no part.</summary>
    public sealed record Accept(int Pattern, Assignments Tags) : Transition;

    public sealed record Fail : Transition;

    /// <summary>Leaves this start to the backtracker.</summary>
    public sealed record GiveUp : Transition;

    public sealed record Test(Question Question, Transition IfTrue, Transition IfFalse) : Transition;
}

/// <summary>What a TDFA asks about its position, where neither its state nor the symbol in hand tells.</summary>
internal abstract record Question
{
    /// <summary>Whether the symbol before the position, or else the one after it, is in a set.</summary>
    public sealed record Neighbour(SymbolSet Set, bool IsBefore) : Question;

    /// <summary>Whether at most a line feed is left.</summary>
    public sealed record FinalLineFeed : Question;

    /// <summary>Whether the body of a lookaround matches.</summary>
    public sealed record BodyMatches(Lookaround Lookaround) : Question;

    /// <summary>Whether the previous match ended here.</summary>
    public sealed record PreviousEnd : Question;

    /// <summary>What only the backtracker can tell: where an atomic group ends, or what a path has noted.</summary>
    public sealed record Unanswerable : Question;
}

/// <summary>Gives a register the value of another, or a constant below.</summary>
internal readonly record struct Assignment(int Target, int Source)
{
    /// <summary>The position before the symbol in hand.</summary>
    public const int Position = -1;

    public const int Nothing = -2;

    /// <summary>The start of the match.</summary>
    public const int Start = -3;
}

/// <summary>A list that equals another with the same assignments.</summary>
internal sealed class Assignments(IEnumerable<Assignment> items) : IEquatable<Assignments>
{
    public static readonly Assignments None = new([]);

    public Assignment[] Items { get; } = [.. items];

    public bool IsEmpty => Items.Length == 0;

    /// <summary>Whether none of them reads a register that another sets. They can then run in any order, and any number of times.</summary>
    public bool AreIndependent => !Items.Any(reader => reader.Source >= 0 && Items.Any(writer => writer.Target == reader.Source));

    public bool Equals(Assignments? other) => other is not null && Items.AsSpan().SequenceEqual(other.Items);

    public override bool Equals(object? obj) => Equals(obj as Assignments);

    public override int GetHashCode() => Items.Length == 0 ? 0 : (Items.Length * 31) + Items[0].Target + (Items[^1].Target * 1021);
}
