using Mealy.Generator.Extents;
using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Tables;

/// <summary>Lays out a program, and all that speeds it up, for the runtime's <c>ExtentProgram</c>, which describes the fields.</summary>
internal sealed class ExtentTable
{
    private const int AsciiSymbols = 128;

    private readonly TableBuilder _table = new();
    private readonly ExtentProgram _program;

    private ExtentTable(ExtentProgram program) => _program = program;

    private enum Field
    {
        Code, CodeLength, Root, Sets, SetSize, Conditions, ConditionCount, Lookahead, Lookbehinds, LookbehindCount, LookbehindDepth,
        LookbehindHorizon, Horizon, HasBarriers, NearHorizon, StartFilter, MinLength,
        ByteLengths, CharLengths, LengthCount, AsciiClasses, Arcs, Columns, Count,
    }

    private enum ConditionKind { Ahead, Before, Behind, Not, All, Any }

    /// <param name="program">The program.</param>
    /// <param name="machine">Its machine, if it has one.</param>
    /// <param name="matchesEveryEvent">Whether each event of the plan ends a match of the program. Those of markers need not.</param>
    public static TableBuilder Of(ExtentProgram program, AnchoredMachine? machine, bool matchesEveryEvent)
    {
        var layout = new ExtentTable(program);
        layout._table.Header((int)Field.Count);
        layout.WriteCode();
        layout.WriteConditions();
        layout.WriteSets();
        layout.WriteBounds();
        layout.WriteLengths(matchesEveryEvent ? program.Rules.Rules : []);
        layout.WriteMachine(machine);
        return layout._table;
    }

    private void WriteCode()
    {
        var code = new ExtentCode(_program);
        Section(Field.Code, "instructions");
        _table.Bytes(code.Bytes);
        Set(Field.CodeLength, code.Bytes.Length);
        Set(Field.Root, code.AddressOf(_program.Root));
        if (_program.Lookbehinds.Count == 0)
        {
            return;
        }

        Section(Field.Lookbehinds, "the first instruction of each lookbehind");
        _program.Lookbehinds.ForEach(behind => _table.Int32(code.AddressOf(behind.Root)));
        Set(Field.LookbehindCount, _program.Lookbehinds.Count);

        List<Term> terms = [.. _program.Lookbehinds.Select(behind => behind.Condition.Term)];
        WriteHorizon(Field.LookbehindHorizon, terms);
        for (var depth = 1; terms.Count > 0; depth++)
        {
            Set(Field.LookbehindDepth, depth);
            terms = [.. TermParts.Of(terms).OfType<BehindCondition>().Select(behind => behind.Term).Where(term => term is not SymbolTerm)];
        }
    }

    /// <summary>Three numbers for each condition, its kind first, and then the lists of operands that they point to.</summary>
    private void WriteConditions()
    {
        var conditions = _program.Conditions;
        var operands = new List<int>();
        var lookbehinds = 0;

        (ConditionKind, int, int) Junction(ConditionKind kind, Condition[] members)
        {
            operands.AddRange(members.Select(_program.NumberOf));
            return (kind, (conditions.Count * 3) + operands.Count - members.Length, members.Length);
        }

        Section(Field.Conditions, "conditions");
        foreach (var condition in conditions)
        {
            var (kind, first, second) = condition switch
            {
                AheadCondition ahead => (ConditionKind.Ahead, _program.NumberOf(ahead.Set), ahead.Offset),
                BehindCondition { Term: SymbolTerm symbol } => (ConditionKind.Before, _program.NumberOf(symbol.Set), 0),
                BehindCondition => (ConditionKind.Behind, lookbehinds++, 0),
                NotCondition not => (ConditionKind.Not, _program.NumberOf(not.Operand), 0),
                AllCondition all => Junction(ConditionKind.All, all.Operands),
                _ => Junction(ConditionKind.Any, ((AnyCondition)condition).Operands),
            };
            _table.Int32((int)kind);
            _table.Int32(first);
            _table.Int32(second);
        }

        operands.ForEach(_table.Int32);
        Set(Field.ConditionCount, conditions.Count);
        Set(Field.Lookahead, conditions.Select(condition => condition.Reach).Append(0).Max());
    }

