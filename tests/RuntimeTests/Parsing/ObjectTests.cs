using System.Diagnostics.CodeAnalysis;

namespace Mealy.RuntimeTests.Parsing;

/// <summary>How groups are bound to parameters, constructors and members.</summary>
public sealed partial class ObjectTests
{
    [Fact]
    public void The_first_match_is_used_and_a_failure_leaves_every_result_default()
    {
        Assert.True(Pair("x a=1 b=2", out var key, out var number));
        Assert.Equal(("a", 1), (key, number));
        Assert.Equal((false, null, 0), (Pair("a=300 b=2", out key, out number), key, number));
        Assert.Equal((false, null, 0), (Pair(null, out key, out number), key, number));
    }

    [Fact]
    public void The_constructor_that_takes_most_groups_is_called_and_the_members_get_the_others()
    {
        Assert.True(Order.TryParse("7 lamp 3 red gift", out var order));

        Assert.Equal(
            (7, "LAMP", "EUR", 3, "red", "gift", "new"),
            (order.Id, order.Item, order.Currency, order.Count, order.Colour, order.Note, order.State)
        );
    }

    [Fact]
    public void Each_pattern_has_its_own_groups()
    {
        Assert.True(Date("2024-05", out var first));
        Assert.True(Date("on 6/5/2024", out var second));
        Assert.Equal((new Day(2024, 5, null), new Day(2024, 5, 6)), (first, second));
        Assert.False(Date("May", out var none) || none.HasValue);
    }

    [Fact]
    public void A_type_of_the_framework_that_refuses_its_parts_gives_false()
    {
        Assert.True(DateOfParts("2024-02-29", out var date));
        Assert.Equal(new DateOnly(2024, 2, 29), date);
        Assert.False(DateOfParts("2023-02-29", out _));
    }

    [Fact]
    public void A_ref_struct_can_hold_spans_of_the_input()
    {
        var line = "Host: example.org"u8;

        Assert.True(Split(line, out var header));
        Assert.True(header.Name == line[..4] && header.Value == line[6..]);
    }

    [Fact]
    public void Where_names_differ_only_in_case_each_takes_its_own()
    {
        Assert.True(Twins("1 2 3", out var lower, out var upper, out var keyword));
        Assert.Equal((1, 2, 3), (lower, upper, keyword));
    }

    [Fact]
    public void A_method_may_be_an_instance_member_of_a_generic_type_and_parse_into_that_type()
    {
        Assert.True(new Box<double>(0).TryNext("[1.5]", out var box));
        Assert.Equal(1.5, box.Content);
    }

    [Fact]
    public void Only_the_strings_and_objects_that_were_asked_for_are_allocated()
    {
        var far = new string(' ', 10_000) + "key=12";
        var wide = System.Text.Encoding.UTF8.GetBytes($"get {new string(' ', 300)}2024-05-06");

        Assert.Equal(0, Allocated(() => Date("on 6/5/2024", out _) && Split("a: b"u8, out _) && Visit(wide, out _, out _)));
        Assert.Equal(0, Allocated(() => !Pair("key=300", out _, out _)));
        Assert.Equal(Allocated(() => far[^3..] != ""), Allocated(() => Pair(far, out _, out _)));
        Assert.Equal(Allocated(() => far[^6..] != ""), Allocated(() => Swap("key=12") != ""));
    }

    private static long Allocated(Func<bool> work)
    {
        work();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var succeeded = work();
        var after = GC.GetAllocatedBytesForCurrentThread();
        Assert.True(succeeded);
        return after - before;
    }

    [MealyPattern(@"(?<KEY>\w+)=(?<number>\d+)")]
    private static partial bool Pair(string? text, [NotNullWhen(true)] out string? key, out byte number);

    [MealyPattern(@"(?<key>\w+)=(\d+)", Replacement = "$1=${key}")]
    private static partial string Swap(string text);

    [MealyPattern(@"^(?<verb>\w+) (?<day>.+)")]
    private static partial bool Visit(ReadOnlySpan<byte> text, out Verb verb, out DateOnly day);

    [MealyPattern(@"(?<year>\d{4})-(?<month>\d\d)")]
    [MealyPattern(@"(?<number>\d+)(/)(?<Month>\d+)/(?<year>\d{4})")]
    private static partial bool Date(scoped ReadOnlySpan<char> text, out Day? day);

    [MealyPattern(@"^(?<year>\d+)-(?<month>\d+)-(?<day>\d+)$")]
    private static partial bool DateOfParts(string text, out DateOnly date);

    [MealyPattern("^(?<name>[^:]+): *(?<value>.*)")]
    private static partial bool Split(in ReadOnlySpan<byte> text, out Header header);

    [MealyPattern(@"^(?<ID>(?<id>\d) (?<Id>\d)) (?<class>\d)")]
    private static partial bool Twins(string @string, out int id, out int Id, out int @class);

    private enum Verb
    {
        Get,
    }

    private readonly record struct Day(int Year, int Month, int? Number);

    private readonly ref struct Header(ReadOnlySpan<byte> name)
    {
        public ReadOnlySpan<byte> Name { get; } = name;

        public ReadOnlySpan<byte> Value { get; init; }
    }

    private sealed partial record Box<T>(T Content)
        where T : ISpanParsable<T>
    {
        [MealyPattern(@"^\[(?<content>.*)\]$")]
        public partial bool TryNext(string text, [NotNullWhen(true)] out Box<T>? box);
    }

    private class Entry
    {
        public string? Note { get; set; }
    }

    private sealed partial class Order : Entry
    {
        public Order() { }

        public Order(int id) => Id = -id;

        private Order(string item, string currency = "EUR", int id = 0) => (Id, Item, Currency) = (id, item.ToUpperInvariant(), currency);

        public int Id { get; }

        public string? Item { get; set; }

        public string? Currency { get; }

        public required int Count { get; init; }

        public string? Colour { get; private set; }

        public string State { get; set; } = "new";

        [MealyPattern(@"^(?<id>\d+) (?<item>\w+) (?<count>\d+) (?<colour>\w+)(?<spare> )(?<note>\w+)$")]
        public static partial bool TryParse(string text, [MaybeNullWhen(false)] out Order order);
    }
}
