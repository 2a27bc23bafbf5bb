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

    private const long RereadsPerUnit = 16;
    private const long FreeRereads = 4096;

    /// <summary>Prepares for an input of some length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Search(int length, int until)
    {
        Until = until;
        Landmark = -1;
        Budget = (length * RereadsPerUnit) + FreeRereads;
    }
}
