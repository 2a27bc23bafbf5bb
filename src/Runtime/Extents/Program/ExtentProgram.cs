namespace Mealy.CompilerServices;

internal enum ConditionKind { Ahead, Before, Behind, Not, All, Any }

/// <summary>Reads the tables of an <see cref="IExtents"/>. A symbol, here, is the number of its class, or the bits of its formulas.</summary>
internal readonly ref struct ExtentProgram
{
    private const int HorizonSize = 8 + 256;

    private readonly TableView _table;
    private readonly ClassMap _classes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ExtentProgram(ReadOnlySpan<byte> program, ReadOnlySpan<byte> classes)
    {
        _table = new TableView(program);
        _classes = new ClassMap(classes);
    }

    private enum Field
    {
        Code, CodeLength, Root, Sets, SetSize, Conditions, ConditionCount, Lookahead, Lookbehinds, LookbehindCount, LookbehindDepth,
        LookbehindHorizon, Horizon, HasBarriers, NearHorizon, StartFilter, MinLength,
        ByteLengths, CharLengths, LengthCount, AsciiClasses, Arcs, Columns,
    }

    public ref byte Code => ref Section<byte>(Field.Code);

    public int CodeLength => this[Field.CodeLength];

    /// <summary>The address at which every match begins.</summary>
    public int Root => this[Field.Root];

    public int ConditionCount => this[Field.ConditionCount];

    /// <summary>The most symbols after a position that a condition reads.</summary>
    public int Lookahead => this[Field.Lookahead];

    /// <summary>The address at which each lookbehind of more than one symbol begins, inner ones first.</summary>
    public ReadOnlySpan<int> Lookbehinds => MemoryMarshal.CreateReadOnlySpan(ref Section<int>(Field.Lookbehinds), this[Field.LookbehindCount]);

    /// <summary>How deeply those lookbehinds nest.</summary>
    public int LookbehindDepth => this[Field.LookbehindDepth];

    public Horizon LookbehindHorizon => new(MemoryMarshal.CreateReadOnlySpan(ref Section<byte>(Field.LookbehindHorizon), HorizonSize));

    public Horizon Horizon
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(MemoryMarshal.CreateReadOnlySpan(ref Section<byte>(Field.Horizon), HorizonSize));
    }

    /// <summary>Whether some ASCII symbol cannot lie inside a match. If none does, looking for one is not worth the walk.</summary>
    public bool HasBarriers => this[Field.HasBarriers] != 0;

    /// <summary>The horizon of the rules that <see cref="StartFilter"/> does not seek.</summary>
    public Horizon NearHorizon => new(MemoryMarshal.CreateReadOnlySpan(ref Section<byte>(Field.NearHorizon), HorizonSize));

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

    public AnchoredMachine Machine
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(ref Section<uint>(Field.Arcs), this[Field.Columns]);
    }

    private int this[Field field]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _table[(int)field];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ExtentProgram Of<TExtents>()
        where TExtents : struct, IExtents => new(TExtents.Program, TExtents.Classes);

    /// <summary>The units in every match of an output, or 0 if that varies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LengthOf<TUnit>(int output) =>
        output < OutputCount ? Unsafe.Add(ref Section<byte>(typeof(TUnit) == typeof(char) ? Field.CharLengths : Field.ByteLengths), output) : 0;

    /// <summary>Reads the class of the code point at <paramref name="at"/>, and moves past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadClass<TUnit>(ReadOnlySpan<TUnit> units, ref int at)
        where TUnit : unmanaged
    {
        var value = Reader.Value(in units[at]);
        if (value >= 0x80)
        {
            return _classes[Reader.Read(units, ref at)];
        }

        at++;
        return Unsafe.Add(ref Section<byte>(Field.AsciiClasses), value);
    }

    /// <summary>Reads the symbol at <paramref name="at"/>, and moves past it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Read<TUnit>(ReadOnlySpan<TUnit> units, ref int at)
        where TUnit : unmanaged => typeof(TUnit) == typeof(ulong) ? Unsafe.BitCast<TUnit, ulong>(units[at++]) : (ulong)ReadClass(units, ref at);

    /// <summary>The symbol that ends at <paramref name="at"/>, which is not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong ReadBefore<TUnit>(ReadOnlySpan<TUnit> units, int at)
        where TUnit : unmanaged
    {
        at = Reader.StartOf(units, at - 1);
        return Read(units, ref at);
    }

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

    public ReadOnlySpan<int> Operands(int place, int count) => MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref Section<int>(Field.Conditions), place), count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T Section<T>(Field field)
        where T : unmanaged => ref _table.Section<T>((int)field);
}
