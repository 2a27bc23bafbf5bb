using System.Numerics;

namespace Mealy.CompilerServices;

/// <summary>Runs a Boolean network a symbol at a time. Its state is the registers that the last symbol fired.</summary>
/// <typeparam name="TNetwork">The generated gates.</typeparam>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1000", Justification = "Only generated code calls these.")]
public readonly struct NetworkEngine<TNetwork> : IEngine
    where TNetwork : struct, INetwork
{
    /// <summary>Adds the events at position 0.</summary>
    public static void Begin<TUnit>(scoped Part part, Text<TUnit> text, ref Hits hits)
        where TUnit : unmanaged => WalkBothWays(part, text, 0, 0, ref hits);

    /// <inheritdoc/>
    public static void Run<TUnit>(scoped Part part, Text<TUnit> text, int start, int stop, ref Hits hits)
        where TUnit : unmanaged
    {
        if (text.IsSpeculative)
        {
            WalkBothWays(part, text, start, stop, ref hits);
        }
        else
        {
            Walk(part, text, start, int.MaxValue, stop, ref hits);
        }
    }

    /// <summary>Whether further symbols could lead to an event, for a network whose matches all start at position 0.</summary>
    public static bool IsLive(scoped Part part)
    {
        var table = new NetworkTable(part.Table);
        var inputs = table.Words + table.AheadWords;
        Span<ulong> words = stackalloc ulong[(2 * inputs) + table.Words + table.OutputWords];
        Span<ulong> may = words[..inputs],
            must = words.Slice(inputs, inputs),
            next = words[(2 * inputs)..];
        may.Fill(ulong.MaxValue);
        must.Clear();
        State(part).CopyTo(may);
        State(part).CopyTo(must);
        TNetwork.Settle(table.Number, may, must, next);
        return table.IsUnderWay(next);
    }

    static int IEngine.RunUntilIdle<TUnit>(scoped Part part, Text<TUnit> text, int start, int idleFrom, int stop, ref Hits hits) =>
        Walk(part, text, start, idleFrom, stop, ref hits);

    static void IEngine.Resume(scoped Part part, int symbol) => Resume(part, symbol);

    internal static void Resume(scoped Part part, int symbol)
    {
        var table = new NetworkTable(part.Table);
        ref var row = ref Unsafe.Add(ref table.Rows, (int)part.ClassOf(symbol) * (table.Words + table.AheadWords));
        for (var word = 0; word < table.Words; word++)
        {
            Unsafe.Add(ref part.State, word) = Unsafe.Add(ref row, word) & ~Unsafe.Add(ref table.OwnRegisters, word);
        }
    }

    internal static int Walk<TUnit>(scoped Part part, Text<TUnit> text, int at, int idleFrom, int stop, ref Hits hits)
        where TUnit : unmanaged
    {
        var table = new NetworkTable(part.Table);
        var units = text.Units;
        var (words, inputs) = (table.Words, table.Words + table.AheadWords);
        Span<ulong> scratch = stackalloc ulong[(2 * inputs) + words + table.OutputWords];
        Span<ulong> now = scratch[..inputs],
            room = scratch.Slice(inputs, inputs),
            next = scratch[(2 * inputs)..];
        State(part).CopyTo(now);
        var isUnderWay = true;

        // An anchored network that is idle stays so.
        idleFrom = table.IsAnchored ? at : idleFrom;
        for (var start = at; ; )
        {
            if (inputs > words)
            {
                AnswerAhead(part, units, at, now[words..], room);
            }

            TNetwork.Settle(table.Number, now, now, next);
            if (at > start)
            {
                if (next[words] != 0 || next.Length > words + 1)
                {
                    Report(table, next[words..], next[words..], at, ref hits);
                    stop = hits.Overflowed ? at : stop;
                }

                stop = at >= idleFrom && !isUnderWay ? at : stop;
            }

            if (at >= stop)
            {
                break;
            }

            ref var row = ref table.ReadRow(part, units, ref at, room);
            isUnderWay = FireAny(
                ref MemoryMarshal.GetReference(next),
                ref row,
                ref table.OwnRegisters,
                ref MemoryMarshal.GetReference(now),
                words
            );
        }

        now[..words].CopyTo(State(part));
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AnswerAhead<TUnit>(scoped Part part, ReadOnlySpan<TUnit> units, int at, Span<ulong> answers, Span<ulong> room)
        where TUnit : unmanaged
    {
        var table = new NetworkTable(part.Table);
        if (answers.Length == 1)
        {
            answers[0] = table.AnswerInOneWord(part, units, at, room);
        }
        else
        {
            table.Answer(part, units, at, 0, answers, room);
        }
    }

    /// <summary>
    /// Runs on what must hold and on what may, side by side. What only may match is undecided. With no symbol to read, it reports the
    /// events at the position itself.
    /// </summary>
    private static void WalkBothWays<TUnit>(scoped Part part, Text<TUnit> text, int at, int stop, ref Hits hits)
        where TUnit : unmanaged
    {
        var table = new NetworkTable(part.Table);
        var (words, inputs, results) = (table.Words, table.Words + table.AheadWords, table.Words + table.OutputWords);
        Span<ulong> scratch = stackalloc ulong[(3 * inputs) + (2 * results)];
        Span<ulong> must = scratch[..inputs],
            may = scratch.Slice(inputs, inputs),
            room = scratch.Slice(2 * inputs, inputs);
        Span<ulong> mustNext = scratch.Slice(3 * inputs, results),
            mayNext = scratch[^results..];
        var start = at;
        if (table.LookaheadLength >= BlindWalk<TNetwork>.ShortestLookahead && at < stop)
        {
            at = BlindWalk<TNetwork>.Skip(part, text.Units, at, stop, hits);
            if (at == BlindWalk<TNetwork>.Done)
            {
                return;
            }
        }

        State(part).CopyTo(must);
        State(part).CopyTo(may);
        while (true)
        {
            table.Answer(part, text.Units, at, 0, must[words..], room);
            table.Answer(part, text.Units, at, text.IsSpeculative ? ulong.MaxValue : 0, may[words..], room);
            EvaluateOutOfLine(table.Number, must, may, mustNext);
            EvaluateOutOfLine(table.Number, may, must, mayNext);
            if (at > start || start == stop)
            {
                Report(table, mayNext[words..], mustNext[words..], at, ref hits);
            }

            if (at >= stop || at >= hits.Ceiling)
            {
                break;
            }

            ref var row = ref table.ReadRow(part, text.Units, ref at, room);
            Fire(mustNext, ref row, must[..words]);
            Fire(mayNext, ref row, may[..words]);
        }

        hits.IsStateUndecided |= !may[..words].SequenceEqual(must[..words]);
        may[..words].CopyTo(State(part));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static void EvaluateOutOfLine(int network, ReadOnlySpan<ulong> now, ReadOnlySpan<ulong> opposite, Span<ulong> next) =>
        TNetwork.Settle(network, now, opposite, next);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Fire(Span<ulong> enabled, ref ulong row, Span<ulong> fired)
    {
        for (var word = 0; word < fired.Length; word++)
        {
            fired[word] = Unsafe.Add(ref MemoryMarshal.GetReference(enabled), word) & Unsafe.Add(ref row, word);
        }
    }

    /// <summary>Does what <see cref="Fire"/> does, and returns whether one of some registers has fired. Inlined, the loop would lose its registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static bool FireAny(ref ulong enabled, ref ulong row, ref ulong wanted, ref ulong fired, nint words)
    {
        ulong any = 0;
        for (nint word = 0; word < words; word++)
        {
            var bits = Unsafe.Add(ref enabled, word) & Unsafe.Add(ref row, word);
            Unsafe.Add(ref fired, word) = bits;
            any |= bits & Unsafe.Add(ref wanted, word);
        }

        return any != 0;
    }

    private static void Report(
        scoped NetworkTable table,
        scoped ReadOnlySpan<ulong> may,
        scoped ReadOnlySpan<ulong> must,
        int end,
        ref Hits hits
    )
    {
        for (var word = 0; word < may.Length; word++)
        {
            for (var bits = may[word]; bits != 0; bits &= bits - 1)
            {
                var bit = BitOperations.TrailingZeroCount(bits);
                hits.Add(end, table.OutputOf((word * 64) + bit), undecided: ((must[word] >> bit) & 1) == 0);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Span<ulong> State(Part part) => MemoryMarshal.CreateSpan(ref part.State, new NetworkTable(part.Table).Words);
}
