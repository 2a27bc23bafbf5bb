namespace Mealy.CompilerServices;

/// <summary>All that the future of a path depends on.</summary>
internal readonly record struct State(int Address, int Notes, int At)
{
    public bool Equals(State other) => At == other.At && Address == other.Address && Notes == other.Notes;

    /// <summary>Neighbouring positions get neighbouring buckets, which keeps a long run in the cache.</summary>
    public override int GetHashCode() => unchecked(((Address + (Notes << 16)) * -1_640_531_535) + At);
}

/// <summary>What a path through a body leaves: its end, its notes, and the tags that it saves from some state on.</summary>
internal sealed record Success(int End, int Notes, SavedTag? Tags);

internal sealed record SavedTag(int Tag, int At, SavedTag? Next)
{
    public static bool Holds(SavedTag? list, int tag)
    {
        while (list is not null && list.Tag != tag)
        {
            list = list.Next;
        }

        return list is not null;
    }
}

/// <summary>
/// What is known of states: that one fails, or that it reaches the end of its body. Neither depends on where the match began, so it
/// holds for all searches in a text, and no state is explored twice. Only the few states that can see a <c>\G</c> hold for one search.
/// </summary>
internal sealed class Memo
{
    private const int BlockBits = 6;

    /// <summary>So many blocks are kept for the next text, and are not worth pruning.</summary>
    private const int FewBlocks = 1024;

    private Entries _lasting = new();
    private Entries _anchored = new();
    private long _anchoredUntil;
    private int _pruneAt = FewBlocks;

    public bool Fails(State state) =>
        EntriesOf(state).Blocks.TryGetValue(BlockOf(state), out var block) && ((block.Failed >> state.At) & 1) != 0;

    /// <summary>The success is null for a body whose path does not matter.</summary>
    public bool Succeeds(State state, out Success? success)
    {
        var entries = EntriesOf(state);
        var succeeds = entries.Blocks.TryGetValue(BlockOf(state), out var block) && ((block.Succeeded >> state.At) & 1) != 0;
        success = succeeds ? entries.Successes.GetValueOrDefault(state) : null;
        return succeeds;
    }

    public void AddFailure(State state) => Edit(state).Failed |= 1UL << state.At;

    /// <summary>Records that all the states on a path through a body succeed.</summary>
    public void AddSuccesses(ReadOnlySpan<Frame> path, Success? success)
    {
        for (var index = path.Length - 1; index >= 0; index--)
        {
            var (kind, address, at, notes) = path[index];
            if (kind == FrameKind.Tag && success is not null && !SavedTag.Holds(success.Tags, address))
            {
                success = success with { Tags = new(address, at, success.Tags) };
            }
            else if (kind == FrameKind.Visit)
            {
                var state = new State(address, notes, at);
                Edit(state).Succeeded |= 1UL << at;
                if (success is not null)
                {
                    EntriesOf(state).Successes[state] = success;
                }
            }
        }
    }

    /// <summary>Says which states can see the anchor. If that has moved, what was known of them is forgotten.</summary>
    public void MoveAnchor(long anchoredUntil)
    {
        if (anchoredUntil != _anchoredUntil)
        {
            _anchoredUntil = anchoredUntil;
            _anchored = _anchored.Cleared();
        }
    }

    /// <summary>Now and then drops the states before a position, to which no search will come back.</summary>
    public void Prune(int before)
    {
        if (_lasting.Blocks.Count < _pruneAt)
        {
            return;
        }

        RemoveBefore(_lasting.Blocks, before >> BlockBits);
        RemoveBefore(_lasting.Successes, before >> BlockBits << BlockBits);
        _pruneAt = Math.Max(FewBlocks, 2 * _lasting.Blocks.Count);
    }

    public void Clear() => (_lasting, _anchored, _pruneAt) = (_lasting.Cleared(), _anchored.Cleared(), FewBlocks);

    private static State BlockOf(State state) => state with { At = state.At >> BlockBits };

    private static void RemoveBefore<T>(Dictionary<State, T> entries, int place)
    {
        foreach (var key in entries.Keys)
        {
            if (key.At < place)
            {
                entries.Remove(key);
            }
        }
    }

    private Entries EntriesOf(State state) => state.At < _anchoredUntil ? _anchored : _lasting;

    private ref Block Edit(State state) => ref CollectionsMarshal.GetValueRefOrAddDefault(EntriesOf(state).Blocks, BlockOf(state), out _);

    /// <summary>A bit for each of 64 positions.</summary>
    private struct Block
    {
        public ulong Failed;
        public ulong Succeeded;
    }

    private sealed class Entries
    {
        public Dictionary<State, Block> Blocks { get; } = [];

        public Dictionary<State, Success> Successes { get; } = [];

        /// <summary>Itself emptied, or new ones in place of large ones.</summary>
        public Entries Cleared()
        {
            if (Blocks.EnsureCapacity(0) + Successes.EnsureCapacity(0) > 2 * FewBlocks)
            {
                return new();
            }

            Blocks.Clear();
            Successes.Clear();
            return this;
        }
    }
}
