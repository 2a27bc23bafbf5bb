using static Mealy.Layouts.NfaLayout;

namespace Mealy.CompilerServices;

internal sealed partial class Backtracker<TUnit>
{
    // These stand in the place of an address.
    private const int Backtrack = -1;
    private const int Exhausted = -2;
    private const int Succeeded = -3;
    private const int Waiting = -4;

    /// <summary>A vector reads about so many units in the time of a step.</summary>
    private const int UnitsInStep = 8;

    /// <summary>Returns a pattern's number, <see cref="Search.NoMatch"/> or <see cref="Undecided"/>.</summary>
    /// <param name="subject">The NFA and the text.</param>
    /// <param name="address">The first instruction.</param>
    /// <param name="at">The position.</param>
    /// <param name="taken">If that instruction is a run which was suspended, the symbols that it has read.</param>
    /// <param name="floor">The frames below this are the caller's.</param>
    /// <param name="isInBody">Whether the path is inside a lookaround or an atomic group.</param>
    private int Run(in Subject<TUnit> subject, int address, int at, int taken, int floor, bool isInBody)
    {
        var words = subject.Words;
        var length = subject.Text.Length;
        for (; ; taken = 0)
        {
            if (address == Backtrack)
            {
                (address, at, taken) = TakeAlternative(subject, floor);
            }

            if (address < 0)
            {
                return address == Exhausted ? Search.NoMatch
                    : address == Succeeded ? 0
                    : Wait(isInBody);
            }

            var operand = (int)((uint)words[address] >> OpcodeBits);
            var opcode = (NfaOpcode)(words[address] & ((1 << OpcodeBits) - 1));
            ulong symbol;
            switch (opcode)
            {
                case NfaOpcode.Code or NfaOpcode.Symbol or NfaOpcode.Switch when at >= length:
                    address = AtEnd(subject, new(address, at, 0));
                    break;
                case NfaOpcode.Code:
                    (symbol, at) = subject.Read(at);
                    (address, at) = (int)symbol == operand ? subject.PassLiteral(address + 1, at) : (Backtrack, at);
                    break;
                case NfaOpcode.Symbol:
                    (symbol, at) = subject.Read(at);
                    address = subject.Contains(operand, symbol) ? address + 1 : Backtrack;
                    break;
                case NfaOpcode.Switch:
                    (symbol, at) = subject.Read(at);
                    var arm = words.Slice(address + 1, operand).IndexOf((int)symbol);
                    address = arm < 0 ? Backtrack : words[address + 1 + operand + arm];
                    break;
                case NfaOpcode.SymbolBefore:
                    (address, at) = ReadBefore(subject, address, operand, at);
                    break;
                case NfaOpcode.Exactly:
                    (address, at) = ReadExactly(subject, address, operand, at, taken);
                    break;
                case NfaOpcode.Greedy:
                    (address, at) = ReadGreedily(subject, address, operand, at, taken);
                    break;
                case NfaOpcode.Lazy:
                    (address, at) = ReadLazily(subject, address, operand, at, taken);
                    break;
                case NfaOpcode.Split when !subject.MayPass(operand, at):
                    // Every cycle must pass a visit, or each start would walk it afresh.
                    address = words[address + 3] != 0 && Visit(address, at) is < 0 and var outcome ? outcome : words[address + 2];
                    break;
                case NfaOpcode.Split:
                    if (Visit(address, at) is < 0 and var known)
                    {
                        address = known;
                        break;
                    }

                    _trail.Push(new(FrameKind.Alternative, words[address + 2], at));
                    address = words[address + 1];
                    break;
                case NfaOpcode.Jump:
                    address = operand;
                    break;
                case NfaOpcode.Save:
                    Save(operand, at);
                    address++;
                    break;
                case NfaOpcode.Note:
                    _trail.Push(new(FrameKind.Note, 0, 0, _notes));
                    _notes = (_notes & ~(words[address + 1] >>> NoteBits)) | (ushort)words[address + 1];
                    address += 2;
                    break;
                case NfaOpcode.Atomic:
                    (address, at) = MatchAtomically(subject, address, at);
                    break;
                case NfaOpcode.Match when _requiredEnd != AnyEnd && _requiredEnd != at && !isInBody:
                    address = Backtrack;
                    break;
                case NfaOpcode.Match:
                    _end = at;
                    return isInBody || _firstUnknown == NoFrame ? operand : Wait(isInBody);
                default:
                    var truth = Evaluate(subject, opcode, words[address + 1], operand, at);
                    address =
                        truth == Truth.Unknown ? Assume(subject, address, at, operand, isInBody)
                        : (truth == Truth.True) == ((operand & Negated) == 0) ? address + 2
                        : Backtrack;
                    break;
            }
        }
    }

    /// <summary>Enters a state that has a choice. Returns its address, unless its outcome is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Visit(int address, int at) => Spend(1) is { } memo ? VisitOnce(memo, address, at) : address;

