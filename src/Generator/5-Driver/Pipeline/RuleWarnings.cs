using Mealy.Generator.Diagnostics;
using Mealy.Generator.Lowering;
using Mealy.Generator.Specs;
using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;
using Mealy.Generator.Terms;

namespace Mealy.Generator.Pipeline;

/// <summary>Warns of valid patterns that are most likely mistakes.</summary>
internal sealed class RuleWarnings(SymbolKind kind, MethodShape? shape, ProblemList problems)
{
    /// <summary>Terms are interned, so other spellings of a pattern are found too. Markers and approximated constructs are not in the term, so with them the text and the options must agree.</summary>
    private readonly Dictionary<(Term Whole, (string Text, PatternFlags Flags)? Spelling, TimeSpan? Window), WrittenPattern> _seen = [];

    public void Check(WrittenPattern written, ParsedPattern parsed, LoweredPattern lowered, List<Rule> rules)
    {
        if (written.IsGarbled)
        {
            return;
        }

        foreach (var misreading in parsed.Misreadings)
        {
            problems.Add(misreading.Kind, written.At(misreading.Span.Start, misreading.Span.Length), misreading.Message);
        }

        (string, PatternFlags)? spelling = lowered is { Markers.Count: 0, Approximated: null } ? null : (written.Text, written.Flags);
        var key = (lowered.Whole, spelling, written.Window);
        if (rules.Exists(rule => TermFacts.NeverMatches(rule.Term, kind)))
        {
            problems.Add(
                ProblemKind.NeverMatches,
                written.Place,
                "No input can match this pattern. Look for an empty class, or for an anchor or lookaround that cannot hold."
            );
        }
        else if (_seen.TryGetValue(key, out var earlier))
        {
            problems.Add(ProblemKind.DuplicateRule, written.Place, $"The same pattern is in {earlier.Where}. Remove one of them.");
        }
        else
        {
            _seen[key] = written;
            if (shape != MethodShape.Parse && rules.Exists(rule => !rule.IsApproximate && TermFacts.MatchesEverywhere(rule.Term, kind)))
            {
                var effect =
                    shape == MethodShape.Replace
                        ? "the replacement is also put where it reads nothing"
                        : "it has an event at every position";
                problems.Add(
                    ProblemKind.MatchesEverywhere,
                    written.Place,
                    $"This pattern matches the empty string, so {effect}. Make it need a symbol, as + does where * does not, or anchor it."
                );
            }
        }
    }
}
