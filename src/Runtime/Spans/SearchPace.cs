namespace Mealy.CompilerServices;

/// <summary>
/// Guesses whether code or the kernels will find the next match of a long input sooner. Code wins where few of its attempts fail, and where
/// matches are near. It goes on while it has credit: what the kernels would have spent, less what it did. See <see cref="Search.Debt"/>.
/// </summary>
internal struct SearchPace
{
    /// <summary>Bounds what is lost when the text changes its nature.</summary>
    private const int MostCredit = 1 << 16;

    /// <summary>What the kernels must hand over before code gets another turn.</summary>
    private const int Rest = 1024;

    /// <summary>The kernels hand over one part in so many of their time, so that code can show that it has become quicker.</summary>
    private const int TrialShare = 32;

    /// <summary>Where matches are fewer units apart than this, trying every start is quicker than asking the kernels.</summary>
    private const int DenseGap = 12;

    private const int CreditForNearMatch = 16;

    /// <summary>Beyond <see cref="Search.FirstCredit"/>.</summary>
    private int _credit;

    private int _rest;

    public readonly bool PrefersCode => _rest <= 0;

    /// <summary>A search that is the first of its loop would have to start the kernels.</summary>
    public void NoteFirstSearch() => (_credit, _rest) = (0, 0);

    /// <summary>Lets code try the starts of a search until its credit is gone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Lend(ref Search search) => search.Debt = (long)search.From - Search.FirstCredit - _credit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Settle(ref Search search, int outcome)
    {
        _credit = (int)Math.Min(search.From - search.Debt, MostCredit) - Search.FirstCredit;
        search.Debt = Search.NoDebt;
        if (outcome == Search.TooSlow)
        {
            (_credit, _rest) = (0, Rest);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteKernels(int gap) => _rest -= gap < DenseGap ? (DenseGap - gap) * CreditForNearMatch : gap / TrialShare;
}
