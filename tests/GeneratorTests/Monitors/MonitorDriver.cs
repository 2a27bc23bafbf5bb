using Mealy;

namespace GeneratorTests.Monitors;

/// <summary>An item for which the symbols A, B and C are the low bits.</summary>
public readonly record struct Item(int Bits, long Ticks);

public readonly record struct Found(string Output, long End);

/// <summary>Calls a generated type over <see cref="Item"/>, and keeps one scanner of it.</summary>
public abstract class MonitorDriver
{
    public abstract bool CanStillMatch { get; }

    public virtual bool IsIdle => throw new NotSupportedException();

    public abstract string[] Outputs { get; }

    public abstract bool IsMatch(Item[] items);

    public abstract long CountAll(Item[] items);

    public abstract List<Found> Enumerate(Item[] items);

    public abstract List<Found> Feed(ReadOnlySpan<Item> items);

    public abstract List<Found> StepOver(Item item);

    public abstract List<Found> Finish();

    public abstract void Reset();

    public virtual byte[] Save() => throw new NotSupportedException();

    public virtual void Restore(byte[] saved) => throw new NotSupportedException();

    protected static List<Found> Named<TOutput>(List<MatchEvent<TOutput>> events) =>
        events.ConvertAll(found => new Found($"{found.Output}", found.End));
}
