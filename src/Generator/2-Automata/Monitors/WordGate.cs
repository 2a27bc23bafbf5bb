using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;

namespace Mealy.Generator.Monitors;

internal enum WordOperation
{
    /// <summary>The gate's <see cref="WordGate.Value"/>.</summary>
    Constant,

    /// <summary>The greatest of some registers before the item, aged by the time since the last one if they count down.</summary>
    Load,

    /// <summary>Steps a run, which the first operand enters and the second masks. It has no value.</summary>
    Shift,

    /// <summary>The greatest of some registers of a run, after the shift that is its operand.</summary>
    LoadShifted,

    /// <summary>The mask of whether the item is in a set.</summary>
    Fits,

    /// <summary>The truth of whether the item at the offset <see cref="WordGate.Value"/> is in a set.</summary>
    Ahead,

    /// <summary>The truth of whether the item is the first.</summary>
    IsFirst,

    /// <summary>The mask of whether matches pass a guard of some truth.</summary>
    Admits,
    Not,
    And,
    Or,
    Max,
}

/// <summary>
/// A gate whose wires are words. A word is a register's value, a mask of all ones or none, or a truth. Operands are the numbers of earlier gates.
/// </summary>
internal sealed record WordGate(WordOperation Operation, int? Left = null, int? Right = null)
{
    public ulong Value { get; init; }

    public SymbolSet? Set { get; init; }

    public Run? Registers { get; init; }
}

/// <summary>The gates of one pattern, each after its operands. Equal gates are one, and constants are folded.</summary>
/// <param name="truth">The word for true: 1, or 3 where a lookahead can be unknown, which is then 1.</param>
/// <param name="any">The set that every item is in.</param>
/// <param name="pattern">What to blame for too many gates.</param>
internal sealed class WordGates(ulong truth, SymbolSet any, SourceSpan pattern)
{
    private readonly List<WordGate> _gates = [];
    private readonly Dictionary<WordGate, int> _numbers = [];

    public WordGate this[int gate] => _gates[gate];

    public int Zero => Constant(0);

    public int True => Constant(truth);

    private int AllOnes => Constant(ulong.MaxValue);

    public int Add(WordGate gate)
    {
        if (!_numbers.TryGetValue(gate, out var number))
        {
            _numbers[gate] = number = _gates.Count;
            _gates.Add(gate);
        }

        return number < Limits.MonitorGates
            ? number
            : throw SyntaxErrors.At(
                pattern,
                Diagnostics.PatternErrorKind.MonitorTooLarge,
                "With Within or Durable, each round of a repeated group is written out as code, and this pattern needs too much. "
                    + "Lower the counts, or repeat a single symbol, as in [A | B]{5000}."
            );
    }

    public int Constant(ulong value) => Add(new WordGate(WordOperation.Constant) { Value = value });

    /// <summary>The mask of whether the item is in a set, where it may be known to be in another.</summary>
    public int Fits(SymbolSet set, SymbolSet? given) =>
        (given ?? any).Except(set).IsEmpty ? AllOnes : Add(new WordGate(WordOperation.Fits) { Set = set });

    public int Admits(int guard) => guard == True ? AllOnes : Unary(WordOperation.Admits, guard, ofZero: Zero);

    public int Not(int operand) => operand == True ? Zero : Unary(WordOperation.Not, operand, ofZero: True);

    /// <summary>The word where the mask is all ones, and otherwise 0.</summary>
    public int Masked(int word, int mask) => mask == AllOnes ? word : And(word, mask);

    /// <summary>The conjunction of two truths.</summary>
    public int Both(int left, int right) => left == True || right == True ? (left == True ? right : left) : And(left, right);

    /// <summary>Joins two words, of which none can exceed <paramref name="top"/>, by <see cref="WordOperation.Or"/> or <see cref="WordOperation.Max"/>.</summary>
    public int Join(WordOperation operation, int left, int right, int top)
    {
        if (left == top || right == Zero || left == right)
        {
            return left;
        }

        return right == top || left == Zero ? right : Add(new WordGate(operation, left, right));
    }

    private int And(int left, int right) => left == Zero || right == Zero ? Zero : Add(new WordGate(WordOperation.And, left, right));

    private int Unary(WordOperation operation, int operand, int ofZero) => operand == Zero ? ofZero : Add(new WordGate(operation, operand));
}
