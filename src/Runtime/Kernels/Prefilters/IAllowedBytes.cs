namespace Mealy.CompilerServices;

/// <summary>The bytes that Teddy's buckets may allow. Any other byte may be looked up as if none did.</summary>
internal interface IAllowedBytes
{
    static abstract TVector ByLowNibble<TSimd, TVector>(TVector bytes, TVector table)
        where TSimd : ISimd<TVector>
        where TVector : struct;
}

internal readonly struct AnyBytes : IAllowedBytes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector ByLowNibble<TSimd, TVector>(TVector bytes, TVector table)
        where TSimd : ISimd<TVector>
        where TVector : struct => TSimd.Shuffle(table, TSimd.And(bytes, TSimd.Repeat(15)));
}

internal readonly struct AsciiBytes : IAllowedBytes
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector ByLowNibble<TSimd, TVector>(TVector bytes, TVector table)
        where TSimd : ISimd<TVector>
        where TVector : struct => Nibbles.LookupAscii<TSimd, TVector>(bytes, table);
}
