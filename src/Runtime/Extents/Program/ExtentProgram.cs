using static Mealy.Layouts.ExtentLayout;

namespace Mealy.CompilerServices;

/// <summary>Reads the tables of an <see cref="IExtents"/>. A symbol, here, is the number of its class, or the bits of its formulas.</summary>
internal readonly ref struct ExtentProgram
{
    private readonly TableView _table;
    private readonly CodeMap _codes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ExtentProgram(ReadOnlySpan<byte> program, ReadOnlySpan<byte> codes)
    {
        _table = new TableView(program);
        _codes = new CodeMap(codes);
    }

    public ref byte Code => ref Section<byte>(Field.Code);

    public int CodeLength => this[Field.CodeLength];

    /// <summary>The address at which every match begins.</summary>
    public int Root => this[Field.Root];

    public int ConditionCount => this[Field.ConditionCount];

    /// <summary>The most symbols after a position that a condition reads.</summary>
    public int Lookahead => this[Field.Lookahead];

    /// <summary>The address at which each lookbehind of more than one symbol begins, inner ones first.</summary>
    public ReadOnlySpan<int> Lookbehinds =>
        MemoryMarshal.CreateReadOnlySpan(ref Section<int>(Field.Lookbehinds), this[Field.LookbehindCount]);

    /// <summary>How deeply those lookbehinds nest.</summary>
    public int LookbehindDepth => this[Field.LookbehindDepth];

    public Horizon LookbehindHorizon => HorizonAt(Field.LookbehindHorizon);

    public Horizon Horizon => HorizonAt(Field.Horizon);

    /// <summary>The horizon of the rules with their trailing repeats at their minimum.</summary>
    public Horizon ShortestHorizon => HorizonAt(Field.ShortestHorizon);

    /// <summary>The ASCII that <see cref="ShortestHorizon"/> passes over, for <see cref="AsciiRuns"/>.</summary>
    public ref byte InnerAscii => ref Section<byte>(Field.InnerAscii);

    /// <summary>Like <see cref="ShortestHorizon"/>, for the rules that <see cref="StartFilter"/> does not seek.</summary>
    public Horizon NearHorizon => HorizonAt(Field.NearHorizon);

    /// <summary>The masks of <see cref="StartBounds"/> for each unit up to 255, if there are far-reaching rules to seek.</summary>
    public ReadOnlySpan<ulong> StartFilter
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => this[Field.StartFilter] == 0 ? default : MemoryMarshal.CreateReadOnlySpan(ref Section<ulong>(Field.StartFilter), 256);
    }

    /// <summary>The fewest symbols in a match.</summary>
    public int MinLength => this[Field.MinLength];

    /// <summary>The number of outputs, or 0 if some events end no match of this program.</summary>
    public int OutputCount => this[Field.LengthCount];

    /// <summary>The class that stands for the edge of the input.</summary>
    public int Edge => this[Field.ClassCount];

    /// <summary>The machines that are tried in turn from a start. Formulas have none, of any kind.</summary>
    public int MatchMachineCount => this[Field.MatchMachineCount];

    private int this[Field field]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _table[(int)field];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ExtentProgram Of<TExtents>()
        where TExtents : struct, IExtents => new(TExtents.Program, TExtents.Codes);

    /// <summary>The offset of a machine, or 0 if it is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MatchMachine(int number) => _table[(this[Field.Machines] / sizeof(int)) + number];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LookbehindMachine(int lookbehind) => MatchMachine(MatchMachineCount + lookbehind);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartMachine(int output) =>
        output < this[Field.StartMachineCount] ? LookbehindMachine(this[Field.LookbehindCount] + output) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref uint Arcs(int machine) => ref Unsafe.As<byte, uint>(ref Unsafe.Add(ref Code, machine - this[Field.Code]));

    /// <summary>A bit for each machine that may match between symbols of two classes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Candidates(int before, int after) =>
        Unsafe.Add(ref Section<uint>(Field.Candidates), (uint)before * 2)
        & Unsafe.Add(ref Section<uint>(Field.Candidates), ((uint)after * 2) + 1);

    /// <summary>The most units that precede the last symbol of a shortest match.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Lead<TUnit>() => this[Reader.IsUtf16<TUnit>() ? Field.CharLead : Field.ByteLead];

    /// <summary>Whether all matches of an output have the same number of units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasFixedLength<TUnit>(int output) => LengthEntry<TUnit>(output) is > 0 and < InSymbols;

    /// <summary>The start of an event if the length of its output gives it, and else its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartByLength<TUnit>(ReadOnlySpan<TUnit> units, int output, int end)
        where TUnit : unmanaged =>
        LengthEntry<TUnit>(output) is var length && length < InSymbols ? end - length
        : (length -= InSymbols) <= end && AreWhole(units[(end - length)..end]) ? end - length
        : end;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ClassOf(uint symbol) => Unsafe.Add(ref Section<ushort>(Field.Classes), (uint)_codes[(int)symbol]);

    /// <summary>Reads the class of the code point at <paramref name="at"/>, and moves past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadClass<TUnit>(ReadOnlySpan<TUnit> units, ref int at)
        where TUnit : unmanaged => ClassOf((uint)Reader.Read(units, ref at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ClassBefore<TUnit>(ReadOnlySpan<TUnit> units, int at)
        where TUnit : unmanaged => at == 0 ? Edge : (int)ReadBefore(units, at);

    /// <summary>Reads the symbol at <paramref name="at"/>, and moves past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Read<TUnit>(ReadOnlySpan<TUnit> units, ref int at)
        where TUnit : unmanaged =>
        typeof(TUnit) == typeof(ulong) ? Unsafe.BitCast<TUnit, ulong>(units[at++]) : (ulong)ReadClass(units, ref at);

    /// <summary>The symbol that ends at <paramref name="at"/>, which is not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong ReadBefore<TUnit>(ReadOnlySpan<TUnit> units, int at)
        where TUnit : unmanaged =>
        typeof(TUnit) == typeof(ulong) ? Unsafe.BitCast<TUnit, ulong>(units[at - 1])
        : Reader.Value(in units[at - 1]) is var value && Reader.IsWhole<TUnit>(value) ? (ulong)ClassOf(value)
        : (ulong)ClassOf((uint)Reader.ReadBefore(units, at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains<TUnit>(int set, ulong symbol)
    {
        ref var bits = ref Unsafe.Add(ref Section<byte>(Field.Sets), set * this[Field.SetSize]);
        return typeof(TUnit) == typeof(ulong)
            ? (Unsafe.ReadUnaligned<ulong>(ref bits) & symbol) != 0
            : ((Unsafe.Add(ref bits, (int)symbol >> 3) >> ((int)symbol & 7)) & 1) != 0;
    }

    /// <summary>
    /// A set and an offset ahead, a set for the symbol before, the number of a lookbehind, an operand, or the place and number of
    /// the operands for <see cref="Operands"/>.
    /// </summary>
    public (ConditionKind Kind, int First, int Second) Condition(int number)
    {
        ref var fields = ref Unsafe.Add(ref Section<int>(Field.Conditions), number * 3);
        return ((ConditionKind)fields, Unsafe.Add(ref fields, 1), Unsafe.Add(ref fields, 2));
    }

    public ReadOnlySpan<int> Operands(int place, int count) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref Section<int>(Field.Conditions), place), count);

    private static bool AreWhole<TUnit>(ReadOnlySpan<TUnit> units)
        where TUnit : unmanaged =>
        typeof(TUnit) == typeof(char)
            ? !MemoryMarshal.Cast<TUnit, char>(units).ContainsAnyInRange('\uD800', '\uDFFF')
            : typeof(TUnit) != typeof(byte) || System.Text.Ascii.IsValid(MemoryMarshal.AsBytes(units));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LengthEntry<TUnit>(int output) =>
        (uint)output < (uint)OutputCount
            ? Unsafe.Add(ref Section<byte>(Reader.IsUtf16<TUnit>() ? Field.CharLengths : Field.ByteLengths), output)
            : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Horizon HorizonAt(Field field) =>
        new(MemoryMarshal.CreateReadOnlySpan(ref Section<byte>(field), Layouts.MatchBoundsLayout.Size));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T Section<T>(Field field)
        where T : unmanaged => ref _table.Section<T>((int)field);
}
