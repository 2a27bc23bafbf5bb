namespace Mealy.CompilerServices;

/// <summary>Room for the hits of one stretch.</summary>
/// <remarks>
/// On entry the JIT clears a frame from its first local that holds a reference to its last. So a large buffer must be the first local of its
/// method, and that method must not be inlined.
/// </remarks>
[InlineArray(Length)]
internal struct HitBuffer
{
    public const int Length = 512;

    private ulong _first;
}
