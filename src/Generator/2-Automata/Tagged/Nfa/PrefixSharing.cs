using Mealy.Generator.Symbols;

namespace Mealy.Generator.Tagged;

/// <summary>
/// Builds alternatives as a trie, so that trying a start does not touch each word of a dictionary. Neighbours may share a symbol or an
/// assertion, which offers no choice. Neighbours that begin with different symbols exclude each other, so they may change places.
/// Neither changes which match is preferred.
/// </summary>
/// <param name="builder">Makes the states.</param>
/// <param name="mayReorder">Whether sets with no member in common exclude each other. Sets of formulas do not.</param>
internal sealed class PrefixSharing(NfaBuilder builder, bool mayReorder)
{
    /// <summary>Fewer arms than this are no slower as a chain of splits.</summary>
    private const int FewestArms = 3;

    /// <summary>A letter in all its cases.</summary>
    private const int LargestArm = 4;

    /// <summary>Sharing stops inside this many forks, which bounds the recursion.</summary>
    private const int DeepestFork = 48;

    private int _depth;

    public NfaState OfPatterns(IReadOnlyList<Expression> patterns, IEnumerable<int> numbers)
    {
        List<Path> paths = [];
        foreach (var number in numbers)
        {
            builder.Owner = number;
            var match = builder.Add(new MatchState(number));
            var branches = patterns[number] is ChoiceExpression choice ? choice.Parts : [patterns[number]];
            paths.AddRange(branches.Select(branch => new Path(branch.Items, match, number)));
        }

        builder.Owner = NfaState.Shared;
        return Fork(paths, 0);
    }

    public NfaState OfBranches(IReadOnlyList<Expression> branches, NfaState next) =>
        Fork([.. branches.Select(branch => new Path(branch.Items, next, builder.Owner))], 0);

    private static bool Shares(Path path, int at, Expression? item) => item is SymbolExpression or AssertionExpression && path[at] == item;

    /// <summary>Builds the paths from their item <paramref name="at"/> on.</summary>
    private NfaState Fork(List<Path> paths, int at)
    {
        NfaState? rest = null;
        for (int end = paths.Count, start; end > 0; end = start)
        {
            var exclusive = StartOfExclusive(paths, at, end);
            start = exclusive < end - 1 ? exclusive : StartOfAlike(paths, at, end);
            var neighbours = paths.GetRange(start, end - start);
            var first = exclusive < end - 1 ? BySymbol(neighbours, at) : Together(neighbours, at);
            rest = rest is null ? first : builder.Split(first, rest);
        }

        return rest!;
    }

    /// <summary>The first of the paths before <paramref name="end"/> that all begin with small sets, any two of which are equal or disjoint.</summary>
    private int StartOfExclusive(List<Path> paths, int at, int end)
    {
        Dictionary<int, SymbolSet> setOfSymbol = [];
        var start = end;
        while (
            mayReorder
            && _depth < DeepestFork
            && start > 0
            && paths[start - 1][at] is SymbolExpression { Set: { Count: > 0 and <= LargestArm } set }
        )
        {
            var isKnown = setOfSymbol.TryGetValue(set.Min, out var known) && known.Equals(set);
            if (!isKnown && set.Members.Any(setOfSymbol.ContainsKey))
            {
                break;
            }

            foreach (var symbol in isKnown ? [] : set.Members)
            {
                setOfSymbol[symbol] = set;
            }

            start--;
        }

        return start;
    }

    private int StartOfAlike(List<Path> paths, int at, int end)
    {
        var start = end - 1;
        while (_depth < DeepestFork && start > 0 && Shares(paths[start - 1], at, paths[end - 1][at]))
        {
            start--;
        }

        return start;
    }

    private NfaState BySymbol(List<Path> paths, int at)
    {
        var arms = paths.GroupBy(path => ((SymbolExpression)path[at]!).Set).ToList();
        if (arms.Count < FewestArms)
        {
            return arms.Select(arm => Together([.. arm], at)).Aggregate(builder.Split);
        }

        return builder.Add(new SwitchState([.. arms.Select(arm => (builder.Use(arm.Key), Together([.. arm], at + 1)))]));
    }

    /// <summary>Builds once what all the paths have next, and forks after it.</summary>
    private NfaState Together(List<Path> paths, int at)
    {
        var (first, outer) = (paths[0], builder.Owner);
        builder.Owner = first.Owner == paths[^1].Owner ? first.Owner : NfaState.Shared;
        var end = paths.Count == 1 ? first.Items.Count : at;
        while (paths.TrueForAll(path => Shares(path, end, first[end])))
        {
            end++;
        }

        var next = paths.Count == 1 ? first.Tail : ForkDeeper(paths, end);
        while (end > at)
        {
            var item = first.Items[--end];
            next = item is SymbolExpression symbol
                ? builder.Add(new SymbolState(builder.Use(symbol.Set), next))
                : builder.Build(item, next);
        }

        builder.Owner = outer;
        return next;
    }

    private NfaState ForkDeeper(List<Path> paths, int at)
    {
        _depth++;
        var fork = Fork(paths, at);
        _depth--;
        return fork;
    }

    /// <summary>An alternative, the state that follows it, and the pattern that it is part of.</summary>
    private readonly record struct Path(IReadOnlyList<Expression> Items, NfaState Tail, int Owner)
    {
        public Expression? this[int at] => at < Items.Count ? Items[at] : null;
    }
}
