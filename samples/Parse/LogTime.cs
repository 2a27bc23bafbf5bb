using System.Globalization;

namespace Parse;

/// <summary>A time as access logs write it: <c>14/Mar/2025:09:26:53 +0000</c>. A group can go to any type that parses itself.</summary>
internal readonly record struct LogTime(DateTimeOffset Value) : ISpanParsable<LogTime>
{
    public static bool TryParse(ReadOnlySpan<char> s, IFormatProvider? provider, out LogTime result)
    {
        var isValid = DateTimeOffset.TryParseExact(s, "d/MMM/yyyy:HH:mm:ss zzz", provider, DateTimeStyles.None, out var time);
        result = new(time);
        return isValid;
    }

    public static bool TryParse(string? s, IFormatProvider? provider, out LogTime result) => TryParse(s.AsSpan(), provider, out result);

    public static LogTime Parse(ReadOnlySpan<char> s, IFormatProvider? provider) =>
        TryParse(s, provider, out var time) ? time : throw new FormatException($"'{s}' is not the time of a log.");

    public static LogTime Parse(string s, IFormatProvider? provider) => Parse(s.AsSpan(), provider);
}
