using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Extents;

/// <summary>An arc of an <see cref="AnchoredMachine"/>, with the output of the match that ends before its symbol, or -1.</summary>
internal readonly record struct AnchoredArc(int Target, int Output = -1);

/// <summary>
/// A deterministic machine that finds the preferred match from a given start: it is the last one that its arcs report. A state is
/// the list of paths still open, in order of preference, with what guards may ask about the symbol before it.
/// </summary>
/// <remarks>
/// The machine is partial, so any rules have one. Where it would need more context, or states past its budget, an arc leads to
/// <see cref="GiveUp"/> and the runtime simulates the program. States are made breadth first, so those near the start are kept.
/// </remarks>
internal sealed class AnchoredMachine
{
    public const int Dead = -1;
    public const int GiveUp = -2;

    /// <summary>An arc has 16 bits for one more than its output.</summary>
    private const int OutputBudget = ushort.MaxValue;

    private const int ArcBudget = 12 * 1024;

    /// <summary>A dictionary is far past any budget, and the lengths of its words find most of its matches.</summary>
    private const int DictionaryArcBudget = 1024;
    private const int DictionaryRules = 1000;

    private const long WorkBudget = 400_000;

    private readonly ExtentProgram _program;
    private readonly Alphabet _alphabet;
    private readonly Closure _closure;
    private readonly int _stateBudget;

    /// <summary>For each column, the least symbol that no guard tells from its class.</summary>
    private readonly int[] _contexts;

    private readonly List<int>[] _targets;
    private readonly SequenceTable _pathLists = new();
    private readonly List<bool> _meetsGuard = [];
    private readonly List<(int Paths, int Before)> _states = [];
    private readonly Dictionary<(int Paths, int Before), int> _stateNumbers = [];
    private long _work;

    private AnchoredMachine(ExtentProgram program, Alphabet alphabet, int stateBudget, CancellationToken cancellation)
    {
        (_program, _alphabet, _stateBudget) = (program, alphabet, stateBudget);
        _closure = new Closure(program);
        var asked = program.Conditions.Select(condition => (condition as AheadCondition)?.Set ?? ((condition as BehindCondition)?.Term as SymbolTerm)?.Set);
        var contexts = new Alphabet(asked.OfType<SymbolSet>(), cancellation);
        _contexts = [.. alphabet.Classes.Select(set => contexts.Classes[contexts.ClassOf(set.Min)].Min), Closure.Edge];
        _targets = [.. _contexts.Select(_ => new List<int>())];
        Starts = Array.ConvertAll(_contexts, before => StateOf([program.Root], before));
    }

    /// <summary>The first state after a symbol of each class, and last at the start of the input.</summary>
    public int[] Starts { get; }

    /// <summary>For each state, an arc for each class, and last one for the end of the input.</summary>
    public List<AnchoredArc[]> Rows { get; } = [];

    /// <summary>Returns null if there are no classes, or too many for even one state.</summary>
    public static AnchoredMachine? Build(ExtentProgram program, CancellationToken cancellation)
    {
        var arcs = program.Rules.Rules.Count > DictionaryRules ? DictionaryArcBudget : ArcBudget;
        if (program.Alphabet is not { } alphabet || alphabet.Count >= arcs)
        {
            return null;
        }

        var machine = new AnchoredMachine(program, alphabet, arcs / (alphabet.Count + 1), cancellation);
        while (machine.Rows.Count < machine._states.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            machine.Rows.Add(machine.RowOf(machine._states[machine.Rows.Count]));
        }

        return machine;
    }

    private bool IsSpent => _work + _closure.Work > WorkBudget;

    private int StateOf(int[] paths, int before)
    {
        _work += paths.Length;
        var list = _pathLists.Intern(paths);
        if (list == _meetsGuard.Count)
        {
            if (!IsSpent)
            {
                _closure.Follow(paths, Closure.Edge, Closure.Edge);
            }

            _meetsGuard.Add(IsSpent || _closure.MetGuard);
        }

        var state = (list, _meetsGuard[list] ? before : Closure.Edge);
        if (_stateNumbers.TryGetValue(state, out var known))
        {
            return known;
        }

        if (_states.Count == _stateBudget || IsSpent)
        {
            return GiveUp;
        }

        _states.Add(state);
        return _stateNumbers[state] = _states.Count - 1;
    }

    private AnchoredArc[] RowOf((int Paths, int Before) state)
    {
        var row = new AnchoredArc[_contexts.Length];
        row.AsSpan().Fill(new(GiveUp));
        var groups = Enumerable.Range(0, row.Length).GroupBy(column => _meetsGuard[state.Paths] ? _contexts[column] : Closure.Edge);
        foreach (var columns in groups.TakeWhile(_ => !IsSpent))
        {
            _closure.Follow(_pathLists[state.Paths], state.Before, columns.Key);
            if (CollectTargets() is not { } output)
            {
                continue;
            }

            foreach (var column in columns.Where(column => !_targets[column].Contains(GiveUp)))
            {
                row[column] = new(_targets[column].Count == 0 ? Dead : StateOf([.. _targets[column].Distinct()], _contexts[column]), output);
            }
        }

        return row;
    }

    /// <summary>Sorts what the closure reached by class. Returns the output that matches, or -1, or null if no arc can say it.</summary>
    private int? CollectTargets()
    {
        Array.ForEach(_targets, targets => targets.Clear());
        _work += _targets.Length;
        foreach (var ((operation, operand, next), isDoubtful) in _closure.Reached)
        {
            if (operation == Operation.Match || IsSpent)
            {
                return isDoubtful || operand >= OutputBudget || IsSpent ? null : operand;
            }

            var arms = operation switch
            {
                Operation.Switch => _program.Switches[operand],
                Operation.Set => Array.ConvertAll(_alphabet.ClassesOf(_program.Sets[operand]), member => new Arm(member, next)),
                _ => [new Arm(operand, next)],
            };
            _work += arms.Length;
            foreach (var arm in arms)
            {
                _targets[arm.Class].Add(isDoubtful ? GiveUp : arm.Target);
            }
        }

        return -1;
    }
}
