namespace Mealy.CompilerServices;

/// <summary>A set of small numbers that is emptied in constant time.</summary>
internal struct Marks
{
    private int[] _rounds;
    private int _round;

    public void Reserve(int count)
    {
        if (_rounds is null || _rounds.Length < count)
        {
            _rounds = new int[count];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        if (++_round == int.MaxValue)
        {
            Array.Clear(_rounds);
            _round = 1;
        }
    }

    /// <summary>Returns whether the number is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Add(int number)
    {
        ref var round = ref _rounds[number];
        var isNew = round != _round;
        round = _round;
        return isNew;
    }
}
