using Mealy.Generator.Terms;

namespace Mealy.Generator.Extents;

/// <summary>
/// Follows paths through splits and guards, in order of preference, up to the first sure match. Only the symbols on both sides of
/// the position are known, so a path through a guard that asks for more is doubtful.
/// </summary>
internal sealed class Closure(ExtentProgram program)
{
    /// <summary>Stands for the symbol before the start of the input, and for the one after its end.</summary>
    public const int Edge = -1;

    /// <summary>A condition that nests deeper comes from a long lookahead, and is not worth the stack.</summary>
    private const int DeepestCondition = 16;

    private readonly int[] _visited = new int[program.Instructions.Count];
    private readonly Stack<(int At, bool IsDoubtful)> _open = [];
    private readonly Dictionary<Condition, bool?> _truths = [];
    private int _round;

    /// <summary>The instructions reached that read a symbol or end a match. A sure match is the last.</summary>
    public List<(Instruction Instruction, bool IsDoubtful)> Reached { get; } = [];

    /// <summary>Whether the result could depend on the symbols around the position.</summary>
    public bool MetGuard { get; private set; }

    /// <summary>The instructions and conditions visited by all calls.</summary>
    public long Work { get; private set; }

    public void Follow(int[] paths, int before, int after)
    {
        (_round, MetGuard) = (_round + 1, false);
        Reached.Clear();
        _truths.Clear();
        for (var i = paths.Length - 1; i >= 0; i--)
        {
            _open.Push((paths[i], false));
        }

        while (_open.Count > 0)
        {
            var (at, isDoubtful) = _open.Pop();
            if (_visited[at] != _round)
            {
                _visited[at] = _round;
                Visit(program.Instructions[at], isDoubtful, before, after);
            }
        }
    }

    private void Visit(Instruction instruction, bool isDoubtful, int before, int after)
    {
        Work++;
        switch (instruction.Operation)
        {
            case Operation.Split:
                _open.Push((instruction.Operand, isDoubtful));
                _open.Push((instruction.Next, isDoubtful));
                break;
            case Operation.Guard:
                MetGuard = true;
                if (Holds(program.Conditions[instruction.Operand], before, after, 0) is not false and var truth)
                {
                    _open.Push((instruction.Next, isDoubtful || truth is null));
                }

                break;
            default:
                Reached.Add((instruction, isDoubtful));
                if (instruction.Operation == Operation.Match && !isDoubtful)
                {
                    _open.Clear();
                }

                break;
        }
    }

    private bool? Holds(Condition condition, int before, int after, int depth)
    {
        Work++;
        bool? Operand(Condition operand) => Holds(operand, before, after, depth + 1);
        return _truths.TryGetValue(condition, out var known) ? known : _truths[condition] = condition switch
        {
            AheadCondition when after == Edge => false,
            AheadCondition { Offset: 0 } ahead => ahead.Set.Contains(after),
            BehindCondition { Term: SymbolTerm symbol } => symbol.Set.Contains(before),
            _ when depth == DeepestCondition => null,
            NotCondition not => !Operand(not.Operand),
            AllCondition all => all.Operands.Aggregate((bool?)true, (truth, operand) => truth == false ? false : truth & Operand(operand)),
            AnyCondition any => any.Operands.Aggregate((bool?)false, (truth, operand) => truth == true ? true : truth | Operand(operand)),
            _ => null,
        };
    }
}
