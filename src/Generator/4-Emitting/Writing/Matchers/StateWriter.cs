using Mealy.Generator.Planning;
using Mealy.Generator.Symbols;
using Mealy.Generator.Tagged;

namespace Mealy.Generator.Writing.Matchers;

/// <summary>The C# for the parts of a TDFA that depend on the method it is in.</summary>
/// <param name="Ending">The statement for a transition that is neither a move nor a test.</param>
/// <param name="Question">The expression that answers a question about the position <c>at</c>.</param>
/// <param name="Register">The name of a register.</param>
internal sealed record StateContext(Func<Transition, string> Ending, Func<Question, string> Question, Func<int, string> Register)
{
    /// <summary>Whether later attempts may come by a run again, so that loops note theirs in <c>search</c>.</summary>
    public bool NotesRuns { get; init; }
}

/// <summary>
/// Writes the states of a TDFA as labels and jumps. In a table walk each symbol waits for the one before it, while here the processor
/// guesses the way and runs ahead. The code reads <c>text</c> from <c>at</c>, and uses the <see cref="Locals"/>.
/// </summary>
internal sealed class StateWriter(CodeWriter code, DirectCode automaton, CodeAlphabet codes, SymbolTests tests, StateContext context)
{
    /// <summary>Runs of a smaller set, such as white space, are mostly too short for a vector.</summary>
    private const int SmallestVectorSet = 10;

    /// <summary>Fewer symbols beyond ASCII, such as Unicode's spaces, are no alphabet whose words would make runs.</summary>
    private const int SmallestScript = 24;

    private const int ShortestVectorCount = 8;
    private const int MostNotedLoops = 6;
    private const int MostCodesInWord = 64;
    private const int MostRanges = 4;
    private const int FirstSurrogate = 0xD800;
    private const int FewestCases = 5;
    private const int MostLabelsInCase = 4;

    private readonly Tdfa _tdfa = automaton.Tdfa;
    private readonly SortedSet<string> _locals = new(StringComparer.Ordinal);

    private int _notedLoops;

    /// <summary>The declarations that the code that was written needs.</summary>
    public IEnumerable<string> Locals => _locals.Count == 0 ? [] : [string.Join(" ", _locals)];

    /// <summary>Whether the code that was written reads the property <c>Codes</c>.</summary>
    public bool UsesCodes { get; private set; }

    private string IsAtEdge => _tdfa.IsBackward ? "at == 0" : "(uint)at >= (uint)text.Length";

    public void Write()
    {
        var labels = StateLabels.OfStates(_tdfa, codes);
        var returnsToStart = _tdfa.Transitions.Any(transition => transition is Transition.Move { Target: 0 });
        foreach (var chain in automaton.Chains)
        {
            code.Blank();
            var needsLabel = chain.State > 0 || returnsToStart;
            using var state = code.Indented(needsLabel ? $"State{chain.State}: // {labels(chain.State)}" : "// State0: at the start");
            if (chain is Chain.Literal literal)
            {
                Write(literal);
                continue;
            }

            if (chain is Chain.Deferring deferring)
            {
                Write(deferring);
                continue;
            }

            if (chain is Chain.Counted counted)
            {
                WriteCount(counted);
            }

            WriteRow(chain);
        }
    }

    private static bool Moves(Transition transition) => transition.AndInner().Any(inner => inner is Transition.Move);

    private static string Braced(string statements) =>
        statements.Count(each => each == ';') > 1 || statements.StartsWith("if ", StringComparison.Ordinal)
            ? $"{{ {statements} }}"
            : statements;

    private void Write(Chain.Literal literal)
    {
        var text = Escape.Literal(literal.Text);
        code.Line(
            $"if (!__Text.{(literal.IgnoresCase ? "HasAnyCase" : "Has")}(text, at, {text}, {text}u8)) {context.Ending(literal.Otherwise)}"
        );
        code.Line($"{Assign(literal.Move.Registers)}at += {literal.Text.Length}; goto State{literal.Move.Target};");
    }

