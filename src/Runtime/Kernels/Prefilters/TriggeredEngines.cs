using Mealy.Layouts;
using static Mealy.Layouts.TriggerLayout;

namespace Mealy.CompilerServices;

/// <summary>The engines of a <see cref="FilterGroup"/> during one stretch, and how far each has read.</summary>
internal ref struct TriggeredEngines<TEngine, TUnit>
    where TEngine : struct, IEngine
    where TUnit : unmanaged
{
    private const int Idle = -1;

    /// <summary>An engine that is still active after this many single steps goes on with its fastest kernel for a while.</summary>
    private const int Patience = 96;

    private readonly Part _group;
    private readonly Text<TUnit> _text;
    private readonly Span<int> _reached;
    private readonly int _start;
    private readonly int _stop;

    /// <summary>The first place where a literal may begin that goes on past the stop. A later window must not let an engine skip that.</summary>
    private readonly int _firstUnseen;

    private Hits _hits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TriggeredEngines(Part group, Text<TUnit> text, int start, int stop, int longestLiteral, Span<int> reached, Hits hits)
    {
        _group = group;
        _text = text;
        _reached = reached;
        _hits = hits;
        _start = start;
        _stop = stop;
        _firstUnseen = stop - longestLiteral + 1;
        Floor = TriggerTable.FloorOf(group, text, start);
        if (reached.Length == 1)
        {
            reached[0] = Idle;
        }
        else
        {
            reached.Fill(Idle);
        }
    }

    /// <summary>The caller's hits, with those that the engines have added.</summary>
    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public ref Hits Hits => ref _hits;

    public readonly int Count => _reached.Length;

    private int Floor { get; }

    /// <summary>Runs every engine of a group without a look-back. Between stretches, those all have their true states.</summary>
    public static void StepAll(scoped Part group, Text<TUnit> text, int start, int stop, ref Hits hits)
    {
        for (var number = 0; number < TriggerTable.CountOf(group); number++)
        {
            TEngine.Run(TriggerTable.PartOf(group, number), text, start, stop, ref hits);
            Unsafe.Add(ref group.State, number >> 6) |= 1UL << number;
        }
    }

    /// <summary>Runs an engine that was active at the start.</summary>
    public void Continue(int number) => Advance(number, _start, _start, this[number].SuffixWidth);

    /// <summary>Runs an engine through the matches that may hold the window, and returns the cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RunTrigger(FoundWindow window)
    {
        ref var triggers = ref _group.Table.Section<Trigger>((int)Field.Triggers);
        var (number, suffixMachine, suffixWidth) = Unsafe.Add(ref triggers, (uint)window.Action);
        if (suffixMachine == 0)
        {
            return RunFrom(window.Start, number, suffixWidth);
        }

        ref var cells = ref Unsafe.AddByteOffset(
            ref Unsafe.As<Trigger, ushort>(ref triggers),
            (nuint)suffixMachine * SuffixLayout.Alignment
        );
        var (mayMatch, steps) = SuffixMachine.Run(ref cells, _text, window.EndOfLiteral, (long)window.Start + suffixWidth);
        return (Budget.Step * steps) + (mayMatch ? RunFrom(window.Start, number, suffixWidth) : Budget.Comparison);
    }

    /// <summary>Runs every engine from a window to the stop, without the prefilter.</summary>
    public void RunAll(int window)
    {
        for (var number = 0; number < Count && !_hits.Overflowed; number++)
        {
            RunToStop(number, SkipTo(number, window));
        }
    }

    /// <summary>Triggers the engines that could not look back far enough from the next stretch. Those that may need it come first.</summary>
    public void CatchUp()
    {
        var lookBack = _group.Table[(int)Field.LookBack];
        for (var number = 0; number < _group.Table[(int)Field.LongCount]; number++)
        {
            if (lookBack == 0 || StartOfMatch(number, Floor, _stop, _stop - lookBack) <= _stop - lookBack)
            {
                RunToStop(number, SkipTo(number, _stop));
            }
        }
    }

    private readonly ref Engine this[int number] => ref TriggerTable.EngineOf(_group, number);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Part PartOf(int number) => TriggerTable.PartOf(_group, number);

    /// <summary>The earliest start of a match that holds a window at or after this one, as far back as the nearer of two bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int StartOfMatch(int number, int floor, int window, int enough)
    {
        floor = Math.Max(floor, enough);
        var literal = Math.Min(window - this[number].Lead, _firstUnseen);
        return literal <= floor ? floor : new Horizon(_group.Table.At(this[number].Prefix)).Before(_text.Units, floor, literal);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int SkipTo(int number, int window)
    {
        var reached = _reached[number];
        var from = StartOfMatch(number, Floor, window, reached);

        // Only at the start of the input is an engine idle at position 0, and its state is then the one to start with.
        return from > 0 ? Edges.Skip<TEngine, TUnit>(PartOf(number), _text, reached, from) : Restart(number, reached);
    }

    private readonly int Restart(int number, int reached)
    {
        if (reached == Idle)
        {
            MemoryMarshal.CreateSpan(ref PartOf(number).State, this[number].Words).Clear();
        }

        return 0;
    }

    private int RunFrom(int window, int number, int suffixWidth)
    {
        var from = SkipTo(number, window);
        return Budget.Waking + (Budget.Step * Math.Min(Patience, Advance(number, from, window, suffixWidth) - from));
    }

    private int Advance(int number, int at, int window, int suffixWidth)
    {
        if (_text.IsSpeculative)
        {
            RunToStop(number, at);
            return _stop;
        }

        var part = PartOf(number);
        var deadline = (int)Math.Min(_stop, (long)window + suffixWidth);
        for (var leap = 4 * Patience; at < deadline && !_hits.Overflowed; leap = Math.Min(leap * 2, CodeBatch.Capacity * 4))
        {
            var limit = at + Math.Min(deadline - at, Patience);
            at = TEngine.RunUntilIdle(part, _text, at, window + 1, limit, ref _hits);
            if (at < limit || at >= deadline)
            {
                break;
            }

            var to = Reader.StartOf(_text.Units, at + Math.Min(deadline - at, leap));
            TEngine.Run(part, _text, at, to, ref _hits);
            at = to;
        }

        MoveTo(number, at);
        return at;
    }

    private void RunToStop(int number, int from)
    {
        if (from < _stop)
        {
            TEngine.Run(PartOf(number), _text, from, _stop, ref _hits);
        }

        MoveTo(number, _stop);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void MoveTo(int number, int position)
    {
        _reached[number] = position;
        Unsafe.Add(ref _group.State, number >> 6) |= (position == _stop ? 1UL : 0UL) << number;
    }
}
