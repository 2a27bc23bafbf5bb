namespace Mealy.CompilerServices;

/// <summary>Gives the symbol class of a code point, from a generated trie of three levels.</summary>
internal readonly ref struct ClassMap
{
    private readonly ref ushort _entries;

    public ClassMap(ReadOnlySpan<byte> table) => _entries = ref Unsafe.As<byte, ushort>(ref MemoryMarshal.GetReference(table));

    public int this[int symbol]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            uint topCount = _entries;
            ref var pages = ref Unsafe.Add(ref _entries, 1 + topCount);
            uint middle = Unsafe.Add(ref _entries, Math.Min(1 + ((uint)symbol >> 12), topCount));
            uint leaf = Unsafe.Add(ref pages, (middle * 64) + (((uint)symbol >> 6) & 63));
            return Unsafe.Add(ref pages, (leaf * 64) + ((uint)symbol & 63));
        }
    }
}
