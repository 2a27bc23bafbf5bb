using Mealy.Generator.Diagnostics;
using Mealy.Generator.Terms;
using Ends = (int Offset, Mealy.Generator.Terms.Condition Condition)[];

namespace Mealy.Generator.Lowering;

/// <summary>
/// Writes a bounded lookahead as a formula over the symbols to come. For a term that starts at some offset, it finds each offset at
/// which the term can end, and the condition for that. Ways that meet at an offset are joined before going on, and each
/// (term, offset) is worked out once, so the formula is polynomial where the ways to match are exponential.
/// </summary>
internal sealed class Lookaheads
{
    private readonly TermFactory _terms;
    private readonly FormulaBudget _budget;
    private readonly ConditionShift _shift;
    private readonly Dictionary<(Term Term, int Offset), Ends> _ends = [];

    public Lookaheads(TermFactory terms, CancellationToken cancellation)
    {
        _terms = terms;
        _budget = new(cancellation);
        _shift = new(terms, _budget);
    }

    /// <exception cref="NoFormulaException">The lookahead is unbounded, or past a limit.</exception>
    public Condition ConditionOf(Term body)
    {
        var trimmed = Trimming.Trim(body, Edge.End, _terms);
        if (trimmed.MaxLength == Term.Unbounded)
        {
            throw new NoFormulaException(PatternErrorKind.UnboundedLookahead);
        }

        FormulaBudget.CheckLength(trimmed.MaxLength);
        var condition = _terms.Any(EndsOf(trimmed, 0).Select(end => end.Condition));
        FormulaBudget.CheckLength(condition.LookaheadLength);
        return condition;
    }

    private Ends EndsOf(Term term, int offset)
    {
        if (!_ends.TryGetValue((term, offset), out var ends))
        {
            ends = term switch
            {
                SymbolTerm symbol => [(offset + 1, _terms.Ahead(offset, symbol.Set))],
                GuardTerm guard => [(offset, _shift.Of(guard.Condition, offset))],
                SequenceTerm sequence => Follow([(offset, _terms.True)], sequence.Items),
                ChoiceTerm choice => EndsOfChoice(choice, offset),
                _ => EndsOfRepeat((RepeatTerm)term, offset),
            };
            _ends[(term, offset)] = ends;
        }

        return ends;
    }

    private Ends EndsOfChoice(ChoiceTerm choice, int offset)
    {
        var ends = new Alternatives<int>(_terms, _budget);
        foreach (var branch in choice.Branches)
        {
            ends.AddRange(EndsOf(branch, offset));
        }

        return ends.Join();
    }

    private Ends EndsOfRepeat(RepeatTerm repeat, int offset)
    {
        var ends = new Alternatives<int>(_terms, _budget);
        var reached = Follow([(offset, _terms.True)], [.. Enumerable.Repeat(repeat.Body, repeat.Min)]);
        ends.AddRange(reached);
        for (var count = repeat.Min; count < repeat.Max; count++)
        {
            reached = Follow(reached, [repeat.Body]);
            ends.AddRange(reached);
        }

        return ends.Join();
    }

    private Ends Follow(Ends reached, Term[] items)
    {
        for (int from = 0, to; from < items.Length; from = to)
        {
            // A run of items of fixed length is one flat conjunction, which keeps the formula shallow.
            to = from + 1;
            while (to < items.Length && items[to - 1].MinLength == items[to - 1].MaxLength)
            {
                to++;
            }

            var next = new Alternatives<int>(_terms, _budget);
            foreach (var (offset, condition) in reached)
            {
                FollowRun(offset, condition, new(items, from, to - from), next);
            }

            reached = next.Join();
        }

        return reached;
    }

    /// <summary>Follows items of which only the last can have more than one end.</summary>
    private void FollowRun(int offset, Condition condition, ArraySegment<Term> run, Alternatives<int> next)
    {
        _budget.Spend(run.Count);
        List<Condition> conditions = [condition];
        foreach (var item in run.Take(run.Count - 1))
        {
            conditions.Add(EndsOf(item, offset) is [var only] ? only.Condition : _terms.False);
            offset += item.MinLength;
        }

        foreach (var (end, last) in EndsOf(run.Last(), offset))
        {
            next.Add(end, _terms.All(conditions.Append(last)));
        }
    }
}
