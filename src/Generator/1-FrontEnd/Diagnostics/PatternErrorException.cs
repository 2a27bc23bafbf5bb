namespace Mealy.Generator.Diagnostics;

/// <summary>Why a pattern is refused. Each cause is its own diagnostic.</summary>
internal enum PatternErrorKind
{
    /// <summary>The pattern is not well formed. For text, <c>Regex</c> refuses it too.</summary>
    InvalidSyntax,
    Backreference,
    BalancingGroup,
    Conditional,
    AtomicGroup,

    /// <summary><c>\G</c>.</summary>
    ContiguousAnchor,

    /// <summary>Half of a surrogate pair, or a class that holds some surrogates and not all.</summary>
    Surrogate,

    /// <summary>No fixed number of symbols decides a lookahead.</summary>
    UnboundedLookahead,

    /// <summary>A lookahead reads more than <see cref="Limits.Lookahead"/> symbols, or its formula is too large.</summary>
    LookaheadTooLong,

    /// <summary>A marker is unclosed, badly named, repeated by a quantifier or inside a lookaround.</summary>
    InvalidMarker,

    /// <summary>Past <see cref="Limits.Nesting"/>.</summary>
    NestingTooDeep,

    /// <summary>Past <see cref="Limits.Positions"/>.</summary>
    PatternTooLarge,

    /// <summary>A typed pattern names a symbol that its type does not have.</summary>
    UnknownSymbol,

    /// <summary>Past <see cref="Limits.WideFormulas"/>.</summary>
    TooManyFormulas,

    /// <summary>A pattern of a durable type has a lookahead, or asks for the end.</summary>
    DurableLooksAhead,

    /// <summary>Past <see cref="Limits.MonitorRegisters"/> or <see cref="Limits.MonitorGates"/>.</summary>
    MonitorTooLarge,

    /// <summary>A kind of node for which a monitor has no registers defined.</summary>
    MonitorConstruct,
}

/// <summary>Refuses a pattern. The message says what to change, and the span counts UTF-16 units of the pattern's text.</summary>
internal sealed class PatternErrorException(PatternErrorKind kind, string message, int start, int length) : Exception(message)
{
    public PatternErrorKind Kind { get; } = kind;

    public ProblemKind Problem => (ProblemKind)Enum.Parse(typeof(ProblemKind), Kind.ToString());

    public int Start { get; } = start;

    public int Length { get; } = length;
}
