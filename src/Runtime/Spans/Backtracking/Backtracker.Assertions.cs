using static Mealy.Layouts.NfaLayout;

namespace Mealy.CompilerServices;

// Assertions, and the bodies of lookarounds and atomic groups, each of which is a search of its own that nothing backtracks into.
internal sealed partial class Backtracker<TUnit>
{
    private enum Truth
    {
        False,
        True,
        Unknown,
    }

    private static Truth Of(bool holds) => holds ? Truth.True : Truth.False;

    /// <summary>Whether an assertion holds, if it is not negated.</summary>
    private Truth Evaluate(in Subject<TUnit> subject, NfaOpcode opcode, int argument, int flags, int at) =>
        opcode switch
        {
            NfaOpcode.Lookaround => MatchBody(subject, argument, at, keepsPath: (flags & SavesTags) != 0),
            NfaOpcode.PreviousEnd => Of(at == _anchor),
            NfaOpcode.Recall => Of((_notes & (argument >>> NoteBits)) == (ushort)argument),
            _ => TestNeighbours(subject, opcode, argument, at),
        };

    private static Truth TestNeighbours(in Subject<TUnit> subject, NfaOpcode opcode, int set, int at)
    {
        var isBehind = opcode is NfaOpcode.Behind or NfaOpcode.Boundary && at > 0 && subject.Contains(set, subject.ReadBefore(at).Symbol);
        if (opcode == NfaOpcode.Behind)
        {
            return Of(isBehind);
        }

        if (at == subject.Text.Length)
        {
            return !subject.IsFinal ? Truth.Unknown : Of(opcode == NfaOpcode.FinalLineFeed || isBehind);
        }

        var (symbol, end) = subject.Read(at);
        if (opcode != NfaOpcode.FinalLineFeed)
        {
            return Of(subject.Contains(set, symbol) != isBehind);
        }

        return symbol != '\n' || end < subject.Text.Length ? Truth.False
            : subject.IsFinal ? Truth.True
            : Truth.Unknown;
    }

    private (int Address, int At) MatchAtomically(in Subject<TUnit> subject, int address, int at) =>
        MatchBody(subject, subject.Words[address + 1], at, keepsPath: true) switch
        {
            Truth.True => (subject.Words[_end == at ? address + 2 : address + 3], _end),
            Truth.False => (Backtrack, at),
            _ => (WaitForBody(subject, address, at), at),
        };

    /// <summary>With <paramref name="keepsPath"/>, a match leaves its tags, its notes and its end.</summary>
    private Truth MatchBody(in Subject<TUnit> subject, int body, int at, bool keepsPath)
    {
        var (floor, notes) = (_trail.Count, _notes);
        var outcome = Run(subject, body, at, 0, floor, isInBody: true);
        if (outcome >= 0)
        {
            _memo?.AddSuccesses(_trail.From(floor), keepsPath ? new(_end, _notes, null) : null);
        }

        if (outcome < 0 || !keepsPath)
        {
            (_trail.Count, _notes) = (floor, notes);
            return outcome == Undecided ? Truth.Unknown : Of(outcome >= 0);
        }

        _trail.KeepTags(floor);
        if (_notes != notes)
        {
            _trail.Push(new(FrameKind.Note, 0, 0, notes));
        }

        return Truth.True;
    }

    /// <summary>Does what the rest of a body did when it was searched before.</summary>
    private void Replay(Success? success)
    {
        if (success is null)
        {
            return;
        }

        (_end, _notes) = (success.End, success.Notes);
        for (var saved = success.Tags; saved is not null; saved = saved.Next)
        {
            _trail.Push(new(FrameKind.Tag, saved.Tag, saved.At));
        }
    }
}
