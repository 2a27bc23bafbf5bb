using System.Buffers.Binary;
using Mealy.Layouts;

namespace Mealy.CompilerServices;

/// <summary>Reads a table of <see cref="MonitorLayout"/>.</summary>
internal readonly ref struct RegisterDirectory(ReadOnlySpan<byte> table)
{
    private readonly ReadOnlySpan<byte> _table = table;

    public int Patterns => Field(MonitorLayout.PatternCount);

    public int Registers => Field(MonitorLayout.RegisterCount);

    public int Clock => Field(MonitorLayout.Clock);

    public ulong HashOf(int pattern) => BinaryPrimitives.ReadUInt64LittleEndian(Entry(pattern)[MonitorLayout.EntryHash..]);

    public long WindowOf(int pattern) => BinaryPrimitives.ReadInt64LittleEndian(Entry(pattern)[MonitorLayout.EntryWindow..]);

    public int RegistersOf(int pattern) => BinaryPrimitives.ReadInt32LittleEndian(Entry(pattern)[MonitorLayout.EntryRegisters..]);

    public bool CountsDown(int register) => Entry(Patterns)[register] == MonitorLayout.TimeRegister;

    public bool IsUsed(int register) => Entry(Patterns)[register] != MonitorLayout.UnusedRegister;

    private int Field(int field) => BinaryPrimitives.ReadInt32LittleEndian(_table[(field * sizeof(int))..]);

    private ReadOnlySpan<byte> Entry(int pattern) =>
        _table[((MonitorLayout.HeaderFields * sizeof(int)) + (pattern * MonitorLayout.EntryBytes))..];
}
