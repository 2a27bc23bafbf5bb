using System.Runtime.Intrinsics;

namespace Mealy.CompilerServices;

/// <summary>64 bytes, of which vector compares make masks with a bit for each.</summary>
/// <remarks>
/// Each width is written out. Through <see cref="ISimd{TVector}"/>, the loops that classify blocks had up to 8% more instructions
/// at 256 bits and up to 17% more at 128.
/// </remarks>
public readonly ref struct Block
{
    internal const int Length = 64;

    private readonly ref byte _bytes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Block(ref byte bytes)
    {
        Bounds.Check(ref bytes, 0, Length);
        _bytes = ref bytes;
    }

    internal ulong NonAscii
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            Vector512.IsHardwareAccelerated ? Vector512.LoadUnsafe(ref _bytes).ExtractMostSignificantBits()
            : Vector256.IsHardwareAccelerated ? Join(Half(0), Half(32))
            : Join(IsHigh(Quarter(0)), IsHigh(Quarter(16)), IsHigh(Quarter(32)), IsHigh(Quarter(48)));
    }

    internal bool IsAscii
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            Vector512.IsHardwareAccelerated ? NonAscii == 0
            : Vector256.IsHardwareAccelerated ? (Half(0) | Half(32)).ExtractMostSignificantBits() == 0
            : (Quarter(0) | Quarter(16) | Quarter(32) | Quarter(48)).ExtractMostSignificantBits() == 0;
    }

    /// <summary>The bytes that have a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Is(byte value)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            return Vector512.Equals(Vector512.LoadUnsafe(ref _bytes), Vector512.Create(value)).ExtractMostSignificantBits();
        }

        if (Vector256.IsHardwareAccelerated)
        {
            return Join(Vector256.Equals(Half(0), Vector256.Create(value)), Vector256.Equals(Half(32), Vector256.Create(value)));
        }

        var wanted = Vector128.Create(value);
        return Join(
            Vector128.Equals(Quarter(0), wanted),
            Vector128.Equals(Quarter(16), wanted),
            Vector128.Equals(Quarter(32), wanted),
            Vector128.Equals(Quarter(48), wanted)
        );
    }

    /// <summary>The bytes that lie in a range of at most 255 values, once the bits of <paramref name="fold"/> are set in them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong InRange(byte first, byte last, byte fold = 0)
    {
        // Moving the range to the bottom of the signed bytes makes one signed compare do, which every processor has.
        var (bias, limit) = ((byte)(0x80 - first), (sbyte)(last - first - 127));
        if (Vector512.IsHardwareAccelerated)
        {
            var moved = (Vector512.LoadUnsafe(ref _bytes) | Vector512.Create(fold)) + Vector512.Create(bias);
            return Vector512.LessThan(moved.AsSByte(), Vector512.Create(limit)).ExtractMostSignificantBits();
        }

        return Vector256.IsHardwareAccelerated
            ? Join(Below(Half(0), fold, bias, limit), Below(Half(32), fold, bias, limit))
            : Join(
                Below(Quarter(0), fold, bias, limit),
                Below(Quarter(16), fold, bias, limit),
                Below(Quarter(32), fold, bias, limit),
                Below(Quarter(48), fold, bias, limit)
            );
    }

    /// <summary>
    /// The bytes that have one of some ASCII values, no two of which share their low nibble. The two numbers are 16 bytes: for each low
    /// nibble its value, or else a byte with another low nibble.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong IsOneOf(ulong low, ulong high)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            var widest = Vector512.Create(low, high, low, high, low, high, low, high).AsByte();
            return Among<Simd512, Vector512<byte>>(Vector512.LoadUnsafe(ref _bytes), widest).ExtractMostSignificantBits();
        }

        if (Vector256.IsHardwareAccelerated)
        {
            var wide = Vector256.Create(low, high, low, high).AsByte();
            return Join(Among<Simd256, Vector256<byte>>(Half(0), wide), Among<Simd256, Vector256<byte>>(Half(32), wide));
        }

        var values = Vector128.Create(low, high).AsByte();
        return Join(
            Among<Simd128, Vector128<byte>>(Quarter(0), values),
            Among<Simd128, Vector128<byte>>(Quarter(16), values),
            Among<Simd128, Vector128<byte>>(Quarter(32), values),
            Among<Simd128, Vector128<byte>>(Quarter(48), values)
        );
    }

    /// <summary>
    /// The bytes in any subset of 0 to 127, or with <paramref name="isHigh"/> of 128 to 255. The two numbers are 16 bytes, one for
    /// each low nibble, with a bit for each high nibble.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong InSet(ulong lowColumns, ulong highColumns, bool isHigh = false)
    {
        var (lowRows, highRows) = isHigh ? (0UL, 0x8040201008040201) : (0x8040201008040201, 0UL);
        if (Vector512.IsHardwareAccelerated)
        {
            return Simd512.NonZero(
                Nibbles.Lookup<Simd512, Vector512<byte>>(
                    Vector512.LoadUnsafe(ref _bytes),
                    Vector512
                        .Create(lowColumns, highColumns, lowColumns, highColumns, lowColumns, highColumns, lowColumns, highColumns)
                        .AsByte(),
                    Vector512.Create(lowRows, highRows, lowRows, highRows, lowRows, highRows, lowRows, highRows).AsByte()
                )
            );
        }

        if (Vector256.IsHardwareAccelerated)
        {
            var (wideColumns, wideRows) = (
                Vector256.Create(lowColumns, highColumns, lowColumns, highColumns).AsByte(),
                Vector256.Create(lowRows, highRows, lowRows, highRows).AsByte()
            );
            return ~Join(Outside(Half(0), wideColumns, wideRows), Outside(Half(32), wideColumns, wideRows));
        }

        var (columns, rows) = (Vector128.Create(lowColumns, highColumns).AsByte(), Vector128.Create(lowRows, highRows).AsByte());
        return ~Join(
            Outside(Quarter(0), columns, rows),
            Outside(Quarter(16), columns, rows),
            Outside(Quarter(32), columns, rows),
            Outside(Quarter(48), columns, rows)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Join(Vector256<byte> low, Vector256<byte> high) => Simd256.Join(low, high, default, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Join(Vector128<byte> a, Vector128<byte> b, Vector128<byte> c, Vector128<byte> d) => Simd128.Join(a, b, c, d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> IsHigh(Vector128<byte> bytes) => Vector128.LessThan(bytes.AsSByte(), Vector128<sbyte>.Zero).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Among<TSimd, TVector>(TVector bytes, TVector values)
        where TSimd : ISimd<TVector>
        where TVector : struct => TSimd.Equal(Nibbles.LookupAscii<TSimd, TVector>(bytes, values), bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Below(Vector256<byte> bytes, byte fold, byte bias, sbyte limit) =>
        Vector256.LessThan(((bytes | Vector256.Create(fold)) + Vector256.Create(bias)).AsSByte(), Vector256.Create(limit)).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Below(Vector128<byte> bytes, byte fold, byte bias, sbyte limit) =>
        Vector128.LessThan(((bytes | Vector128.Create(fold)) + Vector128.Create(bias)).AsSByte(), Vector128.Create(limit)).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Outside(Vector256<byte> bytes, Vector256<byte> columns, Vector256<byte> rows) =>
        Vector256.Equals(Nibbles.Lookup<Simd256, Vector256<byte>>(bytes, columns, rows), Vector256<byte>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Outside(Vector128<byte> bytes, Vector128<byte> columns, Vector128<byte> rows) =>
        Vector128.Equals(Nibbles.Lookup<Simd128, Vector128<byte>>(bytes, columns, rows), Vector128<byte>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<byte> Half(nuint offset) => Vector256.LoadUnsafe(ref _bytes, offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<byte> Quarter(nuint offset) => Vector128.LoadUnsafe(ref _bytes, offset);
}
