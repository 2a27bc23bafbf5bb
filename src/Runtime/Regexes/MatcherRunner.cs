using System.Text.RegularExpressions;

namespace Mealy.CompilerServices;

/// <summary>Answers the searches of a <see cref="Regex"/> with a matcher. <see cref="Regex"/> lends a runner to one thread at a time.</summary>
internal sealed class MatcherRunner<TPlan, TMatcher>(int groupCount) : RegexRunner
    where TPlan : unmanaged, IPlan
    where TMatcher : struct, IMatcher
{
    /// <summary>Less input than this is searched afresh each time, and never runs out of time.</summary>
    private const int LongInput = 512;

    /// <summary>
    /// Up to .NET 10, the members that take a span cannot give groups. Nothing else tells a runner what its caller wants, and a later
    /// framework may add such a member.
    /// </summary>
    private readonly bool _spansHaveGroups = Environment.Version.Major > 10;

    private readonly int[] _tags = groupCount > 1 ? new int[2 * groupCount] : [];
    private Action? _checkTime;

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
        var checkTime = runregex!.MatchTimeout == Regex.InfiniteMatchTimeout ? null : _checkTime ??= CheckTimeout;
        var search = LongSearch<TPlan, TMatcher>.OfThisThread;
        return search.Find(text, runtext, runtextpos, runtextstart, tags, checkTime) ? (search.Start, search.End) : (-1, -1);
    }
}
