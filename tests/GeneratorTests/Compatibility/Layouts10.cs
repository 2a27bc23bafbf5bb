using System.Reflection;

namespace GeneratorTests.Compatibility;

/// <summary>
/// The variants of each table that release 1.0 can write, and how to tell them from a table's header. The numbers of the fields are those
/// of that release's <c>src/Generator/Tables</c>, and never change.
/// </summary>
internal static class Layouts10
{
    private const int Dense = 0,
        Failure = 1,
        Network = 2,
        Switch = 3;

    public static readonly (string Name, Func<Plan, bool> IsIn)[] Variants =
    [
        .. Enumerable.Range(0, 5).Select(log => Codes($"entries of {1 << log} bits", table => table[4] == log)),
        Codes("only the basic plane", table => table[0] == 15),
        Codes("astral planes", table => table[0] > 15),
        .. new[] { Dense, Failure, Switch }.Select(kind =>
            Part($"machine of kind {kind} with lists and tests", table => table[0] == kind && table[4] != 0)
        ),
        .. new[] { Dense, Failure }.Select(kind =>
            Part($"machine of kind {kind} with a dead state", table => table[0] == kind && table[7] >= 0)
        ),
        .. new[] { Dense, Network }.Select(kind =>
            Part($"part of kind {kind} that looks behind", table => table[0] == kind && table[3] == 1)
        ),
        .. Enumerable.Range(0, 3).Select(mode => Part($"dense table in lane mode {mode}", table => table[0] == Dense && table[12] == mode)),
        Part("dense table with events at the start", table => table[0] == Dense && table[6] != -1),
        ("lanes beside more than 256 codes", plan =>
            plan.Named("CodeOfSymbol").All(table => table[4] == 4) && plan.Parts.Any(table => table[0] == Dense && table[12] == 2)
        ),
        .. new[] { 4, 8 }.Select(size =>
            Part($"failure arcs in cells of {size} bytes", table => table[0] == Failure && table.Section(8)[0] == size)
        ),
        Part("network of one word", table => table[0] == Network && table[5] == 1),
        Part("network of several words", table => table[0] == Network && table[5] > 1),
        Part("network that looks ahead", table => table[0] == Network && table[8] > 1),
        Part("anchored network", table => table[0] == Network && table[9] == 1),
        .. Enumerable
            .Range(0, 3)
            .SelectMany(probe =>
                new[]
                {
                    Search($"probe {probe} for bytes", table => table[0] == probe && table[10] == 0),
                    Search($"probe {probe} for chars beyond ASCII", table => table[0] == probe && table[10] == 1),
                    ($"probe {probe} before members", plan =>
                        plan.Named("Members").Any() && plan.Named("Search").All(table => table[0] == probe)
                    ),
                }
            ),
        Search("one bank of buckets", table => table[0] == 1 && table.Section(1).Section(0)[0] == 1),
        Search("several banks of buckets", table => table[0] == 1 && table.Section(1).Section(0)[0] > 1),
        Search("q-grams with a stride", table => table[0] == 2 && table.Section(1)[0] > 1),
        Search("window of two words", table => table[2] > 8),
        Search("literals with masks", table => table[9] != 0),
        Group("without history", table => table[2] == 0),
        Group("with history, and members that need more", table => table[2] > 0 && table[1] > 0),
        Group("of more than 64", table => table[0] > 64),
        .. new[] { Dense, Failure, Network }.Select(kind =>
            Group($"of kind {kind}", table => Members(table).Any(member => member[0] == kind))
        ),
        Program("lookbehinds", table => table[9] > 0),
        Program("lookahead", table => table[7] > 1),
        Program("a filter for starts", table => table[18] != 0),
        Program("other lengths in chars than in bytes", table => table[20] != table[21]),
        Program("no lengths, for markers", table => table[22] == 0),
        Program("no classes, for formulas", table => table[28] == 0),
        Program("one machine for matches", table => table[26] == 1),
        Program("a machine for each rule", table => table[26] > 1),
        Program("machines for starts", table => table[27] > 0),
        Program("too many outputs for those", table => table[28] != 0 && table[27] == 0),
    ];

    private delegate ReadOnlySpan<byte> Getter();

    public static List<Plan> PlansOf(Assembly library) =>
        [.. library.GetTypes().Where(type => type.Name == "MealyPlan").Select(type => new Plan([.. TablesIn(type)]))];

    public static IEnumerable<(string Name, Table Table)> TablesIn(Type type) =>
        type.GetProperties(BindingFlags.Static | BindingFlags.NonPublic)
            .Where(property => property.PropertyType == typeof(ReadOnlySpan<byte>))
            .Select(property => (property.Name, new Table(property.GetMethod!.CreateDelegate<Getter>()().ToArray(), 0)));

    private static IEnumerable<Table> Members(Table group) =>
        Enumerable.Range(0, group[0]).Select(member => group.Section(5 + (6 * member)));

    private static (string, Func<Plan, bool>) Codes(string name, Func<Table, bool> test) =>
        ("codes with " + name, plan => plan.Named("CodeOfSymbol").Any(test));

    private static (string, Func<Plan, bool>) Part(string name, Func<Table, bool> test) => (name, plan => plan.Parts.Any(test));

    private static (string, Func<Plan, bool>) Search(string name, Func<Table, bool> test) => (name, plan => plan.Named("Search").Any(test));

    private static (string, Func<Plan, bool>) Group(string name, Func<Table, bool> test) =>
        ("members " + name, plan => plan.Named("Members").Any(test));

    private static (string, Func<Plan, bool>) Program(string name, Func<Table, bool> test) =>
        ("program with " + name, plan => plan.Named("Program").Any(test));

    /// <summary>The tables of one generated type.</summary>
    internal sealed record Plan(List<(string Name, Table Table)> Tables)
    {
        public IEnumerable<Table> Parts => Named("Arcs").Concat(Named("Firing")).Concat(Named("Members").SelectMany(Members));

        public IEnumerable<Table> Named(string part) =>
            Tables.Where(each => each.Name.Contains(part, StringComparison.Ordinal)).Select(each => each.Table);
    }

    internal sealed record Table(byte[] Bytes, int Start)
    {
        public int this[int field] => BitConverter.ToInt32(Bytes, Start + (field * sizeof(int)));

        public Table Section(int field) => new(Bytes, Start + this[field]);
    }
}
