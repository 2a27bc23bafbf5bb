namespace Mealy.Generator.Tagged;

/// <summary>Removes the assignments of a TDFA that no match depends on, by three data-flow analyses.</summary>
internal static class RegisterLiveness
{
    public static Tdfa Optimize(Tdfa tdfa) => tdfa.TagCount == 0 ? tdfa : WithoutDeadStores(WithStartKnown(WithoutEmptyReads(tdfa)));

    /// <summary>Forwards: a register that no path to a state has given a position is not read there. A lexer has hundreds of those.</summary>
    private static Tdfa WithoutEmptyReads(Tdfa tdfa)
    {
        var filled = tdfa.Rows.Select(_ => new HashSet<int>()).ToList();
        var moves = MovesOf(tdfa);
        UntilStable(moves, (state, move) =>
        {
            var after = filled[state]
                .Except(move.Registers.Items.Select(each => each.Target))
                .Concat(move.Registers.Items.Where(each => HasValue(state, each)).Select(each => each.Target));
            return Grows(filled[move.Target], after);
        });

        return tdfa.Map(
            (state, transition) =>
                transition switch
                {
                    Transition.Move move => move with
                    {
                        Registers = new(
                            move.Registers.Items.Select(each => HasValue(state, each) ? each : each with { Source = Assignment.Nothing })
                        ),
                    },
                    Transition.Accept accept => accept with { Tags = new(accept.Tags.Items.Where(each => HasValue(state, each))) },
                    _ => transition,
                }
        );

        bool HasValue(int state, Assignment assignment) =>
            assignment.Source == Assignment.Position || filled[state].Contains(assignment.Source);
    }

    /// <summary>Forwards: a register that holds the start of the match on every path to a state need not be read there.</summary>
    private static Tdfa WithStartKnown(Tdfa tdfa)
    {
        var moves = MovesOf(tdfa);
        if (tdfa.TagCount == 2 || moves.Exists(each => each.Move.Target == 0))
        {
            return tdfa;
        }

        // Null until a path has come. States are numbered breadth first, so one has come before a state's moves are looked at.
        var atStart = new HashSet<int>?[tdfa.Rows.Count];
        atStart[0] = [];
        UntilStable(moves, (state, move) =>
        {
            HashSet<int> after = [.. atStart[state]!.Except(move.Registers.Items.Select(each => each.Target))];
            after.UnionWith(move.Registers.Items.Where(each => IsStart(state, each)).Select(each => each.Target));
            var before = atStart[move.Target]?.Count;
            (atStart[move.Target] ??= after).IntersectWith(after);
            return atStart[move.Target]!.Count != before;
        });

        return tdfa.Map(
            (state, transition) =>
                transition switch
                {
                    Transition.Move move => move with { Registers = Known(state, move.Registers) },
                    Transition.Accept accept when state > 0 => accept with { Tags = Known(state, accept.Tags) },
                    _ => transition,
                }
        );

        bool IsStart(int state, Assignment assignment) =>
            state == 0 ? assignment.Source == Assignment.Position : atStart[state]!.Contains(assignment.Source);

        Assignments Known(int state, Assignments assignments) =>
            new(assignments.Items.Select(each => IsStart(state, each) ? each with { Source = Assignment.Start } : each));
    }

    /// <summary>Backwards: a register is live in a state if a match can read it before it is set again.</summary>
    private static Tdfa WithoutDeadStores(Tdfa tdfa)
    {
        var live = tdfa
            .Rows.Select(row => new HashSet<int>(Leaves(row).OfType<Transition.Accept>().SelectMany(accept => Read(accept.Tags.Items))))
            .ToList();
        var moves = MovesOf(tdfa);
        moves.Reverse();
        UntilStable(moves, (state, move) =>
        {
            var kept = live[move.Target].Except(move.Registers.Items.Select(each => each.Target));
            return Grows(live[state], kept.Concat(Read(Needed(move))));
        });

        var optimized = tdfa.Map(
            (_, transition) => transition is Transition.Move move ? move with { Registers = new(Needed(move)) } : transition
        );
        return optimized with { Unset = [.. live[0].OrderBy(register => register)] };

        IEnumerable<Assignment> Needed(Transition.Move move) => move.Registers.Items.Where(each => live[move.Target].Contains(each.Target));
    }

    private static IEnumerable<int> Read(IEnumerable<Assignment> assignments) =>
        assignments.Select(each => each.Source).Where(source => source >= 0);

    private static IEnumerable<Transition> Leaves(Transition[] row) => row.Distinct().SelectMany(transition => transition.AndInner());

    private static List<(int State, Transition.Move Move)> MovesOf(Tdfa tdfa) =>
        [.. tdfa.Rows.SelectMany((row, state) => Leaves(row).OfType<Transition.Move>().Select(move => (state, move)))];

    private static bool Grows(HashSet<int> set, IEnumerable<int> added)
    {
        var before = set.Count;
        set.UnionWith([.. added]);
        return set.Count > before;
    }

    private static void UntilStable(List<(int State, Transition.Move Move)> moves, Func<int, Transition.Move, bool> changes)
    {
        for (var hasChanged = true; hasChanged; )
        {
            hasChanged = false;
            foreach (var (state, move) in moves)
            {
                hasChanged |= changes(state, move);
            }
        }
    }
}
