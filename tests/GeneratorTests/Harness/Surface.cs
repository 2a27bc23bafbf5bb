using System.Runtime.CompilerServices;
using Mealy;

namespace GeneratorTests.Harness;

/// <summary>An event, with its output as a number.</summary>
public readonly record struct Hit(int Output, long End)
{
    public override string ToString() => $"{Output}@{End}";
}

/// <summary>The members of a generated type for one kind of unit, with one scanner. <see cref="Batch"/> writes the subclasses.</summary>
public abstract class Surface<TUnit>
{
    /// <summary>All that the calls have delivered.</summary>
    public List<Hit> Events { get; } = [];

    public abstract long Position { get; }

    public abstract bool CanStillMatch { get; }

    public abstract bool IsMatch(ReadOnlySpan<TUnit> input);

    public abstract long CountAll(ReadOnlySpan<TUnit> input);

    public abstract void Scan(ReadOnlySpan<TUnit> input);

    public abstract void Enumerate(ReadOnlySpan<TUnit> input);

    public abstract void Feed(ReadOnlySpan<TUnit> chunk);

    public abstract void StepOver(TUnit unit);

    public abstract void Finish();

    protected void Add(int output, long end) => Events.Add(new(output, end));
}

/// <summary>The same for a type that has only matches, or was compiled without events.</summary>
public abstract class SurfaceWithoutEvents<TUnit> : Surface<TUnit>
{
    public override long Position => throw Lack;

    public override bool CanStillMatch => throw Lack;

    private static NotSupportedException Lack => new("The type has no events, or its batch was compiled without them.");

    public override long CountAll(ReadOnlySpan<TUnit> input) => throw Lack;

    public override void Scan(ReadOnlySpan<TUnit> input) => throw Lack;

    public override void Enumerate(ReadOnlySpan<TUnit> input) => throw Lack;

    public override void Feed(ReadOnlySpan<TUnit> chunk) => throw Lack;

    public override void StepOver(TUnit unit) => throw Lack;

    public override void Finish() => throw Lack;
}

public readonly struct ListSink<TOutput>(List<Hit> events) : IMatchSink<TOutput>
    where TOutput : struct
{
    public bool OnMatch(TOutput output, long end)
    {
        events.Add(new(Unsafe.As<TOutput, int>(ref output), end));
        return true;
    }
}
