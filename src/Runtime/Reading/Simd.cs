using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Mealy.CompilerServices;

/// <summary>What kernels need of a vector of bytes, so that each is written once for all widths.</summary>
/// <remarks>
/// <see cref="System.Numerics.Vector{T}"/> serves where it can, and is what generated bit streams compute with. But it has no shuffle
/// and no mask of top bits, and by default stops at 256 bits. Code for one width remains where its instructions have no
/// counterpart at the others, as in <see cref="Narrowing"/>, and in <see cref="Block"/>, which says why.
/// </remarks>
internal interface ISimd<TVector>
    where TVector : struct
{
    static abstract int Length { get; }

    static abstract TVector Load(ref byte bytes, nuint offset);

    static abstract TVector Repeat(byte value);

    /// <summary>Repeats 16 bytes.</summary>
    static abstract TVector Table(ref byte bytes, nuint offset);

    static abstract TVector And(TVector left, TVector right);

    static abstract TVector Equal(TVector left, TVector right);

    /// <summary>Takes the first where a compare holds, and else the second.</summary>
    static abstract TVector Select(TVector holds, TVector first, TVector second);

    static abstract void Store(TVector vector, ref byte bytes, nuint offset);

    static abstract TVector HighNibbles(TVector bytes);

    /// <summary>Looks up numbers below 16 in a table that is repeated every 16 bytes.</summary>
    static abstract TVector Shuffle(TVector table, TVector indices);

    /// <summary>A bit for each byte of a block, from the results of a compare. Vectors that would lie past the block are ignored.</summary>
    static abstract ulong Join(TVector a, TVector b, TVector c, TVector d);
}

internal static class Nibbles
{
    /// <summary>For each byte, the bits that the entries of its two nibbles share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Lookup<TSimd, TVector>(TVector bytes, TVector byLow, TVector byHigh)
        where TSimd : ISimd<TVector>
        where TVector : struct =>
        TSimd.And(TSimd.Shuffle(byLow, TSimd.And(bytes, TSimd.Repeat(15))), TSimd.Shuffle(byHigh, TSimd.HighNibbles(bytes)));

    /// <summary>The entry for the low nibble of each ASCII byte. Another byte gets that or 0, which spares x86 an instruction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector LookupAscii<TSimd, TVector>(TVector bytes, TVector byLow)
        where TSimd : ISimd<TVector>
        where TVector : struct => TSimd.Shuffle(byLow, Ssse3.IsSupported ? bytes : TSimd.And(bytes, TSimd.Repeat(15)));
}

