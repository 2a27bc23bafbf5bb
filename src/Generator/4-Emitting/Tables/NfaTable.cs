using Mealy.Generator.Planning;
using Mealy.Generator.Symbols;
using Mealy.Generator.Tagged;
using Mealy.Layouts;
using static Mealy.Layouts.NfaLayout;

namespace Mealy.Generator.Tables;

/// <summary>Lays out a tagged NFA for the runtime's backtracker. <see cref="NfaLayout"/> describes the form.</summary>
internal sealed partial class NfaTable
{
    private const int StepsPerUnit = 8;

    /// <summary>A stream keeps up to so many symbols for its lookbehinds. Of longer ones it keeps the outcomes.</summary>
    private const int MostHistory = 4096;

    private readonly List<int> _words = [.. new int[(int)Field.Count]];
    private readonly CodeAlphabet? _codes;
    private readonly FirstSymbols _firstSymbols;
    private readonly int[] _addresses;
    private readonly Stack<NfaState> _waiting = [];
    private readonly List<(int Word, NfaState Target)> _references = [];
    private readonly List<int> _crossings = [];

    // Sets and filters follow the instructions, so the words that name them are filled in last.
    private readonly List<(int Word, int Shift, object Entry)> _entryReferences = [];

    /// <summary>Whether a lookbehind has an atomic group or a note, so that more matters than whether it matches.</summary>
    private bool _hasBackwardPaths;

    private NfaTable(TaggedNfa nfa, CodeAlphabet? codes)
    {
        _codes = codes;
        _firstSymbols = new(nfa);
        _addresses = new int[nfa.StateCount];
    }

    public static TableBuilder Of(MatcherPlan plan)
    {
        var layout = new NfaTable(plan.Nfa, plan.Codes);
        layout.AddRoot((int)Field.Root, (int)Field.RootFilter, plan.Nfa.Root);
        return Finish(layout, plan, plan.Nfa);
    }

    /// <summary>The table with a root for each pattern, which <see cref="RuleLayout"/> describes.</summary>
    public static TableBuilder OfRules(MatcherPlan plan, RulePlan rules)
    {
        var layout = new NfaTable(rules.Nfa, plan.Codes);
        layout.AddRules(plan, rules);
        return Finish(layout, plan, rules.Nfa);
    }

    private static TableBuilder Finish(NfaTable layout, MatcherPlan plan, TaggedNfa nfa)
    {
        var firstInstruction = layout._words.Count;
        layout._words[(int)Field.StepsPerUnit] = plan.MemoisesAtOnce ? 0 : StepsPerUnit;
        layout._words[(int)Field.AnchorReach] = plan.IsApproximated ? plan.Patterns.Max(pattern => AnchorReachOf(pattern.Root)) : 0;
        layout._words[(int)Field.IsContiguous] = plan.Starts.IsContiguous ? 1 : 0;
        layout.AddInstructions();
        var firstEntry = layout._words.Count;
        layout.AddEntries();
        layout.AddHistory(nfa);

        var table = new TableBuilder();
        for (var word = 0; word < layout._words.Count; word++)
        {
            if (word == 0 || word == firstInstruction || word == firstEntry)
            {
                table.Note(
                    word == 0 ? "header"
                    : word == firstEntry ? "sets and filters"
                    : "instructions"
                );
            }

            table.Int32(layout._words[word]);
        }

        return table;
    }

    /// <summary>One more than the most symbols by which an expression looks back to a <c>\G</c>, or 0 if it has none.</summary>
    public static int AnchorReachOf(Expression expression) =>
        expression switch
        {
            AssertionExpression { Kind: AssertionKind.PreviousEnd } => 1,
            LookaroundExpression { IsBehind: true } behind => AnchorReachOf(behind.Body) is > 0 and var reach
                ? reach + behind.Body.MaxLength
                : 0,
            _ => expression.Parts.Aggregate(0, (most, part) => Math.Max(most, AnchorReachOf(part))),
        };

    /// <summary>The most symbols before its position that an expression reads.</summary>
    private static long HistoryOf(Expression expression) =>
        (expression is LookaroundExpression { IsBehind: true } behind ? behind.Body.MaxLength : 0)
        + expression.Parts.Select(HistoryOf).Append(0).Max();

