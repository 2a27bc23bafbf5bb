using Mealy.Generator.Terms;

namespace Mealy.Generator.Monitors;

/// <summary>What the words of a pattern, or of its lookbehinds, stand for.</summary>
/// <param name="Fresh">The gate for a match that has read nothing yet. No word is greater.</param>
/// <param name="Join">How two matches that meet become one.</param>
/// <param name="IsTruth">Whether the words are truths.</param>
internal sealed record Domain(int Fresh, WordOperation Join, bool IsTruth);

/// <summary>What is known at a position.</summary>
/// <param name="Mark">Gives the gate for the greatest of some registers, which hold the matches whose symbols read the last item.</param>
/// <param name="IsStart">The truth of whether it is position 0.</param>
/// <param name="Offset">Where the item after the position is, among those that a lookahead reads.</param>
internal sealed record Moment(Func<Run, int> Mark, int IsStart, int Offset);

/// <summary>
/// Wires up where the matches go at one position, without reading an item: from the registers and from a fresh start, to each symbol, each
/// marker and the end. These are the equations of <see cref="Networks.RaymondConstruction"/>, with "or" as the latest start. As there, matches
/// that pass an element empty are kept apart from those that end in it, so no wire loops.
/// </summary>
internal sealed class Flow
{
    private readonly NumberedPattern _pattern;
    private readonly WordGates _gates;
    private readonly Moment _moment;
    private readonly Domain _truths;
    private readonly Dictionary<Element, int> _ends = [];
    private readonly Dictionary<object, int> _holds = [];

    public Flow(NumberedPattern pattern, WordGates gates, Domain domain, Moment moment)
    {
        (_pattern, _gates, _moment) = (pattern, gates, moment);
        _truths = new Domain(gates.True, WordOperation.Or, IsTruth: true);
        Enter(pattern.Root, domain.Fresh, domain);
        foreach (var lookbehind in pattern.Lookbehinds.Values)
        {
            Enter(lookbehind, _truths.Fresh, _truths);
        }

        AtEnd = After(pattern.Root, domain.Fresh, domain);
    }

    /// <summary>By register, the matches whose next symbol it may be. Of a run, only the first register is here.</summary>
    public SortedDictionary<int, int> Entering { get; } = [];

    public List<(string Name, int Gate)> AtMarkers { get; } = [];

    public int AtEnd { get; }

    private void Enter(Element element, int matches, Domain domain)
    {
        switch (element)
        {
            case SymbolElement symbol:
                Entering[symbol.Register] = matches;
                break;
            case RunElement { Run: var run } repeat:
                Entering[run.First] = matches;
                var beforeLast = _moment.Mark(new Run(run.First + run.Count - 1, 1));
                Enter(repeat.LastRound, repeat.Loops ? Join(beforeLast, Ends(repeat.LastRound, domain), domain) : beforeLast, domain);
                break;
            case SeriesElement series:
                foreach (var item in series.Items)
                {
                    var isReadAgain = series.Loops && item == series.Items[^1];
                    Enter(item, isReadAgain ? Join(matches, Ends(item, domain), domain) : matches, domain);
                    matches = After(item, matches, domain);
                }

                break;
            case ChoiceElement choice:
                Array.ForEach(choice.Branches, branch => Enter(branch, matches, domain));
                break;
            case MarkerElement marker:
                AtMarkers.Add((marker.Name, matches));
                break;
            case LookbehindElement lookbehind:
                Enter(lookbehind.Body, _truths.Fresh, _truths);
                break;
        }
    }

    /// <summary>The matches that leave an element: those that end in it, and those before it if it can be empty here.</summary>
    private int After(Element element, int matches, Domain domain)
    {
        var isEmpty = matches == _gates.Zero ? _gates.Zero : IsEmpty(element);
        var passing = domain.IsTruth ? _gates.Both(matches, isEmpty) : _gates.Masked(matches, _gates.Admits(isEmpty));
        return Join(Ends(element, domain), passing, domain);
    }

    /// <summary>The matches that have read the last item inside an element, and can leave it.</summary>
    private int Ends(Element element, Domain domain)
    {
        if (!_ends.TryGetValue(element, out var ends))
        {
            _ends[element] = ends = element switch
            {
                SymbolElement symbol => _moment.Mark(new Run(symbol.Register, 1)),
                RunElement repeat => Join(Ends(repeat.LastRound, domain), EarlyEnds(repeat), domain),
                SeriesElement series => SeriesEnds(series, domain),
                ChoiceElement choice => JoinAll(choice.Branches.Select(branch => Ends(branch, domain)), domain),
                _ => _gates.Zero,
            };
        }

        return ends;
    }

    private int EarlyEnds(RunElement repeat)
    {
        var tooFew = Math.Max(repeat.Required - 1, 0);
        return tooFew < repeat.Run.Count ? _moment.Mark(new Run(repeat.Run.First + tooFew, repeat.Run.Count - tooFew)) : _gates.Zero;
    }

    private int SeriesEnds(SeriesElement series, Domain domain)
    {
        var (matches, ends) = (_gates.Zero, _gates.Zero);
        for (var count = 1; count <= series.Items.Length; count++)
        {
            matches = After(series.Items[count - 1], matches, domain);
            ends = count >= series.Required ? Join(ends, matches, domain) : ends;
        }

        return ends;
    }

    /// <summary>The truth of whether an element matches the empty string here.</summary>
    private int IsEmpty(Element element)
    {
        if (!_holds.TryGetValue(element, out var truth))
        {
            _holds[element] = truth = element switch
            {
                SymbolElement or RunElement { Required: > 0 } => _gates.Zero,
                SeriesElement series => All(series.Items.Take(series.Required).Select(IsEmpty)),
                ChoiceElement choice => JoinAll(choice.Branches.Select(IsEmpty), _truths),
                StartElement => _moment.IsStart,
                LookbehindElement { IsNegated: true } lookbehind => _gates.Not(EndsHere(lookbehind.Body)),
                LookbehindElement lookbehind => EndsHere(lookbehind.Body),
                GuardElement guard => Holds(guard.Condition),
                _ => _gates.True,
            };
        }

        return truth;
    }

    private int Holds(Condition condition)
    {
        if (!_holds.TryGetValue(condition, out var truth))
        {
            _holds[condition] = truth = condition switch
            {
                AheadCondition ahead => _gates.Add(
                    new WordGate(WordOperation.Ahead) { Set = ahead.Set, Value = (ulong)(_moment.Offset + ahead.Offset) }
                ),
                BehindCondition behind => EndsHere(_pattern.Lookbehinds[behind]),
                NotCondition not => _gates.Not(Holds(not.Operand)),
                AllCondition all => All(all.Operands.Select(Holds)),
                _ => JoinAll(((AnyCondition)condition).Operands.Select(Holds), _truths),
            };
        }

        return truth;
    }

    private int EndsHere(Element lookbehind) => After(lookbehind, _truths.Fresh, _truths);

    private int All(IEnumerable<int> truths) => truths.Aggregate(_gates.True, _gates.Both);

    private int JoinAll(IEnumerable<int> words, Domain domain) => words.Aggregate(_gates.Zero, (all, word) => Join(all, word, domain));

    private int Join(int left, int right, Domain domain) => _gates.Join(domain.Join, left, right, domain.Fresh);
}
