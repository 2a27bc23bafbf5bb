using Mealy.Generator.BitStreams;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Writing;

/// <summary>Writes a network over bit streams (Parabix) as a struct that implements the runtime's <c>ISlices</c>.</summary>
internal sealed class BitStreamWriter(BitStreamProgram program, CodeAlphabet codes, Func<SymbolSet, string> setName)
{
    /// <summary>The JIT has a budget for inlining, which a longer step needs for its own calls.</summary>
    private const int MostInlinedStreams = 40;

    private const string Bits = "global::System.Numerics.Vector<ulong>";
    private const string Rows = CodeWriter.Runtime + "BitRows";

    private readonly List<BitStream> _classes =
    [
        .. program.Streams.Where(stream => stream.Operation is BitStreamOperation.Class or BitStreamOperation.Not),
    ];
    private readonly List<BitStream> _delayed =
    [
        .. program.Streams.Where(stream => stream.Operation == BitStreamOperation.Delay).Select(stream => stream.Left!).Distinct(),
    ];
    private readonly HashSet<BitStream> _preceded = [];
    private readonly Dictionary<BitStream, string> _names = program
        .Streams.Select((stream, number) => (Stream: stream, Name: NameOf(stream, number)))
        .ToDictionary(each => each.Stream, each => each.Name);

    public void Write(CodeWriter code, string name, string matchBounds)
    {
        code.Blank();
        code.Line(
            "/// <summary>The patterns as bit streams, over a vector of positions at once. Bit i of a stream is about the position before symbol i.</summary>"
        );
        using var type = code.Block($"private struct {name} : {CodeWriter.Runtime}ISlices");
        WriteFields(code);
        code.Blank();
        code.Line($"public static bool ReadsUnits => {CodeWriter.Bool(program.ReadsUnits)};");
        code.Line($"public static global::System.ReadOnlySpan<byte> Horizon => {matchBounds};");
        code.Line($"public static int Blank => {CodeWriter.Number(program.Blank)};");
        code.Line($"public static int Classes => {_classes.Count};");
        code.Line($"public static int Outputs => {program.Outputs.Count};");
        WriteOutputAt(code);
        WriteClassify(code);
        WriteStep(code);
    }

    private static string NameOf(BitStream stream, int number) =>
        stream.Operation switch
        {
            BitStreamOperation.All => "everywhere",
            BitStreamOperation.None => "nowhere",
            BitStreamOperation.Class or BitStreamOperation.Not => $"class{number}",
            _ => $"at{number}",
        };

    private static string Compare(SymbolRange range) =>
        range.First == range.Last ? $"block.Is({Byte(range.First)})" : $"block.InRange({Byte(range.First)}, {Byte(range.Last)})";

    private static string Byte(int code) => code is >= ' ' and <= '~' ? "(byte)" + Escape.Character(code) : CodeWriter.Number(code);

    /// <summary>The compares for a set of codes that are all ASCII, or all not.</summary>
    private static string Half(SymbolSet set)
    {
        if (set.Ranges is [var only])
        {
            return Compare(only);
        }

        if (set.Ranges is [var upper, var lower] && DifferOnlyInCaseBit(upper, lower))
        {
            return $"block.InRange({Byte(lower.First)}, {Byte(lower.Last)}, fold: 32)";
        }

        if (set.Max < CodeAlphabet.Ascii && set.Members.Select(code => code & 15).Distinct().Count() == set.Count)
        {
            return $"block.IsOneOf({ValuesByLowNibble(set, 0)}, {ValuesByLowNibble(set, 8)})";
        }

        // A bit matrix for a byte shuffle: the low four bits of a code pick a byte, and the next three a bit of it.
        var columns = new ulong[2];
        foreach (var code in set.Members)
        {
            columns[(code >> 3) & 1] |= 1UL << ((8 * (code & 7)) + ((code >> 4) & 7));
        }

        return $"block.InSet({CodeWriter.Hex(columns[0])}, {CodeWriter.Hex(columns[1])}{(set.Min >= CodeAlphabet.Ascii ? ", isHigh: true" : "")})";
    }

    /// <summary>For eight low nibbles, the set's member with that nibble, or else a byte with another.</summary>
    private static string ValuesByLowNibble(SymbolSet set, int first)
    {
        ulong values = 0;
        for (var nibble = first + 7; nibble >= first; nibble--)
        {
            var value = set.Members.Where(code => (code & 15) == nibble).DefaultIfEmpty(nibble == 0 ? 1 : 0).First();
            values = (values << 8) | (uint)value;
        }

        return CodeWriter.Hex(values);
    }

    private static bool DifferOnlyInCaseBit(SymbolRange upper, SymbolRange lower) =>
        lower == new SymbolRange(upper.First | 32, upper.Last | 32)
        && upper.First + 32 == lower.First
        && upper.Last / 32 == upper.First / 32;

