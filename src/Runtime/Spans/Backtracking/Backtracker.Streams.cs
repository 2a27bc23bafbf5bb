using static Mealy.Layouts.NfaLayout;

namespace Mealy.CompilerServices;

// In a stream, a path that needs a symbol which has not arrived is suspended, and goes on from there in the next call.
internal sealed partial class Backtracker<TUnit>
{
    private const int NoFrame = -1;

    /// <summary>Bodies that wait may read each unit again so often, on average. After that they wait for more input than they need.</summary>
    private const int RereadsPerUnit = 8;

    private const int FreeRereads = 1 << 20;

    private long _rereads;
    private Thread? _suspended;
    private Thread _waiting;
    private int _firstUnknown = NoFrame;

    /// <summary>Once the start of a stream is gone, the addresses from which a lookbehind succeeds at the first unit that is kept.</summary>
    private HashSet<int>? _crossings;

    /// <summary>
    /// Prepares for the first units of a stream to be discarded. A lookbehind may reach any distance into them, but its outcome depends
    /// only on the address at which it gets there. Returns false if that is not known yet.
    /// </summary>
    public bool TryDiscard(in Subject<TUnit> subject, int discarded)
    {
        HashSet<int>? crossings = subject[Field.CrossingCount] == 0 ? null : [];
        var count = subject[Field.HasFarPaths] == 0 ? subject[Field.CrossingCount] : 0;
        foreach (var address in subject.Words.Slice(subject[Field.Crossings], count))
        {
            var truth = MatchBody(subject, address, discarded, keepsPath: false);
            if (truth == Truth.Unknown)
            {
                // The memo has noted successes without their tags.
                ForgetStates();
                return false;
            }

            if (truth == Truth.True)
            {
                crossings!.Add(address);
            }
        }

        _crossings = crossings;
        _trail.Shift(discarded);
        _rereads = Math.Max(0, _rereads - ((long)RereadsPerUnit * discarded));
        _suspended = _suspended is { } thread ? thread with { At = thread.At - discarded } : null;
        ForgetStates();
        return true;
    }

    /// <summary>Makes the next call go on, whatever that costs.</summary>
    public void Hurry() => _rereads = 0;

    private bool RestsUntilMore(in Subject<TUnit> subject) =>
        _rereads > FreeRereads + ((long)RereadsPerUnit * subject.Text.Length) && !subject.IsFinal;

    private int Cross(in Subject<TUnit> subject, int address)
    {
        if (subject[Field.HasFarPaths] != 0)
        {
            throw Trail.HistoryLost();
        }

        if (!_crossings!.Contains(address))
        {
            return Backtrack;
        }

        Save(Trail.LostTag, 0);
        return Succeeded;
    }

    /// <summary>A thread needs a symbol at the end of the text: it fails, or it waits.</summary>
    private int AtEnd(in Subject<TUnit> subject, Thread thread)
    {
        _waiting = thread;
        return subject.IsFinal ? Backtrack : Waiting;
    }

    /// <summary>Passes an assertion whose truth is unknown. If the rest of the path fails all the same, nothing has to wait for it.</summary>
    /// <remarks>A long lookahead waits, or each later start would read to the end of the text too. So does one that leaves notes.</remarks>
    private int Assume(in Subject<TUnit> subject, int address, int at, int flags, bool isInBody)
    {
        if (isInBody || (flags & (LooksFar | MakesNotes)) != 0)
        {
            return WaitForBody(subject, address, at);
        }

        if (_firstUnknown == NoFrame)
        {
            _firstUnknown = _trail.Count;
            _trail.Push(new(FrameKind.Unknown, address, at, _notes));
        }

        return address + 2;
    }

    private int WaitForBody(in Subject<TUnit> subject, int address, int at)
    {
        _rereads += subject.Text.Length - at;
        return AtEnd(subject, new(address, at, 0));
    }

    /// <summary>A body is not suspended. It is evaluated again, and so is all that assumed its truth.</summary>
    private int Wait(bool isInBody)
    {
        if (isInBody)
        {
            return Undecided;
        }

        _suspended = _waiting;
        if (_firstUnknown != NoFrame)
        {
            _trail.Count = _firstUnknown + 1;
            var assertion = _trail.Pop();
            (_suspended, _firstUnknown, _notes) = (new(assertion.Address, assertion.At, 0), NoFrame, assertion.Extra);
        }

        return Undecided;
    }
}