    private int VisitOnce(Memo memo, int address, int at)
    {
        var state = new State(address, _notes, at);
        if (memo.Fails(state))
        {
            return Backtrack;
        }

        if (memo.Succeeds(state, out var success))
        {
            Replay(success);
            return Succeeded;
        }

        _trail.Push(new(FrameKind.Visit, address, at, _notes));
        return address;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Save(int tag, int at)
    {
        if (_savesTags)
        {
            _trail.Push(new(FrameKind.Tag, tag, at));
        }
    }

    private (int Address, int At) ReadBefore(in Subject<TUnit> subject, int address, int set, int at)
    {
        if (at == 0)
        {
            return (Backtrack, at);
        }

        var (symbol, start) = subject.ReadBefore(at);
        return (
            !subject.Contains(set, symbol) ? Backtrack
            : start == 0 && _crossings is not null ? Cross(subject, address + 1)
            : address + 1,
            start
        );
    }

    private (int Address, int At) ReadExactly(in Subject<TUnit> subject, int address, int set, int at, int taken)
    {
        var missing = subject.Words[address + 1] - taken;
        var (end, count) = subject.ReadRun(set, at, missing);
        return (
            count == missing ? address + 2
            : end < subject.Text.Length ? Backtrack
            : AtEnd(subject, new(address, end, taken + count)),
            end
        );
    }

    /// <summary>A run without a bound is a loop, with a state at each of its positions. One frame stands for all of them.</summary>
    private (int Address, int At) ReadGreedily(in Subject<TUnit> subject, int address, int set, int at, int taken)
    {
        var most = subject.Words[address + 1];
        int end;
        if (most != Unbounded)
        {
            if (taken == 0 && Visit(address, at) is < 0 and var known)
            {
                return (known, at);
            }

            (end, var count) = subject.ReadRun(set, at, most - taken);
            taken += count;
        }
        else if (_memo is null)
        {
            end = subject.ReadRun(set, at, most).End;
        }
        else
        {
            for (end = at; !_memo.Fails(new(address, _notes, end)); end = subject.Read(end).End)
            {
                if (end == subject.Text.Length || !subject.Contains(set, subject.Read(end).Symbol))
                {
                    return Stop(subject, address, at, end, isFull: false, taken);
                }
            }

            _trail.Push(new(FrameKind.Shorter, address, end, at));
            return (Backtrack, end);
        }

        Spend(1 + ((end - at) / UnitsInStep));
        return Stop(subject, address, at, end, isFull: taken == most, taken);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Address, int At) Stop(in Subject<TUnit> subject, int address, int start, int end, bool isFull, int taken)
    {
        _trail.Push(new(FrameKind.Shorter, address, end, start));
        var mayGoOn = !isFull && end == subject.Text.Length && !subject.IsFinal;
        return (mayGoOn ? AtEnd(subject, new(address, end, taken)) : address + 3, end);
    }

    private (int Address, int At) ReadLazily(in Subject<TUnit> subject, int address, int set, int at, int taken)
    {
        var (most, follow) = (subject.Words[address + 1], subject.Words[address + 2]);
        for (; ; taken++)
        {
            if ((taken == 0 || most == Unbounded) && Visit(address, at) is < 0 and var known)
            {
                return (known, at);
            }

            if (most == Unbounded && _memo is null)
            {
                var stop = subject.SkipInside(set, follow, at);
                _steps += (stop - at) / UnitsInStep;
                at = stop;
            }

            if (taken == most || subject.MayPass(follow, at))
            {
                break;
            }

            (var symbol, at) = subject.Read(at);
            if (!subject.Contains(set, symbol))
            {
                return (Backtrack, at);
            }
        }

        if (taken < most)
        {
            _trail.Push(new(FrameKind.Longer, address, at, taken));
        }

        return (address + 3, at);
    }

    /// <summary>Pops frames up to one that has another way to go.</summary>
    private Thread TakeAlternative(in Subject<TUnit> subject, int floor)
    {
        while (_trail.Count > floor)
        {
            var frame = _trail.Pop();
            switch (frame.Kind)
            {
                case FrameKind.Alternative:
                    return new(frame.Address, frame.At, 0);
                case FrameKind.Shorter when GiveBack(subject, frame) is >= 0 and var at:
                    _trail.Push(frame with { At = at });
                    return new(frame.Address + 3, at, 0);
                case FrameKind.Longer when frame.At < subject.Text.Length:
                    var (symbol, end) = subject.Read(frame.At);
                    if (subject.Contains((int)((uint)subject.Words[frame.Address] >> OpcodeBits), symbol))
                    {
                        return new(frame.Address, end, frame.Extra + 1);
                    }

                    break;
                case FrameKind.Longer when !subject.IsFinal:
                    _trail.Push(frame);
                    return new(AtEnd(subject, new(Backtrack, frame.At, 0)), frame.At, 0);
                case FrameKind.Visit:
                    _memo?.AddFailure(new(frame.Address, frame.Extra, frame.At));
                    break;
                case FrameKind.Note:
                    _notes = frame.Extra;
                    break;
                case FrameKind.Unknown:
                    _firstUnknown = NoFrame;
                    break;
            }
        }

        return new(Exhausted, 0, 0);
    }

    /// <summary>Shortens a greedy run to where what follows it could match. Returns -1 if there is no such place.</summary>
    private int GiveBack(in Subject<TUnit> subject, Frame run)
    {
        var (most, follow) = (subject.Words[run.Address + 1], subject.Words[run.Address + 2]);
        if (most != Unbounded || _memo is not { } memo)
        {
            Spend(1);
            return subject.SkipBackTo(follow, run.Extra, run.At);
        }

        var at = run.At;
        do
        {
            memo.AddFailure(new(run.Address, _notes, at));
            at = at > run.Extra ? subject.StartBefore(at) : -1;
        } while (at >= 0 && !subject.MayPass(follow, at));

        Spend(1);
        return at;
    }

    /// <summary>Where a path goes on. <paramref name="Taken"/> counts the symbols that a run has read.</summary>
    private readonly record struct Thread(int Address, int At, int Taken);
}
