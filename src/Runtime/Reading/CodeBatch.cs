using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Mealy.CompilerServices;

/// <summary>
/// Some thousand symbols of any encoding, as one byte each: an ASCII symbol is itself, and another is its code in the plan's
/// <see cref="ClassMap"/>. The kernels that work on blocks run on these, and ask for the offsets of the few that end a match.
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

    /// <summary>Reads <paramref name="most"/> symbols, or all if there are fewer.</summary>
    public void ReadSymbols<TUnit>(ReadOnlySpan<TUnit> units, ClassMap map, int most)
        where TUnit : unmanaged
    {
        var (at, count) = (0, 0);
        for (; at < most && at + Block.Length <= units.Length && Copy(units, at, at) == 0; at += Block.Length)
        {
            count += Block.Length;
        }

        if (at < most && units.Length - at is > 0 and < Block.Length and var rest)
        {
            Narrowing.Copy(units[at..], Narrowing.Saturate, _codes[at..]);
            count = at += new Block(ref _codes[at]).NonAscii << (Block.Length - rest) == 0 ? rest : 0;
        }

        _linear = at;
        while (count < most && at < units.Length)
        {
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
                    var read = typeof(TUnit) == typeof(byte)
                        ? DecodeUtf8(ref Unsafe.As<TUnit, byte>(ref Unsafe.AsRef(in units[at])), at, count, map)
                        : MapUnits(units.Slice(at, Block.Length), at, count, map);
                    (count, at, end) = read > 0 ? (count + read, _offsets[count + read], 0) : (count, at, at + Block.Length);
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
        if (Vector256.IsHardwareAccelerated)
        {
            var wide = Vector256.Create((ushort)1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16) + Vector256.Create((ushort)at);
            for (var i = 0; i < Block.Length; i += 16, wide += Vector256.Create((ushort)16))
            {
                wide.StoreUnsafe(ref offsets, (nuint)i);
            }
        }
        else
        {
            var narrow = Vector128.Create((ushort)1, 2, 3, 4, 5, 6, 7, 8) + Vector128.Create((ushort)at);
            for (var i = 0; i < Block.Length; i += 8, narrow += Vector128.Create((ushort)8))
            {
                narrow.StoreUnsafe(ref offsets, (nuint)i);
            }
        }

        return Block.Length;
    }

    /// <summary>Reads a block of Latin-1, or of UTF-16 unless it has a surrogate.</summary>
    private int MapUnits<TUnit>(ReadOnlySpan<TUnit> block, int at, int count, ClassMap map)
        where TUnit : unmanaged
    {
        ref var codes = ref _codes[count];
        ref ushort top = ref map.Top, middle = ref map.Middle;
        ref var low = ref map.Low;
        for (var i = 0; i < block.Length; i++)
        {
            var unit = Reader.Value(in block[i]);
            if (!Reader.IsWhole<TUnit>(unit))
            {
                return 0;
            }

            Unsafe.Add(ref codes, i) = Unsafe.Add(ref low, Unsafe.SizeOf<TUnit>() == 1 ? unit : ClassMap.Entry(ref top, ref middle, unit >> 12, (unit >> 6) & 63, unit & 63));
        }

        return CountUp(at, count);
    }

    /// <summary>Reads the symbols that end before the last one of a block, unless it has a longer sequence than three bytes, or an invalid one.</summary>
    private int DecodeUtf8(ref byte bytes, int at, int count, ClassMap map)
    {
        var block = new Block(ref bytes);
        ulong inner = block.InRange(0x80, 0xBF), ofTwo = block.InRange(0xC2, 0xDF), ofThree = block.InRange(0xE0, 0xEF);
        var faults = (block.NonAscii ^ inner ^ ofTwo ^ ofThree) | (inner ^ (((ofTwo | ofThree) << 1) | (ofThree << 2)));
        if (ofThree != 0)
        {
            var upper = block.InRange(0xA0, 0xBF);
            faults |= ((block.Is(0xE0) << 1) & ~upper) | ((block.Is(0xED) << 1) & upper);
        }

        if (faults != 0)
        {
            return 0;
        }

        ref var codes = ref _codes[count];
        ref var offsets = ref _offsets[count + 1];
#if NET10_0_OR_GREATER
        if (Vector512.IsHardwareAccelerated && Avx512Vbmi2.IsSupported && ofThree == 0)
        {
            return DecodePairs(ref bytes, ofTwo, (ushort)at, map, ref codes, ref offsets);
        }
#endif

        ref ushort top = ref map.Top, middle = ref map.Middle;
        ref var low = ref map.Low;
        nuint start = 0, read = 0;
        for (var ends = ~inner & ~1UL; ends != 0; ends &= ends - 1, read++)
        {
            // The sequence, right-aligned, and then its three digits without the bits that mark them.
            var end = (nuint)BitOperations.TrailingZeroCount(ends);
            var sequence = BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref bytes, start))) >> (int)((start - end) * 8);
            var entry = ClassMap.Entry(ref top, ref middle, (sequence >> 16) & 15, ((sequence >> 8) & 63) | ((sequence >> 6) & 1), sequence & 63);
            Unsafe.Add(ref codes, read) = Unsafe.Add(ref low, entry);
            Unsafe.Add(ref offsets, read) = (ushort)((nuint)at + end);
            start = end;
        }

        return (int)read;
    }

#if NET10_0_OR_GREATER
    /// <summary>Looks up all valid sequences of two bytes that share a lead at once. An alphabet such as Cyrillic has two or three leads.</summary>
    private static int DecodePairs(ref byte bytes, ulong leads, ushort at, ClassMap map, ref byte codes, ref ushort offsets)
    {
        Vector512<byte> units = Vector512.LoadUnsafe(ref bytes), following = Vector512.LoadUnsafe(ref bytes, 1), found = units;
        ref var pages = ref Unsafe.Add(ref map.Middle, map.Top * 64);
        while (leads != 0)
        {
            var lead = Unsafe.Add(ref bytes, BitOperations.TrailingZeroCount(leads));
            var same = Vector512.Equals(units, Vector512.Create(lead));
            found = Vector512.ConditionalSelect(same, Avx512Vbmi.PermuteVar64x8(Vector512.LoadUnsafe(ref map.Low, Unsafe.Add(ref pages, lead & 31) * 64u), following), found);
            leads &= ~same.ExtractMostSignificantBits();
        }

        // The start of each symbol but the first is the end of the one before it.
        var starts = Vector512.GreaterThan(units.AsSByte(), Vector512.Create(unchecked((sbyte)0xBF))).AsByte();
        var (low, high) = Vector512.Widen(Avx512Vbmi2.Compress(Vector512<byte>.Zero, starts, Vector512<byte>.Indices));
        Avx512Vbmi2.Compress(Vector512<byte>.Zero, starts, found).StoreUnsafe(ref codes);
        (low + Vector512.Create(at)).StoreUnsafe(ref Unsafe.Subtract(ref offsets, 1));
        (high + Vector512.Create(at)).StoreUnsafe(ref offsets, 31);
        return BitOperations.PopCount(starts.ExtractMostSignificantBits()) - 1;
    }
#endif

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
