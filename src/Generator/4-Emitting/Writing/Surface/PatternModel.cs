using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;
using Mealy.Generator.Tagged;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Writing.Surface;

/// <summary>The patterns of one declaration, lowered to rules.</summary>
/// <param name="Rules">The rules of ends and of markers. There is at least one, even if it never matches.</param>
/// <param name="WholePatterns">One rule for the end of each pattern, in order, or null if a pattern emits only markers.</param>
/// <param name="Outputs">By number.</param>
/// <param name="Count">The number of patterns.</param>
/// <param name="Explained">The first few patterns.</param>
/// <param name="Alphabet">Null for text.</param>
internal sealed record PatternModel(
    RuleSet Rules,
    RuleSet? WholePatterns,
    IReadOnlyList<OutputInfo> Outputs,
    int Count,
    IReadOnlyList<ExplainedPattern> Explained,
    TypedAlphabet? Alphabet
)
{
    /// <summary>The <see cref="WholePatterns"/> with their groups and their lookarounds as written.</summary>
    public IReadOnlyList<TaggedPattern>? Tagged { get; init; }

    /// <summary>Names the first construct that the rules only approximate. With one, the declaration has matches and no events.</summary>
    public string? Approximated { get; init; }

    /// <summary>The same outputs with a rule that never matches, from which a stub is quickly written.</summary>
    public PatternModel WithoutRules()
    {
        var never = Rules with { Rules = [new Rule(Rules.Terms.Never, 0)] };
        var withRule = this with { Rules = never, Approximated = null };
        return WholePatterns is null
            ? withRule
            : withRule with
            {
                WholePatterns = never,
                Tagged = [new(new SymbolExpression(SymbolSet.None), 0, GroupSlots.None.InOrder)],
            };
    }
}
