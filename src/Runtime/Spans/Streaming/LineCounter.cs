using System.Numerics;
using System.Runtime.Intrinsics;
using System.Text;

namespace Mealy.CompilerServices;

/// <summary>Follows a place in a stream as editors count it. LF, CRLF and CR each end a line, and columns count UTF-16 chars.</summary>
internal struct LineCounter<TUnit>()
    where TUnit : unmanaged
{
    private const int ByteOrderMark = 0xFEFF;

    private long _position;

    public long Line { get; private set; } = 1;

    public long Column { get; private set; } = 1;

    /// <summary>Moves on to a place between symbols. Unless the stream ends there, the input must hold the unit after it.</summary>
    /// <param name="input">The part of the stream that is at hand.</param>
    /// <param name="origin">Where that starts in the stream.</param>
    /// <param name="place">Counts in the input.</param>
    public void MoveTo(ReadOnlySpan<TUnit> input, long origin, int place)
    {
        var from = (int)(_position - origin);
        if (place <= from)
        {
            return;
        }

        from = _position == 0 ? AfterByteOrderMark(input) : from;
        _position = origin + place;

        // The CR of a CRLF is the last char of its line, so a match that starts at the LF is on that line too.
        var isInLineEnd = place < input.Length && Reader.Value(input[place]) == '\n' && Reader.Value(input[place - 1]) == '\r';
        var passed = input[from..(isInLineEnd ? place - 1 : place)];
        var (lineEnds, lineStart) =
            typeof(TUnit) == typeof(char) ? LineEnds(MemoryMarshal.Cast<TUnit, ushort>(passed)) : LineEnds(MemoryMarshal.AsBytes(passed));
        var lastLine = input[(from + lineStart)..place];
        Line += lineEnds;
        Column = (lineEnds == 0 ? Column : 1) + CharCount(lastLine);
    }

    /// <summary>Moves on to a place, but stays before a CR, since the unit after that may not have arrived.</summary>
    public void MoveNear(ReadOnlySpan<TUnit> input, long origin, int place) =>
        MoveTo(input, origin, place > 0 && Reader.Value(input[place - 1]) == '\r' ? place - 1 : place);

    private static int AfterByteOrderMark(ReadOnlySpan<TUnit> input)
    {
        var end = 0;
        return Reader.Read(input, ref end) == ByteOrderMark ? end : 0;
    }

    private static int CharCount(ReadOnlySpan<TUnit> units) =>
        typeof(TUnit) == typeof(byte) ? Encoding.UTF8.GetCharCount(MemoryMarshal.AsBytes(units)) : units.Length;

    /// <summary>The number of line ends, and the place after the last. A line ends at an LF, and at a CR that no LF follows.</summary>
    private static (int Count, int LastEnd) LineEnds<T>(ReadOnlySpan<T> units)
        where T : unmanaged, IBinaryInteger<T>
    {
        var (lineFeed, carriageReturn) = (T.CreateTruncating('\n'), T.CreateTruncating('\r'));
        var lastEnd = units.LastIndexOfAny(lineFeed, carriageReturn) + 1;
        var rest = units[..lastEnd];
        var count = 0;
        for (; Vector128.IsHardwareAccelerated && rest.Length > Vector256<T>.Count; rest = rest[Vector256<T>.Count..])
        {
            var (here, next) = (Vector256.Create(rest), Vector256.Create(rest[1..]));
            var lineFeeds = Vector256.Equals(here, Vector256.Create(lineFeed));
            var returns = Vector256.Equals(here, Vector256.Create(carriageReturn));
            var loneReturns = Vector256.AndNot(returns, Vector256.Equals(next, Vector256.Create(lineFeed)));
            count += BitOperations.PopCount((lineFeeds | loneReturns).ExtractMostSignificantBits());
        }

        for (var at = 0; at < rest.Length; at++)
        {
            var isLoneReturn = rest[at] == carriageReturn && (at + 1 == rest.Length || rest[at + 1] != lineFeed);
            count += rest[at] == lineFeed || isLoneReturn ? 1 : 0;
        }

        return (count, lastEnd);
    }
}
