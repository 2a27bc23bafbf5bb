namespace Mealy.Generator.Symbols;

/// <summary>Numbers sequences of integers in order of first appearance. A look-up of a known sequence allocates nothing.</summary>
internal sealed class SequenceTable
{
    private readonly List<int[]> _sequences = [];
    private readonly List<int> _hashes = [];
    private int[] _slots = new int[16];

    public int Count => _sequences.Count;

    public IReadOnlyList<int[]> Sequences => _sequences;

    public int[] this[int number] => _sequences[number];

    public int Intern(ReadOnlySpan<int> sequence)
    {
        var hash = Hash(sequence);
        var slot = hash & (_slots.Length - 1);
        for (; _slots[slot] != 0; slot = (slot + 1) & (_slots.Length - 1))
        {
            var number = _slots[slot] - 1;
            if (_hashes[number] == hash && sequence.SequenceEqual(_sequences[number]))
            {
                return number;
            }
        }

        _sequences.Add(sequence.ToArray());
        _hashes.Add(hash);
        _slots[slot] = Count;
        if (Count * 2 > _slots.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    private static int Hash(ReadOnlySpan<int> sequence)
    {
        // Only the end is mixed well, which keeps the chain of dependent steps short.
        var hash = (ulong)sequence.Length;
        foreach (var number in sequence)
        {
            hash = (hash + (uint)number) * 0x9E3779B97F4A7C15;
        }

        return (int)(((hash ^ (hash >> 32)) * 0x9E3779B97F4A7C15) >> 32);
    }

    private void Grow()
    {
        _slots = new int[_slots.Length * 4];
        for (var number = 0; number < Count; number++)
        {
            var slot = _hashes[number] & (_slots.Length - 1);
            while (_slots[slot] != 0)
            {
                slot = (slot + 1) & (_slots.Length - 1);
            }

            _slots[slot] = number + 1;
        }
    }
}
