using System.Text;

namespace Scan;

/// <summary>A place in a text. Both numbers count from 1, and columns count UTF-16 chars, as editors and compilers do.</summary>
internal readonly record struct Location(long Line, long Column)
{
    public static Location Start => new(1, 1);

    /// <summary>The place that lies <paramref name="utf8"/> further on.</summary>
    public Location After(ReadOnlySpan<byte> utf8)
    {
        var lineStart = utf8.LastIndexOf((byte)'\n') + 1;
        var origin = lineStart == 0 ? this : new(Line + utf8[..lineStart].Count((byte)'\n'), 1);
        return origin with { Column = origin.Column + Encoding.UTF8.GetCharCount(utf8[lineStart..]) };
    }
}
