using System.Buffers;

namespace Mealy.CompilerServices;

/// <summary>Room for a copy of some input: on the caller's stack if it fits, and otherwise in the shared pool, which gets it back cleared.</summary>
internal readonly ref struct Scratch<T>
    where T : unmanaged
{
    private readonly T[]? _rented;

    public Scratch(int length, Span<T> stack)
    {
        _rented = length > stack.Length ? ArrayPool<T>.Shared.Rent(length) : null;
        Span = _rented is null ? stack[..length] : _rented.AsSpan(0, length);
    }

    public Span<T> Span { get; }

    public void Dispose()
    {
        if (_rented is not null)
        {
            Span.Clear();
            ArrayPool<T>.Shared.Return(_rented);
        }
    }
}
