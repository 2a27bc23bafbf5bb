using static Mealy.Layouts.NfaLayout;
using static Mealy.Layouts.RuleLayout;

namespace Mealy.CompilerServices;

/// <summary>Looks at the end of a piece of a stream, where the head of any pattern may be under way although no event has said so.</summary>
internal sealed class EdgeScout<TUnit>(RuleWindows windows)
    where TUnit : unmanaged
{
    private const int CachedBounds = 64;

    private readonly Backtracker<TUnit> _backtracker = new();

    /// <summary>The first start at this edge, by the address of some bounds. Long lists of words have only a few between them.</summary>
    private readonly (int Bounds, int First)[] _firstStarts = new (int, int)[CachedBounds];

    /// <summary>Gives windows to what is under way, unless the search can rest before it. Returns the first start that may lack some.</summary>
    /// <param name="subject">The stream up to the end of the piece.</param>
    /// <param name="start">The first start that is not decided.</param>
    /// <param name="scanned">How far the plan has given its events.</param>
    /// <param name="pieceLength">The units since the last look.</param>
    public int Look(in Subject<TUnit> subject, int start, int scanned, int pieceLength)
    {
        // The backtracker may take some steps for each unit of its text before it memoises, so it must not be given the earlier pieces.
        var origin = Reader.Before(subject.Text, 0, start, subject[Field.History] + 1);
        var edge = new Edge(subject, origin, start, scanned);
        Array.Clear(_firstStarts);
        if (!TryRest(edge, pieceLength, out var known))
        {
            AddWindows(edge);
            known = edge.Length;
        }

        _backtracker.Reset();
        return known;
    }

    /// <summary>
    /// Where no match near the edge is certain yet, the search can rest at the first start that is under way, and leave the others to the
    /// events of the next piece. It will look at those again, which stays linear if they are no more than the piece is long.
    /// </summary>
    private bool TryRest(in Edge edge, int pieceLength, out int earliest)
    {
        earliest = edge.Length;
        for (int pattern = 0, count = edge.Subject[Field.RuleCount]; pattern < count; pattern++)
        {
            var (first, isUndecided) = Scout(edge, pattern, Math.Min(earliest + 1, edge.Length));
            earliest = Math.Min(earliest, first);
            var mayBeCertain = first == earliest && first < edge.Length && !isUndecided;
            if (mayBeCertain || edge.Length - earliest > pieceLength)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Gives each pattern the last starts of the piece, from the first at which it may be under way. Most have none.</summary>
    private void AddWindows(in Edge edge)
    {
        for (int pattern = 0, count = edge.Subject[Field.RuleCount]; pattern < count; pattern++)
        {
            if (Scout(edge, pattern, edge.Length).First is var first && first < edge.Length)
            {
                windows.Add(pattern, first, edge.Length);
            }
        }
    }

    /// <summary>The first start without a window, before a limit, at which a pattern may match. Without one it is <see cref="int.MaxValue"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int First, bool IsUndecided) Scout(in Edge edge, int pattern, int until)
    {
        var bounds = edge.Subject.Of(pattern, Rule.HeadBounds);
        ref var cached = ref _firstStarts[(uint)bounds % CachedBounds];
        if (cached.Bounds != bounds)
        {
            cached = (bounds, edge.Subject.EarliestStart(bounds, edge.Start, edge.Scanned));
        }

        return cached.First < until
            ? Try(edge, pattern, Math.Max(cached.First, windows.FloorOf(pattern, edge.Start)), until)
            : (int.MaxValue, false);
    }

    private (int First, bool IsUndecided) Try(in Edge edge, int pattern, int first, int until)
    {
        // Out of turn, it is not known where the next match will end, or what a stream has discarded.
        if (edge.Subject[Field.AnchorReach] != 0 || edge.Subject[Field.CrossingCount] != 0)
        {
            return (first, false);
        }

        var search = new Search { From = first - edge.Origin, Until = until - edge.Origin };
        var outcome = _backtracker.Find(edge.Near, edge.Near.RootOf(pattern), ref search, []);
        if (outcome == Search.NoMatch)
        {
            return (int.MaxValue, false);
        }

        _backtracker.Reset();
        return (edge.Origin + search.From, outcome == Backtracker<TUnit>.Undecided);
    }

    /// <summary>What one look is given.</summary>
    private readonly ref struct Edge(Subject<TUnit> subject, int origin, int start, int scanned)
    {
        public readonly Subject<TUnit> Subject = subject;

        /// <summary>The subject from <see cref="Origin"/> on.</summary>
        public readonly Subject<TUnit> Near = subject.From(origin);

        public int Origin => origin;

        public int Start => start;

        public int Scanned => scanned;

        public int Length => Subject.Text.Length;
    }
}
