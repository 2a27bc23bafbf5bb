namespace Mealy.Generator.Tagged;

/// <summary>What a vector search looks for to find a <see cref="Landmark"/>.</summary>
/// <param name="Share">About the share of the places in a text at which it stops.</param>
internal abstract record Sign(double Share)
{
    /// <summary>The search's own time, as a share of the time for an attempt at every place.</summary>
    public virtual double Effort => 0;

    public sealed record Symbol(AsciiFilter Symbols) : Sign(Symbols.Share)
    {
        public override double Effort => Symbols is { AsciiCount: <= 1, HasOthers: false } ? 0 : 0.005;
    }

    /// <summary>So many symbols of a set in a row. One is likely to follow another, even if the set is rare.</summary>
    public sealed record Run(AsciiFilter Symbols, int Count) : Sign(Symbols.Share * Math.Pow(Math.Max(Symbols.Share, 0.6), Count - 1))
    {
        public const int Shortest = 4;
        public const int Longest = 16;

        public override double Effort => 0.012;
    }

    /// <summary>Three units at fixed offsets. Most searches are in chars, so those weigh more.</summary>
    public sealed record Probes(IReadOnlyList<Opening> Openings, LandmarkProbes Bytes, LandmarkProbes Chars)
        : Sign(((2 * Chars.Share) + Bytes.Share) / 3)
    {
        public override double Effort => Chars.HasBuckets ? LandmarkProbes.EffortOfBuckets : 0.002;
    }
}
