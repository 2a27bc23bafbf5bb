using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static Mealy.Layouts.LandmarkLayout;

namespace Mealy.CompilerServices;

/// <summary>Finds the next place that passes three probes. Unlike a kernel it has nothing to set up, so it pays on a few units too.</summary>
internal static class LandmarkSearch
{
    private const int Wide = 32;
    private const int Narrow = 16;
    private const int Half = 8;

    /// <summary>Gives a byte that is not 0 for each unit that passes.</summary>
    private interface ITest
    {
        static abstract bool SkipsSecond { get; }

        /// <summary>Reads a probe's first vector.</summary>
        static abstract Vector256<byte> WideFirst(ref byte vector);

        static abstract uint Of(uint unit, ref byte vectors);

        static abstract Vector128<byte> Of(Vector128<byte> units, Vector128<byte> first, Vector128<byte> second);

        static abstract Vector256<byte> Of(Vector256<byte> units, Vector256<byte> first, Vector256<byte> second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Find<TUnit>(ReadOnlySpan<TUnit> text, int at, ReadOnlySpan<byte> table)
        where TUnit : struct
    {
        Bounds.NoteTable(table);
        ref var probes = ref Unsafe.Add(ref MemoryMarshal.GetReference(table), Unsafe.SizeOf<TUnit>() == 1 ? 0 : BytesForEncoding);
        return (Test)FieldOf(ref probes, (int)Field.Test) switch
        {
            Test.TwoValues => Find<TUnit, ByValue<Yes>>(text, at, ref probes),
            Test.ThreeValues => Find<TUnit, ByValue<No>>(text, at, ref probes),
            _ => Find<TUnit, ByBuckets>(text, at, ref probes),
        };
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Find<TUnit, TTest>(ReadOnlySpan<TUnit> text, int at, ref byte probes)
        where TUnit : struct
        where TTest : struct, ITest
    {
        var places = text.Length - OffsetOf(ref probes, Probes - 1);
        if (at >= places)
        {
            return text.Length;
        }

        ref var units = ref MemoryMarshal.GetReference(text);
        Bounds.NoteInput(ref units, text.Length);
        if (!Avx2.IsSupported || !Vector256.IsHardwareAccelerated || places - at < Narrow)
        {
            return InNarrowBlocks<TUnit, TTest>(text, at, places, ref probes);
        }

        ref var first = ref Unsafe.Add(ref units, (uint)OffsetOf(ref probes, 0));
        ref var second = ref Unsafe.Add(ref units, (uint)OffsetOf(ref probes, 1));
        ref var third = ref Unsafe.Add(ref units, (uint)OffsetOf(ref probes, 2));
        var (mask1, low1, high1) = (WideMask(ref probes, 0), TTest.WideFirst(ref VectorOf(ref probes, 1)), WideOf(ref probes, 2));
        var (mask2, low2, high2) = (WideMask(ref probes, 3), TTest.WideFirst(ref VectorOf(ref probes, 4)), WideOf(ref probes, 5));
        var (mask3, low3, high3) = (WideMask(ref probes, 6), TTest.WideFirst(ref VectorOf(ref probes, 7)), WideOf(ref probes, 8));
        nint block = at;
        nint last = places - Narrow;
        for (; block < last - (2 * Wide); block += Wide)
        {
            var passed = TTest.Of(Load(ref first, block, mask1), low1, high1) & TTest.Of(Load(ref third, block, mask3), low3, high3);
            passed = TTest.SkipsSecond ? passed : passed & TTest.Of(Load(ref second, block, mask2), low2, high2);
            if (passed != Vector256<byte>.Zero)
            {
                return (int)block + BitOperations.TrailingZeroCount(BitsOf<TUnit>(passed));
            }
        }

        // Lines vary in length, which makes a loop's end hard to guess. So the rest is four pieces, which overlap as they must.
        for (; ; block += 2 * Wide)
        {
            var (one, two, three, four) = (
                AtMost(block, last),
                AtMost(block + Narrow, last),
                AtMost(block + Wide, last),
                AtMost(block + Wide + Narrow, last)
            );
            var lower = TTest.Of(Load(ref first, one, two, mask1), low1, high1) & TTest.Of(Load(ref third, one, two, mask3), low3, high3);
            var upper =
                TTest.Of(Load(ref first, three, four, mask1), low1, high1) & TTest.Of(Load(ref third, three, four, mask3), low3, high3);
            if (!TTest.SkipsSecond)
            {
                lower &= TTest.Of(Load(ref second, one, two, mask2), low2, high2);
                upper &= TTest.Of(Load(ref second, three, four, mask2), low2, high2);
            }

            if ((lower | upper) != Vector256<byte>.Zero)
            {
                var bit = BitOperations.TrailingZeroCount(BitsOf<TUnit>(lower) | ((ulong)BitsOf<TUnit>(upper) << Wide));
                return (int)AtMost(block + (bit & -Narrow), last) + (bit & (Narrow - 1));
            }

            if (four == last)
            {
                return text.Length;
            }
        }
    }

    /// <summary>The last block overlaps units that were read already.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int InNarrowBlocks<TUnit, TTest>(ReadOnlySpan<TUnit> text, int at, int places, ref byte probes)
        where TUnit : struct
        where TTest : struct, ITest
    {
        if (!Vector128.IsHardwareAccelerated || places < Half)
        {
            return OneByOne<TUnit, TTest>(text, at, places, ref probes);
        }

        ref var units = ref MemoryMarshal.GetReference(text);
        ref var first = ref Unsafe.Add(ref units, (uint)OffsetOf(ref probes, 0));
        ref var second = ref Unsafe.Add(ref units, (uint)OffsetOf(ref probes, 1));
        ref var third = ref Unsafe.Add(ref units, (uint)OffsetOf(ref probes, 2));
        var (mask1, low1, high1) = (NarrowOf(ref probes, 0), NarrowOf(ref probes, 1), NarrowOf(ref probes, 2));
        var (mask2, low2, high2) = (NarrowOf(ref probes, 3), NarrowOf(ref probes, 4), NarrowOf(ref probes, 5));
        var (mask3, low3, high3) = (NarrowOf(ref probes, 6), NarrowOf(ref probes, 7), NarrowOf(ref probes, 8));

        // With fewer places than a block has, its halves overlap.
        var gap = Math.Min(Half, places - Half);
        var last = Math.Max(0, places - Narrow);
        for (var block = Math.Min(at, last); ; block = Math.Min(block + Narrow, last))
        {
            var passed =
                TTest.Of(AsciiSets.LoadHalves(ref Unsafe.Add(ref first, (uint)block), gap, mask1), low1, high1)
                & TTest.Of(AsciiSets.LoadHalves(ref Unsafe.Add(ref third, (uint)block), gap, mask3), low3, high3);
            passed = TTest.SkipsSecond
                ? passed
                : passed & TTest.Of(AsciiSets.LoadHalves(ref Unsafe.Add(ref second, (uint)block), gap, mask2), low2, high2);
            if (passed != Vector128<byte>.Zero || block == last)
            {
                var from = Math.Max(at, block);
                var bits = AsciiSets.JoinHalves((uint)Simd128.NonZero(passed), gap) >> (from - block);
                return bits == 0 ? text.Length : from + BitOperations.TrailingZeroCount(bits);
            }
        }
    }

    private static int OneByOne<TUnit, TTest>(ReadOnlySpan<TUnit> text, int at, int places, ref byte probes)
        where TUnit : struct
        where TTest : struct, ITest
    {
        for (; at < places; at++)
        {
            var passed = uint.MaxValue;
            for (var probe = 0; probe < Probes && passed != 0; probe++)
            {
                ref var vectors = ref VectorOf(ref probes, 3 * probe);
                var unit = MealyText.Value(text[at + OffsetOf(ref probes, probe)]) & Unsafe.ReadUnaligned<ushort>(ref vectors);
                passed &= TTest.Of(Math.Min(unit, byte.MaxValue), ref Unsafe.Add(ref vectors, VectorBytes));
            }

            if (passed != 0)
            {
                return at;
            }
        }

        return text.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Load<TUnit>(ref TUnit units, nint at, Vector256<byte> mask)
        where TUnit : struct =>
        Unsafe.SizeOf<TUnit>() == 1 ? Simd256.Load(ref BytesAt(ref units, at), 0) & mask : Load(ref units, at, at + Narrow, mask);

    /// <summary>Sixteen units from each of two places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Load<TUnit>(ref TUnit units, nint one, nint other, Vector256<byte> mask)
        where TUnit : struct =>
        Unsafe.SizeOf<TUnit>() == 1
            ? Vector256.Create(Simd128.Load(ref BytesAt(ref units, one), 0), Simd128.Load(ref BytesAt(ref units, other), 0)) & mask
            : Avx2.PackUnsignedSaturate(
                (Simd256.Load(ref BytesAt(ref units, one), 0) & mask).AsInt16(),
                (Simd256.Load(ref BytesAt(ref units, other), 0) & mask).AsInt16()
            );

    /// <summary>Packing chars interleaves the halves of its two vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint BitsOf<TUnit>(Vector256<byte> passed) =>
        (uint)Simd256.NonZero(Unsafe.SizeOf<TUnit>() == 1 ? passed : Avx2.Permute4x64(passed.AsUInt64(), 0b11_01_10_00).AsByte());

    /// <summary>Inside a loop, the JIT makes a branch of <see cref="Math.Min(nint, nint)"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint AtMost(nint value, nint limit) => limit + ((value - limit) & ((value - limit) >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref byte BytesAt<TUnit>(ref TUnit units, nint at) => ref Unsafe.As<TUnit, byte>(ref Unsafe.Add(ref units, at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FieldOf(ref byte probes, int field) => Unsafe.ReadUnaligned<int>(ref Unsafe.Add(ref probes, field * sizeof(int)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int OffsetOf(ref byte probes, int probe) => FieldOf(ref probes, (int)Field.Offsets + probe);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref byte VectorOf(ref byte probes, int number) => ref Unsafe.Add(ref probes, HeaderBytes + (number * VectorBytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> NarrowOf(ref byte probes, int number) => Simd128.Table(ref VectorOf(ref probes, number), 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> WideOf(ref byte probes, int number) => Simd256.Table(ref VectorOf(ref probes, number), 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> WideMask(ref byte probes, int number) =>
        Vector256.Create(Unsafe.ReadUnaligned<uint>(ref VectorOf(ref probes, number))).AsByte();

    private readonly struct Yes;

    private readonly struct No;

    private readonly struct ByValue<TSkipsSecond> : ITest
    {
        public static bool SkipsSecond => typeof(TSkipsSecond) == typeof(Yes);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector256<byte> WideFirst(ref byte vector) => Vector256.Create(Unsafe.ReadUnaligned<uint>(ref vector)).AsByte();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static uint Of(uint unit, ref byte vectors) => unit == vectors ? 1u : 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector128<byte> Of(Vector128<byte> units, Vector128<byte> first, Vector128<byte> second) =>
            Vector128.Equals(units, first);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector256<byte> Of(Vector256<byte> units, Vector256<byte> first, Vector256<byte> second) =>
            Vector256.Equals(units, first);
    }

    private readonly struct ByBuckets : ITest
    {
        public static bool SkipsSecond => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector256<byte> WideFirst(ref byte vector) => Simd256.Table(ref vector, 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static uint Of(uint unit, ref byte vectors) =>
            (uint)(Unsafe.Add(ref vectors, unit & 15) & Unsafe.Add(ref vectors, VectorBytes + (unit >> 4)));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector128<byte> Of(Vector128<byte> units, Vector128<byte> first, Vector128<byte> second) =>
            Nibbles.Lookup<Simd128, Vector128<byte>>(units, first, second);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector256<byte> Of(Vector256<byte> units, Vector256<byte> first, Vector256<byte> second) =>
            Nibbles.Lookup<Simd256, Vector256<byte>>(units, first, second);
    }
}
