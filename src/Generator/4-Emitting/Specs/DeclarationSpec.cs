using Mealy.Generator.Planning;
using Mealy.Generator.Syntax;

namespace Mealy.Generator.Specs;

/// <summary>All that the code for an annotated type or method depends on. It holds no location, so moving the declaration leaves it equal.</summary>
/// <param name="Id">Tells the declaration from all others in its compilation.</param>
/// <param name="FullName">The dotted name, after which the generated file is named.</param>
/// <param name="Type">The annotated type, or the one that holds the annotated method.</param>
/// <param name="Method">Null for an annotated type.</param>
/// <param name="Sources">One for each pattern attribute, in order.</param>
/// <param name="Options">From <c>[MealyOptions]</c>.</param>
/// <param name="Typed">Null for text.</param>
/// <param name="HasErrors">Whether reading the declaration gave an error, so that only a stub is written.</param>
internal sealed record DeclarationSpec(
    string Id,
    string FullName,
    TypeSpec Type,
    MethodSpec? Method,
    EquatableArray<SourceSpec> Sources,
    OptionsSpec Options,
    TypedSpec? Typed,
    bool HasErrors
)
{
    /// <summary>Null unless this is a <c>[MealyRegex]</c>, whose <see cref="Method"/> may stand for a property.</summary>
    public RegexSpec? Regex { get; init; }
}

internal sealed record OptionsSpec(Engine Engine = Engine.Auto, bool IsLatin1 = false, bool Describe = false, bool Groups = false)
{
    public bool Durable { get; init; }
}

/// <summary>A pattern attribute.</summary>
internal abstract record SourceSpec(PatternFlags Flags);

/// <summary>A <c>[MealyPattern]</c>. The text is null if the argument was in error.</summary>
internal sealed record PatternSpec(string? Text, PatternFlags Flags, string? Name) : SourceSpec(Flags)
{
    public string? Id { get; init; }

    public string? Replacement { get; init; }

    /// <summary>Its <c>Within</c>.</summary>
    public TimeSpan? Window { get; init; }
}

/// <summary>A <c>[MealyPatternFile]</c>. The path is null if the argument was in error.</summary>
internal sealed record FileSpec(string? Path, PatternFlags Flags) : SourceSpec(Flags)
{
    /// <summary>The <c>AdditionalFiles</c> items that the path fits. There should be one.</summary>
    public EquatableArray<FileContent> Candidates { get; init; } = new([]);
}

/// <summary>A file as the compiler decoded it.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="Text">Null if it could not be read as text.</param>
/// <param name="IsCodePage">Whether the compiler fell back on a code page, because the bytes are not Unicode.</param>
internal sealed record FileContent(string Path, string? Text, bool IsCodePage);
