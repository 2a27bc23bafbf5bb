using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Net;
using System.Text;

namespace Mealy.RuntimeTests.Parsing;

/// <summary>How the text of a group becomes a value. The methods are generic, so a type reads chars or UTF-8 as its constraint says.</summary>
public sealed partial class ValueTests
{
    private const string All = "(?s)^(?<value>.*)";

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1708", Justification = "Names that differ only by case are the point.")]
    public enum Size : sbyte
    {
        Small = -1,
        Größe = 2,
        Mb = 3,
        MB = 4,
        @default = 5,
    }

    [Flags]
    public enum Access : long
    {
        Read = 1,
        Write = 2,
        Top = long.MinValue,
    }

    [Fact]
    public void Numbers_parse_as_their_types_do_in_the_invariant_culture()
    {
        var random = new Random(1);
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = "!", NegativeSign = "~" } };
        try
        {
            string[] edges = ["", "2147483647", "2147483648", "999999999", "9223372036854775807", "9223372036854775808", "/", ":", "٣"];
            foreach (
                var text in Enumerable
                    .Range(0, 500)
                    .Select(_ => random.Text(random.Next(1, 8), "0", "7", "99", "12345", "-", "."))
                    .Concat(edges)
            )
            {
                Check<int>(text);
                Check<long>(text);
                Check<byte>(text);
                Check<decimal>(text);
            }
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }

        static void Check<T>(string text)
            where T : struct, ISpanParsable<T>, IUtf8SpanParsable<T>
        {
            var expected = (T.TryParse(text, CultureInfo.InvariantCulture, out var number), number);
            Assert.Equal(expected, (Chars(text, out T fromChars), fromChars));
            Assert.Equal(expected, (Utf8(Encoding.UTF8.GetBytes(text), out T fromBytes), fromBytes));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(32)]
    [InlineData(33)]
    [InlineData(5000)]
    public void A_type_that_reads_only_the_other_encoding_gets_the_same_text(int repeats)
    {
        var text = string.Concat(Enumerable.Repeat("aéÿ.", repeats));

        Assert.True(Decoded(Encoding.UTF8.GetBytes(text + "😀"), out OnlyChars chars) && chars.Text == text + "😀");
        Assert.True(Encoded(text + "😀", out OnlyUtf8 bytes) && bytes.Text == text + "😀");
        Assert.True(Latin1(Encoding.Latin1.GetBytes(text), out chars, out bytes, out var plain));
        Assert.Equal((text, text, text), (chars.Text, bytes.Text, plain));
    }

    [Fact]
    public void Invalid_bytes_read_as_the_replacement_character()
    {
        Assert.True(Decoded([0x61, 0xFF, 0xE2, 0x82], out OnlyChars chars));
        Assert.Equal("a\uFFFD\uFFFD", chars.Text);
        Assert.False(Utf8([0x31, 0xFF], out int _));
    }

    [Fact]
    public void The_types_of_the_framework_parse_from_chars_and_from_bytes()
    {
        var id = Guid.NewGuid();
        var text = $"TRUE é ::1 {id} 1.02:03:04";
        var expected = (true, 'é', IPAddress.IPv6Loopback, id, new TimeSpan(1, 2, 3, 4));

        Assert.True(Mixed(text, out var fromChars));
        Assert.True(Mixed(Encoding.UTF8.GetBytes(text), out var fromBytes));
        Assert.Equal((expected, expected), (fromChars, fromBytes));
        Assert.False(Mixed(text.Replace("é", "ab", StringComparison.Ordinal), out _));
    }

    [Theory]
    [InlineData("2024-05-06T07:08:09", 7, DateTimeKind.Unspecified, 0)]
    [InlineData("2024-05-06T07:08:09Z", 7, DateTimeKind.Utc, 0)]
    [InlineData("2024-05-06 07:08:09 +02:00", 5, DateTimeKind.Utc, 2)]
    public void A_time_is_never_local(string text, int hour, DateTimeKind kind, int offset)
    {
        Assert.True(Chars(text, out DateTime time));
        Assert.True(Decoded(Encoding.UTF8.GetBytes(text), out DateTimeOffset withOffset));
        Assert.Equal((new DateTime(2024, 5, 6, hour, 8, 9), kind), (time, time.Kind));
        Assert.Equal((7, offset), (withOffset.Hour, withOffset.Offset.Hours));
    }

    [Theory]
    [InlineData("sMALL", Size.Small)]
    [InlineData("GRÖßE", Size.Größe)]
    [InlineData("Default", Size.@default)]
    [InlineData("Mb", Size.Mb)]
    [InlineData("MB", Size.MB)]
    [InlineData("-1", Size.Small)]
    [InlineData("0000000000002", Size.Größe)]
    [InlineData("mb", null)]
    [InlineData("0", null)]
    [InlineData("258", null)]
    [InlineData("Small, Mb", null)]
    [InlineData("Smaller than all", null)]
    [InlineData("", null)]
    public void An_enum_takes_its_names_and_its_numbers(string text, Size? expected)
    {
        Assert.Equal(expected, Enum(text, out Size fromChars) ? fromChars : null);
        Assert.Equal(expected, Enum(Encoding.UTF8.GetBytes(text), out Size fromBytes) ? fromBytes : null);
    }

    [Theory]
    [InlineData("read", Access.Read)]
    [InlineData("Read, Top,2", Access.Read | Access.Write | Access.Top)]
    [InlineData("3", Access.Read | Access.Write)]
    [InlineData("0", (Access)0)]
    [InlineData("4", null)]
    [InlineData("Read,", null)]
    [InlineData("", null)]
    public void Flags_can_be_combined(string text, Access? expected) =>
        Assert.Equal(expected, Enum(Encoding.UTF8.GetBytes(text), out Access access) ? access : null);

    [Theory]
    [InlineData("a", true, null, null)]
    [InlineData("a:", false, null, null)]
    [InlineData("a:80", true, 80, "80")]
    [InlineData("a:http", false, null, null)]
    public void A_nullable_value_is_null_only_if_its_group_is_missing(string text, bool parses, int? port, string? written)
    {
        Assert.Equal(parses, Port(text, out var number, out var asText, out var range, out var span));
        Assert.Equal((port, written, written, written ?? ""), (number, asText, range is { } known ? text[known] : null, span.ToString()));
    }

    [MealyPattern(All)]
    private static partial bool Chars<T>(string text, out T value)
        where T : ISpanParsable<T>;

    [MealyPattern(All)]
    private static partial bool Utf8<T>(ReadOnlySpan<byte> text, out T value)
        where T : IUtf8SpanParsable<T>;

    [MealyPattern(All)]
    private static partial bool Decoded<T>(ReadOnlySpan<byte> text, out T value)
        where T : ISpanParsable<T>;

    [MealyPattern(All)]
    private static partial bool Encoded(string text, out OnlyUtf8 value);

    [MealyPattern("(?<chars>(?<bytes>(?<plain>^.*)))"), MealyOptions(Bytes = ByteEncoding.Latin1)]
    private static partial bool Latin1(byte[] text, out OnlyChars chars, out OnlyUtf8 bytes, out string plain);

    [MealyPattern(@"^(?<on>\S+) (?<letter>\S+) (?<host>\S+) (?<id>\S+) (?<age>\S+)")]
    private static partial bool Mixed(string text, out (bool On, char Letter, IPAddress Host, Guid Id, TimeSpan Age) values);

    [MealyPattern(@"^(?<on>\S+) (?<letter>\S+) (?<host>\S+) (?<id>\S+) (?<age>\S+)")]
    private static partial bool Mixed(byte[] text, out (bool On, char Letter, IPAddress Host, Guid Id, TimeSpan Age) values);

    [MealyPattern(All)]
    private static partial bool Enum(string text, out Size value);

    [MealyPattern(All)]
    private static partial bool Enum(byte[] text, out Size value);

    [MealyPattern(All)]
    private static partial bool Enum(byte[] text, out Access value);

    [MealyPattern(@"^a(?::(?<port>(?<written>(?<range>(?<span>\w*)))))?$")]
    private static partial bool Port(string text, out int? port, out string? written, out Range? range, out ReadOnlySpan<char> span);

    private readonly record struct OnlyChars(string Text) : ISpanParsable<OnlyChars>
    {
        static OnlyChars IParsable<OnlyChars>.Parse(string s, IFormatProvider? provider) => throw new NotSupportedException();

        static OnlyChars ISpanParsable<OnlyChars>.Parse(ReadOnlySpan<char> s, IFormatProvider? provider) =>
            throw new NotSupportedException();

        static bool IParsable<OnlyChars>.TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out OnlyChars result) =>
            throw new NotSupportedException();

        static bool ISpanParsable<OnlyChars>.TryParse(ReadOnlySpan<char> s, IFormatProvider? provider, out OnlyChars result)
        {
            result = new(s.ToString());
            return provider == CultureInfo.InvariantCulture;
        }
    }

    private readonly record struct OnlyUtf8(string Text) : IUtf8SpanParsable<OnlyUtf8>
    {
        static OnlyUtf8 IUtf8SpanParsable<OnlyUtf8>.Parse(ReadOnlySpan<byte> s, IFormatProvider? provider) =>
            throw new NotSupportedException();

        static bool IUtf8SpanParsable<OnlyUtf8>.TryParse(ReadOnlySpan<byte> s, IFormatProvider? provider, out OnlyUtf8 result)
        {
            result = new(Encoding.UTF8.GetString(s));
            return provider == CultureInfo.InvariantCulture;
        }
    }
}
