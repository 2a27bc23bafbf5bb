using System.Runtime.CompilerServices;
using Mealy;

namespace Benchmarks.Measuring;

/// <summary>What a run found: the number of events, and the sum of end × (output + 1) over them.</summary>
public record struct Tally(long Events, long Checksum)
{
    public void Add(int output, long end)
    {
        Events++;
        Checksum += end * (output + 1);
    }
}

/// <summary>Does for each event what Hyperscan's callback does.</summary>
public struct TallySink<TOutput> : IMatchSink<TOutput>
    where TOutput : struct
{
    private Tally _tally;

    public readonly Tally Tally => _tally;

    public bool OnMatch(TOutput output, long end)
    {
        _tally.Add(Unsafe.BitCast<TOutput, int>(output), end);
        return true;
    }
}
