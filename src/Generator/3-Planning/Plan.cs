using Mealy.Generator.Dfa;
using Mealy.Generator.FailureArcs;
using Mealy.Generator.Prefilters;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Planning;

/// <summary>How the rules of a type or method are run.</summary>
internal sealed record Plan(RuleSet Source, Engine Engine, IReadOnlyList<PlanPart> Parts, CodeAlphabet Codes)
{
    /// <summary>What decoding is expected to add to the cost of an automaton.</summary>
    public double Decoding { get; init; }

    /// <summary>The planner's decision for all the rules, and then the one for any that a prefilter left over.</summary>
    public IReadOnlyList<Decision> Decisions { get; init; } = [];

    /// <summary>The rules that cost a set more than all its others do.</summary>
    public IReadOnlyList<SlowRule> SlowRules { get; init; } = [];

    public IEnumerable<Automaton> Automata => Parts.SelectMany(part => part.Automata);

    public int Lookahead => Automata.Max(automaton => automaton.Lookahead);

    public int History => Parts.OfType<PrefilteredPart>().Select(part => part.History).Append(0).Max();

    public IReadOnlyList<string> Summary => PlanSummary.Of(this);

    public IReadOnlyList<(Machine Machine, FailureMachine? Failures)> Machines =>
        [
            .. Automata
                .OfType<MachineAutomaton>()
                .Where(automaton => automaton.IsComplete)
                .Select(automaton => (automaton.Machine, automaton.Failures)),
        ];

    /// <summary>The networks whose gates are a table.</summary>
    public HashSet<Automaton> GatesInTables { get; } = GateBudget.InTables([.. Parts.SelectMany(part => part.Automata)]);
}

/// <summary>Some rules, and the kernel that runs them. All parts read each stretch of input in turn, while it is in the cache.</summary>
internal abstract record PlanPart(IReadOnlyList<Automaton> Automata)
{
    /// <summary>The words of its state.</summary>
    public virtual int Words => Automata.Sum(automaton => automaton.Words);

    /// <summary>How many of the first words must be 0 at the start.</summary>
    public virtual int WordsToClear => Words;
}

/// <summary>No input is skipped.</summary>
internal sealed record SteppedPart(Automaton Automaton) : PlanPart([Automaton]);

/// <summary>The rules are literals, which a search reports. The automaton reads the edges.</summary>
internal sealed record LiteralPart(Automaton Automaton, Searches Searches) : PlanPart([Automaton]);

/// <summary>A search for literals triggers the engines.</summary>
/// <param name="Engines">Those that can need more than the look-back come first.</param>
/// <param name="Searches">Their literals, whose actions number the factors of all engines in a row.</param>
/// <param name="LookBack">How many units a stream keeps, so that engines may stay idle across the edge of a chunk.</param>
/// <param name="LongCount">How many engines can need more.</param>
internal sealed record PrefilteredPart(IReadOnlyList<TriggeredEngine> Engines, Searches Searches, int LookBack, int LongCount)
    : PlanPart([.. Engines.Select(engine => engine.Automaton)])
{
    /// <summary>An engine resumes after a whole symbol, and the look-back may end inside another.</summary>
    public int History => LookBack == 0 ? 0 : LookBack + 8;

    /// <summary>The words with a bit for each engine, which is set unless it is idle.</summary>
    public int ActiveWords => (Engines.Count + 63) / 64;

    public override int Words => ActiveWords + base.Words;

    /// <summary>With a look-back all engines begin idle.</summary>
    public override int WordsToClear => LookBack > 0 ? ActiveWords : Words;
}

/// <summary>An automaton behind a prefilter, with the factor of each of its rules, and any suffix machine for that.</summary>
internal sealed record TriggeredEngine(Automaton Automaton, IReadOnlyList<Factor> Factors, IReadOnlyList<Machine?> Suffixes);

/// <summary>The same strings, spelled for bytes and for chars. Strings of ASCII have one set for both. Those that trigger engines have surroundings, by action.</summary>
internal sealed record Searches(LiteralSet Bytes, LiteralSet Chars, IReadOnlyList<Surroundings> Surroundings);
