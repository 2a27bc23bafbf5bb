namespace Mealy;

/// <summary>
/// Marks the <see langword="static"/> method that gives the time of an item, for <see cref="MealyPatternAttribute.Within"/>. It takes what the
/// type's <see cref="MealySymbolAttribute"/> methods take, and returns a <see cref="DateTimeOffset"/>, <see cref="DateTime"/> or <see cref="TimeSpan"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class MealyClockAttribute : Attribute;
