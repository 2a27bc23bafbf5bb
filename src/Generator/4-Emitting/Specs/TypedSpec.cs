namespace Mealy.Generator.Specs;

/// <summary>The <c>[MealySymbol]</c> methods of a type.</summary>
/// <param name="EventType">The type of their parameter, as C# with <c>global::</c>.</param>
/// <param name="Predicates">In order of declaration. Predicate <c>i</c> is bit <c>i</c> of a valuation.</param>
internal sealed record TypedSpec(string EventType, EquatableArray<PredicateSpec> Predicates)
{
    public ClockSpec? Clock { get; init; }
}

/// <summary>A <c>[MealySymbol]</c> method.</summary>
/// <param name="Name">The name that patterns use.</param>
/// <param name="Method">The method's full name as C#, which no generated member can hide.</param>
/// <param name="TakesIn">Whether its parameter is <c>in</c>. A call must then say so, or an overload by value would be chosen.</param>
internal sealed record PredicateSpec(string Name, string Method, bool TakesIn);

/// <summary>A <c>[MealyClock]</c> method, described as a <see cref="PredicateSpec"/> is.</summary>
internal sealed record ClockSpec(string Method, bool TakesIn, ClockKind Kind);

/// <summary>What a clock returns, by its name in <c>System</c>.</summary>
internal enum ClockKind
{
    DateTimeOffset,
    DateTime,
    TimeSpan,
}
