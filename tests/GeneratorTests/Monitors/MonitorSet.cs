using GeneratorTests.Harness;

namespace GeneratorTests.Monitors;

/// <summary>A pattern over <see cref="Item"/>. Without a name it emits only its markers.</summary>
internal sealed record Watch(string? Name, Node Tree, long? Window)
{
    public string Attribute =>
        $"[MealyPattern(\"{Tree}\"{(Name is null ? "" : $", Name = \"{Name}\"")}{(Window is { } ticks ? $", Within = \"{new TimeSpan(ticks):c}\"" : "")})]";
}

/// <summary>The patterns of one type, and its predicates in order. All but A, B and C are false.</summary>
internal sealed record MonitorSet(IReadOnlyList<Watch> Watches, string Predicates = "ABC", bool IsDurable = false)
{
    private const string Members = """
        private Patterns.Scanner _scanner;
        public override bool CanStillMatch => _scanner.CanStillMatch;
        public override string[] Outputs => Enum.GetNames(typeof(Patterns.Output));
        public override bool IsMatch(Item[] items) => Patterns.IsMatch(items);
        public override long CountAll(Item[] items) => Patterns.CountAll(items);
        public override List<Found> Enumerate(Item[] items) { Events all = []; foreach (var found in Patterns.Scan(items)) all.Add(found); return Named(all); }
        public override List<Found> Feed(ReadOnlySpan<Item> items) { Events all = []; _scanner.Feed(items, all); return Named(all); }
        public override List<Found> StepOver(Item item) => Named(_scanner.Step(item).ToList());
        public override List<Found> Finish() { Events all = []; _scanner.Finish(all); return Named(all); }
        public override void Reset() => _scanner = default;
        """;

    private const string DurableMembers = """
        public override bool IsIdle => _scanner.IsIdle;
        public override byte[] Save() => _scanner.Save();
        public override void Restore(byte[] saved) => _scanner = Patterns.Scanner.Restore(saved);
        """;

    /// <summary>Compiles all sets into one assembly.</summary>
    public static List<(MonitorSet Set, MonitorDriver Driver)> Compile(IReadOnlyList<MonitorSet> sets)
    {
        var project = GeneratorRun.Project(sets.Select((set, index) => GeneratorRun.Parse(set.Source($"Set{index}"), $"Set{index}.cs")));
        var assembly = new GeneratorRun(project).Load();
        return [.. sets.Select((set, index) => (set, (MonitorDriver)assembly.CreateInstance($"Set{index}.Driver")!))];
    }

    public override string ToString() => string.Join('\n', Watches.Select(watch => watch.Attribute));

    private static string Predicate(char name) =>
        $"[MealySymbol] static bool {name}(Item item) => (item.Bits & {(name <= 'C' ? 1 << (name - 'A') : 0)}) != 0;";

    private string Source(string name) =>
        $$"""
            using GeneratorTests.Monitors;
            using Events = System.Collections.Generic.List<Mealy.MatchEvent<{{name}}.Patterns.Output>>;
            namespace {{name}};
            {{this}}
            [MealyOptions(Durable = {{(IsDurable ? "true" : "false")}})]
            static partial class Patterns
            {
                {{string.Concat(Predicates.Select(Predicate))}}
                [MealyClock] static TimeSpan Time(in Item item) => new(item.Ticks);
            }
            public sealed class Driver : MonitorDriver { {{Members}} {{(IsDurable ? DurableMembers : "")}} }
            """;
}
