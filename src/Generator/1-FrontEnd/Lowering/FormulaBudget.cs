using Mealy.Generator.Diagnostics;

namespace Mealy.Generator.Lowering;

/// <summary>Says why a lookahead cannot be written as a formula.</summary>
internal sealed class NoFormulaException(PatternErrorKind kind) : Exception
{
    public PatternErrorKind Kind { get; } = kind;
}

/// <summary>Bounds the work spent on the lookaheads of one pattern, and with it the size of their formulas.</summary>
internal sealed class FormulaBudget(CancellationToken cancellation)
{
    private const int Steps = 100_000;

    private int _spent;

    public static void CheckLength(int symbols)
    {
        if (symbols > Limits.Lookahead)
        {
            throw new NoFormulaException(PatternErrorKind.LookaheadTooLong);
        }
    }

    public void Spend(int steps = 1)
    {
        cancellation.ThrowIfCancellationRequested();
        _spent += steps;
        if (_spent > Steps)
        {
            throw new NoFormulaException(PatternErrorKind.LookaheadTooLong);
        }
    }
}
