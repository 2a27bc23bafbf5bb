using System.Text;
using System.Text.RegularExpressions;

namespace Mealy.RuntimeTests.Parsing;

public sealed partial class ReplacementTests
{
    private const string Mail = @"(?<user>\w+)@(\w+)(\.org)?";
    private const string EverySubstitution = "é\"\\\n${user}$1${2}$$ $&$0$+[$`|$'|$_]$x$";

    [Theory]
    [InlineData("")]
    [InlineData("nobody")]
    [InlineData("to zoë@example.org, ann@host.")]
    public void Every_substitution_means_what_it_does_to_Regex(string text)
    {
        var expected = Regex.Replace(text, Mail, EverySubstitution);

        Assert.Equal(expected, OfChars(text));
        Assert.Equal(Encoding.UTF8.GetBytes(expected), OfUtf8(Encoding.UTF8.GetBytes(text)));
        Assert.Equal(Encoding.Latin1.GetBytes(expected), OfLatin1(Encoding.Latin1.GetBytes(text)));
    }

    [Fact]
    public void Each_pattern_has_its_own_replacement()
    {
        var text = new Random(1).Text(20_000, "ann@host", " ", "12-34", "secret", "........................");

        var expected = Regex.Replace(text, @"(\d+)-(\d+)|([a-z]+)@host|secret", match => match.Result(
                match.Groups[1].Success ? "$2-$1"
                : match.Groups[3].Success ? "$3@*"
                : ""
            ));

        Assert.Equal(expected, Mask(text));
    }

    [Fact]
    public void A_string_without_a_match_is_returned_itself_and_so_is_null_where_the_method_allows_it()
    {
        var text = new string('.', 3);

        Assert.Same(text, Mask(text));
        Assert.Null(Mask(null));
        Assert.Equal("bytes", Assert.Throws<ArgumentNullException>(() => OfLatin1(null!)).ParamName);
    }

    [MealyPattern(Mail, Replacement = EverySubstitution)]
    private static partial string OfChars(ReadOnlySpan<char> text);

    [MealyPattern(Mail, Replacement = EverySubstitution)]
    private static partial byte[] OfUtf8(ReadOnlySpan<byte> bytes);

    [MealyPattern(Mail, Replacement = EverySubstitution), MealyOptions(Bytes = ByteEncoding.Latin1)]
    private static partial byte[] OfLatin1(byte[] bytes);

    [MealyPattern(@"(\d+)-(\d+)", Replacement = "$2-$1")]
    [MealyPattern("([a-z]+)@host", Replacement = "$1@*")]
    [MealyPattern("secret", Replacement = "")]
    private static partial string? Mask(string? text);
}
