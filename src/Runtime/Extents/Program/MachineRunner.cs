using System.Numerics;

namespace Mealy.CompilerServices;

/// <summary>
/// Runs the partial deterministic machines of a program, each from one place, and keeps them within a budget of steps: they may read a
/// symbol many times, which must not add up to more than a constant for each unit.
/// </summary>
/// <remarks>
/// A byte for each class, just before a machine's arcs, gives its column. The first row gives the first state after each column, and
/// each other row a state's arcs. An arc's low 14 bits are the place of its target's row, and its high 16 are one more than the output of
/// a match that is complete before its symbol. A loop's ASCII set lies just before its row. A test is a condition and two arcs.
/// </remarks>
internal struct MachineRunner<TExtents, TUnit>
    where TExtents : struct, IExtents
    where TUnit : unmanaged
{
    public const int NoMatch = -1;

    /// <summary>The machine is missing, gave up, is out of steps, or needs units that are not at hand.</summary>
    public const int Undecided = -2;

    /// <summary>About what one step of a simulation costs.</summary>
    private const long StepsPerUnit = 16;

    /// <summary>The units that a machine may read to spare a simulation a new path.</summary>
    private const int Glance = 8;

    private const uint Dead = 0;
    private const uint GiveUp = 1;
    private const uint Places = (1 << 14) - 1;
    private const uint TestFlag = 1 << 14;
    private const uint LoopFlag = 1 << 15;

    private long _steps;
    private int _furthest;
    private bool _hasLostStart;

    private static ExtentProgram Program
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ExtentProgram.Of<TExtents>();
    }

    /// <summary>The output of the preferred match at a start, and its end. <paramref name="before"/> is the class before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Output, int End) MatchAt(in Text<TUnit> text, int start, int before, uint candidates)
    {
        var (output, end) = (Program.MatchMachineCount == 0 ? Undecided : NoMatch, 0);
        for (; candidates != 0 && output == NoMatch; candidates &= candidates - 1)
        {
            (output, end) = Run<Forwards>(text, Program.MatchMachine(Program.MatchMachineCount == 1 ? 0 : BitOperations.TrailingZeroCount(candidates)), before, start);
        }

        return (output, end);
    }

    /// <summary>0 and the leftmost start of an event, or <see cref="Undecided"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Output, int Start) StartOf(in Text<TUnit> text, int output, int end) => RunBackwards(text, Program.StartMachine(output), end);

    /// <summary>False if a few symbols show that no match starts at a place, which costs far less than trying every rule.</summary>
    public bool MayStartMatch(ReadOnlySpan<TUnit> units, int at)
    {
        if (Program.MatchMachineCount == 0 || at == units.Length)
        {
            return true;
        }

        var near = Text<TUnit>.Piece(units[..Reader.StartOf(units, at + Math.Min(Glance, units.Length - at))], at);
        var (before, next) = (Program.ClassBefore(units, at), at);
        return MatchAt(near, at, before, Program.Candidates(before, Program.ReadClass(units, ref next))).Output != NoMatch;
    }

    /// <summary>Follows the units when the first of them are discarded.</summary>
    public void Shift(int discarded) => (_furthest, _steps, _hasLostStart) = (Math.Max(0, _furthest - discarded), Math.Max(0, _steps - (StepsPerUnit * discarded)), true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Arc(ref uint arcs, uint state, int symbolClass)
    {
        ref var columns = ref Unsafe.As<uint, byte>(ref Unsafe.Subtract(ref arcs, (Program.Edge / sizeof(uint)) + 1));
        return Unsafe.Add(ref Unsafe.Add(ref arcs, Unsafe.Add(ref columns, (uint)symbolClass)), state);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Output, int Start) RunBackwards(in Text<TUnit> text, int machine, int at)
    {
        var next = at;
        return machine == 0 ? (Undecided, 0) : Run<Backwards>(text, machine, at < text.Units.Length ? Program.ReadClass(text.Units, ref next) : Program.Edge, at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Output, int Place) Run<TWay>(in Text<TUnit> text, int machine, int context, int from)
    {
        if (machine == 0 || !CanAfford(from))
        {
            return (Undecided, 0);
        }

        ref var arcs = ref Program.Arcs(machine);
        var walk = new Walk { At = from, State = Arc(ref arcs, 0, context) };
        TakeEasySteps<TWay>(text.Units, ref arcs, ref walk);
        if (walk.State > GiveUp)
        {
            TakeAllSteps<TWay>(text, ref arcs, ref walk);
        }

        (_steps, _furthest) = (_steps + (typeof(TWay) == typeof(Forwards) ? walk.At - from : from - walk.At), Math.Max(_furthest, walk.At));
        return (walk.State == Dead ? (int)(walk.Found >> 16) - 1 : Undecided, walk.FoundAt);
    }

    /// <summary>Stops before a test, a symbol of several units or the edge. It calls nothing, so that the loop stays in registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void TakeEasySteps<TWay>(ReadOnlySpan<TUnit> units, ref uint arcs, ref Walk walk)
    {
        var way = typeof(TWay) == typeof(Forwards) ? 1 : -1;
        var (at, state) = (walk.At, walk.State);
        for (int next; state > GiveUp && (uint)(next = way > 0 ? at : at - 1) < (uint)units.Length; at += way)
        {
            var value = Reader.Value(in units[next]);
            if (!Reader.IsWhole<TUnit>(value))
            {
                break;
            }

            var arc = Arc(ref arcs, state, Program.ClassOf(value));
            if (arc > Places)
            {
                if ((arc & TestFlag) != 0)
                {
                    break;
                }

                if ((arc & LoopFlag) != 0)
                {
                    ref var set = ref Unsafe.As<uint, byte>(ref Unsafe.Add(ref arcs, state - 4));
                    at = way > 0 ? AsciiRuns.After(ref set, units, at + 1) - 1 : AsciiRuns.Before(ref set, units, 0, at - 1) + 1;
                }

                arc = walk.Take(arc, at);
            }

            state = arc;
        }

        (walk.At, walk.State) = (at, state);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void TakeAllSteps<TWay>(in Text<TUnit> text, ref uint arcs, ref Walk walk)
    {
        var isForwards = typeof(TWay) == typeof(Forwards);
        var units = text.Units;
        while (walk.State > GiveUp)
        {
            var (place, arc) = (walk.At, GiveUp);
            if (isForwards ? place < units.Length : place > 0)
            {
                var start = isForwards ? place : Reader.StartOf(units, place - 1);
                var end = start;
                arc = Arc(ref arcs, walk.State, Program.ReadClass(units, ref end));
                walk.At = isForwards ? end : start;
            }
            else if (isForwards ? text.IsFinal : !_hasLostStart)
            {
                arc = Arc(ref arcs, walk.State, Program.Edge);
            }

            walk.State = walk.Take((arc & TestFlag) == 0 ? arc : Choose(text, ref arcs, arc, place), place);
            if (walk.At - place is 1 or -1)
            {
                TakeEasySteps<TWay>(units, ref arcs, ref walk);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private uint Choose(in Text<TUnit> text, ref uint arcs, uint arc, int at)
    {
        while ((arc & TestFlag) != 0)
        {
            ref var test = ref Unsafe.Add(ref arcs, arc & Places);
            var (kind, first, offset) = Program.Condition((int)test);
            var answer = kind == ConditionKind.Behind ? RunBackwards(text, Program.LookbehindMachine(first), at).Output : Ahead(text, first, offset, at);
            arc = answer == Undecided ? GiveUp : Unsafe.Add(ref test, answer == NoMatch ? 1 : 2);
        }

        return arc;
    }

    private int Ahead(in Text<TUnit> text, int set, int offset, int at)
    {
        if (!CanAfford(at))
        {
            return Undecided;
        }

        for (_steps += offset; offset > 0 && at < text.Units.Length; offset--)
        {
            Reader.Read(text.Units, ref at);
        }

        return at < text.Units.Length ? (Program.Contains<TUnit>(set, Program.Read(text.Units, ref at)) ? 0 : NoMatch) : text.IsFinal ? NoMatch : Undecided;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool CanAfford(int at) => _steps <= StepsPerUnit * (Math.Max(_furthest, at) + (long)Glance);

    /// <summary>A run under way, with the last arc that reported a match.</summary>
    private struct Walk
    {
        public int At;
        public uint State;
        public uint Found;
        public int FoundAt;

        /// <summary>Notes the match of an arc that is taken from a place, and returns its target.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public uint Take(uint arc, int place)
        {
            if (arc > ushort.MaxValue)
            {
                (Found, FoundAt) = (arc, place);
            }

            return arc & Places;
        }
    }

    private readonly struct Forwards;

    private readonly struct Backwards;
}