    private void Write(Chain.Deferring deferring)
    {
        var arms = deferring
            .OwnColumns.GroupBy(column => _tdfa.Rows[deferring.State][column])
            .Select(alike => new Arm(alike.Key, SymbolSet.UnionOf(alike.Select(column => _tdfa.Columns[column]))));
        code.Line($"if ({IsAtEdge}) goto State{deferring.Like};");
        WriteRead(SymbolForm.Unit);
        WriteArms([.. arms], deferring, SymbolForm.Unit);
        code.Line($"goto State{deferring.Like};");
    }

    private void WriteCount(Chain.Counted counted)
    {
        var set = CodesOf(counted.State, counted.Step);
        _locals.Add("int count;");
        code.Line($"count = {counted.Count}; // {tests.NameOf(set)}, so many times");
        code.Line($"Count{counted.State}:");
        if (counted.Count >= ShortestVectorCount && IsWorthVector(set))
        {
            _locals.Add("int next;");
            var within = "text.Slice(0, at + global::System.Math.Min(count, text.Length - at))";
            code.Line($"next = __Text.SkipWhile({within}, at, {SymbolTests.Words(AsciiFilter.Of(set))});");
            code.Line($"count -= next - at; at = next; if (count == 0) goto State{counted.Exit};");
        }
    }

    private void WriteRow(Chain chain)
    {
        var row = _tdfa.Rows[chain.State];
        var atEdge = Statements(row[^1], chain, SymbolForm.Unit);
        var arms = row.Take(row.Length - 1).Distinct().Select(transition => new Arm(transition, CodesOf(chain.State, transition))).ToList();
        if (arms is [var only] && only.Transition == row[^1])
        {
            code.Line(atEdge);
            return;
        }

        // Most states treat all that is not ASCII alike, and need not even know how many units it has.
        var beyondAscii = arms.FindAll(arm => arm.Codes.Max >= CodeAlphabet.Ascii);
        var far = beyondAscii.FindAll(arm => !IsFewRanges(arm.Codes));
        var form =
            beyondAscii is [var other] && (!Moves(other.Transition) || SkipsOthers(chain, other.Transition)) ? SymbolForm.Unit
            : far is [var rest] && !Moves(rest.Transition) && !_tdfa.IsBackward ? SymbolForm.CodePoint
            : SymbolForm.Code;
        code.Line($"if ({IsAtEdge}) {Braced(atEdge)}");
        WriteRead(form);

        var otherwise = form switch
        {
            SymbolForm.Unit => beyondAscii[0],
            SymbolForm.CodePoint => far[0],
            _ => arms.OrderByDescending(arm => arm.Codes.Ranges.Length).ThenBy(arm => Moves(arm.Transition)).First(),
        };
        arms.Remove(otherwise);
        WriteArms(arms, chain, form);
        code.Line(
            Statements(otherwise.Transition, chain, form) + (Moves(otherwise.Transition) ? " // " + tests.NameOf(otherwise.Codes) : "")
        );
    }

    /// <summary>Whether some codes stand, beyond ASCII, for a few ranges below the surrogates.</summary>
    private bool IsFewRanges(SymbolSet set)
    {
        var classes = set.Intersect(CodeAlphabet.NonAscii).Members.Select(code => codes.Alphabet.Classes[code]).ToList();
        return classes.TrueForAll(each => each.Max < FirstSurrogate && each.Ranges.Length <= MostRanges)
            && SymbolSet.UnionOf(classes).Ranges.Length <= MostRanges;
    }

