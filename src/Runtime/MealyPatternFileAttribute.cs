namespace Mealy;

/// <summary>Compiles a file of patterns, one a line, into the partial type that it is put on.</summary>
/// <param name="path">The end of the path of an <c>AdditionalFiles</c> item.</param>
/// <param name="options">How to read each pattern.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface, AllowMultiple = true, Inherited = false)]
public sealed class MealyPatternFileAttribute(string path, PatternOptions options = PatternOptions.None) : Attribute
{
    /// <summary>The end of the path of an <c>AdditionalFiles</c> item.</summary>
    public string Path { get; } = path;

    /// <summary>How to read each pattern.</summary>
    public PatternOptions Options { get; } = options;
}