internal readonly struct Simd128 : ISimd<Vector128<byte>>
{
    public static int Length => 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Load(ref byte bytes, nuint offset)
    {
        Bounds.Check(ref bytes, (long)offset, Vector128<byte>.Count);
        return Vector128.LoadUnsafe(ref bytes, offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Repeat(byte value) => Vector128.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Table(ref byte bytes, nuint offset) => Load(ref bytes, offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> And(Vector128<byte> left, Vector128<byte> right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Equal(Vector128<byte> left, Vector128<byte> right) => Vector128.Equals(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Select(Vector128<byte> holds, Vector128<byte> first, Vector128<byte> second) =>
        Sse41.IsSupported ? Sse41.BlendVariable(second, first, holds) : Vector128.ConditionalSelect(holds, first, second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector128<byte> vector, ref byte bytes, nuint offset) => vector.StoreUnsafe(ref bytes, offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> HighNibbles(Vector128<byte> bytes) => (bytes.AsUInt16() >>> 4).AsByte() & Repeat(15);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Shuffle(Vector128<byte> table, Vector128<byte> indices) =>
        Ssse3.IsSupported ? Ssse3.Shuffle(table, indices)
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.VectorTableLookup(table, indices)
        : Sse2.IsSupported ? ShuffleBySse2(table, indices)
        : Vector128.Shuffle(table, indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong NonZero(Vector128<byte> bytes) => Zero(bytes) ^ 0xFFFFu;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Zero(Vector128<byte> bytes) => Vector128.Equals(bytes, Vector128<byte>.Zero).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Join(Vector128<byte> a, Vector128<byte> b, Vector128<byte> c, Vector128<byte> d)
    {
        if (AdvSimd.Arm64.IsSupported)
        {
            // Arm has no instruction for a mask. Each byte keeps the bit of its place, and three rounds of sums of neighbours join eight.
            var places = Vector128.Create(0x8040201008040201).AsByte();
            var fours = AdvSimd.Arm64.AddPairwise(
                AdvSimd.Arm64.AddPairwise(a & places, b & places),
                AdvSimd.Arm64.AddPairwise(c & places, d & places)
            );
            return AdvSimd.Arm64.AddPairwise(fours, fours).AsUInt64().ToScalar();
        }

        return a.ExtractMostSignificantBits()
            | (b.ExtractMostSignificantBits() << 16)
            | ((ulong)(c.ExtractMostSignificantBits() | (d.ExtractMostSignificantBits() << 16)) << 32);
    }

    /// <summary>Moves the upper eight bytes down, and fills with zeros. Under NativeAOT's default, a general shuffle would be a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> UpperHalf(Vector128<byte> bytes) =>
        Sse2.IsSupported
            ? Sse2.ShiftRightLogical128BitLane(bytes, 8)
            : Vector128.Shuffle(bytes.AsUInt64(), Vector128.Create(1UL, 2)).AsByte();

    /// <summary>NativeAOT tests for SSSE3 at run time. A call on the other branch would keep every vector of a loop in memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> ShuffleBySse2(Vector128<byte> table, Vector128<byte> indices)
    {
        var found = Vector128<byte>.Zero;
        for (var entry = 0; entry < Length; entry++)
        {
            found |= Vector128.Equals(indices, Repeat((byte)entry)) & Repeat((byte)table.AsInt32().ToScalar());
            table = Sse2.ShiftRightLogical128BitLane(table, 1);
        }

        return found;
    }
}

internal readonly struct Simd256 : ISimd<Vector256<byte>>
{
    public static int Length => 32;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Load(ref byte bytes, nuint offset)
    {
        Bounds.Check(ref bytes, (long)offset, Vector256<byte>.Count);
        return Vector256.LoadUnsafe(ref bytes, offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Repeat(byte value) => Vector256.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Table(ref byte bytes, nuint offset) =>
        Vector256.Create(Simd128.Load(ref bytes, offset), Simd128.Load(ref bytes, offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> And(Vector256<byte> left, Vector256<byte> right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Equal(Vector256<byte> left, Vector256<byte> right) => Vector256.Equals(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Select(Vector256<byte> holds, Vector256<byte> first, Vector256<byte> second) =>
        Avx2.IsSupported ? Avx2.BlendVariable(second, first, holds) : Vector256.ConditionalSelect(holds, first, second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector256<byte> vector, ref byte bytes, nuint offset) => vector.StoreUnsafe(ref bytes, offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> HighNibbles(Vector256<byte> bytes) => (bytes.AsUInt16() >>> 4).AsByte() & Repeat(15);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Shuffle(Vector256<byte> table, Vector256<byte> indices) =>
        Avx2.IsSupported ? Avx2.Shuffle(table, indices) : Vector256.Shuffle(table, indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong NonZero(Vector256<byte> bytes) => ~Vector256.Equals(bytes, Vector256<byte>.Zero).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Zero(Vector256<byte> bytes) => Vector256.Equals(bytes, Vector256<byte>.Zero).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Join(Vector256<byte> a, Vector256<byte> b, Vector256<byte> c, Vector256<byte> d) =>
        a.ExtractMostSignificantBits() | ((ulong)b.ExtractMostSignificantBits() << 32);
}

internal readonly struct Simd512 : ISimd<Vector512<byte>>
{
    public static int Length => 64;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Load(ref byte bytes, nuint offset)
    {
        Bounds.Check(ref bytes, (long)offset, Vector512<byte>.Count);
        return Vector512.LoadUnsafe(ref bytes, offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Repeat(byte value) => Vector512.Create(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Table(ref byte bytes, nuint offset) =>
        Vector512.Create(Simd256.Table(ref bytes, offset), Simd256.Table(ref bytes, offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> And(Vector512<byte> left, Vector512<byte> right) => left & right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Equal(Vector512<byte> left, Vector512<byte> right) => Vector512.Equals(left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Select(Vector512<byte> holds, Vector512<byte> first, Vector512<byte> second) =>
        Vector512.ConditionalSelect(holds, first, second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector512<byte> vector, ref byte bytes, nuint offset) => vector.StoreUnsafe(ref bytes, offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> HighNibbles(Vector512<byte> bytes) => (bytes.AsUInt16() >>> 4).AsByte() & Repeat(15);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> Shuffle(Vector512<byte> table, Vector512<byte> indices) =>
        Avx512BW.IsSupported ? Avx512BW.Shuffle(table, indices) : Vector512.Shuffle(table, indices);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong NonZero(Vector512<byte> bytes) => (~Vector512.Equals(bytes, Vector512<byte>.Zero)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Join(Vector512<byte> a, Vector512<byte> b, Vector512<byte> c, Vector512<byte> d) => a.ExtractMostSignificantBits();
}
