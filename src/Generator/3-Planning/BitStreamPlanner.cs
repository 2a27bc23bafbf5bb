using Mealy.Generator.BitStreams;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Planning;

/// <summary>Decides which rules can run as bit streams, and gives those the automaton that reads the edges of each stretch.</summary>
internal sealed class BitStreamPlanner(SymbolKind kind, PlanOptions options, CodeAlphabet codes, Splitter splitter, bool isForced)
{
    /// <summary>The rules' program, or <see langword="null"/> and the reason why they have none that the kernel can run.</summary>
    public BitStreamProgram? TryCompile(IReadOnlyList<Rule> rules, out string obstacle)
    {
        if (ObstacleBeforeCompiling(rules) is { } early)
        {
            obstacle = early;
            return null;
        }

        var program = BitStreamCompiler.TryCompile(rules, out obstacle);
        if (program is not null && ObstacleToRunning(rules, program) is { } late)
        {
            obstacle = late;
            return null;
        }

        return program;
    }

    /// <summary>The automaton reads little of a long input, so a network does where the machine is not small.</summary>
    public PlanPart PartFor(IReadOnlyList<Rule> rules, BitStreamProgram program)
    {
        var automaton = (Automaton?)splitter.TryMachine(rules, SizeLimit.Edges) ?? splitter.Network(rules);
        automaton.BitStreams = program;
        return new SteppedPart(automaton);
    }

    /// <summary>Gives a part's only automaton bit streams, if they are cheaper than stepping it.</summary>
    public PlanPart AddIfCheaper(PlanPart part)
    {
        if (part.Automata is [var only] && TryCompile(only.Rules, out _) is { } program && (isForced || Cost.Of(program) < Cost.Of(only)))
        {
            only.BitStreams = program;
        }

        return part;
    }

    /// <summary>Bit streams are so much faster than stepping a network that one awkward rule must not keep the others of its network from them.</summary>
    public IReadOnlyList<Automaton> Regroup(IReadOnlyList<Automaton> automata)
    {
        var networkRules = automata.OfType<NetworkAutomaton>().SelectMany(network => network.Rules).ToList();
        if (networkRules.Count > BitStreamCompiler.MostRules)
        {
            return automata;
        }

        var fitting = networkRules.FindAll(rule => TryCompile([rule], out _) is not null);
        if (fitting.Count == 0)
        {
            return automata;
        }

        var stepped = splitter.Networks([.. networkRules.Except(fitting)]);
        return [.. automata.OfType<MachineAutomaton>(), .. stepped, .. NetworksWithPrograms(fitting)];
    }

    /// <summary>Halves the rules, of which each has a program, until each half has one.</summary>
    private IEnumerable<Automaton> NetworksWithPrograms(List<Rule> rules)
    {
        if (TryCompile(rules, out _) is not null)
        {
            return [splitter.Network(rules)];
        }

        var half = rules.Count / 2;
        return NetworksWithPrograms([.. rules.Take(half)]).Concat(NetworksWithPrograms([.. rules.Skip(half)]));
    }

    private string? ObstacleBeforeCompiling(IReadOnlyList<Rule> rules)
    {
        if (kind == SymbolKind.Formulas)
        {
            return $"there are more than {Limits.NarrowPredicates} predicates";
        }

        if (options.Engine is not (Engine.Auto or Engine.Network))
        {
            return $"the engine must be {options.Engine}";
        }

        if (!options.Kernels.HasFlag(Kernels.BitStreams))
        {
            return "they are switched off";
        }

        return rules.All(rule => Anchoring.IsAnchored(rule.Term)) ? "an anchored pattern is decided before they would start" : null;
    }

    private string? ObstacleToRunning(IReadOnlyList<Rule> rules, BitStreamProgram program)
    {
        if (!program.ReadsUnits && !codes.IsNarrow)
        {
            return "the classes of symbols do not fit a byte";
        }

        // The kernel keeps no state, so it must start at a place that no match reaches across.
        var isWidthBounded = rules.All(rule => rule.Term.MaxLength < Term.Unbounded);
        var canStart = isWidthBounded || !InnerSymbols.Of(rules.Select(rule => rule.Term)).Complement().IsEmpty;
        return canStart ? null : "neither a maximum width nor any symbol bounds a match";
    }
}
