using GeneratorTests.Harness;

namespace GeneratorTests.Monitors;

/// <summary>Finds the events of patterns with windows by trying every start, and shares nothing with Mealy.</summary>
/// <param name="items">The whole stream.</param>
/// <param name="firstSeen">The first item that the patterns see, if they were deployed in mid-stream.</param>
internal sealed class BruteForce(Item[] items, int firstSeen = 0)
{
    private readonly int[] _symbols = Array.ConvertAll(items, item => item.Bits);
    private readonly Dictionary<(Node.Look, int), bool> _looks = [];

    /// <summary>Each event once, in order of end and then of output.</summary>
    public static List<Found> InOrder(IEnumerable<Found> events, string[] outputs) =>
        [.. events.Distinct().OrderBy(found => found.End).ThenBy(found => Array.IndexOf(outputs, found.Output))];

    public IEnumerable<Found> Events(Watch watch)
    {
        var times = items.Select((_, index) => (Int128)items[..(index + 1)].Max(item => item.Ticks)).ToList();
        for (var start = firstSeen; start <= items.Length; start++)
        {
            var events = new List<Found>();
            var ends = Ends(watch.Tree, [start], events);
            events.AddRange(watch.Name is { } name ? ends.Select(end => new Found(name, end)) : []);
            foreach (var found in events.Where(found => found.End == start || !(times[(int)found.End - 1] - times[start] > watch.Window)))
            {
                yield return found;
            }
        }
    }

    private HashSet<int> Ends(Node node, HashSet<int> starts, List<Found> atMarkers)
    {
        switch (node)
        {
            case Node.Symbol symbol:
                return [.. starts.Where(at => at < items.Length && symbol.Contains(_symbols[at])).Select(at => at + 1)];
            case Node.Anchor when $"{node}" is [RandomWatches.MarkerOpening, .. var name, _]:
                atMarkers.AddRange(starts.Select(at => new Found(name, at)));
                return starts;
            case Node.Anchor anchor:
                return [.. starts.Where(at => anchor.Holds(_symbols, at))];
            case Node.Look look:
                return [.. starts.Where(at => Holds(look, at))];
            case Node.Sequence sequence:
                return sequence.Parts.Aggregate(starts, (reached, part) => Ends(part, reached, atMarkers));
            case Node.Choice choice:
                return [.. choice.Branches.SelectMany(branch => Ends(branch, starts, atMarkers))];
            default:
                return RepeatEnds((Node.Repeat)node, starts, atMarkers);
        }
    }

    private HashSet<int> RepeatEnds(Node.Repeat repeat, HashSet<int> reached, List<Found> atMarkers)
    {
        HashSet<int> ends = repeat.Min == 0 ? [.. reached] : [];
        for (var round = 1; round <= (repeat.Max ?? int.MaxValue) && reached.Count > 0; round++)
        {
            reached = Ends(repeat.Body, reached, atMarkers);
            reached = round < repeat.Min ? reached : [.. reached.Where(ends.Add)];
        }

        return ends;
    }

    private bool Holds(Node.Look look, int at)
    {
        if (!_looks.TryGetValue((look, at), out var isFound))
        {
            _looks[(look, at)] = isFound = look.IsAhead
                ? Ends(look.Body, [at], []).Count > 0
                : Ends(look.Body, [.. Enumerable.Range(firstSeen, at - firstSeen + 1)], []).Contains(at);
        }

        return isFound != look.IsNegative;
    }
}
