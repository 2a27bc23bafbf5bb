using Mealy.Generator.Networks;
using Mealy.Generator.Symbols;
using Mealy.Generator.Tables;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Writing;

/// <summary>Writes the gates of a packed network as statements over words, each named after its part of the pattern.</summary>
internal sealed class GateWriter
{
    public const int MostInlinedOperations = 40;

    public const string Parameters =
        "global::System.ReadOnlySpan<ulong> now, global::System.ReadOnlySpan<ulong> opposite, global::System.Span<ulong> next";

    /// <summary>The JIT stops optimising a method that is too long, so more operations than this are spread over several.</summary>
    private const int OperationsInOneMethod = 400;

    private const int MostCommentedRegisters = 64;

    private readonly Network _network;
    private readonly Func<InputWire, string> _input;
    private readonly Func<SymbolSet, string> _setName;
    private readonly Dictionary<GateWire, string> _names = [];
    private readonly bool _isSplit;

    private GateWriter(Network network, Func<InputWire, string> input, bool isSplit, Func<SymbolSet, string> setName)
    {
        _network = network;
        _input = input;
        _isSplit = isSplit;
        _setName = setName;
        foreach (var gate in network.Gates)
        {
            _names[gate] = isSplit ? $"wires[{_names.Count}]" : NameOf(gate.Subject) + CodeWriter.Number(_names.Count + 1);
        }
    }

    /// <summary>Writes a method that evaluates a network, as the runtime's <c>INetwork</c> describes, and any helpers that it needs.</summary>
    public static void WriteMethod(
        CodeWriter code,
        string signature,
        string name,
        string firstParameter,
        Network network,
        Func<SymbolSet, string> setName
    )
    {
        var words = network.Enabled.Length;
        var isSplit = network.Size > OperationsInOneMethod;
        var writer = new GateWriter(network, InputWord, isSplit, setName);
        var methods = InMethods(writer.Statements(word => $"next[{word}]", word => $"next[{words + word}]"));
        using (code.Block($"{signature} void {name}({firstParameter}{Parameters})"))
        {
            if (!isSplit)
            {
                methods[0].ForEach(code.Line);
                return;
            }

            code.Line($"global::System.Span<ulong> wires = stackalloc ulong[{network.Gates.Count}];");
            for (var part = 0; part < methods.Count; part++)
            {
                code.Line($"{name}Part{part}(now, opposite, next, wires);");
            }
        }

        for (var part = 0; part < methods.Count; part++)
        {
            code.Blank();
            using var body = code.Block($"private static void {name}Part{part}({Parameters}, global::System.Span<ulong> wires)");
            methods[part].ForEach(code.Line);
        }

        // The answers about the symbols ahead follow the registers.
        string InputWord(InputWire wire) => $"{(wire.IsOpposite ? "opposite" : "now")}[{wire.Word + (wire.IsAhead ? words : 0)}]";
    }

    /// <summary>The call that does the work of that method from a table.</summary>
    public static string CallOnTable(Network network, string tableName, TableWriter tables) =>
        $"{CodeWriter.Runtime}Gates.Evaluate({tables.Add(tableName, "The gates of a network.", GateTable.Of(network))}, now, opposite, next)";

    /// <summary>Writes the statements of a network of one word, from <c>fired</c> and <c>ahead</c> to <c>enabled</c> and <c>matched</c>.</summary>
    public static void WriteStatements(CodeWriter code, Network network, Func<SymbolSet, string> setName)
    {
        var writer = new GateWriter(network, wire => wire.IsAhead ? "ahead" : "fired", isSplit: false, setName);
        foreach (var line in writer.Statements(_ => "enabled", _ => "matched").SelectMany(statement => statement.Lines))
        {
            code.Line(line);
        }
    }

    /// <summary>The lines of each method, with about <see cref="OperationsInOneMethod"/> operations in it.</summary>
    private static List<List<string>> InMethods(IEnumerable<(IEnumerable<string> Lines, int Size)> statements)
    {
        var methods = new List<List<string>> { new() };
        var operations = 0;
        foreach (var (lines, size) in statements)
        {
            if (operations > OperationsInOneMethod)
            {
                methods.Add([]);
                operations = 0;
            }

            methods[^1].AddRange(lines);
            operations += size;
        }

        return methods;
    }

    /// <summary>An identifier made of the letters and digits of a part of the pattern.</summary>
    private string NameOf(object subject)
    {
        var prefix = subject is Condition or GuardTerm ? "holds" : "after";
        var letters = string.Concat(TextOf(subject).Where(c => c < 0x80 && char.IsLetterOrDigit(c)).Take(12));
        return $"{prefix}_{letters}_";
    }

    private string TextOf(object subject) => subject is Term term ? TermText.Of(term, _setName) : TermText.Of((Condition)subject, _setName);

    private IEnumerable<(IEnumerable<string> Lines, int Size)> Statements(Func<int, string> enabled, Func<int, string> matched)
    {
        foreach (var gate in _network.Gates)
        {
            var value = gate.Factors is [var only] ? Of(only) : string.Join(" & ", gate.Factors.Select(AsFactor));
            var target = _isSplit ? _names[gate] : $"ulong {_names[gate]}";
            var size = gate.Factors.Sum(factor => factor.Taps.Length);
            yield return ([$"{target} = {value}; // {Escape.Comment(TextOf(gate.Subject))}"], size);
        }

        var registers = _network.Registers.ToLookup(register => register.Word);
        for (var word = 0; word < _network.Enabled.Length; word++)
        {
            var legend = _network.Registers.Count > MostCommentedRegisters ? [] : registers[word].Select(Legend);
            yield return (legend.Append($"{enabled(word)} = {Of(_network.Enabled[word])};"), _network.Enabled[word].Taps.Length);
        }

        for (var word = 0; word < _network.Matched.Length; word++)
        {
            yield return ([$"{matched(word)} = {Of(_network.Matched[word])}; // a match ends here"], _network.Matched[word].Taps.Length);
        }
    }

    private string Legend(Register register)
    {
        var last = Bits.Highest(register.Bits);
        var count = Bits.Count(register.Bits);
        var bits = count == 1 ? $"bit {last}" : $"bits {last - count + 1} to {last}";
        return $"// {bits}: {Escape.Comment(_setName(register.Set))}{(register.IsBehind ? ", of a lookbehind" : "")}";
    }

    private string Of(Signal signal) => signal.IsOff ? "0UL" : string.Join(" | ", signal.Taps.Select(Of));

    private string AsFactor(Signal signal) => signal.Taps.Length > 1 ? $"({Of(signal)})" : Of(signal);

    private string Of(Tap tap)
    {
        if (tap.Kind == TapKind.Constant)
        {
            return CodeWriter.Hex(tap.Bits);
        }

        var source = tap.Source is GateWire gate ? _names[gate] : _input((InputWire)tap.Source!);
        var masked = tap.Mask == ulong.MaxValue ? source : $"({source} & {CodeWriter.Hex(tap.Mask)})";
        if (tap.Kind == TapKind.Move)
        {
            return tap.Shift == 0 ? masked : $"({masked} {(tap.Shift > 0 ? "<<" : ">>")} {Math.Abs(tap.Shift)})";
        }

        // A product rather than a choice of the bits, which the JIT would turn into a branch inside a loop.
        // Against a plain 0, the compiler would resolve the operator the slow way.
        var flag = $"({masked} {(tap.Kind == TapKind.IfAny ? "!=" : "==")} 0UL ? 1UL : 0UL)";
        return tap.Bits == 1 ? flag : $"({flag} * {CodeWriter.Hex(tap.Bits)})";
    }
}
