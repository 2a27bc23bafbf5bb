using System.Globalization;

namespace Mealy.Generator.Syntax;

/// <summary>A group as <c>Regex</c> knows it. One without a name is named by its number.</summary>
internal readonly record struct NumberedGroup(int Number, string Name)
{
    public bool IsNamed => Name[0] is not (>= '0' and <= '9');
}

/// <summary>The groups of a pattern in order of number. A group's place in that order is its slot.</summary>
internal sealed class GroupSlots
{
    public static readonly GroupSlots None = new([], []);

    private readonly Dictionary<string, int> _numbersOfNames;
    private readonly int[] _numbers;

    public GroupSlots(IEnumerable<int> unnamed, Dictionary<string, int> numbersOfNames)
    {
        var named = numbersOfNames.Select(each => new NumberedGroup(each.Value, each.Key));
        var others = unnamed
            .Append(0)
            .Distinct()
            .Select(number => new NumberedGroup(number, number.ToString(CultureInfo.InvariantCulture)));
        InOrder = [.. named.Concat(others).OrderBy(group => group.Number)];
        _numbersOfNames = numbersOfNames;
        _numbers = [.. InOrder.Select(group => group.Number)];
    }

    private GroupSlots(GroupSlots all, Func<NumberedGroup, bool> isKept)
    {
        InOrder = [.. all.InOrder.Where(group => group.Number == 0 || isKept(group))];
        _numbersOfNames = all._numbersOfNames;
        _numbers = [.. InOrder.Select(group => group.Number)];
    }

    public IReadOnlyList<NumberedGroup> InOrder { get; }

    /// <summary>Group 0 and some others, with their numbers as they are. The rest have a negative slot.</summary>
    public GroupSlots Only(Func<NumberedGroup, bool> isKept) => new(this, isKept);

    public bool Has(int number) => SlotOf(number) >= 0;

    public int? NumberOf(string name) => _numbersOfNames.TryGetValue(name, out var number) ? number : null;

    public int SlotOf(CaptureNode capture) => SlotOf(capture.Name is { } name ? _numbersOfNames[name] : capture.Number);

    private int SlotOf(int number) => Array.BinarySearch(_numbers, number);
}
