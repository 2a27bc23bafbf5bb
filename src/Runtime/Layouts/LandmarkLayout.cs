namespace Mealy.Layouts;

/// <summary>
/// The probes by which a matcher finds a landmark: those for bytes, then those for chars. Each set is a header and three probes. A probe
/// masks the unit at some offset from a place, narrows it to a byte, and tests that. A char that is still past U+00FF becomes 0 or 0xFF.
/// </summary>
internal static class LandmarkLayout
{
    public const int Probes = 3;
    public const int VectorBytes = 16;
    public const int HeaderBytes = 16;

    /// <summary>The mask, and two vectors for the test.</summary>
    public const int ProbeBytes = 3 * VectorBytes;

    public const int BytesForEncoding = HeaderBytes + (Probes * ProbeBytes);

    public enum Test
    {
        /// <summary>A probe's first vector repeats the one byte that passes. The second probe is left out.</summary>
        TwoValues,

        ThreeValues,

        /// <summary>A probe's vectors give Teddy's buckets for each low and each high nibble. A place passes if all probes share one.</summary>
        Buckets,
    }

    public enum Field
    {
        Test,

        /// <summary>The offsets of the probes, of which the last is the largest.</summary>
        Offsets,
    }
}
