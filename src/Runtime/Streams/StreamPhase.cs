namespace Mealy.CompilerServices;

/// <summary>Where a scanner is in its life. Past <see cref="Open"/> it reads no more.</summary>
internal enum StreamPhase : byte
{
    BeforeStart,
    Open,
    Busy,
    Stopped,
    Finished,
}

/// <summary>Words the exception for a call that a scanner cannot take.</summary>
internal static class Misuse
{
    public static InvalidOperationException In(StreamPhase phase) =>
        new(
            phase switch
            {
                StreamPhase.Finished => "The scanner has finished. Assign default to it to start a new stream.",
                StreamPhase.Stopped => "A sink has stopped the scanner. Assign default to it to start a new stream.",
                StreamPhase.Busy => "The scanner is inside a call, or a sink threw out of one. Assign default to it to start a new stream.",
                _ => "A scanner reads either chars or bytes, and this one has read the other kind.",
            }
        );
}
