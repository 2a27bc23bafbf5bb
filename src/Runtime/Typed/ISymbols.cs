namespace Mealy.CompilerServices;

/// <summary>The predicates of a type with typed patterns. They turn each item into one unit, which plans read as they read text.</summary>
/// <typeparam name="T">The type that the predicates take.</typeparam>
/// <typeparam name="TUnit">A <see cref="Latin1Byte"/> with a bit for each predicate, or a <see cref="ulong"/> with a bit for each formula.</typeparam>
public interface ISymbols<T, TUnit>
    where TUnit : unmanaged
{
    /// <summary>Calls each predicate that the patterns use, once.</summary>
    static abstract TUnit Classify(in T item);
}
