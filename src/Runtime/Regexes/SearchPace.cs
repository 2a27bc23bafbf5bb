namespace Mealy.CompilerServices;

/// <summary>
/// Guesses from the last searches whether code or the kernels will find the next match sooner. Code wins where matches are near, and where
/// it can skip far. It tries a few starts in each round, and goes on while it has credit: what the kernels would have spent, less what it did.
/// All costs are in units that a kernel reads in the same time.
/// </summary>
internal struct SearchPace
{
    public const int StartsInRound = 4;

    private const int RoundCost = 240;
    private const int EventCost = 360;
    private const int RestartCost = 1000;

    /// <summary>Bounds what is lost when the text changes its nature.</summary>
    private const int MostCredit = 4096;

    /// <summary>While the kernels run, code gets one part in so many of their time, to show whether it has become quicker.</summary>
    private const int TrialShare = 128;

    private int _credit;

    public readonly bool PrefersCode => _credit > 0;

    /// <summary>A search that is the first of its loop would have to start the kernels.</summary>
    public void NoteFirstSearch() => _credit = Math.Max(_credit, RestartCost);

    public void NoteRound(int passed) => Earn((long)passed - RoundCost);

    public void NoteMatchByCode(int passed) => Earn((long)passed + EventCost - RoundCost);

    public void NoteKernels(int gap)
    {
        var savedByCode = EventCost - ((long)gap * RoundCost / StartsInRound);
        Earn(Math.Max(savedByCode, gap / TrialShare));
    }

    private void Earn(long amount) => _credit = (int)Math.Min(Math.Max(_credit + amount, -RoundCost), MostCredit);
}
