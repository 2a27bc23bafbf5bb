using System.Globalization;

namespace GeneratorTests.Harness;

/// <summary>Lets a long run give the property tests more cases (<c>MEALY_SCALE</c>) and other ones (<c>MEALY_SEED</c>).</summary>
public static class Soak
{
    public static int Seed { get; } = Setting("MEALY_SEED", 0);

    public static int Scale { get; } = Setting("MEALY_SCALE", 1);

    /// <summary>A generator that depends only on <see cref="Seed"/> and on the number that the test picked.</summary>
    public static Random Random(int stream) => new(unchecked((Seed * 1_000_003) + stream));

    /// <summary>One item in so many, chosen by the seed. A scale of that many takes them all.</summary>
    public static List<T> Share<T>(IEnumerable<T> items, int oneIn) => [.. items.Where((_, index) => (index + Seed) % oneIn < Scale)];

    public static int Setting(string name, int otherwise) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? int.Parse(value, CultureInfo.InvariantCulture) : otherwise;
}
