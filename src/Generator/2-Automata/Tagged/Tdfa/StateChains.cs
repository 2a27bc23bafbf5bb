using System.Text;
using Mealy.Generator.Symbols;

namespace Mealy.Generator.Tagged;

/// <summary>One state of a TDFA, or a chain of states that is entered only at its first and can be written as one.</summary>
internal record Chain(int State)
{
    /// <summary>States that differ only in how many symbols of a set are left to read, as those of <c>\d{4}</c> do.</summary>
    public sealed record Counted(int State, Transition.Move Step, int Count, int Exit) : Chain(State);

    /// <summary>States that read some ASCII, and all end alike on anything else. The move sets its registers before the first symbol.</summary>
    public sealed record Literal(int State, string Text, bool IgnoresCase, Transition.Move Move, Transition Otherwise) : Chain(State);

    /// <summary>A state that acts as a looping one does but for a few columns of ASCII, as those of a keyword do beside an identifier.</summary>
    public sealed record Deferring(int State, int Like, IReadOnlyList<int> OwnColumns) : Chain(State);
}

/// <summary>Divides the states of a TDFA into chains.</summary>
internal sealed class StateChains
{
    private const int ShortestCounted = 5;
    private const int ShortestLiteral = 3;

    /// <summary>Deferring reads a symbol twice, which is worth the smaller code only in an automaton with more chains than this.</summary>
    private const int FewChains = 48;

    private readonly Tdfa _tdfa;
    private readonly int[] _entries;

    private StateChains(Tdfa tdfa)
    {
        _tdfa = tdfa;
        _entries = new int[tdfa.Rows.Count];
        _entries[0]++;
        foreach (var move in tdfa.Transitions.OfType<Transition.Move>())
        {
            _entries[move.Target]++;
        }
    }

    /// <summary>A state comes before all that only it leads to, so each chain is found from its first state.</summary>
    public static List<Chain> Of(Tdfa tdfa)
    {
        var finder = new StateChains(tdfa);
        HashSet<int> inside = [];
        List<Chain> chains = [];
        foreach (var state in Enumerable.Range(0, tdfa.Rows.Count).Where(state => !inside.Contains(state)))
        {
            var (chain, members) = finder.LiteralFrom(state) ?? finder.CountedFrom(state) ?? (new Chain(state), []);
            chains.Add(chain);
            inside.UnionWith(members);
        }

        HashSet<int> loops =
        [
            .. chains.Where(chain => chain == new Chain(chain.State) && finder.Loops(chain.State)).Select(chain => chain.State),
        ];
        return chains.Count <= FewChains
            ? chains
            : chains.ConvertAll(chain =>
                chain == new Chain(chain.State) && !loops.Contains(chain.State) ? finder.Defer(chain.State, loops) ?? chain : chain
            );
    }

    private bool Loops(int state) => _tdfa.Rows[state].Any(transition => transition is Transition.Move move && move.Target == state);

    private Chain.Deferring? Defer(int state, HashSet<int> loops)
    {
        var row = _tdfa.Rows[state];
        var candidates = row.Distinct().OfType<Transition.Move>().Select(move => move.Target).Where(loops.Contains);
        return candidates
            .Select(like => new Chain.Deferring(
                state,
                like,
                [.. Enumerable.Range(0, row.Length).Where(column => row[column] != _tdfa.Rows[like][column])]
            ))
            .Where(each => each.OwnColumns.All(column => column < _tdfa.Columns.Count && _tdfa.Columns[column].Max < CodeAlphabet.Ascii))
            .FirstOrDefault(each => each.OwnColumns.Select(column => row[column]).Distinct().Count() < row.Distinct().Count() - 1);
    }

    private (Chain, List<int>)? CountedFrom(int first)
    {
        var row = _tdfa.Rows[first];
        foreach (var step in row.Distinct().OfType<Transition.Move>().Where(move => move.Registers.IsEmpty))
        {
            var (column, exit) = (Array.IndexOf(row, step), step.Target);
            List<int> members = [first];
            while (
                _entries[exit] == 1
                && _tdfa.Rows[exit][column] is Transition.Move { Registers.IsEmpty: true } next
                && IsAlike(row, step, _tdfa.Rows[exit], next)
            )
            {
                members.Add(exit);
                exit = next.Target;
            }

            if (members.Count >= ShortestCounted)
            {
                return (new Chain.Counted(first, step, members.Count, exit), members);
            }
        }

        return null;
    }

    private static bool IsAlike(Transition[] row, Transition step, Transition[] other, Transition otherStep) =>
        row.Select(transition => transition == step ? otherStep : transition).SequenceEqual(other);

    private (Chain, List<int>)? LiteralFrom(int first)
    {
        var otherwise = _tdfa.Rows[first][^1];
        var isAnywhereAlike =
            otherwise is Transition.Fail
            || (otherwise is Transition.Accept accept && Array.TrueForAll(accept.Tags.Items, tag => tag.Source != Assignment.Position));
        if (_tdfa.IsBackward || !isAnywhereAlike)
        {
            return null;
        }

        var text = new StringBuilder();
        List<int> members = [];
        Transition.Move? whole = null;
        bool? ignoresCase = null;
        for (
            var state = first;
            (whole is null || _entries[state] == 1) && OnlyMove(state, otherwise) is var (move, symbols);
            state = move.Target
        )
        {
            var isPair = symbols is { Count: 2, Min: >= 'A' and <= 'Z' } && symbols.Max == symbols.Min + ('a' - 'A');
            var hasCase = char.IsLetter((char)symbols.Max);
            var fits =
                symbols.Max < CodeAlphabet.Ascii && (symbols.Count == 1 || isPair) && (!hasCase || (ignoresCase ?? isPair) == isPair);
            if (!fits || (whole is null ? Overwrites(move, otherwise) : !move.Registers.IsEmpty))
            {
                break;
            }

            ignoresCase = hasCase ? isPair : ignoresCase;
            whole = (whole ?? move) with { Target = move.Target };
            text.Append((char)symbols.Max);
            members.Add(state);
        }

        return text.Length >= ShortestLiteral
            ? (new Chain.Literal(first, text.ToString(), ignoresCase == true, whole!, otherwise), members)
            : null;
    }

    /// <summary>If so, it matters whether a literal fails at its first symbol or at a later one.</summary>
    private static bool Overwrites(Transition.Move move, Transition otherwise) =>
        otherwise is Transition.Accept accept && move.Registers.Items.Any(set => accept.Tags.Items.Any(read => read.Source == set.Target));

    private (Transition.Move Move, SymbolSet Symbols)? OnlyMove(int state, Transition otherwise)
    {
        var row = _tdfa.Rows[state];
        return row.Where(transition => transition != otherwise).Distinct().ToList() is [Transition.Move move]
            ? (move, SymbolSet.UnionOf(_tdfa.Columns.Where((_, column) => row[column] == move)))
            : null;
    }
}
