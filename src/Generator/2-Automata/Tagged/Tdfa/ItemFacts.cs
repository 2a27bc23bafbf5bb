using Mealy.Generator.Symbols;

namespace Mealy.Generator.Tagged;

/// <summary>What can be told of an item in the NFA without knowing the symbols around it.</summary>
/// <param name="AlwaysMatches">Whether it reaches a match past no assertion.</param>
/// <param name="SetsBefore">The sets that its assertions test the symbol before the position against.</param>
/// <param name="SetsAfter">The same for the symbol after it.</param>
/// <param name="Work">The states that were visited to tell.</param>
internal sealed record ItemFacts(bool AlwaysMatches, HashSet<SymbolSet> SetsBefore, HashSet<SymbolSet> SetsAfter, int Work)
{
    /// <summary>For a thread at a state, where a run has read nothing yet.</summary>
    public static ItemFacts Of(NfaState state)
    {
        var reached = state.Reach(_ => true);
        var assertions = reached.OfType<AssertionState>().Select(each => each.Assertion).ToList();
        var surely = state.Reach(each => each is not (AssertionState or LookaroundState or AtomicState or NoteState));
        return new(
            surely.Any(each => each is MatchState),
            [.. assertions.Where(each => each.Kind is AssertionKind.Behind or AssertionKind.Boundary).Select(each => each.Set)],
            [.. assertions.Where(each => each.Kind is not (AssertionKind.Behind or AssertionKind.PreviousEnd)).Select(each => each.Set)],
            reached.Count
        );
    }
}
