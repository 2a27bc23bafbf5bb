using System.Runtime.Intrinsics;
using static Mealy.Layouts.LiteralLayout;

namespace Mealy.CompilerServices;

/// <summary>Literals, for one encoding, in the table that <see cref="Layouts.LiteralLayout"/> describes.</summary>
public readonly ref struct LiteralTable
{
    private readonly TableView _table;
    private readonly ref byte _text;

    /// <summary>Joins the table with the text of its literals, which lies apart so that <c>PatternOf</c> can share it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LiteralTable(ReadOnlySpan<byte> table, ReadOnlySpan<byte> text)
    {
        _table = new TableView(table);
        Bounds.NoteTable(text);
        _text = ref MemoryMarshal.GetReference(text);
    }

    internal ProbeKind Kind => (ProbeKind)_table[(int)Field.ProbeKind];

    internal TableView Probe => new(_table.Nested((int)Field.Probe));

    /// <summary>The fewest units from the start of a window to the end of its literal.</summary>
    internal int Shortest => _table[(int)Field.Shortest];

    internal int Longest => _table[(int)Field.Longest];

    /// <summary>What a unit costs without the prefilter, in the measure of <see cref="Budget"/>.</summary>
    internal int PlainCost
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Budget.AtThisWidth(_table[(int)Field.PlainCost]);
    }

    internal WindowKey Key => _table.Section<WindowKey>((int)Field.Key);

    internal uint BucketCount => (uint)_table[(int)Field.BucketCount];

    /// <summary>The first entry of each hash bucket, and then the number of entries.</summary>
    internal ref int Buckets => ref _table.Section<int>((int)Field.Buckets);

    /// <summary>For each hash bucket, what its literals agree on in the first eight bytes of their windows. Hashed q-grams have just one, which fits all.</summary>
    internal ref Fingerprint Fingerprints => ref _table.Section<Fingerprint>((int)Field.Fingerprints);

    /// <summary>The offset in a window of the first byte that the probe reads.</summary>
    internal int FirstProbed => _table[(int)Field.FirstProbed];

    internal ref LiteralEntry Entries => ref _table.Section<LiteralEntry>((int)Field.Entries);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref Surroundings SurroundingsOf(LiteralEntry literal) =>
        ref Unsafe.As<byte, Surroundings>(
            ref MemoryMarshal.GetReference(_table.At(Unsafe.Add(ref _table.Section<int>((int)Field.Surroundings), (uint)literal.Action)))
        );

    /// <summary>Whether the literal stands at <paramref name="start"/>, where it must fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool IsAt<TUnit>(LiteralEntry literal, ReadOnlySpan<TUnit> units, int start)
        where TUnit : unmanaged
    {
        var narrows = Reader.IsUtf16<TUnit>() && _table[(int)Field.IsWide] == 0;
        var hasMasks = _table[(int)Field.Masks] != 0;
        var length = Reader.IsUtf16<TUnit>() && !narrows ? 2 * literal.Length : literal.Length;
        var rounded = (length + ComparedBytes - 1) & -ComparedBytes;
        if (start + rounded > units.Length || literal.TextOffset + rounded > _table[(int)Field.TextLength])
        {
            return IsAtNearEnd(literal, units[start..], length, narrows);
        }

        ref var text = ref Unsafe.Add(ref MemoryMarshal.GetReference(units), (uint)start);
        for (nuint at = 0, place = (uint)literal.TextOffset; ; at += ComparedBytes, place += ComparedBytes, length -= ComparedBytes)
        {
            Bounds.Check(ref Unsafe.As<TUnit, byte>(ref text), (long)at, ComparedBytes);
            Bounds.Check(ref _text, (long)place, ComparedBytes);
            Bounds.Check(ref hasMasks ? ref _table.Section<byte>((int)Field.Masks) : ref _text, (long)place, ComparedBytes);
            var seen = narrows
                ? Narrowing.Sixteen(ref Unsafe.Add(ref Unsafe.As<TUnit, ushort>(ref text), at), Narrowing.Saturate)
                : Vector128.LoadUnsafe(ref Unsafe.As<TUnit, byte>(ref text), at);
            seen = hasMasks ? seen & Vector128.LoadUnsafe(ref _table.Section<byte>((int)Field.Masks), place) : seen;
            var equal = (int)
                uint.TrailingZeroCount(~Vector128.Equals(seen, Vector128.LoadUnsafe(ref _text, place)).ExtractMostSignificantBits());
            if (length <= ComparedBytes || equal < ComparedBytes)
            {
                return equal >= length;
            }
        }
    }

    private bool IsAtNearEnd<TUnit>(LiteralEntry literal, ReadOnlySpan<TUnit> units, int length, bool narrows)
        where TUnit : unmanaged
    {
        for (int at = 0, place = literal.TextOffset; at < length; at++, place++)
        {
            var seen = narrows
                ? Math.Min(Reader.Value(in units[at]), Narrowing.Saturate)
                : MemoryMarshal.AsBytes(units[..literal.Length])[at];
            var masked = _table[(int)Field.Masks] == 0 ? seen : seen & Unsafe.Add(ref _table.Section<byte>((int)Field.Masks), place);
            if (masked != Unsafe.Add(ref _text, place))
            {
                return false;
            }
        }

        return true;
    }
}

internal readonly record struct Fingerprint(ulong Mask, ulong Value);

/// <summary>Hashes a window from its first and last eight bytes, less the bits in which the cases of a letter differ.</summary>
internal readonly record struct WindowKey(ulong FirstMask, ulong LastMask, long LastOffset)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Hash(ref byte window) =>
        HashWindow(
            Unsafe.ReadUnaligned<ulong>(ref window) & FirstMask,
            Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref window, (nint)LastOffset)) & LastMask
        );
}

internal readonly record struct LiteralEntry(uint Place, uint Meaning)
{
    public int TextOffset => (int)(Place >> EntryShift);

    /// <summary>The units before its window.</summary>
    public int Lead => (byte)Place;

    /// <summary>The output that it emits, or the number of its trigger.</summary>
    public int Action => (int)(Meaning >> EntryShift);

    public int Length => (byte)Meaning;
}
