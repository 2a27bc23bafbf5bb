namespace Mealy.CompilerServices;

/// <summary>A set of outputs, as bits and as a list, so that neither reading nor clearing it takes time for the outputs that it lacks.</summary>
internal sealed class OutputSet : Pooled<OutputSet>, IPooled<OutputSet>
{
    [ThreadStatic]
    private static OutputSet? t_spare;

    private ulong[] _bits = new ulong[4];

    /// <summary>In the order in which they were added, until the caller sorts them.</summary>
    public List<int> Members { get; } = [];

    public static OutputSet Rent() => TakeSpare(ref t_spare) ?? new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int output) => (uint)(output >> 6) < (uint)_bits.Length && (_bits[output >> 6] & (1UL << output)) != 0;

    /// <summary>Adds an output that it lacks.</summary>
    public void Add(int output)
    {
        var word = output >> 6;
        if (word >= _bits.Length)
        {
            Array.Resize(ref _bits, 2 * word);
        }

        _bits[word] |= 1UL << output;
        Members.Add(output);
    }

    public void Return()
    {
        foreach (var output in Members)
        {
            _bits[output >> 6] = 0;
        }

        Members.Clear();
        KeepSpare(ref t_spare, this);
    }
}
