using static Mealy.Layouts.NfaLayout;

namespace Mealy.CompilerServices;

/// <summary>The address at which some matches begin, and that of the filter of their first symbols.</summary>
internal readonly record struct Root(int Address, int Filter);

/// <summary>A tagged NFA and the text that it runs on. A symbol, here, is a code, or the bits of the formulas that hold for an item.</summary>
internal readonly ref struct Subject<TUnit>
    where TUnit : unmanaged
{
    public readonly ReadOnlySpan<int> Words;
    public readonly ReadOnlySpan<TUnit> Text;

    /// <summary>Whether the input ends with this text. Otherwise more of a stream may follow.</summary>
    public readonly bool IsFinal;

    private readonly ReadOnlySpan<byte> _codes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Subject(ReadOnlySpan<byte> nfa, ReadOnlySpan<byte> codes, ReadOnlySpan<TUnit> text, bool isFinal)
    {
        Words = MemoryMarshal.Cast<byte, int>(nfa);
        _codes = codes;
        Text = text;
        IsFinal = isFinal;
    }

    private static bool IsFormulas => typeof(TUnit) == typeof(ulong);

    /// <summary>Where the matches of all the patterns begin.</summary>
    public Root Root => new(this[Field.Root], this[Field.RootFilter]);

    public int this[Field field] => Words[(int)field];

    /// <summary>The same NFA on the text from a place on.</summary>
    public Subject<TUnit> From(int start) => new(MemoryMarshal.AsBytes(Words), _codes, Text[start..], IsFinal);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (ulong Symbol, int End) Read(int at)
    {
        if (IsFormulas)
        {
            return (Unsafe.BitCast<TUnit, ulong>(Text[at]), at + 1);
        }

        var unit = MealyText.Value(Text[at]);
        return unit < 0x80 ? (unit, at + 1) : MealyText.Decode(_codes, Text, at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (ulong Symbol, int Start) ReadBefore(int at)
    {
        var start = StartBefore(at);
        return (Read(start).Symbol, start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartBefore(int at) => IsFormulas ? at - 1 : Reader.StartOf(Text, at - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int set, ulong symbol) =>
        IsFormulas ? (Long(set + FilterWords) & symbol) != 0 : ((Words[set + FilterWords + ((int)symbol >> 5)] >> (int)symbol) & 1) != 0;

    /// <summary>False only if the symbol at a place is sure not to be in a filter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayPass(int filter, int at)
    {
        if (IsFormulas || (uint)at >= (uint)Text.Length)
        {
            return true;
        }

        var unit = (int)MealyText.Value(Text[at]);
        return unit < 0x80
            ? ((Words[filter + ((unit >> 2) & 3)] >> (((unit & 3) * 8) + (unit >> 4))) & 1) != 0
            : Beyond(filter) != BeyondAscii.None;
    }

    public bool AdmitsAll(int filter) => (Long(filter) & Long(filter + 2)) == ulong.MaxValue && Beyond(filter) != BeyondAscii.None;

    /// <summary>The first place from <paramref name="at"/> on that <see cref="MayPass"/> a filter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SkipTo(int filter, int at) =>
        MayPass(filter, at) ? at
        : Beyond(filter) == BeyondAscii.None ? MealyText.SkipUntil(Text, at, Long(filter), Long(filter + 2))
        : MealyText.SkipWhile(Text, at, ~Long(filter), ~Long(filter + 2));

    /// <summary>The same, but it reads no further than it takes to reach a limit. The place is between symbols.</summary>
    public int SkipTo(int filter, int at, int limit)
    {
        if (limit >= Text.Length)
        {
            return SkipTo(filter, at);
        }

        var start = Reader.StartOf(Text, limit);
        var near = new Subject<TUnit>(
            MemoryMarshal.AsBytes(Words),
            _codes,
            Text[..(start < limit ? MealyText.Next(Text, start) : limit)],
            IsFinal
        );
        return near.SkipTo(filter, at);
    }

    /// <summary>The last place before <paramref name="at"/>, from the floor on, that <see cref="MayPass"/> a filter. Otherwise -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SkipBackTo(int filter, int floor, int at)
    {
        if (at > floor && !MayPass(filter, at - 1))
        {
            at = MealyText.SkipBack(Text, floor, at, ~Long(filter), ~Long(filter + 2), passesOthers: Beyond(filter) == BeyondAscii.None);
        }

        return at > floor ? StartBefore(at) : -1;
    }

    /// <summary>Passes over a literal of ASCII as far as the text has it. Returns the instruction and the place after that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Address, int At) PassLiteral(int address, int at)
    {
        var words = Words;
        var text = Text;
        while (
            !IsFormulas
            && (uint)at < (uint)text.Length
            && MealyText.Value(text[at]) is < 0x80 and var unit
            && words[address] == (((int)unit << OpcodeBits) | (int)NfaOpcode.Code)
        )
        {
            (address, at) = (address + 1, at + 1);
        }

        return (address, at);
    }

    /// <summary>Passes over the ASCII that is in a set and not in a filter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SkipInside(int set, int filter, int at) =>
        MayPass(filter, at) ? at : MealyText.SkipWhile(Text, at, Long(set) & ~Long(filter), Long(set + 2) & ~Long(filter + 2));

    /// <summary>Reads up to so many symbols of a set. Without a bound, their count is of no use and may be wrong.</summary>
    public (int End, int Count) ReadRun(int set, int at, int most)
    {
        if (!IsFormulas && most == Unbounded && Beyond(set) == BeyondAscii.All)
        {
            return (MealyText.SkipUntil(Text, at, ~Long(set), ~Long(set + 2)), 0);
        }

        var count = 0;
        while (count < most && at < Text.Length)
        {
            var (symbol, end) = Read(at);
            if (!Contains(set, symbol))
            {
                break;
            }

            (at, count) = (end, count + 1);
            if (!IsFormulas && symbol < 0x80)
            {
                var reach = Text[..(at + Math.Min(most - count, Text.Length - at))];
                end = MealyText.SkipWhile(reach, at, Long(set), Long(set + 2));
                (at, count) = (end, count + end - at);
            }
        }

        return (at, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private BeyondAscii Beyond(int filter) => (BeyondAscii)Words[filter + FilterWords - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Long(int address) => MemoryMarshal.Cast<int, ulong>(Words.Slice(address, 2))[0];
}
