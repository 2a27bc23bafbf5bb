using Mealy.Generator.BitStreams;
using Mealy.Generator.Dfa;
using Mealy.Generator.FailureArcs;
using Mealy.Generator.Networks;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Planning;

/// <summary>A machine or a network: the exact form of some rules, which reads a symbol at a time.</summary>
internal abstract class Automaton(IReadOnlyList<Rule> rules)
{
    public IReadOnlyList<Rule> Rules { get; } = rules;

    /// <summary>The same rules as bit streams, if long stretches run faster that way.</summary>
    public BitStreamProgram? BitStreams { get; set; }

    public abstract int Lookahead { get; }

    /// <summary>The words of its state.</summary>
    public abstract int Words { get; }
}

internal enum MachineForm
{
    Switch,
    Dense,
    Failure,
}

internal sealed class MachineAutomaton(IReadOnlyList<Rule> rules, IMachine machine, MachineForm form) : Automaton(rules)
{
    /// <summary>What the machine has in any form.</summary>
    public IMachine Outline { get; } = machine;

    /// <summary>Whether there is a <see cref="Machine"/>. A long list of strings is built with its failure arcs at once, and has only those.</summary>
    public bool IsComplete => Outline is Machine;

    /// <summary>The minimal machine, with all its arcs.</summary>
    public Machine Machine => (Machine)Outline;

    public MachineForm Form { get; } = form;

    /// <summary>For <see cref="MachineForm.Failure"/>.</summary>
    public FailureMachine? Failures { get; init; }

    /// <summary>Whether a dense table runs on lanes.</summary>
    public bool HasLanes { get; init; }

    public override int Lookahead { get; } = machine.Tests.Depth(machine.Emissions);

    public override int Words => 1;
}

internal sealed class NetworkAutomaton(IReadOnlyList<Rule> rules, Network network) : Automaton(rules)
{
    public Network Network { get; } = network;

    public override int Lookahead { get; } = network.Lookahead;

    public override int Words => Network.Enabled.Length;

    /// <summary>Whether the registers alone tell that no match can follow. A lookahead inside a lookbehind may still change them.</summary>
    public bool IsAnchored { get; } = rules.All(rule => Anchoring.IsAnchored(rule.Term)) && !HasLookaheadInLookbehind(rules);

    private static bool HasLookaheadInLookbehind(IReadOnlyList<Rule> rules)
    {
        var lookbehinds = TermParts.Of(rules.Select(rule => rule.Term)).OfType<BehindCondition>();
        return TermParts.Of(lookbehinds.Select(behind => behind.Term)).OfType<AheadCondition>().Any();
    }
}
