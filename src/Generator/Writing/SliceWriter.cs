using Mealy.Generator.Slicing;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Writing;

/// <summary>Writes a bit-sliced network as a struct that implements the runtime's <c>ISlices</c>.</summary>
internal sealed class SliceWriter(SliceProgram program, CodeAlphabet codes, Func<SymbolSet, string> setName)
{
    private readonly Dictionary<BitStream, string> _names = program.Streams.Select((stream, number) => (stream, number)).ToDictionary(named => named.stream, named => named.stream.Operation switch
    {
        SliceOperation.All => "ulong.MaxValue",
        SliceOperation.None => "0UL",
        SliceOperation.Class => $"class{named.number}",
        _ => $"at{named.number}",
    });

    public void Write(CodeWriter code, string name, string horizon)
    {
        var delayed = program.Streams.Where(stream => stream.Operation == SliceOperation.Delay).Select(stream => stream.Left!).Distinct().ToList();
        var stars = program.Streams.Where(stream => stream.Operation == SliceOperation.Star).ToList();
        var outputs = program.Outputs;
        code.Blank();
        code.Line("/// <summary>The network over 64 positions at once. Bit i of a word is about the position before symbol i of the block.</summary>");
        using var type = code.Block($"private struct {name} : {CodeWriter.Runtime}ISlices");
        delayed.ForEach(stream => code.Line($"private ulong {Earlier(stream)};"));
        stars.ForEach(stream => code.Line($"private ulong {Carry(stream)};"));
        code.Blank();
        code.Line($"public static bool ReadsUnits => {CodeWriter.Bool(program.ReadsUnits)};");
        code.Blank();
        code.Line($"public static global::System.ReadOnlySpan<byte> Horizon => {horizon};");
        code.Blank();
        code.Line($"public static int Outputs => {outputs.Count};");
        code.Blank();
        var arms = string.Concat(outputs.Take(outputs.Count - 1).Select((output, index) => $"{index} => {output.Output}, "));
        code.Line(CodeWriter.Inline);
        code.Line($"public static int OutputAt(int index) => {(arms.Length == 0 ? CodeWriter.Number(outputs[0].Output) : $"index switch {{ {arms}_ => {outputs[^1].Output} }}")};");
        code.Blank();
        code.Line(CodeWriter.Inline);
        using var method = code.Block($"public ulong Step({CodeWriter.Runtime}Block block, global::System.Span<ulong> outputs)");
        foreach (var stream in program.Streams.Where(stream => stream.Operation > SliceOperation.None))
        {
            Write(code, stream);
        }

        code.Blank();
        delayed.ForEach(stream => code.Line($"{Earlier(stream)} = {_names[stream]};"));
        for (var index = 0; outputs.Count > 1 && index < outputs.Count; index++)
        {
            code.Line($"outputs[{index}] = {_names[outputs[index].Ends]};");
        }

        code.Line($"return {string.Join(" | ", outputs.Select(output => _names[output.Ends]).Distinct())};");
    }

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

        if (set.Ranges is [var upper, var lower] && lower == new SymbolRange(upper.First | 32, upper.Last | 32) && upper.First + 32 == lower.First && upper.Last / 32 == upper.First / 32)
        {
            return $"block.InRange({Byte(lower.First)}, {Byte(lower.Last)}, fold: 32)";
        }

        var columns = new ulong[2];
        foreach (var code in set.Members)
        {
            columns[(code >> 3) & 1] |= 1UL << ((8 * (code & 7)) + ((code >> 4) & 7));
        }

        return $"block.InSet({CodeWriter.Hex(columns[0])}, {CodeWriter.Hex(columns[1])}{(set.Min >= CodeAlphabet.Ascii ? ", isHigh: true" : "")})";
    }

    private string Earlier(BitStream stream) => stream.Operation == SliceOperation.All ? "_started" : "_earlier_" + _names[stream];

    private string Carry(BitStream stream) => "_carry_" + _names[stream];

    private void Write(CodeWriter code, BitStream stream)
    {
        var (name, left, right) = (_names[stream], stream.Left is null ? "" : _names[stream.Left], stream.Right is null ? "" : _names[stream.Right]);
        if (stream.Operation == SliceOperation.Star)
        {
            code.Line($"ulong sum_{name} = unchecked(({left} & {right}) + {right} + {Carry(stream)}); // a carry runs to the end of each run");
            code.Line($"{Carry(stream)} = ({right} & ({left} | ~sum_{name})) >> 63;");
        }

        var value = stream.Operation switch
        {
            SliceOperation.Class => ClassOf(stream.Set!),
            SliceOperation.Not => $"~{left}",
            SliceOperation.And => $"{left} & {right}",
            SliceOperation.Or => $"{left} | {right}",
            SliceOperation.Star => $"(sum_{name} ^ {right}) | {left}",
            _ => stream.Distance == 64 ? Earlier(stream.Left!) : $"({left} << {stream.Distance}) | ({Earlier(stream.Left!)} >> {64 - stream.Distance})",
        };
        var note = stream.Set is { } set ? setName(set) : stream.After is { } term ? "after " + TermText.Of(term, setName) : null;
        code.Line($"ulong {name} = {value};{(note is null ? "" : " // " + Escape.Comment(note))}");
    }

    private string ClassOf(SymbolSet set)
    {
        var members = SymbolSet.UnionOf(Enumerable.Range(0, Math.Min(256, codes.Count)).Where(code => set.Contains(codes.SymbolOf(code))).Select(SymbolSet.Of));
        SymbolSet[] halves = [members.Except(CodeAlphabet.NonAscii), members.Intersect(CodeAlphabet.NonAscii)];
        return string.Join(" | ", halves.Where(half => !half.IsEmpty).Select(Half));
    }
}
