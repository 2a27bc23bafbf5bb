namespace Mealy.Layouts;

/// <summary>
/// The one cost model, in rough nanoseconds. The planner compares plans by it, and a running prefilter charges its own work by it, to
/// know when to give way. The benchmarks' <c>planner</c> command checks the choices that follow from it.
/// </summary>
internal static class Costs
{
    /// <summary>A unit of input, in a dense table that runs on lanes. No machine or stepped network is cheaper.</summary>
    public const double LaneStep = 0.35;

    /// <summary>A unit of input, in a dense table.</summary>
    public const double DenseStep = 1.5;

    /// <summary>A unit of input, in a switch or a table with failure arcs.</summary>
    public const double SparseStep = 7;

    /// <summary>A unit of input, in a network, before its gates and its words of state.</summary>
    public const double NetworkStep = 2;

    public const double NetworkGate = 0.15;
    public const double NetworkWord = 0.5;

    /// <summary>A unit's share of one operation on bit streams.</summary>
    public const double BitStreamOperation = 0.001;

    /// <summary>Decoding a unit of text that is mostly not ASCII.</summary>
    public const double Decoding = 0.6;

    /// <summary>A unit of input, in a search by rare bytes or by Teddy, before its literals.</summary>
    public const double VectorSearch = 0.02;

    public const double VectorSearchLiteral = 0.0015;

    /// <summary>A unit's share of one of Teddy's lookups, by seven bits or by both nibbles.</summary>
    public const double SevenBitLookup = 0.003;

    /// <inheritdoc cref="SevenBitLookup"/>
    public const double NibbleLookup = 0.022;

    /// <summary>The same by the low nibble alone.</summary>
    public const double LowNibbleLookup = 0.009;

    /// <summary>A stride of input, in a search by q-grams.</summary>
    public const double GramSearch = 0.55;

    /// <summary>A unit's share of setting up one more search, and one more machine, in each chunk.</summary>
    public const double ExtraSearch = 0.05;

    /// <summary>Hashing a window around a q-gram that the search knows.</summary>
    public const double Hashing = 1;

    /// <summary>A position that the search lets through.</summary>
    public const double Candidate = 2;

    /// <summary>Comparing a candidate with a literal.</summary>
    public const double Comparison = 5;

    /// <summary>Handing on a literal that was found.</summary>
    public const double Report = 3;

    /// <summary>Starting a triggered engine. Each unit that it then reads is a <see cref="DenseStep"/>.</summary>
    public const double Trigger = 30;
}
