using Mealy.Generator.Dfa;

namespace Mealy.Generator.FailureArcs;

/// <summary>
/// Estimates, in time linear in a state's arcs, which earlier states share the most with it. The best clue is the state that first had
/// an arc: the later it came, the more particular the arc, and the more else the two have in common. In the machine of a word list,
/// the latest such state is the one that Aho and Corasick fail to.
/// </summary>
internal sealed class PartnerFinder(Machine machine)
{
    private const int LatestHolders = 3;

    // Most arcs into a state are alike, so the first is found by target, and only the others by hash.
    private readonly (KeptArc Arc, int Holder)?[] _firstArcInto = new (KeptArc, int)?[machine.StateCount];
    private readonly Dictionary<KeptArc, int> _holderOfOtherArc = [];
    private readonly List<int> _partners = [];

    /// <summary>A few distinct earlier states, valid until the next call. It must be called for every state after the start, in order.</summary>
    public List<int> PartnersOf(int state)
    {
        ArcRow row = new(machine, state),
            start = new(machine, 0);
        _partners.Clear();
        for (var symbolClass = 0; symbolClass < row.Length; symbolClass++)
        {
            if (!row.Shares(start, symbolClass))
            {
                var holder = FirstHolder(row.Arc(symbolClass), state);
                if (holder != state)
                {
                    KeepIfLate(holder);
                }
            }
        }

        // A state that most symbols lead to, such as a sink or the inside of a word, tends to loop on those symbols.
        var usual = MajorityTarget(row);
        if (usual != 0 && usual < state && !_partners.Contains(usual))
        {
            _partners.Add(usual);
        }

        _partners.Add(0);
        return _partners;
    }

    /// <summary>Boyer and Moore's vote: the target of most arcs if there is one, and otherwise any.</summary>
    private static int MajorityTarget(in ArcRow row)
    {
        int leader = 0,
            lead = 0;
        for (var symbolClass = 0; symbolClass < row.Length; symbolClass++)
        {
            leader = lead == 0 ? row.Target(symbolClass) : leader;
            lead += row.Target(symbolClass) == leader ? 1 : -1;
        }

        return leader;
    }

    private int FirstHolder(KeptArc arc, int state)
    {
        var first = _firstArcInto[arc.Target] ??= (arc, state);
        if (first.Arc == arc)
        {
            return first.Holder;
        }

        if (_holderOfOtherArc.TryGetValue(arc, out var holder))
        {
            return holder;
        }

        _holderOfOtherArc[arc] = state;
        return state;
    }

    /// <summary>Keeps the list in descending order, and short.</summary>
    private void KeepIfLate(int holder)
    {
        var place = _partners.Count;
        while (place > 0 && _partners[place - 1] < holder)
        {
            place--;
        }

        if (place < LatestHolders && (place == 0 || _partners[place - 1] != holder))
        {
            _partners.Insert(place, holder);
            if (_partners.Count > LatestHolders)
            {
                _partners.RemoveAt(LatestHolders);
            }
        }
    }
}
