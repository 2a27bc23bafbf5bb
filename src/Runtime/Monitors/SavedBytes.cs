using System.Buffers.Binary;
using System.Numerics;

namespace Mealy.CompilerServices;

/// <summary>Writes the numbers of a <see cref="SavedForm"/>. Given no room, it only measures them.</summary>
internal ref struct SavedWriter(Span<byte> room)
{
    private readonly Span<byte> _room = room;

    public int Length { get; private set; }

    public void Byte(int value)
    {
        if (!_room.IsEmpty)
        {
            _room[Length] = (byte)value;
        }

        Length++;
    }

    public void UInt64(ulong value)
    {
        for (var shift = 0; shift < 64; shift += 8)
        {
            Byte((byte)(value >> shift));
        }
    }

    /// <summary>Unsigned LEB128: seven bits to a byte, lowest first, with the top bit set in all bytes but the last.</summary>
    public void Varint(ulong value)
    {
        for (; value >= 0x80; value >>= 7)
        {
            Byte((byte)value | 0x80);
        }

        Byte((byte)value);
    }
}

/// <summary>Reads what a <see cref="SavedWriter"/> wrote.</summary>
internal ref struct SavedReader(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _unread = bytes;

    public readonly bool IsAtEnd => _unread.IsEmpty;

    public static InvalidDataException Damaged(string cause) => new($"The saved scanner is damaged: {cause}.");

    public byte Byte(byte highest = byte.MaxValue) => (byte)AtMost(Take(1)[0], highest);

    public ulong UInt64() => BinaryPrimitives.ReadUInt64LittleEndian(Take(sizeof(ulong)));

    public ulong Varint(ulong highest = ulong.MaxValue)
    {
        var value = 0UL;
        for (var shift = 0; ; shift += 7)
        {
            // Of a tenth byte only one bit fits.
            var next = Byte(highest: shift == 63 ? (byte)1 : byte.MaxValue);
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return AtMost(value, highest);
            }
        }
    }

    private static ulong AtMost(ulong value, ulong highest) => value <= highest ? value : throw Damaged("a number is out of range");

    private ReadOnlySpan<byte> Take(int count)
    {
        if (_unread.Length < count)
        {
            throw Damaged("it is cut short");
        }

        var taken = _unread[..count];
        _unread = _unread[count..];
        return taken;
    }
}

/// <summary>The CRC-32C of RFC 3720.</summary>
internal static class Checksum
{
    public static uint Of(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        foreach (var value in bytes)
        {
            crc = BitOperations.Crc32C(crc, value);
        }

        return ~crc;
    }
}
