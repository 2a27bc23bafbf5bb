namespace Mealy.RuntimeTests.Support;

/// <summary>Counts events without allocating, and stops the scan at <paramref name="stopAt"/> of them, if that is not 0.</summary>
internal struct Tally<TOutput>(long stopAt = 0) : IMatchSink<TOutput>
{
    public long Count { get; private set; }

    public long LastEnd { get; private set; }

    public bool OnMatch(TOutput output, long end)
    {
        LastEnd = end;
        return ++Count != stopAt;
    }
}

/// <summary>A sink that is a class, and does what it is told to.</summary>
internal sealed class Callback<TOutput>(Action<MatchEvent<TOutput>> onMatch) : IMatchSink<TOutput>
{
    public bool OnMatch(TOutput output, long end)
    {
        onMatch(new(output, end));
        return true;
    }
}
