using System.Buffers.Binary;
using Mealy.Layouts;

namespace Mealy.CompilerServices;

/// <summary>How far a monitor has read.</summary>
/// <param name="HasBegun">Whether the events at position 0 have been delivered.</param>
/// <param name="Position">The items read.</param>
/// <param name="Ticks">The latest time so far, or <see cref="long.MinValue"/>.</param>
internal readonly record struct Progress(bool HasBegun, long Position, long Ticks);

/// <summary>The bytes of a saved scanner, which <c>docs/durable.md</c> defines. Every later release must read version 1 as this one does.</summary>
internal static class SavedForm
{
    private const byte Version = 1;

    public static byte[] Write(RegisterDirectory directory, Progress progress, ReadOnlySpan<ulong> registers)
    {
        var length = WriteBody([], directory, progress, registers);
        var bytes = new byte[length + sizeof(uint)];
        WriteBody(bytes, directory, progress, registers);
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(length), Checksum.Of(bytes.AsSpan(0, length)));
        return bytes;
    }

    /// <summary>Fills in the registers of the patterns that were saved, and leaves the others alone.</summary>
    /// <exception cref="InvalidDataException">The bytes are damaged, or of a later version.</exception>
    public static Progress Read(ReadOnlySpan<byte> bytes, RegisterDirectory directory, Span<ulong> registers)
    {
        var reader = new SavedReader(CheckedBody(bytes));
        var hasBegun = reader.Byte(highest: 1) == 1;
        var position = (long)reader.Varint(highest: hasBegun ? long.MaxValue : 0UL);
        var clock = reader.Byte(highest: MonitorLayout.SpanClock);
        var ticks = clock == MonitorLayout.NoClock ? long.MinValue : (long)reader.UInt64();

        // A date and a span count from different origins. Kept, the one could hold the other's time still for ever.
        var keepsTime = clock == directory.Clock;
        ReadPatterns(ref reader, directory, registers, keepsTime);
        return reader.IsAtEnd
            ? new Progress(hasBegun, position, keepsTime ? ticks : long.MinValue)
            : throw SavedReader.Damaged("bytes follow its last pattern");
    }

    private static int WriteBody(Span<byte> room, RegisterDirectory directory, Progress progress, ReadOnlySpan<ulong> registers)
    {
        var writer = new SavedWriter(room);
        writer.Byte(Version);
        writer.Byte(progress.HasBegun ? 1 : 0);
        writer.Varint((ulong)progress.Position);
        writer.Byte(directory.Clock);
        if (directory.Clock != MonitorLayout.NoClock)
        {
            writer.UInt64((ulong)progress.Ticks);
        }

        writer.Varint((ulong)directory.Patterns);
        for (var pattern = 0; pattern < directory.Patterns; pattern++)
        {
            var count = directory.RegistersOf(pattern);
            writer.UInt64(directory.HashOf(pattern));
            writer.Varint((ulong)count);
            foreach (var register in registers[..count])
            {
                writer.Varint(register);
            }

            registers = registers[count..];
        }

        return writer.Length;
    }

    /// <summary>What lies between the version and the checksum. The version is read first, since a later one may have another checksum.</summary>
    private static ReadOnlySpan<byte> CheckedBody(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length <= sizeof(uint))
        {
            throw SavedReader.Damaged("it is cut short");
        }

        if (bytes[0] != Version)
        {
            throw new InvalidDataException(
                $"The saved scanner has version {bytes[0]}, and this Mealy reads version {Version}. A later release saved it, or it is damaged."
            );
        }

        var covered = bytes[..^sizeof(uint)];
        return Checksum.Of(covered) == BinaryPrimitives.ReadUInt32LittleEndian(bytes[covered.Length..])
            ? covered[1..]
            : throw SavedReader.Damaged("its checksum is wrong");
    }

    /// <summary>Merges the saved patterns with the directory's. Both are in order of hash.</summary>
    private static void ReadPatterns(ref SavedReader reader, RegisterDirectory directory, Span<ulong> registers, bool keepsTime)
    {
        var (pattern, first) = (0, 0);
        ulong? previous = null;
        for (var left = reader.Varint(); left > 0; left--)
        {
            var (hash, count) = (reader.UInt64(), (int)reader.Varint(highest: int.MaxValue));
            previous = hash <= previous ? throw SavedReader.Damaged("its patterns are out of order") : hash;
            for (; pattern < directory.Patterns && directory.HashOf(pattern) < hash; pattern++)
            {
                first += directory.RegistersOf(pattern);
            }

            var isKnown = pattern < directory.Patterns && directory.HashOf(pattern) == hash;
            if (isKnown && count != directory.RegistersOf(pattern))
            {
                throw SavedReader.Damaged("a pattern has the wrong number of registers");
            }

            var isKept = isKnown && (keepsTime || directory.WindowOf(pattern) == MonitorLayout.NoWindow);
            for (var index = 0; index < count; index++)
            {
                // Another release may have saved what this one knows to be of no use. No step would ever clear it.
                if (isKept && directory.IsUsed(first + index))
                {
                    var mostTicks = directory.CountsDown(first + index) ? (ulong)directory.WindowOf(pattern) : 0;
                    registers[first + index] = reader.Varint(highest: mostTicks + 1);
                }
                else
                {
                    reader.Varint();
                }
            }
        }
    }
}
