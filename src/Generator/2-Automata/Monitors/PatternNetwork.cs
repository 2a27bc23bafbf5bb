using Mealy.Generator.Symbols;

namespace Mealy.Generator.Monitors;

/// <summary>A pattern of a monitor, as the user wrote it.</summary>
/// <param name="Hash">What a saved scanner knows it by.</param>
/// <param name="Text">As written.</param>
/// <param name="Window">Its <c>Within</c>.</param>
/// <param name="EndOutputs">What its end emits. Equal lines of a file are one pattern with an output for each.</param>
internal sealed record MonitoredPattern(ulong Hash, string Text, TimeSpan? Window, IReadOnlyList<int> EndOutputs);

/// <summary>The gates that give some events, in the order in which to compute them.</summary>
internal sealed record GateProgram(IReadOnlyList<int> Gates, IReadOnlyList<(int Output, int Gate)> Events);

/// <summary>
/// The network of one pattern. A register holds the matches whose last item its symbol has read. Of those it needs only the one that began
/// last: they all go on alike, and that one has the most of its window left. A step lets the matches flow to the symbols, keeps those that
/// the item fits, and lets them flow again to find the events.
/// </summary>
internal sealed class PatternNetwork
{
    private readonly Func<string, int> _outputOfMarker;
    private readonly Dictionary<int, Run> _runOf = [];
    private readonly HashSet<int> _used;

    /// <summary>By register, the gate that gives its next value. For a register of a run, that is the run's shift.</summary>
    private readonly Dictionary<int, int> _next = [];

    public PatternNetwork(MonitoredPattern source, NumberedPattern pattern, ulong truth, SymbolSet any, Func<string, int> outputOfMarker)
    {
        (Source, Pattern, _outputOfMarker) = (source, pattern, outputOfMarker);
        Gates = new WordGates(truth, any, pattern.Span);
        foreach (var run in pattern.Runs)
        {
            Enumerable.Range(run.First, run.Count).ToList().ForEach(register => _runOf[register] = run);
        }

        var domain = source.Window is { } window
            ? new Domain(Gates.Constant((ulong)window.Ticks + 1), WordOperation.Max, IsTruth: false)
            : new Domain(Gates.Constant(1), WordOperation.Or, IsTruth: false);
        Begin = ProgramOf(new Flow(pattern, Gates, domain, new Moment(_ => Gates.Zero, Gates.True, Offset: 0)));

        var withoutMatches = new Flow(pattern, Gates, domain, new Moment(_ => Gates.Zero, Gates.Zero, Offset: 1));
        var readable = SymbolSet.UnionOf(pattern.Registers.Select(register => register.Set));
        Readable = ProgramOf(withoutMatches).Events.Count == 0 && !any.Except(readable).IsEmpty ? readable : null;

        var isFirst = Gates.Add(new WordGate(WordOperation.IsFirst));
        ReadItem(new Flow(pattern, Gates, domain, new Moment(Load, isFirst, Offset: 0)));
        Step = ProgramOf(new Flow(pattern, Gates, domain, new Moment(LoadNext, Gates.Zero, Offset: 1)));

        var shifted = pattern.Runs.Where(run => Step.Gates.Contains(_next[run.First]));
        var loaded = LoadedBy(Step.Gates).Where(register => !_runOf.ContainsKey(register)).Distinct().ToList();
        Stores = [.. loaded.OrderBy(register => register).Select(register => (register, _next[register]))];
        _used = [.. loaded, .. shifted.SelectMany(run => Enumerable.Range(run.First, run.Count))];
    }

    public MonitoredPattern Source { get; }

    public NumberedPattern Pattern { get; }

    public WordGates Gates { get; }

    /// <summary>
    /// The items that some symbol fits, if any other item only clears the registers. Then <see cref="Step"/> is for these items alone. Most
    /// items are nothing to most patterns, so a branch on this saves more than it costs.
    /// </summary>
    public SymbolSet? Readable { get; }

    /// <summary>Gives the events at position 0.</summary>
    public GateProgram Begin { get; }

    /// <summary>Shifts the runs, and gives the events that end with the item and the values of the <see cref="Stores"/>.</summary>
    public GateProgram Step { get; }

    /// <summary>The registers in use outside runs, with the gates of their next values.</summary>
    public IReadOnlyList<(int Register, int Gate)> Stores { get; }

    /// <summary>Whether a later event can depend on a register. Any other, such as the last, stays 0, so that it leaves a scanner idle.</summary>
    public bool IsUsed(int register) => _used.Contains(register);

    public bool CountsDown(int register) => Source.Window is not null && !Pattern.Registers[register].IsInLookbehind;

    private int Load(Run registers) => Gates.Add(new WordGate(WordOperation.Load) { Registers = registers });

    private int LoadNext(Run registers) =>
        _runOf.ContainsKey(registers.First)
            ? Gates.Add(new WordGate(WordOperation.LoadShifted, _next[registers.First]) { Registers = registers })
            : _next[registers.First];

    /// <summary>All loads are earlier gates than these shifts, and so read the runs as they were.</summary>
    private void ReadItem(Flow before)
    {
        foreach (var register in Enumerable.Range(0, Pattern.Registers.Count))
        {
            var fits = Gates.Fits(Pattern.Registers[register].Set, given: Readable);
            _next[register] = _runOf.TryGetValue(register, out var run)
                ? Gates.Add(new WordGate(WordOperation.Shift, before.Entering[run.First], fits) { Registers = run })
                : Gates.Masked(before.Entering[register], fits);
        }
    }

    private GateProgram ProgramOf(Flow flow)
    {
        var atMarkers = flow.AtMarkers.Select(marker => (Output: _outputOfMarker(marker.Name), marker.Gate));
        var atEnd = Source.EndOutputs.Select(output => (Output: output, Gate: flow.AtEnd));
        var events = atMarkers.Concat(atEnd).Where(each => each.Gate != Gates.Zero).Distinct().ToList();
        return new GateProgram([.. NeededFor(events.Select(each => each.Gate))], events);
    }

    /// <summary>The gates that some depend on, in this step or through registers in earlier ones.</summary>
    private SortedSet<int> NeededFor(IEnumerable<int> roots)
    {
        var needed = new SortedSet<int>();
        var open = new Stack<int>(roots);
        while (open.Count > 0)
        {
            var number = open.Pop();
            if (needed.Add(number))
            {
                var gate = Gates[number];
                int?[] operands = [gate.Left, gate.Right, gate.Operation == WordOperation.Load ? _next[gate.Registers!.First] : null];
                operands.OfType<int>().ToList().ForEach(open.Push);
            }
        }

        return needed;
    }

    private IEnumerable<int> LoadedBy(IEnumerable<int> gates) =>
        gates.Select(number => Gates[number]).Where(gate => gate.Operation == WordOperation.Load).Select(gate => gate.Registers!.First);
}
