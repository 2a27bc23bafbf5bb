namespace GeneratorTests.Harness;

/// <summary>A fact that is reported as skipped without <see cref="SharedData"/>.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute() => Skip = SharedData.IsPresent ? null : SharedData.Missing;
}

/// <summary>A theory that is reported as skipped without <see cref="SharedData"/>.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class DataTheoryAttribute : TheoryAttribute
{
    public DataTheoryAttribute() => Skip = SharedData.IsPresent ? null : SharedData.Missing;
}
