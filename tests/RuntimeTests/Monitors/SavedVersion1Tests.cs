using static Mealy.RuntimeTests.Monitors.Login;

namespace Mealy.RuntimeTests.Monitors;

/// <summary>
/// Scanners saved in version 1, which every later release must open. Never change these bytes or the patterns of <see cref="Varied"/>. They were
/// encoded from the manual's description of the format, with registers worked out from the patterns, and not by <c>Save</c>.
/// </summary>
public sealed partial class SavedVersion1Tests
{
    private const string NewLogins = "01000001000000000000008001DF4430149A462B96050000000000CCB7ACA9";

    /// <summary>After failures at 0, 10 and 30 seconds past noon.</summary>
    private const string ThreeFailures = "0101030100C347E35B2ADD0801DF4430149A462B9605818C8D9E028188DEBE0181C6868F0100001359AA5A";

    /// <summary>After the items "caab". The comments on the patterns give the registers.</summary>
    private const string VariedAfterCaab =
        "010104021E000000000000000C1B7CC5B18FD8401003000100A164CE2CAA9C2739060000000100001253C2EB84BF6C44060001000001000458CF183A"
        + "F22150090000000000000000001A4316430B8A9B590F655B51000000000000000000000000F63C04AF2A04AA6803005B003B638A78DFF5DE6E030001"
        + "0074B5E668D789FF7C03000100AC41A727EFFAE7B305000001000062CCEAA3CAF1A3EE0A00000000000001000000DCFFB77D84264AF8090000000047"
        + "00470000143BEB3C35D700FB09000000010000010000BEEBFC88";

    [Fact]
    public void A_new_scanner_opens() => Assert.Equal(default, Logins.Scanner.Restore(Convert.FromHexString(NewLogins)));

    [Theory]
    [InlineData(60, 1)]
    [InlineData(60.0000001, 0)]
    public void A_match_under_way_has_the_rest_of_its_window(double seconds, int events)
    {
        var scanner = Logins.Scanner.Restore(Convert.FromHexString(ThreeFailures));

        Assert.Equal((0, events, 5), (scanner.Step(Failed(5)).Count, scanner.Step(Failed(seconds)).Count, scanner.Position));
    }

    [Theory]
    [InlineData("c")]
    [InlineData("ac")]
    [InlineData("bc")]
    [InlineData("bac")]
    [InlineData("bbbbbbbbbbbc")]
    public void Varied_patterns_go_on_as_if_they_had_not_been_saved(string rest)
    {
        var scanner = Varied.Scanner.Restore(Convert.FromHexString(VariedAfterCaab));
        var (items, events) = (Items("caab" + rest), new List<MatchEvent<Varied.Output>>());

        scanner.Feed(items.AsSpan(4), events);

        Assert.NotEmpty(events);
        Assert.Equal(Varied.Scan(items).ToList().Where(found => found.End > 4), events);
    }

    [Fact]
    public void Registers_are_numbered_and_saved_as_version_1_says()
    {
        var (logins, varied) = (new Logins.Scanner(), new Varied.Scanner());
        Assert.Equal(NewLogins, Convert.ToHexString(logins.Save()));

        logins.Feed(Failures(0, 10, 30), []);
        varied.Feed(Items("caab"), []);

        Assert.Equal(ThreeFailures, Convert.ToHexString(logins.Save()));
        Assert.Equal(VariedAfterCaab, Convert.ToHexString(varied.Save()));
    }

    /// <summary>The first four are ten ticks apart, and the others come at once.</summary>
    private static (char Letter, long Ticks)[] Items(string letters) =>
        [.. letters.Select((letter, index) => (letter, 10L * Math.Min(index, 3)))];

    [MealyPattern("A{1,3} B{2,} C", Name = "Counted")] // 0 0 0, 1 0, 0
    [MealyPattern("A B C | A B A", Name = "Shared")] // 0 1 0, 0 1 0
    [MealyPattern("C (?:A | B){2,4} C", Name = "Rounds")] // 0, 0 0, 0 0, 0 1, 0 0, 0
    [MealyPattern("C (A+)+ (B B?)* C", Name = "Nested")] // 0, 0, 1 0, 0
    [MealyPattern("C{0} A A{0} (?:) B C", Name = "Dropped")] // 0 1 0
    [MealyPattern("(?<=C . . . .) A (?<!B A) C", Name = "Behind")] // 0 0 0 1 0, 0, 1 0, 0
    [MealyPattern("A ⟨Armed⟩ B C ⟨Fired⟩")] // 0 1 0
    [MealyPattern("^C .* C")] // 0 1 0
    [MealyPattern("[A | B]{14} C", Name = "Long", Within = "00:00:00.0000100")] // 101 91 81, and twelve times 0
    [MealyPattern("C (?:A? B?){3} A C", Name = "Empty", Within = "00:00:00.0000025")] // Nine times 0
    [MealyPattern("A .* C", Name = "Latest", Within = "00:00:00.0000100")] // 0 91 0
    [MealyPattern("C (?:A? B?){3} A C", Name = "Skipped", Within = "00:00:00.0000100")] // 0, 0 0, 0 71, 0 71, 0, 0
    [MealyOptions(Durable = true)]
    private static partial class Varied
    {
        [MealySymbol]
        private static bool A((char Letter, long Ticks) item) => item.Letter == 'a';

        [MealySymbol]
        private static bool B((char Letter, long Ticks) item) => item.Letter == 'b';

        [MealySymbol]
        private static bool C((char Letter, long Ticks) item) => item.Letter == 'c';

        [MealyClock]
        private static TimeSpan Time((char Letter, long Ticks) item) => new(item.Ticks);
    }
}
