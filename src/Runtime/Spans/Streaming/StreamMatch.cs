using System.Globalization;
using System.Text;
using Mealy.CompilerServices;

namespace Mealy;

/// <summary>A match in a stream. It has its own copy of the text, so it stays valid when the stream has moved on.</summary>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
public class StreamMatch<TOutput> : IStreamMatch<StreamMatch<TOutput>>
    where TOutput : unmanaged
{
    internal StreamMatch(in FoundMatch found)
    {
        Output = Unsafe.BitCast<int, TOutput>(found.Output);
        Start = found.Origin + found.Start;
        End = found.Origin + found.End;
        Text = found.TextOf(found.Start..found.End);
        Line = found.Line;
        Column = found.Column;
    }

    /// <summary>What matched.</summary>
    public TOutput Output { get; }

    /// <summary>The inclusive start, in the source's own units: bytes or chars.</summary>
    public long Start { get; }

    /// <summary>The exclusive end.</summary>
    public long End { get; }

    /// <summary>The number of units matched.</summary>
    public long Length => End - Start;

    /// <summary>The match as a range of the whole source.</summary>
    /// <exception cref="OverflowException">The match ends past <see cref="int.MaxValue"/>.</exception>
    public Range Range => checked((int)Start..(int)End);

    /// <summary>The text that matched. Invalid UTF-8 is U+FFFD.</summary>
    public string Text { get; }

    /// <summary>The line of the start, from 1. LF, CRLF and CR each end a line.</summary>
    public long Line { get; }

    /// <summary>The column of the start, from 1. It counts UTF-16 chars, also in a source of bytes, and no leading byte-order mark.</summary>
    public long Column { get; }

    static int IStreamMatch<StreamMatch<TOutput>>.TagCount => 0;

    static StreamMatch<TOutput> IStreamMatch<StreamMatch<TOutput>>.Of(in FoundMatch found) => new(found);

    /// <inheritdoc/>
    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Line}:{Column}: {Output}: {Text}");
}

/// <summary>A match in a stream, with its groups, which have the numbers and names that <c>Regex</c> gives them.</summary>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
/// <typeparam name="TGroups">The generated <c>Groups</c> struct.</typeparam>
public sealed class StreamMatch<TOutput, TGroups> : StreamMatch<TOutput>, IStreamMatch<StreamMatch<TOutput, TGroups>>
    where TOutput : unmanaged
    where TGroups : unmanaged, IGroups
{
    private readonly GroupMatch<TOutput, TGroups> _groups;

    /// <summary>The position in the stream from which <see cref="_groups"/> count.</summary>
    private readonly long _origin;

    /// <summary>Where the first group starts. Groups in lookarounds can lie outside the match.</summary>
    private readonly int _first;

    /// <summary>The text of all groups, from the first on. A group's own is cut from it only on demand.</summary>
    private readonly string _chars;

    /// <summary>The same as bytes, if those are not one to a char.</summary>
    private readonly byte[]? _utf8;

    private StreamMatch(in FoundMatch found)
        : base(found)
    {
        _groups = new(found.Output, found.Pattern, in MemoryMarshal.Cast<int, TGroups>(found.Tags)[0]);
        _origin = found.Origin;
        (_first, var last) = Cover(found.Tags);
        _chars = (_first, last) == (found.Start, found.End) ? Text : found.TextOf(_first..last);
        _utf8 = _chars.Length == last - _first ? null : found.Input[_first..last].ToArray();
    }

    /// <summary>The number of groups in the pattern that matched. Group 0, the whole match, counts.</summary>
    public int GroupCount => _groups.GroupCount;

    static int IStreamMatch<StreamMatch<TOutput, TGroups>>.TagCount => GroupDirectory<TGroups>.TagCount;

    /// <summary>The group with a number. One that the pattern lacks has no success.</summary>
    public StreamGroup this[int number] => InStream(_groups[number]);

    /// <summary>The group with a name. One that the pattern lacks has no success.</summary>
    public StreamGroup this[string name] => InStream(_groups[name]);

    static StreamMatch<TOutput, TGroups> IStreamMatch<StreamMatch<TOutput, TGroups>>.Of(in FoundMatch found) => new(found);

    private static (int First, int Last) Cover(ReadOnlySpan<int> tags)
    {
        var (first, last) = (tags[0], tags[1]);
        for (var tag = 2; tag < tags.Length; tag += 2)
        {
            if (tags[tag + 1] >= 0)
            {
                (first, last) = (Math.Min(first, tags[tag]), Math.Max(last, tags[tag + 1]));
            }
        }

        return (first, last);
    }

    private StreamGroup InStream(GroupRange group)
    {
        if (!group.Success)
        {
            return default;
        }

        var (start, length) = ((int)group.Start - _first, (int)group.Length);
        var text = _utf8 is null ? _chars.Substring(start, length) : Encoding.UTF8.GetString(_utf8, start, length);
        return new(_origin + group.Start, _origin + group.End, text);
    }
}
