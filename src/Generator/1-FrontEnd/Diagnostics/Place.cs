namespace Mealy.Generator.Diagnostics;

/// <summary>Where a problem is, relative to its declaration.</summary>
internal abstract record Place
{
    /// <summary>The name of the type or method.</summary>
    public sealed record Declaration : Place;

    /// <summary>The first argument of one of the declaration's pattern attributes.</summary>
    public sealed record Argument(int Attribute) : Place;

    /// <summary>The <c>Name</c> argument of one of them.</summary>
    public sealed record NameArgument(int Attribute) : Place;

    /// <summary>Characters in the value of the first argument.</summary>
    public sealed record InPattern(int Attribute, int Start, int Length) : Place;

    /// <summary>Characters in the value of the <c>Replacement</c> argument.</summary>
    public sealed record InReplacement(int Attribute, int Start, int Length) : Place;

    /// <summary>The name of a parameter or member that a method parses into. They are numbered as they are read.</summary>
    public sealed record Target(int Number) : Place;

    /// <summary>Characters in one line of the file that an attribute names. Lines and columns count from 0.</summary>
    public sealed record InFile(int Attribute, string Path, int Line, int LineOffset, int Column, int Length) : Place;
}
