using System.Text.RegularExpressions;

namespace Mealy.CompilerServices;

/// <summary>Answers the searches of a <see cref="Regex"/> with a matcher. <see cref="Regex"/> lends a runner to one thread at a time.</summary>
internal sealed class MatcherRunner<TPlan, TMatcher>(int groupCount) : RegexRunner
    where TPlan : unmanaged, IPlan
    where TMatcher : struct, IMatcher
{
    /// <summary>Less input than this is searched afresh each time, and never runs out of time.</summary>
    private const int LongInput = 512;

    /// <summary>A search that reads no more in vain than this for each unit that it passes keeps a loop linear by itself.</summary>
    private const int FreeRereads = 16;

    /// <summary>Whether some search has read more. From then on, each long search hands its budget to the next.</summary>
    private static bool s_rereads;

    /// <summary>
    /// Up to .NET 10, the members that take a span cannot give groups. Nothing else tells a runner what its caller wants, and a later
    /// framework may add such a member.
    /// </summary>
    private readonly bool _spansHaveGroups = Environment.Version.Major > 10;

    private readonly int[] _tags = groupCount > 1 ? new int[2 * groupCount] : [];
    private Action? _checkTime;
    private SearchPace _pace;

    /// <summary>Whether the last long search needed more than code.</summary>
    private bool _needsKernels;

    protected override void Scan(ReadOnlySpan<char> text)
    {
        var tags = runtext is not null || _spansHaveGroups ? _tags.AsSpan() : [];
        var (start, end) = text.Length < Math.Min(LongInput, TMatcher.KernelsFrom) ? FindInShort(text, tags) : FindInLong(text, tags);
        if (start < 0)
        {
            return;
        }

        runtextpos = end;
        Capture(0, start, end);
        for (var tag = 2; tag < tags.Length; tag += 2)
        {
            if (tags[tag] >= 0)
            {
                Capture(tag / 2, tags[tag], tags[tag + 1]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Start, int End) FindInShort(ReadOnlySpan<char> text, Span<int> tags)
    {
        var search = new Search(text.Length, TMatcher.StartLimit(text.Length)) { From = runtextpos, Anchor = runtextstart };
        SearchMemory<TPlan, TMatcher, ushort>.Lease lease = default;
        var input = MemoryMarshal.Cast<char, ushort>(text);
        var isFound = search.From < search.Until && StartTrial<TPlan, TMatcher, ushort>.Find(input, ref search, ref lease, tags) >= 0;
        lease.Dispose();
        return isFound ? (search.From, search.End) : (-1, -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Start, int End) FindInLong(ReadOnlySpan<char> text, Span<int> tags)
    {
        var untried = runtextpos;
        var hasTimeout = runregex!.MatchTimeout != Regex.InfiniteMatchTimeout;
        if (!s_rereads && !_needsKernels && !hasTimeout && (TMatcher.TagsGroups || tags.IsEmpty))
        {
            var search = new Search(text.Length, TMatcher.StartLimit(text.Length)) { From = untried, Anchor = runtextstart };
            if (TryCodeAlone(text, ref search, tags) is >= Search.NoMatch and var outcome)
            {
                return outcome >= 0 ? (search.From, search.End) : (-1, -1);
            }

            untried = search.From;
        }

        var whole = LongSearch<TPlan, TMatcher>.OfThisThread;
        var isFound = whole.Find(text, runtext, runtextpos, untried, runtextstart, tags, hasTimeout ? _checkTime ??= CheckTimeout : null);
        _needsKernels = !whole.WasCodeEnough;
        return isFound ? (whole.Start, whole.End) : (-1, -1);
    }

    /// <summary>Most searches need nothing from the last one, and fetching that takes longer than finding a near match.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TryCodeAlone(ReadOnlySpan<char> text, ref Search search, Span<int> tags)
    {
        var (from, budget) = (search.From, search.Budget);
        _pace.Lend(ref search);
        var outcome = from < search.Until ? TMatcher.Find(MemoryMarshal.Cast<char, ushort>(text), ref search, tags) : Search.NoMatch;
        _pace.Settle(ref search, outcome);
        var passed = (outcome >= 0 ? search.End : search.From) - from;
        if (outcome != Search.NoMatch && budget - search.Budget > FreeRereads * (passed + (long)FreeRereads))
        {
            s_rereads = true;
        }

        return outcome;
    }
}
