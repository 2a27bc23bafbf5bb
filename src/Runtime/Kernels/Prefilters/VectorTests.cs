using static Mealy.Layouts.ProbeLayout;

namespace Mealy.CompilerServices;

/// <summary>What a probe asks of a vector of windows. The fields of a test end up in registers.</summary>
internal interface IVectorTest<TSelf, TVector>
{
    /// <summary>Teddy may have several banks, and its tests mark the windows that fail.</summary>
    static abstract bool IsTeddy { get; }

    static abstract TSelf Of(TableView table, int bank);

    /// <summary>The result of a compare for the windows from an offset on.</summary>
    TVector At(ref byte block, int at);
}

/// <summary>For one literal: compares its rarest bytes. The table has an offset, a mask and a value for each.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct RareByteTest<TSimd, TVector, TCount>(TableView probe) : IVectorTest<RareByteTest<TSimd, TVector, TCount>, TVector>
    where TSimd : ISimd<TVector>
    where TVector : struct
    where TCount : ICount
{
    private readonly RareByte _a = new(probe, 0);
    private readonly RareByte _b = new(probe, (int)RareByteField.Count);
    private readonly RareByte _c = new(probe, 2 * (int)RareByteField.Count);

    public static bool IsTeddy => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RareByteTest<TSimd, TVector, TCount> Of(TableView table, int bank) => new(table);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector At(ref byte block, int at) =>
        TCount.Value == 1 ? _a.In(ref block, at) : TSimd.And(TSimd.And(_a.In(ref block, at), _b.In(ref block, at)), _c.In(ref block, at));

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct RareByte(TableView probe, int field)
    {
        private readonly nuint _offset = (nuint)probe[field + (int)RareByteField.Offset];
        private readonly TVector _mask = TSimd.Repeat((byte)probe[field + (int)RareByteField.Mask]);
        private readonly TVector _value = TSimd.Repeat((byte)probe[field + (int)RareByteField.Value]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector In(ref byte block, int at) => TSimd.Equal(TSimd.And(TSimd.Load(ref block, _offset + (nuint)at), _mask), _value);
    }
}

/// <summary>Teddy: a bank has eight buckets of literals, and shuffles by both nibbles look up which buckets allow each of a few bytes.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct NibbleTest<TSimd, TVector, TCount, TBytes>(TableView set, ref byte tables)
    : IVectorTest<NibbleTest<TSimd, TVector, TCount, TBytes>, TVector>
    where TSimd : ISimd<TVector>
    where TVector : struct
    where TCount : ICount
    where TBytes : IAllowedBytes
{
    private readonly Lookup _a = new(set, ref tables, 0);
    private readonly Lookup _b = new(set, ref tables, 1);
    private readonly Lookup _c = new(set, ref tables, 2);
    private readonly Lookup _d = new(set, ref tables, 3);

    public static bool IsTeddy => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NibbleTest<TSimd, TVector, TCount, TBytes> Of(TableView table, int bank) =>
        new(table, ref Unsafe.Add(ref table.Section<byte>((int)BankSetField.Tables), bank * TeddyOffsets * NibbleTableBytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector At(ref byte block, int at)
    {
        var buckets = TSimd.And(_a.In(ref block, at), _b.In(ref block, at));
        buckets = TCount.Value > 2 ? TSimd.And(buckets, _c.In(ref block, at)) : buckets;
        buckets = TCount.Value > 3 ? TSimd.And(buckets, _d.In(ref block, at)) : buckets;
        return TSimd.Equal(buckets, default);
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Lookup(TableView set, ref byte tables, int position)
    {
        private readonly nuint _offset = VectorProbes.OffsetOf(set, position);
        private readonly TVector _byLow = TSimd.Table(ref tables, (nuint)position * NibbleTableBytes);
        private readonly TVector _byHigh = TSimd.Table(ref tables, ((nuint)position * NibbleTableBytes) + 16);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector In(ref byte block, int at)
        {
            var bytes = TSimd.Load(ref block, _offset + (nuint)at);
            return TSimd.And(TBytes.ByLowNibble<TSimd, TVector>(bytes, _byLow), TSimd.Shuffle(_byHigh, TSimd.HighNibbles(bytes)));
        }
    }
}

/// <summary>Teddy by the low nibbles of up to eight bytes.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct LowNibbleTest<TSimd, TVector, TCount, TBytes>(TableView set, ref byte tables)
    : IVectorTest<LowNibbleTest<TSimd, TVector, TCount, TBytes>, TVector>
    where TSimd : ISimd<TVector>
    where TVector : struct
    where TCount : ICount
    where TBytes : IAllowedBytes
{
    private readonly Lookup _a = new(set, ref tables, 0);
    private readonly Lookup _b = new(set, ref tables, 1);
    private readonly Lookup _c = new(set, ref tables, 2);
    private readonly Lookup _d = new(set, ref tables, 3);
    private readonly Lookup _e = new(set, ref tables, 4);
    private readonly Lookup _f = new(set, ref tables, 5);
    private readonly Lookup _g = new(set, ref tables, 6);
    private readonly Lookup _h = new(set, ref tables, 7);

    public static bool IsTeddy => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LowNibbleTest<TSimd, TVector, TCount, TBytes> Of(TableView table, int bank) =>
        new(table, ref Unsafe.Add(ref table.Section<byte>((int)BankSetField.Tables), bank * LowNibbleOffsets * LowNibbleTableBytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TVector At(ref byte block, int at)
    {
        var buckets = TSimd.And(Both(_a, _b, ref block, at), Both(_c, _d, ref block, at));
        buckets = TCount.Value > 4 ? TSimd.And(buckets, Both(_e, _f, ref block, at)) : buckets;
        buckets = TCount.Value > 6 ? TSimd.And(buckets, Both(_g, _h, ref block, at)) : buckets;
        return TSimd.Equal(buckets, default);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Both(Lookup one, Lookup other, ref byte block, int at) =>
        TSimd.And(one.In(ref block, at), other.In(ref block, at));

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Lookup(TableView set, ref byte tables, int position)
    {
        private readonly nuint _offset = VectorProbes.OffsetOf(set, position);
        private readonly TVector _table = TSimd.Table(ref tables, (nuint)position * LowNibbleTableBytes);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector In(ref byte block, int at) => TBytes.ByLowNibble<TSimd, TVector>(TSimd.Load(ref block, _offset + (nuint)at), _table);
    }
}
