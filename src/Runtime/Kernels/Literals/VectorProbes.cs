using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Mealy.CompilerServices;

/// <summary>
/// The probes for up to some hundred literals. Each writes a mask of candidates for every block, and returns a mask of the blocks
/// that have any, without a branch on what it finds.
/// </summary>
internal static class VectorProbes
{
    private const int Positions = 4;

    /// <summary>For one literal: compares its three rarest bytes. The table has an offset, a mask and a value for each.</summary>
    public static ulong RareBytes(TableView probe, ref byte bytes, int blocks, ref ulong masks) =>
        Vector512.IsHardwareAccelerated ? RareBytes<Simd512, Vector512<byte>>(probe, ref bytes, blocks, ref masks)
        : Vector256.IsHardwareAccelerated ? RareBytes<Simd256, Vector256<byte>>(probe, ref bytes, blocks, ref masks)
        : RareBytes<Simd128, Vector128<byte>>(probe, ref bytes, blocks, ref masks);

    /// <summary>
    /// For several: a bank has eight buckets of literals, and shuffles look up which buckets allow each of a few bytes. The table has
    /// two sets of banks, one indexed by nibbles and one by the low six bits. A set starts with its numbers of banks and of bytes, the
    /// place of its lookup tables, and the offsets of the bytes.
    /// </summary>
    public static ulong Buckets(TableView probe, ref byte bytes, int blocks, ref ulong masks)
    {
        var bySixBits = Vector512.IsHardwareAccelerated && Avx512Vbmi.IsSupported;
        var set = new TableView(probe.Nested(bySixBits ? 1 : 0));
        ulong any = 0;
        for (var bank = 0; bank < set[0]; bank++)
        {
            ref var tables = ref Unsafe.Add(ref set.Section<byte>(2), bank * Positions * (bySixBits ? 64 : 32));
            var kept = bank == 0 ? 0 : ulong.MaxValue;
            any = bySixBits ? Permuted(set, ref tables, ref bytes, blocks, kept, ref masks)
                : Vector512.IsHardwareAccelerated ? Shuffled<Simd512, Vector512<byte>>(set, ref tables, ref bytes, blocks, kept, ref masks)
                : Vector256.IsHardwareAccelerated ? Shuffled<Simd256, Vector256<byte>>(set, ref tables, ref bytes, blocks, kept, ref masks)
                : Shuffled<Simd128, Vector128<byte>>(set, ref tables, ref bytes, blocks, kept, ref masks);
        }

        return any;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Record(ulong any, ulong candidates, ref ulong masks, nint block)
    {
        Unsafe.Add(ref masks, block) = candidates;
        return any | ((candidates != 0 ? 1UL : 0UL) << (int)block);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong RareBytes<TSimd, TVector>(TableView probe, ref byte bytes, nint blocks, ref ulong masks)
        where TSimd : ISimd<TVector>
        where TVector : struct
    {
        var (first, second, third) = (new RareByte<TSimd, TVector>(probe, 0), new RareByte<TSimd, TVector>(probe, 3), new RareByte<TSimd, TVector>(probe, 6));
        ulong any = 0;
        for (nint block = 0; block < blocks; block++, bytes = ref Unsafe.Add(ref bytes, Block.Length))
        {
            ulong candidates = 0;
            for (var at = 0; at < Block.Length; at += TSimd.Length)
            {
                candidates |= TSimd.Zero(TSimd.Or(TSimd.Or(first.Unlike(ref bytes, at), second.Unlike(ref bytes, at)), third.Unlike(ref bytes, at))) << at;
            }

            any = Record(any, candidates, ref masks, block);
        }

        return any;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong Permuted(TableView set, ref byte tables, ref byte bytes, nint blocks, ulong kept, ref ulong masks)
    {
        Vector512<byte> a = Simd512.Load(ref tables, 0), b = Simd512.Load(ref tables, 64), c = Simd512.Load(ref tables, 128), d = Simd512.Load(ref tables, 192);
        var (count, first, second, third, fourth) = (set[1], (nuint)set[3], (nuint)set[4], (nuint)set[5], (nuint)set[6]);
        ulong any = 0;
        for (nint block = 0; block < blocks; block++, bytes = ref Unsafe.Add(ref bytes, Block.Length))
        {
            var buckets = Avx512Vbmi.PermuteVar64x8(a, Simd512.Load(ref bytes, first)) & Avx512Vbmi.PermuteVar64x8(b, Simd512.Load(ref bytes, second))
                & Avx512Vbmi.PermuteVar64x8(c, Simd512.Load(ref bytes, third));
            if (count > 3)
            {
                buckets &= Avx512Vbmi.PermuteVar64x8(d, Simd512.Load(ref bytes, fourth));
            }

            any = Record(any, Simd512.NonZero(buckets) | (Unsafe.Add(ref masks, block) & kept), ref masks, block);
        }

        return any;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong Shuffled<TSimd, TVector>(TableView set, ref byte tables, ref byte bytes, nint blocks, ulong kept, ref ulong masks)
        where TSimd : ISimd<TVector>
        where TVector : struct
    {
        var (first, second) = (new NibbleTables<TSimd, TVector>(set, ref tables, 0), new NibbleTables<TSimd, TVector>(set, ref tables, 1));
        var (third, fourth) = (new NibbleTables<TSimd, TVector>(set, ref tables, 2), new NibbleTables<TSimd, TVector>(set, ref tables, 3));
        var count = set[1];
        ulong any = 0;
        for (nint block = 0; block < blocks; block++, bytes = ref Unsafe.Add(ref bytes, Block.Length))
        {
            var candidates = Unsafe.Add(ref masks, block) & kept;
            for (var at = 0; at < Block.Length; at += TSimd.Length)
            {
                var buckets = TSimd.And(first.In(ref bytes, at), second.In(ref bytes, at));
                if (count > 2)
                {
                    buckets = TSimd.And(buckets, third.In(ref bytes, at));
                    buckets = count > 3 ? TSimd.And(buckets, fourth.In(ref bytes, at)) : buckets;
                }

                candidates |= TSimd.NonZero(buckets) << at;
            }

            any = Record(any, candidates, ref masks, block);
        }

        return any;
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct RareByte<TSimd, TVector>(TableView probe, int field)
        where TSimd : ISimd<TVector>
        where TVector : struct
    {
        private readonly nuint _offset = (nuint)probe[field];
        private readonly TVector _mask = TSimd.Repeat((byte)probe[field + 1]);
        private readonly TVector _value = TSimd.Repeat((byte)probe[field + 2]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector Unlike(ref byte bytes, int at) => TSimd.Xor(TSimd.And(TSimd.Load(ref bytes, _offset + (nuint)at), _mask), _value);
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct NibbleTables<TSimd, TVector>(TableView set, ref byte tables, int position)
        where TSimd : ISimd<TVector>
        where TVector : struct
    {
        private readonly nuint _offset = (nuint)set[3 + position];
        private readonly TVector _byLow = TSimd.Table(ref tables, (nuint)position * 32);
        private readonly TVector _byHigh = TSimd.Table(ref tables, ((nuint)position * 32) + 16);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector In(ref byte bytes, int at) => Nibbles.Lookup<TSimd, TVector>(TSimd.Load(ref bytes, _offset + (nuint)at), _byLow, _byHigh);
    }
}
