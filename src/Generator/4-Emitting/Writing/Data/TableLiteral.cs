using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace Mealy.Generator.Writing.Data;

/// <summary>
/// Writes a table as a constant. The compiler's time goes by the number of literals, and it counts each byte of a UTF-8 literal as one. So a
/// table is best a string, with two bytes in each char. But an assembly's strings share 16 MB, so the tables that come after a budget is
/// spent are lists of words, which take the compiler about a second for each megabyte.
/// </summary>
internal static class TableLiteral
{
    /// <summary>The bytes of the string heap that the tables of all declarations may take.</summary>
    public const int StringBudget = 8 * 1024 * 1024;

    /// <summary>A larger table is not read by people, so it has long lines and no notes.</summary>
    public const int SmallTable = 24 * 1024;

    public const string ByteSpan = "global::System.ReadOnlySpan<byte>";

    private const int BytesInLine = 64;
    private const int BytesInLongLine = 2048;

    /// <summary>The chars of a string start four bytes past a multiple of eight, where some loads of a word would span two cache lines.</summary>
    private const int Padding = 4;

    /// <summary>What the table takes of the string heap, if it may.</summary>
    public static int StringBytes(NamedTable table) => IsUtf8(table.Bytes) ? 0 : table.Bytes.Length;

    public static void Write(CodeWriter code, NamedTable table, bool mayUseStringHeap)
    {
        var (name, summary, bytes, notes) = table;
        code.Blank();
        code.Line($"/// <summary>{summary} ({CodeWriter.Count(bytes.Length, "byte")})</summary>");
        if (IsUtf8(bytes))
        {
            WriteUtf8(code, name, bytes, notes);
        }
        else if (!mayUseStringHeap)
        {
            WriteWords(code, name, bytes);
        }
        else if (bytes.Length <= SmallTable)
        {
            WriteString(code, name, bytes, notes, BytesInLine, ");");
        }
        else
        {
            WriteString(code, name, [.. new byte[Padding], .. bytes], [], BytesInLongLine, $").Slice({Padding});");
        }
    }

    /// <summary>A few bytes that are all ASCII make a UTF-8 literal, which stays in the image and which the JIT can read constants from.</summary>
    private static bool IsUtf8(byte[] bytes) => bytes.Length <= SmallTable && Array.TrueForAll(bytes, value => value < 0x80);

    /// <summary>In one piece, because each <c>+</c> between UTF-8 literals costs the compiler a full overload resolution.</summary>
    private static void WriteUtf8(CodeWriter code, string name, byte[] bytes, IReadOnlyList<(int Offset, string Text)> notes)
    {
        using var body = code.Indented($"internal static {ByteSpan} {name} =>");
        foreach (var (offset, text) in notes)
        {
            code.Line($"// From {CodeWriter.Number(offset)}: {Escape.Comment(text)}");
        }

        var isText = Array.TrueForAll(bytes, value => value >= ' ');
        code.Line(
            (isText ? Escape.Literal(Encoding.ASCII.GetString(bytes)) : Escape.Data(Array.ConvertAll(bytes, value => (int)value))) + "u8;"
        );
    }

    private static void WriteString(
        CodeWriter code,
        string name,
        byte[] bytes,
        IReadOnlyList<(int Offset, string Text)> notes,
        int bytesInLine,
        string closing
    )
    {
        var chars = InPairs(bytes);
        using var call = code.Indented($"internal static {ByteSpan} {name} => {CodeWriter.Runtime}TableAddress.InString({bytes.Length},");
        var (at, note) = (0, 0);
        do
        {
            for (; note < notes.Count && notes[note].Offset / sizeof(char) <= at; note++)
            {
                code.Line("// " + Escape.Comment(notes[note].Text));
            }

            var nextNote = note < notes.Count ? notes[note].Offset / sizeof(char) : int.MaxValue;
            var end = Math.Min(Math.Min(at + (bytesInLine / sizeof(char)), chars.Length), nextNote);
            code.Line(Escape.Data(chars.AsSpan(at, end - at)) + (end < chars.Length ? " +" : closing));
            at = end;
        } while (at < chars.Length);
    }

    /// <summary>The bytes as little-endian chars.</summary>
    private static int[] InPairs(byte[] bytes)
    {
        var pairs = new int[(bytes.Length + 1) / 2];
        for (var at = 0; at < bytes.Length; at++)
        {
            pairs[at / 2] |= bytes[at] << (8 * (at % 2));
        }

        return pairs;
    }

    private static void WriteWords(CodeWriter code, string name, byte[] bytes)
    {
        var length = bytes.Length;
        Array.Resize(ref bytes, (length + 7) / 8 * 8);
        code.Line(
            $"internal static {ByteSpan} {name} => {name}Address.IsKnown ? {name}Address.Bytes({length}) : {name}Address.Remember({name}Words, {length});"
        );
        code.Line($"private static {CodeWriter.Runtime}TableAddress {name}Address;");
        using var block = code.Block($"private static global::System.ReadOnlySpan<ulong> {name}Words =>", "[", "];");
        for (var at = 0; at < bytes.Length; )
        {
            var end = Math.Min(at + BytesInLine, bytes.Length);
            var line = new StringBuilder();
            for (; at < end; at += 8)
            {
                var word = BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(at));

                // The suffix spares the compiler a conversion, which is a third of its time.
                line.Append("0x").Append(word.ToString("X", CultureInfo.InvariantCulture)).Append("UL, ");
            }

            code.Line(line.ToString(0, line.Length - 1));
        }
    }
}
