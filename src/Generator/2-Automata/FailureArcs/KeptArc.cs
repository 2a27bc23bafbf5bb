namespace Mealy.Generator.FailureArcs;

/// <summary>An arc that a state keeps. It emits one of <see cref="Dfa.IMachine.Emissions"/>.</summary>
internal readonly record struct KeptArc(int SymbolClass, int Target, int Emits = 0)
{
    /// <summary>Among arcs in order of class, the place of the first on this class or a later one.</summary>
    public static int FirstFrom(KeptArc[] arcs, int symbolClass)
    {
        var (low, high) = (0, arcs.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = arcs[middle].SymbolClass < symbolClass ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
