namespace Mealy;

/// <summary>Settings for all the patterns of a type or method.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface | AttributeTargets.Method, Inherited = false)]
public sealed class MealyOptionsAttribute : Attribute
{
    /// <summary>The form that the patterns are compiled to. All give the same results.</summary>
    public MealyEngine Engine { get; set; }

    /// <summary>How bytes are read.</summary>
    public ByteEncoding Bytes { get; set; }

    /// <summary>Whether the type also gets the constants <c>Diagram</c> (Mermaid) and <c>Equations</c> (Lustre).</summary>
    public bool Describe { get; set; }

    /// <summary>Whether the type also gets <c>MatchesWithGroups</c>, <c>Substitute</c> and <c>SubstituteAsync</c>.</summary>
    public bool Groups { get; set; }

    /// <summary>Whether the <c>Scanner</c> also gets <c>Save</c>, <c>Restore</c> and <c>IsIdle</c>. It is for typed patterns that do not look ahead.</summary>
    public bool Durable { get; set; }
}
