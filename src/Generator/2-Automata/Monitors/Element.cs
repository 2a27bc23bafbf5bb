using Mealy.Generator.Symbols;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Monitors;

/// <summary>A part of a pattern whose counted repeats are written out, and whose symbols have their registers.</summary>
internal abstract class Element;

internal sealed class SymbolElement(SymbolSet set, int register) : Element
{
    public SymbolSet Set { get; } = set;

    public int Register { get; } = register;
}

/// <summary>A long repeat of one symbol. It means what its series would, but all rounds before the last are stepped by a loop.</summary>
internal sealed class RunElement(Run run, SymbolElement lastRound, int required, bool loops) : Element
{
    public Run Run { get; } = run;

    public SymbolElement LastRound { get; } = lastRound;

    public int Required { get; } = required;

    public bool Loops { get; } = loops;
}

/// <summary>Registers in a row, each of which feeds the next.</summary>
internal sealed record Run(int First, int Count);

/// <summary>
/// Items in turn: a sequence, or the rounds of a repeat. A match may leave after <see cref="Required"/> of them or more, and if the series
/// <see cref="Loops"/>, it may read the last one again.
/// </summary>
internal sealed class SeriesElement(Element[] items, int required, bool loops = false) : Element
{
    public Element[] Items { get; } = items;

    public int Required { get; } = required;

    public bool Loops { get; } = loops;
}

internal sealed class ChoiceElement(Element[] branches) : Element
{
    public Element[] Branches { get; } = branches;
}

internal sealed class MarkerElement(string name) : Element
{
    public string Name { get; } = name;
}

/// <summary>The start of the stream.</summary>
internal sealed class StartElement : Element;

internal sealed class LookbehindElement(Element body, bool isNegated) : Element
{
    public Element Body { get; } = body;

    public bool IsNegated { get; } = isNegated;
}

/// <summary>A lookahead or the end of the stream, lowered.</summary>
internal sealed class GuardElement(Condition condition) : Element
{
    public Condition Condition { get; } = condition;
}
