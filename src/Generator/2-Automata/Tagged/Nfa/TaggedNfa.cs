using Mealy.Generator.Symbols;

namespace Mealy.Generator.Tagged;

/// <summary>A Thompson NFA whose choices are in order of preference, and whose tags note positions. Every cycle in it reads a symbol.</summary>
/// <param name="Root">Where every match begins.</param>
/// <param name="StateCount">The states are numbered from 0.</param>
/// <param name="Sets">All the sets that states and assertions test.</param>
/// <param name="Lookarounds">Those of more than one symbol.</param>
internal sealed record TaggedNfa(
    NfaState Root,
    int StateCount,
    IReadOnlyCollection<SymbolSet> Sets,
    IReadOnlyCollection<Lookaround> Lookarounds
)
{
    /// <summary>The states that can read the first symbol of a match. A backtracker looks at each, at every start.</summary>
    public int Breadth => Root.Reach(_ => true).Count(state => state is SymbolState or RunState or SwitchState);
}

/// <summary>A lookaround, and the first state of its body. The body of a lookbehind reads backwards.</summary>
internal sealed record Lookaround(LookaroundExpression Expression, NfaState Body);

internal abstract class NfaState
{
    public const int Shared = -1;

    public int Number { get; set; }

    /// <summary>The one pattern that passes through it, or <see cref="Shared"/>.</summary>
    public int Owner { get; set; }

    /// <summary>Whether it is part of a lookbehind, and so reads from right to left.</summary>
    public bool IsBackward { get; set; }

    /// <summary>The states that it can lead to without reading a symbol.</summary>
    public virtual IEnumerable<NfaState> EpsilonTargets => [];

    /// <summary>It and the states that it leads to without reading a symbol, by way of those that pass.</summary>
    public HashSet<NfaState> Reach(Func<NfaState, bool> passes)
    {
        HashSet<NfaState> reached = [this];
        var open = new Stack<NfaState>(reached);
        while (open.Count > 0)
        {
            var state = open.Pop();
            foreach (var target in passes(state) ? state.EpsilonTargets.Where(reached.Add) : [])
            {
                open.Push(target);
            }
        }

        return reached;
    }

    public override int GetHashCode() => Number;
}

internal abstract class LinearState(NfaState next) : NfaState
{
    public NfaState Next { get; } = next;

    public override IEnumerable<NfaState> EpsilonTargets => [Next];
}

internal sealed class SymbolState(SymbolSet set, NfaState next) : LinearState(next)
{
    public SymbolSet Set { get; } = set;

    public override IEnumerable<NfaState> EpsilonTargets => [];
}

/// <summary>A repeat of one symbol, which is counted and not written out.</summary>
internal sealed class RunState(SymbolSet set, int min, int max, bool isLazy, NfaState next) : LinearState(next)
{
    public SymbolSet Set { get; } = set;

    public int Min { get; } = min;

    public int Max { get; } = max;

    public bool IsLazy { get; } = isLazy;

    public override IEnumerable<NfaState> EpsilonTargets => Min == 0 ? [Next] : [];
}

/// <summary>Reads a symbol, and goes where its arm says. The sets are small, and have no symbol in common.</summary>
internal sealed class SwitchState((SymbolSet Set, NfaState Target)[] arms) : NfaState
{
    public (SymbolSet Set, NfaState Target)[] Arms { get; } = arms;
}

/// <summary>A choice. The one that closes a loop is made before its ways are.</summary>
internal sealed class SplitState : NfaState
{
    public NfaState Preferred { get; set; } = null!;

    public NfaState Other { get; set; } = null!;

    /// <summary>Whether <see cref="Other"/> leads back here.</summary>
    public bool ClosesLazyLoop { get; init; }

    public override IEnumerable<NfaState> EpsilonTargets => [Preferred, Other];
}

/// <summary>Sets a tag to the position. The group in slot <c>n</c> has the tags <c>2n</c> and <c>2n + 1</c>.</summary>
internal sealed class TagState(int tag, NfaState next) : LinearState(next)
{
    public int Tag { get; } = tag;
}

internal sealed class AssertionState(AssertionExpression assertion, NfaState next) : LinearState(next)
{
    public AssertionExpression Assertion { get; } = assertion;
}

internal sealed class LookaroundState(Lookaround lookaround, NfaState next) : LinearState(next)
{
    public Lookaround Lookaround { get; } = lookaround;
}

/// <summary>Goes on from the end of the preferred match of a body, one way if that is empty and another if not.</summary>
internal sealed class AtomicState(NfaState body, NfaState ifEmpty, NfaState ifRead) : NfaState
{
    public NfaState Body { get; } = body;

    public NfaState IfEmpty { get; } = ifEmpty;

    public NfaState IfRead { get; } = ifRead;

    public override IEnumerable<NfaState> EpsilonTargets => [Body];
}

internal sealed class NoteState(NoteExpression note, NfaState next) : LinearState(next)
{
    public NoteExpression Note { get; } = note;
}

/// <summary>The end of a pattern, or of the body of a lookaround or an atomic group.</summary>
internal sealed class MatchState(int pattern) : NfaState
{
    public int Pattern { get; } = pattern;
}
