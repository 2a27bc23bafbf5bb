namespace Mealy.CompilerServices;

/// <summary>Room for the hits of one stretch.</summary>
[InlineArray(Length)]
internal struct HitBuffer
{
    public const int Length = 512;

    private ulong _first;
}
