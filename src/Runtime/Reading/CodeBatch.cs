using System.Numerics;

namespace Mealy.CompilerServices;

/// <summary>
/// Some thousand symbols of any encoding, as one byte each: an ASCII symbol is itself, and another is its code in the plan's
/// <see cref="CodeMap"/>. The kernels that work on blocks run on these, and ask for the offsets of the few that end a match.
/// </summary>
internal struct CodeBatch
{
    public const int Capacity = 4096;

    /// <summary>With no more units than this that are not ASCII, a block is read run by run.</summary>
    private const int FewOthers = 9;

    /// <summary>The symbols up to here are one unit each, and have no entry in <see cref="_offsets"/>.</summary>
    private int _linear;

    private CodeRoom _codes;
    private OffsetRoom _offsets;

    public int Count { get; private set; }

    /// <summary>A whole block may be read at any code.</summary>
    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public ref byte Codes => ref _codes[0];

    /// <summary>Enough for the widest vector.</summary>
    private static ReadOnlySpan<ushort> CountingFromOne =>
        [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32];

    /// <summary>The units before a symbol, or before the end for <see cref="Count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int OffsetOf(int symbol) => symbol <= _linear ? symbol : _offsets[symbol];

    /// <summary>Takes each unit for a symbol, for kernels that treat all but ASCII alike, however much of it there is.</summary>
    public void ReadUnits<TUnit>(ReadOnlySpan<TUnit> units, int most)
        where TUnit : unmanaged
    {
        Count = _linear = Math.Min(units.Length, most);
        Narrowing.Copy(units[..Count], Narrowing.Saturate, _codes);
    }

    /// <summary>Does what <see cref="ReadUnits"/> does, with a blank before the units, and blanks after them to the end of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ReadBetween<TUnit>(byte blank, ReadOnlySpan<TUnit> units)
        where TUnit : unmanaged
    {
        Count = _linear = units.Length + 2;
        Span<byte> codes = _codes;
        var lastBlock = codes.Slice((Count - 1) & -Block.Length, Block.Length);
        for (var at = 0; at < Block.Length; at += Vector<byte>.Count)
        {
            new Vector<byte>(blank).StoreUnsafe(ref lastBlock[at]);
        }

        codes[0] = blank;
        Narrowing.Copy(units, Narrowing.Saturate, codes[1..]);
    }

    /// <summary>Reads <paramref name="most"/> symbols, or all if there are fewer.</summary>
    public void ReadSymbols<TUnit>(ReadOnlySpan<TUnit> units, CodeMap map, int most)
        where TUnit : unmanaged
    {
        var (at, count) = (0, 0);
        for (; at < most && at + Block.Length <= units.Length && Copy(units, at, at) == 0; at += Block.Length)
        {
            count += Block.Length;
        }

        var rest = units.Length - at;
        if (at < most && rest is > 0 and < Block.Length)
        {
            Narrowing.Copy(units[at..], Narrowing.Saturate, _codes[at..]);
            var isAscii = new Block(ref _codes[at]).NonAscii << (Block.Length - rest) == 0;
            at += isAscii ? rest : 0;
            count = at;
        }

        _linear = at;
        while (count < most && at < units.Length)
        {
            // What lies before this end is read symbol by symbol.
            var end = units.Length;
            if (at + Block.Length + sizeof(uint) <= units.Length)
            {
                var others = Copy(units, at, count);
                if (BitOperations.PopCount(others) <= FewOthers)
                {
                    // Up to the first symbol that is not ASCII, the copy is right.
                    CountUp(at, count);
                    var ascii = BitOperations.TrailingZeroCount(others);
                    (at, count) = (at + ascii, count + ascii);
                    end = at + (others != 0 ? 1 : 0);
                }
                else
                {
                    var read = DecodeBlock(units, map, at, count);
                    if (read > 0)
                    {
                        count += read;
                        at = _offsets[count];
                        continue;
                    }

                    end = at + Block.Length;
                }
            }

            while (at < end)
            {
                var symbol = Reader.Read(units, ref at);
                _codes[count] = (byte)map[symbol];
                _offsets[++count] = (ushort)at;
            }
        }

        Count = Math.Min(count, most);
    }

    /// <summary>Returns the number of symbols read, or 0 if the block must be read symbol by symbol.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DecodeBlock<TUnit>(ReadOnlySpan<TUnit> units, CodeMap map, int at, int count)
        where TUnit : unmanaged
    {
        if (typeof(TUnit) == typeof(byte))
        {
            ref var bytes = ref Unsafe.As<TUnit, byte>(ref Unsafe.AsRef(in units[at]));
            return BlockDecoder.DecodeUtf8(ref bytes, (ushort)at, map, ref _codes[count], ref _offsets[count + 1]);
        }

        return BlockDecoder.TryMapUnits(units.Slice(at, Block.Length), map, ref _codes[count]) ? CountUp(at, count) : 0;
    }

    /// <summary>Copies a block as if it were ASCII, and returns the units that are not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Copy<TUnit>(ReadOnlySpan<TUnit> units, int at, int count)
        where TUnit : unmanaged
    {
        ref var codes = ref Unsafe.Add(ref Codes, (uint)count);
        Narrowing.CopyBlock(ref Unsafe.Add(ref MemoryMarshal.GetReference(units), (uint)at), Narrowing.Saturate, ref codes);
        return new Block(ref codes).NonAscii;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CountUp(int at, int count)
    {
        ref var offsets = ref _offsets[count + 1];
        var next = Vector.LoadUnsafe(ref MemoryMarshal.GetReference(CountingFromOne)) + new Vector<ushort>((ushort)at);
        for (var i = 0; i < Block.Length; i += Vector<ushort>.Count)
        {
            next.StoreUnsafe(ref offsets, (nuint)i);
            next += new Vector<ushort>((ushort)Vector<ushort>.Count);
        }

        return Block.Length;
    }

    [InlineArray(Capacity + (2 * Block.Length))]
    private struct CodeRoom
    {
        private byte _first;
    }

    [InlineArray(Capacity + (2 * Block.Length))]
    private struct OffsetRoom
    {
        private ushort _first;
    }
}
