using System.Runtime.CompilerServices;
using GeneratorTests.Harness;

namespace GeneratorTests.Declarations;

/// <summary>Shows any change in what users read. Other tests say whether the code is right.</summary>
public sealed class SnapshotTests
{
    [Fact]
    public Task Type() =>
        Check("""namespace App; [MealyPattern("lh+l", Name = "Pulse"), MealyOptions(Describe = true)] static partial class Scope;""");

    [Fact]
    public Task Steps() =>
        Check(
            """
            static partial class Scope
            {
                [MealyPattern("lh+l")] public static partial bool Step(ref int state, char symbol);
                [MealyPattern("a.{40}b")] public static partial bool Tick(ref ulong state, char symbol);
            }
            """
        );

    [Fact]
    public Task Error() =>
        Check("""static partial class Checks { [MealyPattern(@"(a+)\1")] public static partial bool Repeats(string text); }""");

    private static Task Check(string source)
    {
        var driver = GeneratorRun.Driver().RunGenerators(GeneratorRun.Project([GeneratorRun.Parse(source)]));
        return Verify(driver).UseDirectory("Snapshots").ScrubLines(IsTableData);
    }

    /// <summary>Tables are written as strings of escapes, which no reader checks.</summary>
    private static bool IsTableData(string line) => line.TrimStart() is ['"', '\\', ..];

    [ModuleInitializer]
    internal static void Initialize()
    {
        VerifySourceGenerators.Initialize();
        DiffEngine.DiffRunner.Disabled = true;
    }
}
