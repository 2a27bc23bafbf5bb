namespace Mealy.Generator.Planning;

/// <summary>How large a machine may be: some states for any rules, some more for each of their positions, and so many cells if its table is dense.</summary>
internal readonly record struct SizeLimit(int States, int PerPosition, int DenseCells)
{
    /// <summary>For a machine that reads all the input, and so saves a pass for each rule that it takes in.</summary>
    public static readonly SizeLimit Running = new(3_000, 8, Dfa.DenseLayout.MostCells);

    /// <summary>For the same, once a set has shown that its huge rules seldom fit.</summary>
    public static readonly SizeLimit Hurried = new(1_000, 0, 40_000);

    /// <summary>For a machine that reads only the edges of a stretch that runs as bit streams, and short inputs.</summary>
    public static readonly SizeLimit Edges = new(400, 2, 16_000);

    /// <summary>For one of many machines that are mostly idle behind a prefilter, where size counts for more than speed.</summary>
    public static readonly SizeLimit Triggered = new(64, 2, 16_000);

    /// <summary>For an engine that the user asked for.</summary>
    public static readonly SizeLimit Forced = new(Limits.States, 0, Dfa.DenseLayout.MostCells);
}
