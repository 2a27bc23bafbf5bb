namespace Mealy.Generator.Specs;

/// <summary>What a partial method's signature asks for.</summary>
internal enum MethodShape
{
    Invalid,
    Regex,
    IsMatch,
    CountLong,
    CountInt,
    MachineStep,
    NetworkStep,
    Parse,
    Replace,
}

/// <summary>What a partial method reads: a span of them, or one for each step.</summary>
internal enum InputElement
{
    Char,
    Byte,
    Rune,
    CodePoint,
    Event,
}

/// <summary>How a method that parses or replaces is given its text.</summary>
internal enum TextInput
{
    Span,
    String,
    Array,
}

/// <summary>An annotated partial method.</summary>
/// <param name="Signature">The implementation's header, or null if the method cannot be given one.</param>
/// <param name="Shape">What to generate.</param>
/// <param name="Element">What it reads.</param>
/// <param name="PlanName">A name for the struct that holds its code, which no overload shares.</param>
/// <param name="Parameters">The names of the parameters, as C#.</param>
/// <param name="Documentation">The lines of the user's own XML comment, which the implementation's comment would otherwise replace.</param>
internal sealed record MethodSpec(
    string? Signature,
    MethodShape Shape,
    InputElement Element,
    string PlanName,
    EquatableArray<string> Parameters,
    EquatableArray<string> Documentation
)
{
    public bool IsStep => Shape is MethodShape.MachineStep or MethodShape.NetworkStep;

    public bool UsesGroups => Shape is MethodShape.Parse or MethodShape.Replace;

    public TextInput Input { get; init; }

    /// <summary>Whether its return type has a <c>?</c>.</summary>
    public bool CanReturnNull { get; init; }

    /// <summary>Null unless the method parses.</summary>
    public ParseSpec? Parse { get; init; }
}
