using System.Numerics;
using static Mealy.Layouts.NetworkLayout;

namespace Mealy.CompilerServices;

/// <summary>Reads what a network knows about symbols, from the table that <see cref="Layouts.NetworkLayout"/> describes.</summary>
internal readonly ref struct NetworkTable
{
    private readonly TableView _table;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NetworkTable(TableView table) => _table = table;

    public int Number => _table[(int)Field.Number];

    public int Words => _table[(int)Field.Words];

    public int AheadWords => _table[(int)Field.AheadWords];

    public int OutputWords => _table[(int)Field.OutputWords];

    /// <summary>How many symbols ahead the questions are about.</summary>
    public int LookaheadLength => _table[(int)Field.LookaheadLength];

    /// <summary>Whether no match starts after position 0.</summary>
    public bool IsAnchored => _table[(int)Field.IsAnchored] != 0;

    /// <summary>The registers of the rules themselves, without those of lookbehinds.</summary>
    public ref ulong OwnRegisters => ref _table.Section<ulong>((int)Field.OwnRegisters);

    public ref ulong Rows => ref _table.Section<ulong>((int)Field.Rows);

    public int OutputOf(int bit) => Unsafe.Add(ref _table.Section<int>((int)Field.Outputs), bit);

    /// <summary>Whether any of these registers is the rules' own.</summary>
    public bool IsUnderWay(ReadOnlySpan<ulong> registers)
    {
        ulong own = 0;
        for (var word = 0; word < Words; word++)
        {
            own |= registers[word] & Unsafe.Add(ref OwnRegisters, word);
        }

        return own != 0;
    }

    /// <summary>Reads a symbol's row. An event that is a set of formulas has the rows of all of them, which are gathered in <paramref name="room"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref ulong ReadRow<TUnit>(scoped Part part, ReadOnlySpan<TUnit> units, scoped ref int at, Span<ulong> room)
        where TUnit : unmanaged
    {
        if (typeof(TUnit) != typeof(ulong))
        {
            return ref Unsafe.Add(ref Rows, Unsafe.Add(ref part.Classes, part.ReadCode(units, ref at)) * (nuint)(uint)room.Length);
        }

        room.Clear();
        for (var formulas = MemoryMarshal.Cast<TUnit, ulong>(units)[at++]; formulas != 0; formulas &= formulas - 1)
        {
            ref var row = ref Unsafe.Add(ref Rows, (int)part.ClassOf(BitOperations.TrailingZeroCount(formulas)) * room.Length);
            for (var word = 0; word < room.Length; word++)
            {
                room[word] |= Unsafe.Add(ref row, word);
            }
        }

        return ref room[0];
    }

    /// <summary>Does what <see cref="Answer"/> does for up to 64 questions, where no symbol is unknown.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong AnswerInOneWord<TUnit>(scoped Part part, ReadOnlySpan<TUnit> units, int at, Span<ulong> room)
        where TUnit : unmanaged
    {
        ulong answers = 0,
            answered = 0;
        for (var offset = 0; offset < LookaheadLength && at < units.Length; offset++)
        {
            var end = Unsafe.Add(ref _table.Section<int>((int)Field.Questions), offset);
            var asked = end == 0 ? 0 : ulong.MaxValue >> -end;
            answers |= Unsafe.Add(ref ReadRow(part, units, ref at, room), Words) & asked & ~answered;
            answered = asked;
        }

        return answers;
    }

    /// <summary>Answers the questions about the symbols from <paramref name="at"/> on. Past the last unit, all answers are <paramref name="unknown"/>.</summary>
    public void Answer<TUnit>(scoped Part part, ReadOnlySpan<TUnit> units, int at, ulong unknown, Span<ulong> answers, Span<ulong> room)
        where TUnit : unmanaged
    {
        answers.Fill(unknown);
        for (int offset = 0, question = 0; offset < LookaheadLength && at < units.Length; offset++)
        {
            ref var row = ref Unsafe.Add(ref ReadRow(part, units, ref at, room), Words);
            for (var end = Unsafe.Add(ref _table.Section<int>((int)Field.Questions), offset); question < end; )
            {
                var (word, count) = (question / 64, Math.Min(end - question, 64 - (question % 64)));
                var asked = ulong.MaxValue >> (64 - count) << question;
                answers[word] = (answers[word] & ~asked) | (Unsafe.Add(ref row, word) & asked);
                question += count;
            }
        }
    }
}
