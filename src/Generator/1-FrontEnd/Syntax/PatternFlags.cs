namespace Mealy.Generator.Syntax;

/// <summary>How a pattern is read. The values are those of the runtime's <c>PatternOptions</c>, which the generator cannot reference.</summary>
[Flags]
internal enum PatternFlags
{
    None = 0,
    IgnoreCase = 1,
    Multiline = 2,
    Singleline = 4,
    IgnorePatternWhitespace = 8,
    Ascii = 16,
    Literal = 32,

    /// <summary>For <c>[MealyRegex]</c>: symbols are UTF-16 units, and Mealy adds nothing to the syntax.</summary>
    AsRegex = 1 << 28,

    /// <summary>Not an option of users. Capturing groups become nodes, which keeps their insides from joining what is around them.</summary>
    KeepsGroups = 1 << 29,

    /// <summary>The inline option <c>n</c>, or that of <c>[MealyRegex]</c>. It only changes how groups are numbered.</summary>
    ExplicitCapture = 1 << 30,
}
