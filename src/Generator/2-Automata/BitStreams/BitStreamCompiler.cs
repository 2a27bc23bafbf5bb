using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.BitStreams;

/// <summary>
/// Turns rules into bit streams, as Parabix does. A stream has a bit for each position of the input, and moving it through a term turns
/// the positions where matches of the term may start into those where they end. That needs no loop as long as only single symbols are
/// repeated without bound, and guards ask only about the symbols on either side.
/// </summary>
internal sealed class BitStreamCompiler
{
    /// <summary>Each program takes a pass, and time to compile.</summary>
    public const int MostRules = 256;

    /// <summary>More streams than this spill from the registers, and are no faster than a table.</summary>
    private const int MostStreams = 250;

    private const int MostOutputs = 16;

    private readonly BitStreamFactory _streams = new();

    /// <summary>Why a step has returned <see langword="null"/>.</summary>
    private string _obstacle = "the program would be too long";

    private bool IsFull => _streams.Count > MostStreams;

    /// <summary>The program, or <see langword="null"/> and the reason why the rules have no small one.</summary>
    public static BitStreamProgram? TryCompile(IReadOnlyList<Rule> rules, out string obstacle)
    {
        var compiler = new BitStreamCompiler();
        var program = compiler.Compile(rules);
        obstacle = compiler._obstacle;
        return program;
    }

    private BitStreamProgram? Compile(IReadOnlyList<Rule> rules)
    {
        if (rules.Count is 0 or > MostRules)
        {
            _obstacle = rules.Count == 0 ? "there is no rule" : $"there are more than {MostRules} rules";
            return null;
        }

        var outputs = new SortedDictionary<int, BitStream>();
        foreach (var rule in rules)
        {
            if (outputs.Count > MostOutputs)
            {
                _obstacle = $"there are more than {MostOutputs} outputs";
                return null;
            }

            var ends = rule.Term.MinLength == 0 ? GiveUp("a match can be empty") : Through(_streams.All, rule.Term);
            if (ends is null)
            {
                return null;
            }

            outputs[rule.Output] = outputs.TryGetValue(rule.Output, out var earlier) ? _streams.Or(earlier, ends) : ends;
        }

        var needed = WithOperands(outputs.Values);
        var readsUnits = rules.All(rule => IsAscii(rule.Term)) && needed.All(stream => stream.Set is not { Max: >= CodeAlphabet.Ascii });
        var blank = Blanks.For([.. rules.Select(rule => rule.Term)]);
        return new BitStreamProgram(needed, [.. outputs.Select(output => (output.Key, output.Value))], readsUnits, blank);
    }

    /// <summary>The streams and all that they are made from, operands first.</summary>
    private static List<BitStream> WithOperands(IEnumerable<BitStream> streams)
    {
        var needed = new HashSet<BitStream>();
        var open = new Stack<BitStream?>(streams);
        while (open.Count > 0)
        {
            if (open.Pop() is { } stream && needed.Add(stream))
            {
                open.Push(stream.Left);
                open.Push(stream.Right);
            }
        }

        return [.. needed.OrderBy(stream => stream.Number)];
    }

    private static bool IsAscii(Term term) =>
        term is SymbolTerm symbol
            ? symbol.Set.IsEmpty || symbol.Set.Max < CodeAlphabet.Ascii
            : term is GuardTerm || TermParts.ChildrenOf(term).Cast<Term>().All(IsAscii);

    private BitStream? GiveUp(string obstacle)
    {
        _obstacle = obstacle;
        return null;
    }

    /// <summary>The ends of the term's matches that begin at a position of <paramref name="start"/>.</summary>
    private BitStream? Through(BitStream start, Term term)
    {
        if (IsFull)
        {
            return null;
        }

        var ends = term switch
        {
            SymbolTerm symbol => ThroughOne(start, _streams.Class(symbol.Set)),
            SequenceTerm sequence => ThroughSequence(start, sequence.Items),
            ChoiceTerm choice => Combine(choice.Branches.Select(branch => Through(start, branch)), _streams.Or),
            RepeatTerm { Body: SymbolTerm symbol } repeat => ThroughRun(start, _streams.Class(symbol.Set), repeat.Min, repeat.Max),
            RepeatTerm { Max: Term.Unbounded } => GiveUp("more than a single symbol is repeated without bound"),
            RepeatTerm repeat => repeat.Max > MostStreams ? null : Unrolled(start, repeat),
            _ => Holds(((GuardTerm)term).Condition, isNegated: false) is { } holds ? _streams.And(start, holds) : null,
        };
        if (ends is not null)
        {
            ends.After ??= term;
        }

        return IsFull ? null : ends;
    }