    private static bool ReadsFarAhead(Expression expression) =>
        expression is LookaroundExpression { IsBehind: false, Body.MaxLength: > Limits.Lookahead } || expression.Parts.Any(ReadsFarAhead);

    private static bool HasNote(Expression expression) =>
        expression.HasGroups && (expression is NoteExpression || expression.Parts.Any(HasNote));

    private static BeyondAscii BeyondAsciiOf(SymbolSet set) =>
        set.IsEmpty || set.Max < CodeAlphabet.Ascii ? BeyondAscii.None
        : set.Max == SymbolSet.MaxSymbol && set.Ranges[^1].First <= CodeAlphabet.Ascii ? BeyondAscii.All
        : BeyondAscii.Some;

    private void AddHistory(TaggedNfa nfa)
    {
        var history = nfa.Lookarounds.Select(lookaround => HistoryOf(lookaround.Expression)).Append(0).Max();
        var isFar = history > MostHistory;

        // An assertion reads one symbol further.
        _words[(int)Field.History] = (int)Math.Min(history, MostHistory) + 1;
        _words[(int)Field.HasFarGroups] =
            isFar && nfa.Lookarounds.Any(each => each.Expression is { IsBehind: true, HasGroups: true }) ? 1 : 0;
        _words[(int)Field.HasFarPaths] = isFar && _hasBackwardPaths ? 1 : 0;
        _words[(int)Field.Crossings] = _words.Count;
        _words[(int)Field.CrossingCount] = isFar ? _crossings.Count : 0;
        _words.AddRange(isFar ? _crossings : []);
    }

    /// <summary>Has two words filled in with the address of a root, and with that of its filter.</summary>
    private void AddRoot(int rootWord, int filterWord, NfaState root)
    {
        Refer(rootWord, root);
        _entryReferences.Add((filterWord, 0, _firstSymbols.Of(root)));
    }

    private void AddInstructions()
    {
        while (_waiting.Count > 0)
        {
            var state = _waiting.Pop();
            for (var isFirst = true; state is not null; isFirst = false)
            {
                if (_addresses[state.Number] != 0)
                {
                    AddUnless(isFirst, NfaOpcode.Jump, _addresses[state.Number]);
                    break;
                }

                _addresses[state.Number] = _words.Count;
                AddState(state);
                state = (state as LinearState)?.Next;
            }
        }

        _references.ForEach(reference => _words[reference.Word] = _addresses[reference.Target.Number]);
    }

    private void AddState(NfaState state)
    {
        switch (state)
        {
            case SymbolState { IsBackward: true } symbol:
                Add(NfaOpcode.SymbolBefore, symbol.Set);
                _crossings.Add(_words.Count);
                break;
            case SymbolState symbol when _codes?.Alphabet.ClassesOf(symbol.Set) is [var code]:
                Add(NfaOpcode.Code, code);
                break;
            case SymbolState symbol:
                Add(NfaOpcode.Symbol, symbol.Set);
                break;
            case RunState run:
                AddRun(run);
                break;
            case SwitchState choice:
                var arms = choice
                    .Arms.SelectMany(arm => _codes!.Alphabet.ClassesOf(arm.Set).Select(code => (Code: code, arm.Target)))
                    .OrderBy(arm => arm.Code)
                    .ToList();
                Add(NfaOpcode.Switch, arms.Count);
                _words.AddRange(arms.Select(arm => arm.Code));
                arms.ForEach(arm => AddAddress(arm.Target));
                break;
            case SplitState split:
                Add(NfaOpcode.Split, _firstSymbols.Of(split.Preferred));
                AddAddress(split.Preferred);
                AddAddress(split.Other);
                _words.Add(split.ClosesLazyLoop ? 1 : 0);
                break;
            case TagState tag:
                Add(NfaOpcode.Save, tag.Tag);
                break;
            case AssertionState { Assertion: var assertion }:
                Add(OpcodeOf(assertion.Kind), assertion.IsNegated ? Negated : 0);
                AddEntryAddress(assertion.Set);
                break;
            case LookaroundState { Lookaround: var (expression, body) }:
                var isLong = ReadsFarAhead(expression);
                var effects = (expression.HasGroups ? SavesTags : 0) | (HasNote(expression) ? MakesNotes : 0);
                Add(NfaOpcode.Lookaround, (expression.IsNegated ? Negated : 0) | (isLong ? LooksFar : 0) | effects);
                AddAddress(body);
                break;
            case AtomicState atomic:
                Add(NfaOpcode.Atomic, 0);
                AddAddress(atomic.Body);
                AddAddress(atomic.IfEmpty);
                AddAddress(atomic.IfRead);
                _hasBackwardPaths |= atomic.IsBackward;
                break;
            case NoteState { Note: var note }:
                Add(note.Use == NoteUse.Set ? NfaOpcode.Note : NfaOpcode.Recall, note.Use == NoteUse.Differs ? Negated : 0);
                _words.Add((note.Mask << NoteBits) | note.Bits);
                _hasBackwardPaths |= state.IsBackward;
                break;
            case MatchState match:
                Add(NfaOpcode.Match, match.Pattern);
                break;
        }
    }

