namespace Mealy.CompilerServices;

/// <summary>The generated code for the <see cref="MealyPatternAttribute.Replacement"/> of each pattern of a method.</summary>
/// <typeparam name="TElement"><see cref="char"/> or <see cref="byte"/>.</typeparam>
public interface ITemplates<TElement>
    where TElement : unmanaged
{
    /// <summary>Two for each group of the pattern that has most, group 0 included.</summary>
    static abstract int TagCount { get; }

    /// <summary>Writes what takes the place of a match of a pattern.</summary>
    static abstract void Write(int pattern, in TemplateOutput<TElement> output);
}