    private BitStream ThroughOne(BitStream start, BitStream symbols) => _streams.Delay(_streams.And(start, symbols), 1);

    private BitStream? ThroughSequence(BitStream start, Term[] items)
    {
        for (var at = 0; at < items.Length; )
        {
            var row = items.Skip(at).Take(64).TakeWhile(item => item is SymbolTerm).Cast<SymbolTerm>().ToList();
            var ends = row.Count == 0 ? Through(start, items[at]) : ThroughRow(start, row);
            if (ends is null || IsFull)
            {
                return null;
            }

            start = ends;
            at += Math.Max(1, row.Count);
        }

        return start;
    }

    /// <summary>In a row of symbols, each class is delayed by itself, so that one carry serves all its uses.</summary>
    private BitStream ThroughRow(BitStream start, List<SymbolTerm> row)
    {
        var ends = _streams.Delay(_streams.And(start, _streams.Class(row[0].Set)), row.Count);
        for (var i = 1; i < row.Count; i++)
        {
            ends = _streams.And(ends, _streams.Delay(_streams.Class(row[i].Set), row.Count - i));
            ends.After ??= row[i];
        }

        return ends;
    }

    /// <summary>Through from <paramref name="min"/> to <paramref name="max"/> symbols of one class.</summary>
    private BitStream ThroughRun(BitStream start, BitStream symbols, int min, int max)
    {
        var enough = min switch
        {
            0 => start,
            1 => ThroughOne(start, symbols),
            _ => _streams.And(start == _streams.All ? start : _streams.Delay(start, min), _streams.Run(symbols, min)),
        };
        if (max == Term.Unbounded)
        {
            return _streams.Star(enough, symbols);
        }

        return (max - min) switch
        {
            0 => enough,
            1 => _streams.Or(enough, ThroughOne(enough, symbols)),
            // The nearest start decides both whether a run reaches a position and whether it is short enough.
            _ => _streams.And(_streams.Star(enough, symbols), _streams.Within(enough, max - min)),
        };
    }

    private BitStream? Unrolled(BitStream start, RepeatTerm repeat)
    {
        var ends = repeat.Min == 0 ? start : _streams.None;
        var reached = start;
        for (var round = 1; round <= repeat.Max; round++)
        {
            if (Through(reached, repeat.Body) is not { } further)
            {
                return null;
            }

            reached = further;
            if (round >= repeat.Min)
            {
                ends = _streams.Or(ends, reached);
            }
        }

        return ends;
    }

    /// <summary>Negation goes inside the delay, so that a lookbehind holds neither way at the first position, where nothing is known.</summary>
    private BitStream? Holds(Condition condition, bool isNegated)
    {
        if (IsFull)
        {
            return null;
        }

        BitStream Class(SymbolSet set) => _streams.Class(isNegated ? set.Complement() : set);

        switch (condition)
        {
            case AheadCondition { Offset: 0 } ahead:
                return Class(ahead.Set);
            // This is how $ asks for the end. An engine reads the last two symbols, so wherever the streams count there is one.
            case AheadCondition { Offset: 1 } ahead when ahead.Set.Equals(SymbolSet.All):
                return isNegated ? _streams.None : _streams.All;
            case BehindCondition { Term: SymbolTerm symbol }:
                return _streams.Delay(Class(symbol.Set), 1);
            case NotCondition not:
                return Holds(not.Operand, !isNegated);
            case AllCondition or AnyCondition when condition.LookaheadLength <= 2:
                var operands = TermParts.ChildrenOf(condition).Select(operand => Holds((Condition)operand, isNegated));
                var needsAll = isNegated ? condition is AnyCondition : condition is AllCondition;
                return Combine(operands, needsAll ? _streams.And : _streams.Or);
            default:
                return GiveUp("an anchor or lookaround reads more than one symbol");
        }
    }

    private static BitStream? Combine(IEnumerable<BitStream?> streams, Func<BitStream, BitStream, BitStream> operation)
    {
        BitStream? combined = null;
        foreach (var stream in streams)
        {
            if (stream is null)
            {
                return null;
            }

            combined = combined is null ? stream : operation(combined, stream);
        }

        return combined;
    }
}
