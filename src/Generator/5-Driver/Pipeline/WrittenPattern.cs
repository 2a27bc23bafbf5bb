using Mealy.Generator.Diagnostics;
using Mealy.Generator.Syntax;
using Mealy.Generator.Writing;

namespace Mealy.Generator.Pipeline;

/// <summary>A pattern from an attribute or from a line of a file.</summary>
/// <param name="Text">As written.</param>
/// <param name="Flags">How to read it.</param>
/// <param name="Name">The attribute's <c>Name</c>.</param>
/// <param name="Place">All of the argument or line.</param>
internal sealed record WrittenPattern(string Text, PatternFlags Flags, string? Name, Place Place)
{
    /// <summary>Whether an error has already said that the text is not what the user meant.</summary>
    public bool IsGarbled { get; init; }

    /// <summary>The attribute's <c>Id</c>, or the one that begins the line. That is no part of the text, nor of the place.</summary>
    public string? Id { get; init; }

    /// <summary>The attribute's <c>Within</c>.</summary>
    public TimeSpan? Window { get; init; }

    public bool IsFromFile => Place is Place.InFile;

    /// <summary>How a message about a later pattern refers to this one.</summary>
    public string Where =>
        Place is Place.InFile line ? $"line {CodeWriter.Number(line.Line + 1)} of '{line.Path}'" : "an earlier attribute";

    /// <summary>Where some characters of the text are.</summary>
    public Place At(int start, int length) =>
        Place is Place.InFile line
            ? line with
            {
                Column = line.Column + start,
                Length = length,
            }
            : new Place.InPattern(((Place.Argument)Place).Attribute, start, length);
}
