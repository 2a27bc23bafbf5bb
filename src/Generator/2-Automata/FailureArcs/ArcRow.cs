using Mealy.Generator.Dfa;

namespace Mealy.Generator.FailureArcs;

/// <summary>The arcs of one state, by class. Two states share an arc when it has the same class, target and emissions in both.</summary>
internal readonly ref struct ArcRow
{
    private readonly ReadOnlySpan<int> _next;
    private readonly ReadOnlySpan<int> _emits;

    public ArcRow(Machine machine, int state)
    {
        var classCount = machine.ClassCount;
        _next = machine.Next.AsSpan(state * classCount, classCount);
        _emits = machine.Emits.AsSpan(state * classCount, classCount);
    }

    public int Length => _next.Length;

    public int Target(int symbolClass) => _next[symbolClass];

    public int Emits(int symbolClass) => _emits[symbolClass];

    public KeptArc Arc(int symbolClass) => new(symbolClass, _next[symbolClass], _emits[symbolClass]);

    public bool Shares(in ArcRow other, int symbolClass) =>
        ((_next[symbolClass] ^ other._next[symbolClass]) | (_emits[symbolClass] ^ other._emits[symbolClass])) == 0;

    public int CountShared(in ArcRow other)
    {
        var count = 0;
        for (var symbolClass = 0; symbolClass < Length; symbolClass++)
        {
            count += Shares(other, symbolClass) ? 1 : 0;
        }

        return count;
    }

    /// <summary>The classes whose arcs are not shared.</summary>
    public int[] Differences(in ArcRow other)
    {
        var classes = new int[Length - CountShared(other)];
        for (int symbolClass = 0, found = 0; found < classes.Length; symbolClass++)
        {
            if (!Shares(other, symbolClass))
            {
                classes[found++] = symbolClass;
            }
        }

        return classes;
    }
}
