namespace Mealy.CompilerServices;

/// <summary>A byte that is a whole symbol. As a unit type it selects Latin-1, as <see cref="byte"/> selects UTF-8.</summary>
public readonly struct Latin1Byte
{
    private readonly byte _value;

    /// <summary>Wraps a byte.</summary>
    public Latin1Byte(byte value) => _value = value;

    /// <summary>Views bytes as Latin-1.</summary>
    public static ReadOnlySpan<Latin1Byte> Cast(ReadOnlySpan<byte> bytes) => MemoryMarshal.Cast<byte, Latin1Byte>(bytes);
}
