using System.Runtime.Intrinsics;

namespace Mealy.CompilerServices;

/// <summary>Copies units into bytes, so that the vector kernels need to know bytes only.</summary>
internal static class Narrowing
{
    /// <summary>A ceiling under which a char that is not ASCII becomes a byte that is not.</summary>
    public const ushort Saturate = 0xFF;

    /// <summary>A ceiling under which a char becomes its low byte.</summary>
    public const ushort Truncate = 0xFFFF;

    /// <summary>Copies <see cref="Block.Length"/> units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CopyBlock<TUnit>(ref TUnit units, ushort ceiling, ref byte bytes)
        where TUnit : unmanaged
    {
        ref var chars = ref Unsafe.As<TUnit, ushort>(ref units);
        if (Unsafe.SizeOf<TUnit>() == 1)
        {
            Unsafe.CopyBlockUnaligned(ref bytes, ref Unsafe.As<TUnit, byte>(ref units), Block.Length);
        }
        else if (Vector512.IsHardwareAccelerated)
        {
            Simd512.Narrow(ref chars, ceiling).StoreUnsafe(ref bytes);
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            Simd256.Narrow(ref chars, ceiling).StoreUnsafe(ref bytes);
            Simd256.Narrow(ref Unsafe.Add(ref chars, 32), ceiling).StoreUnsafe(ref Unsafe.Add(ref bytes, 32));
        }
        else
        {
            for (var at = 0; at < Block.Length; at += 16)
            {
                Simd128.Narrow(ref Unsafe.Add(ref chars, at), ceiling).StoreUnsafe(ref Unsafe.Add(ref bytes, at));
            }
        }
    }

    /// <summary>Copies any number of units, and reads and writes no more than those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy<TUnit>(ReadOnlySpan<TUnit> units, ushort ceiling, Span<byte> bytes)
        where TUnit : unmanaged
    {
        if (Unsafe.SizeOf<TUnit>() == 1)
        {
            MemoryMarshal.AsBytes(units).CopyTo(bytes);
        }
        else
        {
            CopyChars(MemoryMarshal.Cast<TUnit, ushort>(units), ceiling, bytes[..units.Length]);
        }
    }

    private static void CopyChars(ReadOnlySpan<ushort> chars, ushort ceiling, Span<byte> bytes)
    {
        ref var from = ref MemoryMarshal.GetReference(chars);
        ref var to = ref MemoryMarshal.GetReference(bytes);
        var at = 0;
        for (; at + Block.Length <= chars.Length; at += Block.Length)
        {
            CopyBlock(ref Unsafe.Add(ref from, at), ceiling, ref Unsafe.Add(ref to, at));
        }

        for (; at < chars.Length && chars.Length >= 16; at += 16)
        {
            at = Math.Min(at, chars.Length - 16);
            Simd128.Narrow(ref Unsafe.Add(ref from, at), ceiling).StoreUnsafe(ref Unsafe.Add(ref to, at));
        }

        for (; at < chars.Length; at++)
        {
            bytes[at] = (byte)Math.Min(chars[at], ceiling);
        }
    }
}
