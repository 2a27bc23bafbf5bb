using System.Buffers;

namespace Mealy.CompilerServices;

/// <summary>A growing run of elements in memory of the shared pool. It can be used again after it is disposed.</summary>
internal sealed class PooledBuffer<T> : IDisposable
    where T : unmanaged
{
    private T[] _array = [];

    public int Length { get; set; }

    public int Free => _array.Length - Length;

    public Memory<T> Written => _array.AsMemory(0, Length);

    public Span<T> Span => _array.AsSpan(0, Length);

    /// <summary>Room after the written elements, which become part of them when <see cref="Length"/> is raised.</summary>
    public Memory<T> Reserve(int count)
    {
        if (count > Free)
        {
            Grow(count);
        }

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
        Length += elements.Length;
    }

    public void DiscardFirst(int count)
    {
        Span[count..].CopyTo(_array);
        Length -= count;
    }

    public void Dispose()
    {
        Exchange([]);
        Length = 0;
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
            ArrayPool<T>.Shared.Return(_array);
        }

        _array = array;
    }
}
