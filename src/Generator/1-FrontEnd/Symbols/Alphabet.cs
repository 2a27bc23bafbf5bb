namespace Mealy.Generator.Symbols;

/// <summary>The symbols, divided into classes that none of some given sets tells apart.</summary>
internal sealed class Alphabet
{
    /// <summary>The first symbol of each run: a range inside which no set begins or ends.</summary>
    private readonly int[] _starts;
    private readonly int[] _classOfRun;
    private readonly Dictionary<SymbolSet, int[]> _classesOfSet = [];

    /// <summary>Classes are numbered in the order of their least symbols.</summary>
    public Alphabet(IEnumerable<SymbolSet> sets, CancellationToken cancellation = default)
    {
        var distinct = sets.Distinct().ToList();
        _starts = StartsOf(distinct);
        _classOfRun = new int[_starts.Length];

        // Each set splits the classes that it meets: their runs inside it move to a fresh class.
        List<int> renamed = [0];
        List<int> runs = [];
        foreach (var set in distinct)
        {
            cancellation.ThrowIfCancellationRequested();
            var firstFresh = renamed.Count;
            FindRuns(set, runs);
            foreach (var run in runs)
            {
                var old = _classOfRun[run];
                if (renamed[old] < firstFresh)
                {
                    renamed[old] = renamed.Count;
                    renamed.Add(0);
                }

                _classOfRun[run] = renamed[old];
            }
        }

        var numbers = new int?[renamed.Count];
        var ranges = new List<List<SymbolRange>>();
        for (var run = 0; run < _starts.Length; run++)
        {
            var number = numbers[_classOfRun[run]] ??= ranges.Count;
            if (number == ranges.Count)
            {
                ranges.Add([]);
            }

            _classOfRun[run] = number;
            ranges[number].Add(new(_starts[run], run + 1 < _starts.Length ? _starts[run + 1] - 1 : SymbolSet.MaxSymbol));
        }

        Classes = [.. ranges.Select(SymbolSet.Of)];
    }

    public IReadOnlyList<SymbolSet> Classes { get; }

    public int Count => Classes.Count;

    public int ClassOf(int symbol) => _classOfRun[RunOf(symbol)];

    /// <summary>The classes that meet a set, in order. They make it up exactly when the alphabet was built from it.</summary>
    public int[] ClassesOf(SymbolSet set)
    {
        if (!_classesOfSet.TryGetValue(set, out var classes))
        {
            List<int> runs = [];
            FindRuns(set, runs);
            classes = [.. new HashSet<int>(runs.ConvertAll(run => _classOfRun[run]))];
            Array.Sort(classes);
            _classesOfSet[set] = classes;
        }

        return classes;
    }

    private static int[] StartsOf(List<SymbolSet> sets)
    {
        HashSet<int> bounds = [0];
        foreach (var set in sets)
        {
            foreach (var (first, last) in set.Ranges)
            {
                bounds.Add(first);
                bounds.Add(last + 1);
            }
        }

        bounds.Remove(SymbolSet.MaxSymbol + 1);
        int[] starts = [.. bounds];
        Array.Sort(starts);
        return starts;
    }

    private int RunOf(int symbol)
    {
        var index = Array.BinarySearch(_starts, symbol);
        return index >= 0 ? index : ~index - 1;
    }

    /// <summary>Fills a list with the runs that meet a set.</summary>
    private void FindRuns(SymbolSet set, List<int> runs)
    {
        runs.Clear();
        var run = 0;
        foreach (var (first, last) in set.Ranges)
        {
            // Of a Unicode class, the next range mostly starts one run after the last one ended.
            run = run + 1 < _starts.Length && _starts[run + 1] == first ? run + 1 : RunOf(first);
            for (; run < _starts.Length && _starts[run] <= last; run++)
            {
                runs.Add(run);
            }
        }
    }
}
