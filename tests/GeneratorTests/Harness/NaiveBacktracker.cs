using System.Collections.Immutable;
using System.Globalization;
using Captures = System.Collections.Immutable.ImmutableDictionary<string, (int Start, int End)>;

namespace GeneratorTests.Harness;

/// <summary>
/// The preferred match and its groups, straight from their definition: each node lists the ways in which it can match, best first, and
/// the first way through the whole pattern wins. It can take exponential time, so it gives up after a number of steps.
/// </summary>
public sealed class NaiveBacktracker
{
    private readonly int[] _symbols;
    private readonly Dictionary<Node, string> _names;
    private int _stepsLeft = 200_000;
    private int _previousEnd;

    private NaiveBacktracker(Node pattern, int[] symbols)
    {
        _symbols = symbols;
        var unnamed = 0;
        _names = GroupsIn(pattern)
            .ToDictionary(group => (Node)group, group => group.Name ?? (++unnamed).ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>The matches that do not overlap, each as its groups by name, counted in symbols. Null if it gives up.</summary>
    public static List<Captures>? Matches(Node pattern, Input input)
    {
        var matcher = new NaiveBacktracker(pattern, input.Symbols);
        List<Captures> matches = [];
        for (var start = 0; start <= input.Symbols.Length; start++)
        {
            foreach (var (end, groups) in matcher.Ways(pattern, new(start, Captures.Empty), direction: 1).Take(1))
            {
                matches.Add(groups.SetItem("0", (start, end)));
                start = Math.Max(start, end - 1);
                matcher._previousEnd = end;
            }
        }

        return matcher._stepsLeft > 0 ? matches : null;
    }

    /// <summary>The ends of all ways from all starts, counted in symbols. Null if it gives up.</summary>
    public static List<int>? Ends(Node pattern, Input input)
    {
        var matcher = new NaiveBacktracker(pattern, input.Symbols);
        var ways = Enumerable
            .Range(0, input.Symbols.Length + 1)
            .SelectMany(start => matcher.Ways(pattern, new(start, Captures.Empty), direction: 1));
        List<int> ends = [.. ways.Select(way => way.At).Distinct().Order()];
        return matcher._stepsLeft > 0 ? ends : null;
    }

    private static IEnumerable<Node.Group> GroupsIn(Node node) =>
        node switch
        {
            Node.Group group => GroupsIn(group.Body).Prepend(group),
            Node.Sequence sequence => sequence.Parts.SelectMany(GroupsIn),
            Node.Choice choice => choice.Branches.SelectMany(GroupsIn),
            Node.Repeat repeat => GroupsIn(repeat.Body),
            Node.Look look => GroupsIn(look.Body),
            Node.Atomic atomic => GroupsIn(atomic.Body),
            Node.Conditional conditional => new[] { conditional.Test, conditional.Yes, conditional.No }.SelectMany(GroupsIn),
            _ => [],
        };

    private IEnumerable<Way> Ways(Node node, Way origin, int direction) =>
        --_stepsLeft <= 0
            ? []
            : node switch
            {
                Node.Symbol symbol => Read(symbol, origin, direction),
                Node.Anchor anchor => anchor.Holds(_symbols, origin.At) ? [origin] : [],
                Node.Sequence sequence => (direction > 0 ? sequence.Parts : sequence.Parts.Reverse()).Aggregate(
                    (IEnumerable<Way>)[origin],
                    (ways, part) => ways.SelectMany(way => Ways(part, way, direction))
                ),
                Node.Choice choice => choice.Branches.SelectMany(branch => Ways(branch, origin, direction)),
                Node.Repeat repeat => Rounds(repeat, 0, origin, direction),
                Node.Group group => Ways(group.Body, origin, direction)
                    .Select(way =>
                        way with
                        {
                            Groups = way.Groups.SetItem(_names[group], (Math.Min(origin.At, way.At), Math.Max(origin.At, way.At))),
                        }
                    ),
                Node.Atomic atomic => Ways(atomic.Body, origin, direction).Take(1),
                Node.Reference reference => Repeat(reference, origin, direction),
                Node.Conditional conditional => Branch(conditional, origin, direction),
                Node.PreviousEnd => origin.At == _previousEnd ? [origin] : [],
                _ => Look((Node.Look)node, origin),
            };

    private IEnumerable<Way> Read(Node.Symbol symbol, Way origin, int direction)
    {
        var index = direction > 0 ? origin.At : origin.At - 1;
        return index >= 0 && index < _symbols.Length && symbol.Contains(_symbols[index])
            ? [origin with { At = origin.At + direction }]
            : [];
    }

    private List<Way> Repeat(Node.Reference reference, Way origin, int direction)
    {
        if (!origin.Groups.TryGetValue(reference.Name, out var group))
        {
            return [];
        }

        var length = group.End - group.Start;
        var start = direction > 0 ? origin.At : origin.At - length;
        var fits = start >= 0 && start + length <= _symbols.Length;
        return fits && Enumerable.Range(0, length).All(index => reference.IsSame(_symbols[group.Start + index], _symbols[start + index]))
            ? [origin with { At = origin.At + (direction * length) }]
            : [];
    }

    private IEnumerable<Way> Branch(Node.Conditional conditional, Way origin, int direction)
    {
        var passed =
            conditional.Test is not Node.Reference group ? Look(new(conditional.Test, isAhead: direction > 0, isNegative: false), origin)
            : origin.Groups.ContainsKey(group.Name) ? [origin]
            : [];
        return passed is [var way] ? Ways(conditional.Yes, way, direction) : Ways(conditional.No, origin, direction);
    }

    private List<Way> Look(Node.Look look, Way origin)
    {
        var found = Ways(look.Body, origin, look.IsAhead ? 1 : -1).Take(1).Select(way => way with { At = origin.At }).ToList();
        return !look.IsNegative ? found
            : found.Count == 0 ? [origin]
            : [];
    }

    /// <summary>A round that reads nothing is the last, once the minimum is met.</summary>
    private IEnumerable<Way> Rounds(Node.Repeat repeat, int done, Way origin, int direction)
    {
        IEnumerable<Way> stop = done >= repeat.Min ? [origin] : [];
        var more = ImmutableArray
            .Create(origin)
            .Where(_ => done != repeat.Max)
            .SelectMany(start => Ways(repeat.Body, start, direction))
            .SelectMany(way => way.At == origin.At && done + 1 >= repeat.Min ? [way] : Rounds(repeat, done + 1, way, direction));
        return repeat.IsLazy ? stop.Concat(more) : more.Concat(stop);
    }

    private readonly record struct Way(int At, Captures Groups);
}
