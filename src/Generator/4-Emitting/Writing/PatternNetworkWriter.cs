using Mealy.Generator.Monitors;
using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;
using static Mealy.Generator.Writing.CodeWriter;

namespace Mealy.Generator.Writing;

/// <summary>Writes the registers and the gates of one pattern of a monitor.</summary>
/// <param name="code">Where to write.</param>
/// <param name="network">The pattern's gates.</param>
/// <param name="number">Tells its fields from those of other patterns.</param>
/// <param name="alphabet">Names and tests its symbols.</param>
/// <param name="lookahead">The most items that any pattern of the monitor looks ahead.</param>
internal sealed class PatternNetworkWriter(CodeWriter code, PatternNetwork network, int number, TypedAlphabet alphabet, int lookahead)
{
    public const int WordBits = 64;

    /// <summary>Keeps the test of whether all are clear to one line.</summary>
    private const int MostTestedRegisters = 32;

    private const string Registers = Runtime + "Registers.";

    private string True => Hex(MonitorNetwork.TruthFor(lookahead));

    /// <summary>The name of the inline array of so many words.</summary>
    public static string WordsType(int count) => "Words" + Number(count);

    public void WriteFields()
    {
        foreach (var (register, count) in Fields())
        {
            code.Line(
                $"private {(count == 1 ? "ulong" : WordsType(count))} {Field(register)}; // {NameOf(network.Pattern.Registers[register].Set)}"
            );
        }
    }

    public void WriteBegin()
    {
        WriteGates(network.Begin);
        WriteEvents(network.Begin);
    }

    public void WriteStep()
    {
        if (network.Readable is { } readable)
        {
            using (code.Block($"if (!({Test(readable, "symbol")}))"))
            {
                WriteClear();
                code.Line("return 0;");
            }

            code.Blank();
        }

        WriteGates(network.Step);
        code.Lines(network.Stores.Select(store => $"{Field(store.Register)} = {Word(store.Gate)};"));
        WriteEvents(network.Step);
    }

    /// <summary>Mostly the registers are clear already, and a processor loads more words at once than it stores.</summary>
    private void WriteClear()
    {
        var used = Fields().Where(field => network.IsUsed(field.First)).ToList();
        var names = used.ConvertAll(field => Field(field.First));
        var isWorthAsking = used.Count is > 1 and <= MostTestedRegisters && used.TrueForAll(field => field.Count == 1);
        code.Lines(isWorthAsking ? [$"if (({string.Join(" | ", names)}) == 0) return 0;"] : []);
        code.Lines(names.Select(name => $"{name} = default;"));
    }

    /// <summary>A field is a run, or else one register.</summary>
    private IEnumerable<Run> Fields()
    {
        var runs = network.Pattern.Runs.ToDictionary(run => run.First);
        for (var register = 0; register < network.Pattern.Registers.Count; )
        {
            var field = runs.TryGetValue(register, out var run) ? run : new Run(register, 1);
            yield return field;
            register += field.Count;
        }
    }

    private void WriteGates(GateProgram program)
    {
        foreach (var gate in program.Gates.Where(gate => network.Gates[gate].Operation != WordOperation.Constant))
        {
            var (expression, set) = (Expression(network.Gates[gate]), network.Gates[gate].Set);
            var statement = network.Gates[gate].Operation == WordOperation.Shift ? expression : $"ulong {Word(gate)} = {expression}";
            code.Line(set is null ? $"{statement};" : $"{statement}; // {NameOf(set)}");
        }
    }

    private void WriteEvents(GateProgram program)
    {
        var isReturned = program.Events.ToLookup(each => each.Output < WordBits);
        code.Line("ulong events = 0;");
        code.Lines(isReturned[true].Select(each => $"events |= {Bit(each)};"));
        code.Lines(isReturned[false].Select(each => $"moreEvents[{Number((each.Output / WordBits) - 1)}] |= {Bit(each)};"));
        code.Line("return events;");

        string Bit((int Output, int Gate) each) => $"{Registers}Mask({Word(each.Gate)} != 0) & {Hex(1UL << (each.Output % WordBits))}";
    }

    private string Expression(WordGate gate)
    {
        var (left, right) = (gate.Left is { } first ? Word(first) : null, gate.Right is { } second ? Word(second) : null);
        var countsDown = gate.Registers is { } registers && network.CountsDown(registers.First);
        var offset = Number((long)gate.Value);
        return gate.Operation switch
        {
            WordOperation.Load when countsDown => $"{Registers}Age({Greatest(gate.Registers!)}, elapsed)",
            WordOperation.Load or WordOperation.LoadShifted => Greatest(gate.Registers!),
            WordOperation.Shift =>
                $"{Registers}Shift({Field(gate.Registers!.First)}, {left} & {right}, {(countsDown ? "elapsed" : "0")}, {right})",
            WordOperation.Fits => $"{Registers}Mask({Test(gate.Set!, "symbol")})",
            WordOperation.Ahead => $"ahead.Truth({offset}, {Test(gate.Set!, $"ahead[{offset}]")})",
            WordOperation.IsFirst => $"{Registers}Mask(isFirst) & {True}",
            WordOperation.Admits => $"{Registers}Mask({(lookahead == 0 ? $"{left} != 0" : $"ahead.Admits({left})")})",
            WordOperation.Not => $"{True} >> (int){left}",
            WordOperation.And => $"{left} & {right}",
            WordOperation.Or => $"{left} | {right}",
            _ => $"{Registers}Max({left}, {right})",
        };
    }

    private string Greatest(Run registers)
    {
        var run = network.Pattern.Runs.LastOrDefault(run => run.First <= registers.First);
        if (run is null || registers.First >= run.First + run.Count)
        {
            return Field(registers.First);
        }

        var from = registers.First - run.First;
        return registers.Count == 1
            ? $"{Field(run.First)}[{Number(from)}]"
            : $"{Registers}Max({Field(run.First)}[{Number(from)}..{Number(from + registers.Count)}])";
    }

    /// <summary>The C# for whether a classified item is in a set. Its bits are predicates, or with many of those, formulas.</summary>
    private string Test(SymbolSet set, string symbol)
    {
        if (alphabet.Kind == SymbolKind.Valuations)
        {
            return alphabet.FormulaOf(set).ToText(predicate => HasAny(1UL << predicate));
        }

        return HasAny(Enumerable.Range(0, WordBits).Where(set.Contains).Aggregate(0UL, (bits, formula) => bits | (1UL << formula)));

        string HasAny(ulong bits) => $"(({symbol} & {Hex(bits)}) != 0)";
    }

    private string NameOf(SymbolSet set) => Escape.Comment(alphabet.NameOf(set));

    private string Field(int register) => $"_p{Number(number)}r{Number(register)}";

    private string Word(int gate) =>
        network.Gates[gate] is { Operation: WordOperation.Constant } constant ? Hex(constant.Value) : "w" + Number(gate);
}
