using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.Intrinsics;
using static Mealy.Layouts.CodeMapLayout;
#if NET10_0_OR_GREATER
using System.Runtime.Intrinsics.X86;
#endif

namespace Mealy.CompilerServices;

/// <summary>Turns a block with many symbols beyond ASCII into codes, without a branch on the width of each. Four bytes after it must be readable.</summary>
internal static class BlockDecoder
{
    /// <summary>For each eight bits, a byte with the place of each that is set.</summary>
    private static readonly ulong[] PlacesOfBits = ListPlacesOfBits();

    /// <summary>Reads a block of Latin-1, or of UTF-16 unless it has a surrogate.</summary>
    public static bool TryMapUnits<TUnit>(ReadOnlySpan<TUnit> block, CodeMap map, ref byte codes)
        where TUnit : unmanaged
    {
        ref byte near = ref map.Near,
            pages = ref map.NearPages;
        for (var i = 0; i < block.Length; i++)
        {
            var unit = Reader.Value(in block[i]);
            if (Unsafe.SizeOf<TUnit>() == 1 || unit < NearSymbols)
            {
                Unsafe.Add(ref codes, i) = Unsafe.Add(
                    ref near,
                    Unsafe.SizeOf<TUnit>() == 1 ? unit : (Unsafe.Add(ref pages, unit >> 6) * (uint)Page) + (unit & 63)
                );
            }
            else if (Reader.IsWhole<TUnit>(unit))
            {
                Unsafe.Add(ref codes, i) = (byte)map.Of(unit >> 12, (unit >> 6) & 63, unit & 63);
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Reads the symbols that end before the last one of a block, and writes where they end, counting the block from <paramref name="at"/>.
    /// Returns their number, or 0 if the block has a longer sequence than three bytes, or an invalid one.
    /// </summary>
    public static int DecodeUtf8(ref byte bytes, ushort at, CodeMap map, ref byte codes, ref ushort offsets)
    {
        var block = new Block(ref bytes);
        ulong inner = block.InRange(0x80, 0xBF),
            ofTwo = block.InRange(0xC2, 0xDF),
            ofThree = block.InRange(0xE0, 0xEF);
        var others = block.NonAscii ^ inner ^ ofTwo ^ ofThree;
        var expectedInner = ((ofTwo | ofThree) << 1) | (ofThree << 2);
        var faults = others | (inner ^ expectedInner);
        if (ofThree != 0)
        {
            // Overlong forms and surrogates.
            var upper = block.InRange(0xA0, 0xBF);
            faults |= ((block.Is(0xE0) << 1) & ~upper) | ((block.Is(0xED) << 1) & upper);
        }

        if (faults != 0)
        {
            return 0;
        }

        var ends = ~inner & ~1UL;
        if (ofThree != 0)
        {
            return Decode(ref bytes, ends, at, map, ref codes, ref offsets);
        }

#if NET10_0_OR_GREATER
        if (Vector512.IsHardwareAccelerated && Avx512Vbmi2.IsSupported)
        {
            return DecodePairsAtOnce(ref bytes, ofTwo, at, map, ref codes, ref offsets);
        }
#endif

        Unsafe.SkipInit(out Bytes found);
        if (Vector256.IsHardwareAccelerated)
        {
            LookUpPairs<Simd256, Vector256<byte>>(ref bytes, ofTwo, map, ref found[0]);
        }
        else
        {
            LookUpPairs<Simd128, Vector128<byte>>(ref bytes, ofTwo, map, ref found[0]);
        }

        return Compress(ref found[0], ~inner, at, ref codes, ref offsets);
    }

    private static int Decode(ref byte bytes, ulong ends, ushort at, CodeMap map, ref byte codes, ref ushort offsets)
    {
        nuint read = 0;
        for (nuint start = 0, end; ends != 0; ends &= ends - 1, start = end, read++)
        {
            end = (nuint)ulong.TrailingZeroCount(ends);
            var sequence = Sequence(ref bytes, start, end);
            Unsafe.Add(ref codes, read) = (byte)(
                sequence < 0x80 ? sequence : map.Of((sequence >> 16) & 15, (sequence >> 8) & 63, sequence & 63)
            );
            Unsafe.Add(ref offsets, read) = (ushort)(at + end);
        }

        return (int)read;
    }

    /// <summary>
    /// Copies a block, with the code of each sequence of two bytes in the place of its lead. Those that share a lead are looked up at once.
    /// An alphabet such as Cyrillic has two or three leads.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LookUpPairs<TSimd, TVector>(ref byte bytes, ulong leads, CodeMap map, ref byte found)
        where TSimd : ISimd<TVector>
        where TVector : struct
    {
        Unsafe.CopyBlockUnaligned(ref found, ref bytes, Block.Length);
        while (leads != 0)
        {
            var lead = Unsafe.Add(ref bytes, BitOperations.TrailingZeroCount(leads));
            ref var page = ref Unsafe.Add(ref map.Near, Unsafe.Add(ref map.NearPages, lead & 31) * (uint)Page);
            TVector a = TSimd.Table(ref page, 0),
                b = TSimd.Table(ref page, 16),
                c = TSimd.Table(ref page, 32),
                d = TSimd.Table(ref page, 48);
            for (nuint at = 0; at < Block.Length; at += (nuint)TSimd.Length)
            {
                var second = TSimd.Load(ref bytes, at + 1);
                var low = TSimd.And(second, TSimd.Repeat(15));
                var isEven = TSimd.Equal(TSimd.And(second, TSimd.Repeat(16)), default);
                var code = TSimd.Select(
                    TSimd.Equal(TSimd.And(second, TSimd.Repeat(32)), default),
                    TSimd.Select(isEven, TSimd.Shuffle(a, low), TSimd.Shuffle(b, low)),
                    TSimd.Select(isEven, TSimd.Shuffle(c, low), TSimd.Shuffle(d, low))
                );
                var hasLead = TSimd.Equal(TSimd.Load(ref bytes, at), TSimd.Repeat(lead));
                TSimd.Store(TSimd.Select(hasLead, code, TSimd.Load(ref found, at)), ref found, at);
            }

            leads &= ~new Block(ref bytes).Is(lead);
        }
    }

    /// <summary>Keeps what stands at the starts of symbols. The start of each but the first is the end of the one before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Compress(ref byte found, ulong starts, ushort at, ref byte codes, ref ushort offsets)
    {
        var placesOfBits = PlacesOfBits;
        ref var firstStart = ref Unsafe.Subtract(ref offsets, 1);
        var origin = Vector128.Create(at);
        nuint count = 0;
        for (nuint first = 0; first < Block.Length; first += 8, starts >>= 8)
        {
            var places = Vector128.CreateScalar(placesOfBits[(byte)starts]).AsByte();
            var eight = Vector128.CreateScalar(Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref found, first))).AsByte();
            Simd128.Shuffle(eight, places).StoreUnsafe(ref codes, count);
            (Vector128.WidenLower(places) + origin).StoreUnsafe(ref firstStart, count);
            origin += Vector128.Create<ushort>(8);
            count += uint.PopCount((byte)starts);
        }

        return (int)count - 1;
    }

    private static ulong[] ListPlacesOfBits()
    {
        var places = new ulong[256];
        for (var bits = 1; bits < places.Length; bits++)
        {
            places[bits] = (places[bits & (bits - 1)] << 8) | (uint)BitOperations.TrailingZeroCount(bits);
        }

        return places;
    }

    /// <summary>The bytes of a symbol as one number, with the last byte lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Sequence(ref byte bytes, nuint start, nuint end) =>
        BinaryPrimitives.ReverseEndianness(Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref bytes, start))) >> (int)((start - end) * 8);

#if NET10_0_OR_GREATER
    /// <summary>Does what <see cref="LookUpPairs"/> and <see cref="Compress"/> do, with an instruction for each.</summary>
    private static int DecodePairsAtOnce(ref byte bytes, ulong leads, ushort at, CodeMap map, ref byte codes, ref ushort offsets)
    {
        Bounds.Check(ref bytes, 0, Block.Length + 1);
        Vector512<byte> units = Vector512.LoadUnsafe(ref bytes),
            following = Vector512.LoadUnsafe(ref bytes, 1),
            found = units;
        while (leads != 0)
        {
            var lead = Unsafe.Add(ref bytes, BitOperations.TrailingZeroCount(leads));
            var same = Vector512.Equals(units, Vector512.Create(lead));
            Bounds.Check(ref map.Near, Unsafe.Add(ref map.NearPages, lead & 31) * Page, Page);
            found = Vector512.ConditionalSelect(
                same,
                Avx512Vbmi.PermuteVar64x8(
                    Vector512.LoadUnsafe(ref map.Near, Unsafe.Add(ref map.NearPages, lead & 31) * (uint)Page),
                    following
                ),
                found
            );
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

    [InlineArray(Block.Length)]
    private struct Bytes
    {
        private byte _first;
    }
}