    /// <summary>What one vector of positions hands to the next.</summary>
    private void WriteFields(CodeWriter code)
    {
        foreach (var stream in _delayed)
        {
            code.Line($"private {Bits} {Earlier(stream)};");
        }

        foreach (var stream in program.Streams.Where(stream => stream.Operation == BitStreamOperation.Star))
        {
            code.Line($"private ulong {Carry(stream)};");
        }
    }

    private void WriteOutputAt(CodeWriter code)
    {
        var outputs = program.Outputs;
        var arms = string.Concat(outputs.Take(outputs.Count - 1).Select((output, index) => $"{index} => {output.Output}, "));
        var last = CodeWriter.Number(outputs[^1].Output);
        var body = outputs.Count == 1 ? last : $"index switch {{ {arms}_ => {last} }}";
        code.Blank();
        code.Line(CodeWriter.Inline);
        code.Line($"public static int OutputAt(int index) => {body};");
    }

    private void WriteClassify(CodeWriter code)
    {
        code.Blank();
        code.Line(CodeWriter.Inline);
        using var method = code.Block($"public static void Classify({CodeWriter.Runtime}Block block, {Rows} rows)");

        // Negation is done here, on words: on vectors, the JIT's instruction for it waits for whatever its register last held.
        foreach (var stream in _classes)
        {
            code.Line(
                stream.Set is { } set
                    ? $"ulong {_names[stream]} = {ClassOf(set)}; // {Escape.Comment(setName(set))}"
                    : $"ulong {_names[stream]} = ~{_names[stream.Left!]};"
            );
        }

        for (var row = 0; row < _classes.Count; row++)
        {
            code.Line($"rows.Set({row}, {_names[_classes[row]]});");
        }
    }

    private void WriteStep(CodeWriter code)
    {
        var outputs = program.Outputs;
        var locals = program.Streams.Select(stream => _names[stream]).Concat(_delayed.Select(stream => "before_" + _names[stream]));
        code.Blank();
        code.Line(program.Streams.Count <= MostInlinedStreams ? CodeWriter.Inline : CodeWriter.Optimize);
        using var method = code.Block($"public {Bits} Step({Rows} rows)");
        code.Line($"{Bits} {string.Join(", ", locals)};");
        foreach (var stream in program.Streams)
        {
            Write(code, stream);
        }

        code.Blank();
        for (var index = 0; outputs.Count > 1 && index < outputs.Count; index++)
        {
            code.Line($"rows.Set({_classes.Count + index}, {_names[outputs[index].Ends]});");
        }

        code.Line($"return {string.Join(" | ", outputs.Select(output => _names[output.Ends]).Distinct())};");
    }

    private string Earlier(BitStream stream) => "_earlier_" + _names[stream];

    private string Carry(BitStream stream) => "_carry_" + _names[stream];

    private void Write(CodeWriter code, BitStream stream)
    {
        var left = stream.Left is null ? "" : _names[stream.Left];
        var right = stream.Right is null ? "" : _names[stream.Right];
        if (stream.Operation == BitStreamOperation.Delay && _preceded.Add(stream.Left!))
        {
            code.Line($"before_{left} = {Rows}.Preceding({left}, {Earlier(stream.Left!)});");
            code.Line($"{Earlier(stream.Left!)} = {left};");
        }

        var value = stream.Operation switch
        {
            BitStreamOperation.All => $"{Bits}.AllBitsSet",
            BitStreamOperation.None => $"{Bits}.Zero",
            BitStreamOperation.Class or BitStreamOperation.Not => $"rows.Get({_classes.IndexOf(stream)})",
            BitStreamOperation.And => $"{left} & {right}",
            BitStreamOperation.Or => $"{left} | {right}",
            BitStreamOperation.Star => $"{Rows}.Star({left}, {right}, ref {Carry(stream)})",
            _ => stream.Distance == 64 ? $"before_{left}" : $"({left} << {stream.Distance}) | (before_{left} >> {64 - stream.Distance})",
        };
        var comment = stream switch
        {
            { Set: { } set } => " // " + setName(set),
            { After: { } term } => " // after " + TermText.Of(term, setName),
            _ => "",
        };
        code.Line($"{_names[stream]} = {value};{Escape.Comment(comment)}");
    }

    private string ClassOf(SymbolSet set)
    {
        var members = SymbolSet.UnionOf(
            Enumerable.Range(0, Math.Min(256, codes.Count)).Where(code => set.Contains(codes.SymbolOf(code))).Select(SymbolSet.Of)
        );
        SymbolSet[] halves = [members.Except(CodeAlphabet.NonAscii), members.Intersect(CodeAlphabet.NonAscii)];
        return string.Join(" | ", halves.Where(half => !half.IsEmpty).Select(Half));
    }
}
