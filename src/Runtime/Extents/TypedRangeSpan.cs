namespace Mealy.CompilerServices;

/// <summary>Matches in a span of items, with both their ends.</summary>
/// <typeparam name="TPlan">The generated plan.</typeparam>
/// <typeparam name="TExtents">The generated tables that find starts.</typeparam>
/// <typeparam name="TSymbols">The generated predicates.</typeparam>
/// <typeparam name="T">The type that the predicates take.</typeparam>
/// <typeparam name="TUnit">The unit that they make of an item.</typeparam>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
public readonly ref struct TypedRangeSpan<TPlan, TExtents, TSymbols, T, TUnit, TOutput>
    where TPlan : unmanaged, IPlan
    where TExtents : struct, IExtents
    where TSymbols : struct, ISymbols<T, TUnit>
    where TUnit : unmanaged
    where TOutput : unmanaged
{
    private readonly ReadOnlySpan<T> _input;
    private readonly RangeKind _kind;

    /// <summary>Reads nothing yet.</summary>
    public TypedRangeSpan(ReadOnlySpan<T> input, RangeKind kind)
    {
        _input = input;
        _kind = kind;
    }

    /// <summary>Calls the predicates on all the items, and starts a search.</summary>
    public RangeSpan<TPlan, TExtents, TUnit, TOutput>.Enumerator GetEnumerator()
    {
        var ranges = new RangeSpan<TPlan, TExtents, TUnit, TOutput>.Enumerator([], _kind);
        ranges.Classify<TSymbols, T>(_input);
        return ranges;
    }

    /// <summary>All the ranges, in order.</summary>
    public List<MatchRange<TOutput>> ToList() => GetEnumerator().ToList();
}
