using Mealy.Generator.Symbols;

namespace Mealy.Generator.Terms;

/// <summary>An output, emitted wherever a match of the term ends. A pattern gives a rule for its end and one for each marker's name.</summary>
internal sealed record Rule(Term Term, int Output)
{
    /// <summary>Whether the term matches more than its pattern, so that an event only says where to look.</summary>
    public bool IsApproximate { get; init; }
}

/// <summary>The rules of one type or method, in the order of its patterns, with branch order and laziness as written.</summary>
internal sealed record RuleSet(TermFactory Terms, IReadOnlyList<Rule> Rules, SymbolKind Kind)
{
    /// <summary>How comments name a set of symbols: as the patterns wrote it, where they did. The name is not yet escaped.</summary>
    public Func<SymbolSet, string> SetName { get; init; } = TermText.Of;

    /// <summary>The symbols that input can hold. All sets lie within it.</summary>
    public SymbolSet Universe { get; init; } = SymbolSet.All;
}
