namespace Mealy.CompilerServices;

/// <summary>
/// A set of outputs, as bits and as a list, so that neither reading nor clearing it takes time for the outputs that it lacks. Each thread
/// keeps a few for reuse.
/// </summary>
internal sealed class OutputSet
{
    /// <summary>Enough for calls inside the loops of others.</summary>
    private const int MostSpares = 4;

    [ThreadStatic]
    private static OutputSet? t_spare;

    private OutputSet? _nextSpare;
    private int _sparesBelow;
    private ulong[] _bits = new ulong[4];

    /// <summary>In the order in which they were added, until the caller sorts them.</summary>
    public List<int> Members { get; } = [];

    /// <summary>How often it has been returned. Enumerators can be copied, and by this each notices if another has given it back.</summary>
    public int Returns { get; private set; }

    public static OutputSet Rent()
    {
        var set = t_spare ?? new();
        t_spare = set._nextSpare;
        return set;
    }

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
        Returns++;
        _nextSpare = t_spare;
        _sparesBelow = _nextSpare is null ? 0 : _nextSpare._sparesBelow + 1;
        if (_sparesBelow < MostSpares)
        {
            t_spare = this;
        }
    }
}
