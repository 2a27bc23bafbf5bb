using Mealy.Generator.Specs;
using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Writing.Surface;

/// <summary>
/// Writes the struct that turns an item into a unit. It calls each predicate that the rules depend on once, and packs the answers,
/// or the formulas over them, into bits without a branch.
/// </summary>
internal static class TypedSymbolsWriter
{
    private const string Name = "ItemSymbols";

    public static string NameIn(SurfaceModel surface) => $"{surface.Plan}.{Name}";

    public static void Write(SurfaceModel surface, TypedSpec typed)
    {
        var rules = surface.Rules.Rules.Concat(surface.WholePatterns?.Rules ?? []);

        // The terms leave out what only the matcher can decide, such as a long lookahead.
        var sets = TermParts.Sets(rules.Select(rule => rule.Term)).Concat(surface.Matcher?.Nfa.Sets ?? []);
        var bits = surface.Alphabet is { } alphabet && !surface.IsStub ? UsedBits(alphabet, [.. sets]) : [];
        surface.Summary("Turns an item into the symbol that the plan reads.");
        using var symbols = surface.Code.Block(
            $"public readonly struct {Name} : {CodeWriter.Runtime}ISymbols<{typed.EventType}, {surface.TypedUnit}>"
        );
        WriteClassify(surface, typed, bits, surface.TypedUnit);
    }

    /// <summary>Writes the method of <c>ISymbols</c>, for a unit that is a <c>ulong</c> or a byte.</summary>
    public static void WriteClassify(SurfaceModel surface, TypedSpec typed, List<(int Number, Formula Formula)> bits, string unit)
    {
        var code = surface.Code;
        var called = new SortedSet<int>();
        var terms = bits.ConvertAll(bit => BitText(bit.Number, bit.Formula.ToText(Call), unit));

        surface.Summary("Calls each predicate that the patterns use, once.");
        code.Line(CodeWriter.Inline);
        using var method = code.Block($"public static {unit} Classify(in {typed.EventType} item)");
        foreach (var index in called)
        {
            var predicate = typed.Predicates[index];
            code.Line($"bool {Local(index)} = {predicate.Method}({(predicate.TakesIn ? "in " : "")}item!);");
        }

        // Formula 0 is the one that always holds.
        var none = surface.Rules.Kind == SymbolKind.Formulas ? "1UL" : "0";
        var (open, close) = unit == "ulong" ? ("", "") : ("new(unchecked((byte)(", ")))");
        code.Line($"return {open}{none}{(terms.Count == 0 ? close + ";" : "")}");
        for (var i = 0; i < terms.Count; i++)
        {
            code.Line($"    | {terms[i]}{(i == terms.Count - 1 ? close + ";" : "")}");
        }

        string Local(int index) => "is" + typed.Predicates[index].Name;

        string Call(int index)
        {
            called.Add(index);
            return Local(index);
        }
    }

    /// <summary>Compilers turn a choice between 1 and 0 into a flag, where one between other numbers may stay a branch.</summary>
    private static string BitText(int number, string formula, string unit) =>
        $"{(unit == "ulong" ? "(ulong)" : "")}({formula} ? 1U : 0U) << {CodeWriter.Number(number)}";

    /// <summary>The bits of a unit on which some of the sets depend.</summary>
    public static List<(int Number, Formula Formula)> UsedBits(TypedAlphabet alphabet, List<SymbolSet> sets)
    {
        var bits = alphabet.Formulas.Select((formula, number) => (number, formula));
        if (alphabet.Kind == SymbolKind.Formulas)
        {
            return [.. bits.Skip(1)];
        }

        bool DependsOn(SymbolSet set, int bit) =>
            alphabet.Any.Members.Any(valuation => set.Contains(valuation) != set.Contains(valuation ^ (1 << bit)));

        return [.. bits.Where(bit => sets.Exists(set => DependsOn(set, bit.number)))];
    }
}
