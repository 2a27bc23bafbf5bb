namespace Benchmarks.Measuring;

/// <summary>A row of a table: one job, done by the contender under test and then by its rivals, of which any may be absent.</summary>
/// <param name="Size">The bytes, chars, items or calls in one run.</param>
internal sealed record Heat(string Name, long Size, params IReadOnlyList<Contender?> Contenders)
{
    /// <summary>The known result, if there is one.</summary>
    public Tally? Expected { get; init; }

    public IEnumerable<Contender> Present => Contenders.OfType<Contender>();

    /// <summary>How many times as fast the first contender is as its best rival.</summary>
    public double? Ratio => Contenders.Skip(1).Min(rival => rival?.BestSeconds) / Contenders[0]?.BestSeconds;

    public bool Agrees => Present.All(contender => contender.Result == (Expected ?? Present.First().Result));
}
