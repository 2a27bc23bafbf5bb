namespace Mealy.CompilerServices;

/// <summary>
/// Gives the symbol class of a code point, from a generated trie of three levels with 64 entries a page. The low bytes of the classes
/// lie apart from the high bytes, which most alphabets do not need, and begin with those of U+0000 to U+00FF.
/// </summary>
internal readonly ref struct ClassMap
{
    private const int LastTopField = 0;
    private const int TopField = 1;
    private const int MiddleField = 2;
    private const int LowField = 3;
    private const int HighField = 4;

    private readonly TableView _table;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ClassMap(ReadOnlySpan<byte> table) => _table = new TableView(table);

    /// <summary>The middle page for each 4,096 code points. It covers U+FFFF at least.</summary>
    public ref ushort Top => ref _table.Section<ushort>(TopField);

    public ref ushort Middle => ref _table.Section<ushort>(MiddleField);

    public ref byte Low => ref _table.Section<byte>(LowField);

    public int this[int symbol]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (int)Of(Math.Min((uint)symbol >> 12, (uint)_table[LastTopField]), ((uint)symbol >> 6) & 63, (uint)symbol & 63);
    }

    /// <summary>
    /// For a map in which ASCII is itself: reads the symbol at <paramref name="at"/>, which must exist, and moves past it, unless it is
    /// one of the rare ones that take more work.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead<TUnit>(ReadOnlySpan<TUnit> units, ref int at, out uint code)
        where TUnit : unmanaged
    {
        ref var first = ref Unsafe.Add(ref MemoryMarshal.GetReference(units), (uint)at);
        code = Reader.Value(in first);
        if (typeof(TUnit) == typeof(Latin1Byte) || code < 0x80)
        {
            code = typeof(TUnit) == typeof(Latin1Byte) ? Unsafe.Add(ref Low, code) : code;
            at++;
            return true;
        }

        if (typeof(TUnit) == typeof(char) ? !Reader.IsWhole<TUnit>(code) : at + 2 >= units.Length)
        {
            return false;
        }

        if (typeof(TUnit) == typeof(char))
        {
            code = Of(code >> 12, (code >> 6) & 63, code & 63);
            at++;
            return true;
        }

        uint second = Reader.Value(in Unsafe.Add(ref first, 1)) ^ 0x80, third = Reader.Value(in Unsafe.Add(ref first, 2)) ^ 0x80;
        if (code - 0xC2 < 0xE0 - 0xC2 && second < 64)
        {
            code = Of(0, code & 31, second);
            at += 2;
            return true;
        }

        // The first two digits show an overlong form or a surrogate.
        if (code - 0xE0 < 0x10 && (second | third) < 64 && ((code << 1) | (second >> 5)) is not (0xE0 << 1 or (0xED << 1) + 1))
        {
            code = Of(code & 15, second, third);
            at += 3;
            return true;
        }

        return false;
    }

    /// <summary>The class of the code point with these digits to the base 64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Of(uint high, uint mid, uint low)
    {
        var entry = Entry(ref Top, ref Middle, high, mid, low);
        return Unsafe.Add(ref Low, entry) | (_table[HighField] == 0 ? 0 : (uint)Unsafe.Add(ref _table.Section<byte>(HighField), entry) << 8);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint Entry(ref ushort top, ref ushort middle, nuint high, nuint mid, nuint low) =>
        ((nuint)Unsafe.Add(ref middle, ((nuint)Unsafe.Add(ref top, high) * 64) + mid) * 64) + low;
}