    private void WriteRead(SymbolForm form)
    {
        var (unit, next, decode) = _tdfa.IsBackward ? ("at - 1", "at - 1", "DecodeBefore") : ("at", "at + 1", "Decode");
        _locals.Add("uint symbol;");
        code.Line($"symbol = __Text.Value(text[{unit}]);{(form == SymbolForm.Unit ? "" : $" next = {next};")}");
        if (form != SymbolForm.Unit)
        {
            _locals.Add("int next;");
            var read = form == SymbolForm.Code ? $"{decode}(Codes, text, at)" : "Widen(text, at, symbol)";
            code.Line($"if (symbol is > 127) (symbol, next) = __Text.{read};");
            UsesCodes |= form == SymbolForm.Code;
        }
    }

    private void WriteArms(List<Arm> arms, Chain chain, SymbolForm form)
    {
        SymbolSet LabelsOf(Arm arm) => form == SymbolForm.CodePoint ? tests.SymbolsOf(arm.Codes) : arm.Codes;

        var cases = arms.FindAll(arm => LabelsOf(arm).Count <= MostLabelsInCase);
        var hasSwitch = cases.Count >= FewestCases;
        foreach (var arm in arms.Except(hasSwitch ? cases : []).OrderByDescending(arm => AsciiFilter.Of(arm.Codes).Share))
        {
            var comment = arm.Codes is { Count: 1, Min: < CodeAlphabet.Ascii } ? "" : " // " + tests.NameOf(arm.Codes);
            code.Line($"if ({tests.Test(arm.Codes, form)}) {Braced(Statements(arm.Transition, chain, form))}{comment}");
        }

        if (hasSwitch)
        {
            using var block = code.Block("switch (symbol)");
            foreach (var arm in cases)
            {
                var labels = string.Concat(LabelsOf(arm).Members.Select(member => $"case {SymbolTests.Constant(member)}: "));
                code.Line(
                    labels
                        + Statements(arm.Transition, chain, form)
                        + (arm.Codes.Max < CodeAlphabet.Ascii ? "" : " // " + tests.NameOf(arm.Codes))
                );
            }
        }
    }

    private string Statements(Transition transition, Chain chain, SymbolForm form)
    {
        switch (transition)
        {
            case Transition.Test test:
                var ifTrue = Statements(test.IfTrue, new Chain(-1), form);
                return $"if ({context.Question(test.Question)}) {Braced(ifTrue)} {Statements(test.IfFalse, new Chain(-1), form)}";
            case Transition.Move move when chain is Chain.Counted counted && move == counted.Step:
                var step =
                    form == SymbolForm.Code && SkipCodes(CodesOf(chain.State, move), "next", "count") is { } skip
                        ? $"count--; at = next; if (symbol is > 127) (at, count) = {skip}; if (count > 0)"
                        : $"{Advance(form)} if (--count > 0)";
                return $"{step} goto Count{chain.State}; goto State{counted.Exit};";
            case Transition.Move move when IsVectorLoop(chain, move):
                return $"{Loop(chain, move, form)} goto State{move.Target};";
            case Transition.Move move:
                return $"{Assign(move.Registers)}{Advance(form)} goto State{move.Target};";
            default:
                return context.Ending(transition);
        }
    }

    /// <summary>Passes over the rest of a run at once. Of the registers that each of its symbols would set, only the last one's count.</summary>
    private string Loop(Chain chain, Transition.Move move, SymbolForm form)
    {
        var next = form == SymbolForm.Unit ? "at + 1" : "next";
        var skip = SymbolTests.SkipOver(AsciiFilter.Of(CodesOf(chain.State, move)), SkipsOthers(chain, move), next);

        if (IsWorthVector(CodesOf(chain.State, move)) && MayComeAgain(chain))
        {
            var loop = ++_notedLoops;
            skip = $"search.IsInRun({loop}, at) ? search.PassRun(at) : search.NoteRun({loop}, at, {skip})";
        }

        // In a word of another script, that search would stop at once.
        var set = CodesOf(chain.State, move);
        if (form != SymbolForm.Unit && !SkipsOthers(chain, move) && set.Max >= CodeAlphabet.Ascii)
        {
            var beyondAscii =
                form == SymbolForm.Code && move.Registers.IsEmpty && SkipCodes(set, "next", "int.MaxValue") is { } call
                    ? call + ".End"
                    : "next";
            var inAscii = IsWorthVector(set) ? skip : "next";
            skip = beyondAscii == inAscii ? inAscii : $"symbol is > 127 ? {beyondAscii} : {inAscii}";
        }

        if (move.Registers.IsEmpty)
        {
            return $"at = {skip};";
        }

        _locals.Add("int runEnd;");
        return $"runEnd = {skip}; if (runEnd > {next}) at = runEnd - 1; {Assign(move.Registers)}at = runEnd;";
    }

