namespace Mealy.CompilerServices;

/// <summary>Working memory that a thread rents and gives back.</summary>
internal interface IPooled<TSelf>
    where TSelf : IPooled<TSelf>
{
    static abstract TSelf Rent();

    /// <summary>Clears it, and keeps it for the thread's next <see cref="Rent"/>.</summary>
    void Return();
}

/// <summary>
/// Links a thread's spare objects, so that only its first search allocates. Each subclass declares the thread-static head of the list:
/// here, in code that all subclasses share, each use of it would cost a lookup.
/// </summary>
internal abstract class Pooled<TSelf>
    where TSelf : Pooled<TSelf>, IPooled<TSelf>
{
    /// <summary>Enough for searches inside the loops and callbacks of others.</summary>
    private const int MostSpares = 4;

    private TSelf? _nextSpare;
    private int _sparesBelow;
    private int _returns;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static TSelf? TakeSpare(ref TSelf? head)
    {
        var spare = head;
        head = spare?._nextSpare;
        return spare;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static void KeepSpare(ref TSelf? head, TSelf spare)
    {
        spare._returns++;
        spare._nextSpare = head;
        spare._sparesBelow = head is null ? 0 : head._sparesBelow + 1;
        if (spare._sparesBelow < MostSpares)
        {
            head = spare;
        }
    }

    /// <summary>Rents the memory when it is first needed. Enumerators can be copied, so a lease notices when a copy has ended it.</summary>
    public struct Lease : IDisposable
    {
        private TSelf? _memory;
        private int _returns;

        public readonly bool IsHeld
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => _memory is not null && _memory._returns == _returns;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TSelf Get()
        {
            if (!IsHeld)
            {
                _memory = TSelf.Rent();
                _returns = _memory._returns;
            }

            return _memory!;
        }

        /// <summary>For a holder that cannot go on without what it had put in the memory.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void ThrowIfEnded()
        {
            if (_memory is not null && !IsHeld)
            {
                ThrowEnded();
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Dispose()
        {
            if (IsHeld)
            {
                _memory!.Return();
            }
        }

        private static void ThrowEnded() => throw new ObjectDisposedException(null, "The enumerator, or a copy of it, has been disposed.");
    }
}
