namespace Mealy.CompilerServices;

/// <summary>A match within the units at hand.</summary>
internal readonly record struct Extent(int Output, int Start, int End);
