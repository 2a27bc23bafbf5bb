namespace Mealy;

/// <summary>Makes a <see langword="static"/> <see langword="bool"/> method of one parameter a symbol that its type's patterns use by name.</summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class MealySymbolAttribute : Attribute;
