using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using Mealy.Generator.Symbols;
using Mealy.Generator.Tables;

namespace Mealy.Generator.Writing;

/// <summary>Collects the tables of one generated class and writes them last, each distinct one once, as constants.</summary>
internal sealed class TableWriter
{
    /// <summary>
    /// The compiler's time goes by the number of literals, so a small table is a string, with two bytes in each char. The JIT copies a
    /// string when it first meets it, so a larger table is a list of words, which stays in the image.
    /// </summary>
    private const int LargeTable = 24 * 1024;

    private const int BytesInLine = 64;

    private const string ByteSpan = "global::System.ReadOnlySpan<byte>";

    private readonly List<(string Name, string Summary, byte[] Bytes, IReadOnlyList<(int Offset, string Text)> Notes)> _tables = [];
    private readonly List<(CodeAlphabet Codes, string Name)> _codes = [];

    /// <summary>Returns the name of the <c>ReadOnlySpan&lt;byte&gt;</c> property that will hold the table.</summary>
    public string Add(string name, string summary, TableBuilder table)
    {
        var bytes = table.ToArray();
        foreach (var known in _tables.Where(known => known.Bytes.AsSpan().SequenceEqual(bytes)))
        {
            return known.Name;
        }

        name = _tables.Exists(known => known.Name == name) ? name + CodeWriter.Number(_tables.Count) : name;
        _tables.Add((name, summary, bytes, table.Notes));
        return name;
    }

    /// <summary>Does the same for the table of codes, which many ask for.</summary>
    public string Add(CodeAlphabet codes)
    {
        var known = _codes.Find(known => known.Codes.Alphabet.Classes.SequenceEqual(codes.Alphabet.Classes));
        if (known.Name is null)
        {
            _codes.Add(known = (codes, Add("CodeOfSymbol", "The code of each code point.", CodeTable.Of(codes))));
        }

        return known.Name;
    }

    public void Write(CodeWriter code)
    {
        foreach (var (name, summary, bytes, notes) in _tables)
        {
            code.Blank();
            code.Line($"/// <summary>{summary} ({CodeWriter.Count(bytes.Length, "byte")})</summary>");
            if (bytes.Length > LargeTable)
            {
                WriteWords(code, name, bytes);
            }
            else
            {
                WriteString(code, name, bytes, notes);
            }
        }
    }

    /// <summary>Bytes that are all ASCII make a UTF-8 literal, which stays in the image and which the JIT can read constants from.</summary>
    private static void WriteString(CodeWriter code, string name, byte[] bytes, IReadOnlyList<(int Offset, string Text)> notes)
    {
        var isAscii = Array.TrueForAll(bytes, value => value < 0x80);
        var (size, suffix) = isAscii ? (1, "u8") : (2, "");
        int[] units = [.. Enumerable.Range(0, (bytes.Length + size - 1) / size).Select(unit => isAscii ? bytes[unit] : bytes[2 * unit] | (bytes.ElementAtOrDefault((2 * unit) + 1) << 8))];
        using var call = code.Indented($"internal static {ByteSpan} {name} =>{(isAscii ? "" : $" {CodeWriter.Runtime}TableAddress.InString({bytes.Length},")}");
        var (at, note) = (0, 0);
        do
        {
            for (; note < notes.Count && notes[note].Offset / size <= at; note++)
            {
                code.Line("// " + Escape.Comment(notes[note].Text));
            }

            var end = Math.Min(Math.Min(at + (BytesInLine / 2), units.Length), note < notes.Count ? notes[note].Offset / size : int.MaxValue);
            code.Line(Escape.Data(new ArraySegment<int>(units, at, end - at)) + suffix + (end < units.Length ? " +" : isAscii ? ";" : ");"));
            at = end;
        }
        while (at < units.Length);
    }

    private static void WriteWords(CodeWriter code, string name, byte[] bytes)
    {
        var length = bytes.Length;
        Array.Resize(ref bytes, (length + 7) / 8 * 8);
        code.Line($"internal static {ByteSpan} {name} => {name}Address.IsKnown ? {name}Address.Bytes({length}) : {name}Address.Remember({name}Words, {length});");
        code.Line($"private static {CodeWriter.Runtime}TableAddress {name}Address;");
        using var block = code.Block($"private static global::System.ReadOnlySpan<ulong> {name}Words =>", "[", "];");
        for (var at = 0; at < bytes.Length;)
        {
            var line = new StringBuilder();
            for (var end = Math.Min(at + BytesInLine, bytes.Length); at < end; at += 8)
            {
                line.Append("0x").Append(BinaryPrimitives.ReadUInt64LittleEndian(bytes.AsSpan(at)).ToString("X", CultureInfo.InvariantCulture)).Append(", ");
            }

            code.Line(line.ToString(0, line.Length - 1));
        }
    }
}
