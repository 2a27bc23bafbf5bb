using System.Buffers;

namespace Mealy.CompilerServices;

/// <summary>A growing run of elements in memory of the shared pool. It can be used again after it is disposed.</summary>
/// <remarks>Input may be secret, so all that may have been written is cleared before the pool gets it back.</remarks>
internal sealed class PooledBuffer<T> : IDisposable
    where T : unmanaged
{
    [ThreadStatic]
    private static PooledBuffer<T>? t_spare;

    private T[] _array = [];
    private int _length;

    /// <summary>Nothing has been written past both this and the length.</summary>
    private int _touched;

    public int Length
    {
        get => _length;
        set => (_touched, _length) = (Math.Max(_touched, _length), value);
    }

    public int Free => _array.Length - Length;

    public Memory<T> Written => _array.AsMemory(0, Length);

    public Span<T> Span => _array.AsSpan(0, Length);

    /// <summary>An empty buffer: the one that this thread last gave to <see cref="Return"/>, if it is free.</summary>
    public static PooledBuffer<T> Rent()
    {
        var buffer = t_spare ?? new();
        t_spare = null;
        return buffer;
    }

    /// <summary>Disposes it, and keeps it for <see cref="Rent"/>.</summary>
    public void Return()
    {
        Dispose();
        t_spare = this;
    }

    /// <summary>Room after the written elements, which become part of them when <see cref="Length"/> is raised.</summary>
    public Memory<T> Reserve(int count)
    {
        if (count > Free)
        {
            Grow(count);
        }

        _touched = Math.Max(_touched, Length + count);
        return _array.AsMemory(Length, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<T> elements)
    {
        if (elements.Length > Free)
        {
            Grow(elements.Length);
        }

        elements.CopyTo(_array.AsSpan(Length));
        _length += elements.Length;
    }

    public void DiscardFirst(int count)
    {
        Span[count..].CopyTo(_array);
        Length -= count;
    }

    public void Dispose()
    {
        Exchange([]);
        _length = 0;
    }

    private void Grow(int count)
    {
        var larger = ArrayPool<T>.Shared.Rent(Math.Max(checked(Length + count), (int)Math.Min(Array.MaxLength, _array.Length * 2L)));
        Span.CopyTo(larger);
        Exchange(larger);
    }

    private void Exchange(T[] array)
    {
        if (_array.Length > 0)
        {
            _array.AsSpan(0, Math.Max(_touched, _length)).Clear();
            ArrayPool<T>.Shared.Return(_array);
        }

        (_array, _touched) = (array, 0);
    }
}
