using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Mealy.Layouts.LiteralLayout;
using static Mealy.Layouts.ProbeLayout;

namespace Mealy.CompilerServices;

/// <summary>The probes for up to some hundred literals. Each writes a mask of candidates for every block, without a branch on what it finds.</summary>
internal static class VectorProbes
{
    /// <summary>Writes the masks of some blocks. Returns a bit for each that is not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Run(LiteralTable table, ref byte bytes, int blocks, ref ulong masks)
    {
        if (Vector512.IsHardwareAccelerated && table.Kind == ProbeKind.RareBytes)
        {
            return RareBytes<Simd512, Vector512<byte>>(table.Probe, ref bytes, blocks, ref masks);
        }

        if (Vector512.IsHardwareAccelerated && Avx512Vbmi.IsSupported)
        {
            TeddyBySevenBits(new(table.Probe.Nested((int)TeddyField.BySevenBits)), ref bytes, blocks, ref masks);
            return Words.NonZero(ref masks, blocks * Block.Length);
        }

        return Vector256.IsHardwareAccelerated
            ? Run<Simd256, Vector256<byte>>(table.Kind, table.Probe, ref bytes, blocks, ref masks)
            : Run<Simd128, Vector128<byte>>(table.Kind, table.Probe, ref bytes, blocks, ref masks);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Run<TSimd, TVector>(ProbeKind kind, TableView probe, ref byte bytes, int blocks, ref ulong masks)
        where TSimd : ISimd<TVector>
        where TVector : struct
    {
        if (kind == ProbeKind.RareBytes)
        {
            return RareBytes<TSimd, TVector>(probe, ref bytes, blocks, ref masks);
        }

        var set = new TableView(probe.Nested((int)TeddyField.ByNibbles));
        return Ssse3.IsSupported && kind is ProbeKind.AsciiTeddy or ProbeKind.AsciiTeddyByLowNibbles
            ? Teddy<TSimd, TVector, AsciiBytes>(kind, set, ref bytes, blocks, ref masks)
            : Teddy<TSimd, TVector, AnyBytes>(kind, set, ref bytes, blocks, ref masks);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Teddy<TSimd, TVector, TBytes>(ProbeKind kind, TableView set, ref byte bytes, int blocks, ref ulong masks)
        where TSimd : ISimd<TVector>
        where TVector : struct
        where TBytes : IAllowedBytes
    {
        if (kind is ProbeKind.TeddyByLowNibbles or ProbeKind.AsciiTeddyByLowNibbles)
        {
            return set[(int)BankSetField.OffsetCount] switch
            {
                <= 4 => Sweep<TSimd, TVector, LowNibbleTest<TSimd, TVector, Four, TBytes>>(set, ref bytes, blocks, ref masks),
                <= 6 => Sweep<TSimd, TVector, LowNibbleTest<TSimd, TVector, Six, TBytes>>(set, ref bytes, blocks, ref masks),
                _ => Sweep<TSimd, TVector, LowNibbleTest<TSimd, TVector, Eight, TBytes>>(set, ref bytes, blocks, ref masks),
            };
        }

        return set[(int)BankSetField.OffsetCount] switch
        {
            <= 2 => Sweep<TSimd, TVector, NibbleTest<TSimd, TVector, Two, TBytes>>(set, ref bytes, blocks, ref masks),
            3 => Sweep<TSimd, TVector, NibbleTest<TSimd, TVector, Three, TBytes>>(set, ref bytes, blocks, ref masks),
            _ => Sweep<TSimd, TVector, NibbleTest<TSimd, TVector, Four, TBytes>>(set, ref bytes, blocks, ref masks),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong RareBytes<TSimd, TVector>(TableView probe, ref byte bytes, int blocks, ref ulong masks)
        where TSimd : ISimd<TVector>
        where TVector : struct
    {
        // The table of a literal of one byte names that byte three times.
        if (probe[(int)RareByteField.Offset] == probe[(int)RareByteField.Count + (int)RareByteField.Offset])
        {
            return Sweep<TSimd, TVector, RareByteTest<TSimd, TVector, One>>(probe, ref bytes, blocks, ref masks);
        }
        else
        {
            return Sweep<TSimd, TVector, RareByteTest<TSimd, TVector, Three>>(probe, ref bytes, blocks, ref masks);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static ulong Sweep<TSimd, TVector, TTest>(TableView table, ref byte bytes, nint blocks, ref ulong masks)
        where TSimd : ISimd<TVector>
        where TVector : struct
        where TTest : struct, IVectorTest<TTest, TVector>
    {
        var test = TTest.Of(table, 0);
        ulong empty = 0;
        ref var block = ref bytes;
        for (nint number = 0; number < blocks; number++, block = ref Unsafe.AddByteOffset(ref block, Block.Length))
        {
            empty |= IsEmpty(Unsafe.Add(ref masks, number) = Candidates<TSimd, TVector, TTest>(ref test, ref block)) << (int)number;
        }

        if (!TTest.IsTeddy || table[(int)BankSetField.Banks] == 1)
        {
            return ~empty & (ulong.MaxValue >> -(int)blocks);
        }

        for (var bank = 1; bank < table[(int)BankSetField.Banks]; bank++)
        {
            AddBank<TSimd, TVector, TTest>(table, bank, ref bytes, blocks, ref masks);
        }

        return Words.NonZero(ref masks, (int)blocks * Block.Length);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void AddBank<TSimd, TVector, TTest>(TableView table, int bank, ref byte block, nint blocks, ref ulong masks)
        where TSimd : ISimd<TVector>
        where TVector : struct
        where TTest : struct, IVectorTest<TTest, TVector>
    {
        var test = TTest.Of(table, bank);
        for (nint number = 0; number < blocks; number++, block = ref Unsafe.AddByteOffset(ref block, Block.Length))
        {
            Unsafe.Add(ref masks, number) |= Candidates<TSimd, TVector, TTest>(ref test, ref block);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong IsEmpty(ulong mask) => mask == 0 ? 1UL : 0UL;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Candidates<TSimd, TVector, TTest>(ref TTest test, ref byte block)
        where TSimd : ISimd<TVector>
        where TVector : struct
        where TTest : struct, IVectorTest<TTest, TVector>
    {
        var marked = TSimd.Join(
            test.At(ref block, 0),
            TSimd.Length < Block.Length ? test.At(ref block, TSimd.Length) : default,
            2 * TSimd.Length < Block.Length ? test.At(ref block, 2 * TSimd.Length) : default,
            3 * TSimd.Length < Block.Length ? test.At(ref block, 3 * TSimd.Length) : default
        );
        return TTest.IsTeddy ? ~marked : marked;
    }

    private static void TeddyBySevenBits(TableView set, ref byte bytes, int blocks, ref ulong masks)
    {
        for (var bank = 0; bank < set[(int)BankSetField.Banks]; bank += 2)
        {
            ref var tables = ref Unsafe.Add(ref set.Section<byte>((int)BankSetField.Tables), bank * TeddyOffsets * SevenBitTableBytes);
            Permuted(
                set,
                ref tables,
                bank + 1 < set[(int)BankSetField.Banks],
                ref bytes,
                blocks,
                bank == 0 ? 0 : ulong.MaxValue,
                ref masks
            );
        }
    }

    /// <summary>The loads take longer than the lookups, so two banks share them.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Permuted(TableView set, ref byte tables, bool isPair, ref byte bytes, nint blocks, ulong kept, ref ulong masks)
    {
        var (first, second, third, fourth) = (OffsetOf(set, 0), OffsetOf(set, 1), OffsetOf(set, 2), OffsetOf(set, 3));
        ref var others = ref Unsafe.Add(ref tables, isPair ? TeddyOffsets * SevenBitTableBytes : 0);
        WideTable a = new(ref tables, 0),
            b = new(ref tables, 1),
            c = new(ref tables, 2),
            d = new(ref tables, 3);
        if (set[(int)BankSetField.Banks] == 1 && set[(int)BankSetField.OffsetCount] < TeddyOffsets)
        {
            for (nint block = 0; block < blocks; block++, bytes = ref Unsafe.Add(ref bytes, Block.Length))
            {
                Unsafe.Add(ref masks, block) = Simd512.NonZero(
                    a.In(Simd512.Load(ref bytes, first)) & b.In(Simd512.Load(ref bytes, second)) & c.In(Simd512.Load(ref bytes, third))
                );
            }

            return;
        }

        WideTable e = new(ref others, 0),
            f = new(ref others, 1),
            g = new(ref others, 2),
            h = new(ref others, 3);
        for (nint block = 0; block < blocks; block++, bytes = ref Unsafe.Add(ref bytes, Block.Length))
        {
            Vector512<byte> w = Simd512.Load(ref bytes, first),
                x = Simd512.Load(ref bytes, second),
                y = Simd512.Load(ref bytes, third),
                z = Simd512.Load(ref bytes, fourth);
            var buckets = a.In(w) & b.In(x) & c.In(y) & d.In(z);
            buckets = isPair ? buckets | (e.In(w) & f.In(x) & g.In(y) & h.In(z)) : buckets;
            Unsafe.Add(ref masks, block) = Simd512.NonZero(buckets) | (Unsafe.Add(ref masks, block) & kept);
        }
    }

    /// <summary>The offset in a window of one of the bytes that Teddy looks at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint OffsetOf(TableView set, int position) => (nuint)set[(int)BankSetField.FirstOffset + position];

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct WideTable(ref byte tables, nuint position)
    {
        private readonly Vector512<byte> _lower = Simd512.Load(ref tables, position * SevenBitTableBytes);
        private readonly Vector512<byte> _upper = Simd512.Load(ref tables, (position * SevenBitTableBytes) + 64);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<byte> In(Vector512<byte> bytes) => Avx512Vbmi.PermuteVar64x8x2(_lower, bytes, _upper);
    }
}
