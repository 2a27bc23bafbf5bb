using System.Diagnostics.CodeAnalysis;

namespace Mealy.CompilerServices;

/// <summary>What the searches in one input hand on to each other.</summary>
[SuppressMessage("Design", "CA1051", Justification = "Each accessor would be one more method to compile before the first match.")]
public struct Search
{
    /// <summary>No start before <see cref="Until"/> has a match.</summary>
    public const int NoMatch = -1;

    /// <summary>The automaton cannot decide the start <see cref="From"/>, or has spent its budget there.</summary>
    public const int GaveUp = -2;

    /// <summary>The start <see cref="From"/> is not yet tried, and lies before <see cref="Debt"/>.</summary>
    public const int TooSlow = -4;

    /// <summary>About what it takes to start the kernels, in units that they read in that time.</summary>
    public const int FirstCredit = 1024;

    internal const long NoDebt = long.MinValue / 2;

    /// <summary>Before a search, the first start to try. After it, the first that it has not ruled out.</summary>
    public int From;

    /// <summary>The first start not to try.</summary>
    public int Until;

    /// <summary>The end of the match that was found.</summary>
    public int End;

    /// <summary>Where <c>\G</c> holds: at the end of the previous match, or at the start.</summary>
    public int Anchor;

    /// <summary>Where a symbol that every match holds was last found, or -1.</summary>
    public int Landmark;

    /// <summary>How many more units may be read in vain. Attempts from different starts can read the same units, and this keeps that linear.</summary>
    public long Budget;

    /// <summary>
    /// Where the kernels would be by now. Each attempt that fails moves it on by what they read in that time, and each search moves it back
    /// by what they spend on a match. Unless a caller sets it, it never catches up.
    /// </summary>
    public long Debt;

    private const long RereadsPerUnit = 16;
    private const long FreeRereads = 4096;

    /// <summary>A shorter run is read again sooner than it is remembered.</summary>
    private const int LongRun = 16;

    /// <summary>The last long run that a loop of the automaton passed over. Attempts from later starts tend to come by it again.</summary>
    private int _runLoop;

    private int _runStart;
    private int _runLength;

    /// <summary>Prepares for an input of some length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Search(int length, int until)
    {
        Until = until;
        Landmark = -1;
        Budget = (length * RereadsPerUnit) + FreeRereads;
        Debt = NoDebt;
    }

    /// <summary>Whether a place lies in the run that a loop has noted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool IsInRun(int loop, int at) => (uint)(at - _runStart) < (uint)_runLength && loop == _runLoop;

    /// <summary>The end of that run. Since the way there is not read, it is not charged.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PassRun(int at)
    {
        Budget += _runStart + _runLength - at;
        return _runStart + _runLength;
    }

    /// <summary>Notes the run of a loop, if it is long. Returns its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NoteRun(int loop, int start, int end)
    {
        if (end - start >= LongRun)
        {
            (_runLoop, _runStart, _runLength) = (loop, start, end - start);
        }

        return end;
    }
}
