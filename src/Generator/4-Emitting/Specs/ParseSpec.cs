using Mealy.Generator.Diagnostics;

namespace Mealy.Generator.Specs;

/// <summary>What a method parses into. Which of it is used depends on the names of the groups.</summary>
/// <param name="Parameters">Its <c>out</c> parameters.</param>
/// <param name="Object">The type of the only one, if that can be made of parts.</param>
internal sealed record ParseSpec(EquatableArray<TargetSpec> Parameters, ObjectSpec? Object)
{
    public IEnumerable<TargetSpec> AllTargets => Parameters.Concat(Object?.AllTargets ?? []);
}

/// <summary>A class, struct or tuple, as the method sees it.</summary>
/// <param name="Constructors">There is at least one.</param>
/// <param name="Members">Its properties and fields that hold data.</param>
/// <param name="RefusesByThrowing">Whether it is known to throw when the values do not fit, as month 13 of a <c>DateOnly</c>.</param>
internal sealed record ObjectSpec(EquatableArray<ConstructorSpec> Constructors, EquatableArray<TargetSpec> Members, bool RefusesByThrowing)
{
    public IEnumerable<TargetSpec> AllTargets => Constructors.SelectMany(constructor => constructor.Parameters).Concat(Members);
}

/// <summary>A constructor. That of a struct without parameters is implicit, unless the user wrote it.</summary>
internal sealed record ConstructorSpec(EquatableArray<TargetSpec> Parameters, bool IsImplicit, bool SetsRequiredMembers);

/// <summary>A parameter or member that a group can be bound to.</summary>
/// <param name="Name">Without <c>@</c>.</param>
/// <param name="Place">Where its errors go.</param>
/// <param name="Value">What it holds.</param>
/// <param name="CanBeNull">Whether it has a value for a group that took no part.</param>
/// <param name="IsRequired">Whether C# demands that it is given a value.</param>
internal sealed record TargetSpec(string Name, Place Place, ValueSpec Value, bool CanBeNull, bool IsRequired);

/// <summary>How text becomes a value of some type.</summary>
/// <param name="Type">As C#, without <c>?</c>.</param>
internal abstract record ValueSpec(string Type)
{
    public sealed record Text() : ValueSpec("string");

    /// <summary>A span of the input.</summary>
    public sealed record Slice(string Type) : ValueSpec(Type);

    public sealed record Offsets() : ValueSpec("global::System.Range");

    /// <summary>An <c>ISpanParsable</c>, an <c>IUtf8SpanParsable</c>, or both.</summary>
    public sealed record Parsable(string Type, bool ReadsChars, bool ReadsUtf8) : ValueSpec(Type);

    /// <summary>An enum, with the C# keyword of its underlying type.</summary>
    public sealed record Enumeration(string Type, string Underlying, bool IsFlags, EquatableArray<EnumMember> Members) : ValueSpec(Type);

    /// <summary>No group can be bound to it. The reason is the message of the error.</summary>
    public sealed record Refused(string Reason) : ValueSpec("");
}

/// <summary>A member of an enum, with its value as C#.</summary>
internal sealed record EnumMember(string Name, string Value);