    /// <summary>A run at whose end the match may end becomes a part of that match, and no later attempt reads it.</summary>
    private bool MayComeAgain(Chain chain) =>
        context.NotesRuns
        && _notedLoops < MostNotedLoops
        && !(_tdfa.Rows[chain.State][^1] is Transition.Accept accept && accept.Tags.Items.Contains(new(Tdfa.EndTag, Assignment.Position)));

    /// <summary>The C# that passes over a run of the set's symbols beyond ASCII, if it has many and their codes fit a word.</summary>
    private string? SkipCodes(SymbolSet set, string from, string most)
    {
        if (!HasManyBeyondAscii(set))
        {
            return null;
        }

        var members = set
            .Members.Where(code => code >= CodeAlphabet.Ascii)
            .Aggregate(0UL, (all, code) => all | (1UL << (code - CodeAlphabet.Ascii)));
        return $"__Text.SkipCodes(Codes, text, {from}, {CodeWriter.Hex(members)}, {most})";
    }

    private bool HasManyBeyondAscii(SymbolSet set) =>
        !_tdfa.IsBackward
        && codes.Count <= CodeAlphabet.Ascii + MostCodesInWord
        && set.Members.Where(code => code >= CodeAlphabet.Ascii).Sum(code => codes.Alphabet.Classes[code].Count) >= SmallestScript;

    private string Advance(SymbolForm form) =>
        form != SymbolForm.Unit ? "at = next;"
        : _tdfa.IsBackward ? "at--;"
        : "at++;";

    private string Assign(Assignments assignments)
    {
        string Value(Assignment each) =>
            each.Source switch
            {
                Assignment.Position => "at",
                Assignment.Nothing => "-1",
                Assignment.Start => "start",
                var register => context.Register(register),
            };

        var items = assignments.Items;
        return assignments.AreIndependent
            ? string.Concat(items.Select(each => $"{context.Register(each.Target)} = {Value(each)}; "))
            : $"({string.Join(", ", items.Select(each => context.Register(each.Target)))}) = ({string.Join(", ", items.Select(Value))}); ";
    }

    private bool IsWorthVector(SymbolSet set) => !_tdfa.IsBackward && AsciiFilter.Of(set).AsciiCount >= SmallestVectorSet;

    private bool IsVectorLoop(Chain chain, Transition.Move move) =>
        chain is not Chain.Counted
        && move.Target == chain.State
        && move.Registers.AreIndependent
        && (IsWorthVector(CodesOf(chain.State, move)) || (move.Registers.IsEmpty && HasManyBeyondAscii(CodesOf(chain.State, move))));

    /// <summary>Whether a transition is a loop that only ASCII ends, so that its search may begin in the middle of a symbol.</summary>
    private bool SkipsOthers(Chain chain, Transition transition) =>
        transition is Transition.Move { Registers.IsEmpty: true } move
        && IsVectorLoop(chain, move)
        && SymbolSet.Range(CodeAlphabet.Ascii, codes.Count - 1).Except(CodesOf(chain.State, move)).IsEmpty;

    private SymbolSet CodesOf(int state, Transition transition) =>
        SymbolSet.UnionOf(_tdfa.Columns.Where((_, column) => _tdfa.Rows[state][column] == transition));

    private sealed record Arm(Transition Transition, SymbolSet Codes);
}
