using System.Diagnostics;

namespace Mealy.CompilerServices;

/// <summary>Stands for the plan of a matcher that never asks the kernels where to look.</summary>
public readonly struct NoPlan : IPlan
{
    static int IPlan.Lookahead => 0;

    static int IPlan.History => 0;

    bool IPlan.IsLive => throw new UnreachableException();

    void IPlan.Begin<TUnit>(Text<TUnit> text, ref Hits hits) => throw new UnreachableException();

    void IPlan.Run<TUnit>(Text<TUnit> text, int start, int stop, ref Hits hits) => throw new UnreachableException();

    bool IPlan.TryStep(int symbol, out int output) => throw new UnreachableException();
}