    private static NfaOpcode OpcodeOf(AssertionKind kind) =>
        kind switch
        {
            AssertionKind.Ahead => NfaOpcode.Ahead,
            AssertionKind.Behind => NfaOpcode.Behind,
            AssertionKind.Boundary => NfaOpcode.Boundary,
            AssertionKind.PreviousEnd => NfaOpcode.PreviousEnd,
            _ => NfaOpcode.FinalLineFeed,
        };

    private void AddRun(RunState run)
    {
        if (run.Min == 1)
        {
            Add(NfaOpcode.Symbol, run.Set);
        }
        else if (run.Min > 1)
        {
            Add(NfaOpcode.Exactly, run.Set);
            _words.Add(run.Min);
        }

        if (run.Max > run.Min)
        {
            Add(run.IsLazy ? NfaOpcode.Lazy : NfaOpcode.Greedy, run.Set);
            _words.Add(run.Max == Expression.Unbounded ? Unbounded : run.Max - run.Min);
            AddEntryAddress(_firstSymbols.Of(run.Next));
        }
    }

    private void AddUnless(bool isLeftOut, NfaOpcode opcode, int operand)
    {
        if (!isLeftOut)
        {
            Add(opcode, operand);
        }
    }

    private void Add(NfaOpcode opcode, int operand) => _words.Add((operand << OpcodeBits) | (int)opcode);

    /// <summary>Adds an instruction whose operand is the address of a set or a filter.</summary>
    private void Add(NfaOpcode opcode, object entry)
    {
        _entryReferences.Add((_words.Count, OpcodeBits, entry));
        Add(opcode, 0);
    }

    private void AddEntryAddress(object entry)
    {
        _entryReferences.Add((_words.Count, 0, entry));
        _words.Add(0);
    }

    private void AddAddress(NfaState target)
    {
        _words.Add(0);
        Refer(_words.Count - 1, target);
    }

    private void Refer(int word, NfaState target)
    {
        _references.Add((word, target));
        _waiting.Push(target);
    }

    private void AddEntries()
    {
        Dictionary<object, int> addresses = [];
        foreach (var (word, shift, entry) in _entryReferences)
        {
            if (!addresses.TryGetValue(entry, out var address))
            {
                addresses[entry] = address = _words.Count;
                AddEntry(entry);
            }

            _words[word] |= address << shift;
        }
    }

    private void AddEntry(object entry)
    {
        var set = entry as SymbolSet;
        var filter = set is null ? (AsciiFilter)entry : AsciiFilter.Of(set);
        var beyond =
            set is not null ? BeyondAsciiOf(set)
            : filter.HasOthers ? BeyondAscii.Some
            : BeyondAscii.None;
        _words.AddRange([(int)filter.Low, (int)(filter.Low >> 32), (int)filter.High, (int)(filter.High >> 32), (int)beyond]);
        if (set is null)
        {
            return;
        }

        const int Formulas = 64;
        var bits = new int[((_codes?.Count ?? Formulas) + 31) / 32];
        foreach (var member in _codes?.Alphabet.ClassesOf(set) ?? Enumerable.Range(0, Formulas).Where(set.Contains))
        {
            bits[member / 32] |= 1 << member;
        }

        _words.AddRange(bits);
    }
}
