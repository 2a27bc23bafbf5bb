using static Mealy.Layouts.CodeMapLayout;

namespace Mealy.CompilerServices;

/// <summary>
/// Gives the code of a symbol: itself if it is ASCII, and otherwise a number from 128 that it shares with those that no pattern tells
/// apart. <see cref="Layouts.CodeMapLayout"/> describes the table.
/// </summary>
internal readonly ref struct CodeMap
{
    private readonly TableView _table;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CodeMap(ReadOnlySpan<byte> table) => _table = new TableView(table);

    /// <summary>The page in <see cref="Near"/> for each 64 code points below U+0800.</summary>
    public ref byte NearPages => ref _table.Section<byte>((int)Field.NearPages);

    /// <summary>Pages of codes, which begin with those of U+0000 to U+00FF.</summary>
    public ref byte Near => ref _table.Section<byte>((int)Field.Near);

    public int this[int symbol]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            (uint)symbol < 0x80
                ? symbol
                : (int)Of(Math.Min((uint)symbol >> 12, (uint)_table[(int)Field.LastTop]), ((uint)symbol >> 6) & 63, (uint)symbol & 63);
    }

    /// <summary>
    /// Reads the code of the symbol at <paramref name="at"/>, which must exist, and moves past it, unless it is
    /// one of the rare ones that take more work.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead<TUnit>(ReadOnlySpan<TUnit> units, ref int at, out uint code)
        where TUnit : struct
    {
        ref var first = ref Unsafe.Add(ref MemoryMarshal.GetReference(units), (uint)at);
        code = Reader.Value(in first);
        if (typeof(TUnit) == typeof(Latin1Byte) || code < 0x80)
        {
            code = typeof(TUnit) == typeof(Latin1Byte) ? Unsafe.Add(ref Near, code) : code;
            at++;
            return true;
        }

        if (Reader.IsUtf16<TUnit>() ? !Reader.IsWhole<TUnit>(code) : at + 2 >= units.Length)
        {
            return false;
        }

        if (Reader.IsUtf16<TUnit>())
        {
            code = Of(code >> 12, (code >> 6) & 63, code & 63);
            at++;
            return true;
        }

        var second = Utf8.Digit(Reader.Value(in Unsafe.Add(ref first, 1)));
        var third = Utf8.Digit(Reader.Value(in Unsafe.Add(ref first, 2)));
        if (Utf8.IsPair(code, second))
        {
            code = Of(0, code & 31, second);
            at += 2;
            return true;
        }

        if (Utf8.IsTriple(code, second, third))
        {
            code = Of(code & 15, second, third);
            at += 3;
            return true;
        }

        return false;
    }

    /// <summary>The code of a symbol below U+0800, if codes fit a byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint OfNear(uint symbol) => Unsafe.Add(ref Near, (Unsafe.Add(ref NearPages, symbol >> PageBits) * (uint)Page) + (symbol % Page));

    /// <summary>The code of the symbol with these digits to the base 64, which is not ASCII. The top level covers U+FFFF at least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Of(uint high, uint mid, uint low)
    {
        uint leaf = Unsafe.Add(
            ref _table.Section<ushort>((int)Field.Middle),
            (Unsafe.Add(ref _table.Section<ushort>((int)Field.Top), high) * (uint)Page) + mid
        );
        var logBits = _table[(int)Field.LogBits];
        var bit = ((leaf * Page) + low) << logBits;
        return 0x80
            + ((Unsafe.Add(ref _table.Section<uint>((int)Field.Leaves), bit >> 5) >> (int)bit) & ~(uint.MaxValue << (1 << logBits)));
    }
}