    /// <summary>For each set a bit for each class, or for each formula.</summary>
    private void WriteSets()
    {
        var size = _program.Alphabet is null ? sizeof(ulong) : (_program.Alphabet.Count + 7) / 8;
        Section(Field.Sets, "sets");
        Set(Field.SetSize, size);
        foreach (var set in _program.Sets)
        {
            var bits = new byte[size];
            foreach (var member in _program.Alphabet?.ClassesOf(set) ?? Enumerable.Range(0, size * 8).Where(set.Contains))
            {
                bits[member / 8] |= (byte)(1 << (member % 8));
            }

            _table.Bytes(bits);
        }
    }

    private void WriteBounds()
    {
        List<Term> terms = [.. _program.Rules.Rules.Select(rule => rule.Term)];
        var horizon = WriteHorizon(Field.Horizon, terms);
        Set(Field.HasBarriers, horizon.AsSpan(horizon.Length - 256, AsciiSymbols).IndexOf((byte)0) >= 0 ? 1 : 0);
        Set(Field.MinLength, terms.Select(term => term.MinLength).DefaultIfEmpty().Min());
        if (StartFilter.Of(_program.Rules, term => InnerSymbols.Of([term]).Contains(' ')) is var (masks, others))
        {
            WriteHorizon(Field.NearHorizon, others);
            Section(Field.StartFilter, "where the rules that reach far can start");
            Array.ForEach(masks, _table.UInt64);
        }
    }

    private void WriteLengths(IReadOnlyList<Rule> measured)
    {
        var (inBytes, inChars) = (FixedLengths.Of(measured, TermWidth.OfBytes(_program.Rules.Kind)), FixedLengths.Of(measured, UnitKind.Utf16));
        Section(Field.ByteLengths, "the length of each output's matches, or 0 if it varies");
        Set(Field.CharLengths, _table.Length);
        Set(Field.LengthCount, inBytes.Length);
        _table.Bytes(inBytes);
        if (!inChars.AsSpan().SequenceEqual(inBytes))
        {
            Section(Field.CharLengths, "the same in chars");
            _table.Bytes(inChars);
        }
    }

    private byte[] WriteHorizon(Field field, List<Term> terms)
    {
        var (factory, _, kind) = _program.Rules;

        // The value of a unit of formulas says nothing by itself, so only lengths bound its matches.
        IReadOnlyCollection<Term> bounded = kind == SymbolKind.Formulas ? [factory.Repeat(factory.Symbol(SymbolSet.All), 0, terms.Select(term => term.MaxLength).Append(0).Max())] : terms;
        Section(field, "how far back a match can reach");
        var horizon = HorizonTable.Of(bounded, kind).ToArray();
        _table.Bytes(horizon);
        return horizon;
    }

    private void WriteMachine(AnchoredMachine? machine)
    {
        Section(Field.AsciiClasses, "the classes of ASCII");
        for (var symbol = 0; symbol < AsciiSymbols; symbol++)
        {
            _table.Byte(_program.Alphabet?.ClassOf(symbol) ?? 0);
        }

        if (machine is null)
        {
            return;
        }

        var columns = machine.Starts.Length;
        Section(Field.Arcs, "the anchored machine: its first states, and then its arcs");
        Set(Field.Columns, columns);
        foreach (var (target, output) in machine.Starts.Select(start => new AnchoredArc(start)).Concat(machine.Rows.SelectMany(row => row)))
        {
            _table.UInt16(target switch { AnchoredMachine.Dead => 0, AnchoredMachine.GiveUp => 1, _ => (target + 1) * columns });
            _table.UInt16(output + 1);
        }
    }

    private void Section(Field field, string note) => _table.Section((int)field, note);

    private void Set(Field field, int value) => _table.SetField((int)field, value);
}
