using Mealy.Generator.Planning;
using static Mealy.Layouts.NfaLayout;
using static Mealy.Layouts.RuleLayout;

namespace Mealy.Generator.Tables;

// The words by which each pattern is tried alone. They stand between the header and the instructions.
internal sealed partial class NfaTable
{
    private readonly Dictionary<MatchBounds, int> _boundsAddresses = [];

    private void AddRules(MatcherPlan plan, RulePlan rules)
    {
        var firstOfOutput = Enumerable.Repeat(None, 1 + plan.Patterns.Max(pattern => pattern.Output)).ToArray();
        var first = Reserve(Field.Rules, new int[rules.Rules.Count * (int)Rule.Count]);
        for (var pattern = rules.Rules.Count - 1; pattern >= 0; pattern--)
        {
            var (rule, words, output) = (rules.Rules[pattern], first + (pattern * (int)Rule.Count), plan.Patterns[pattern].Output);
            AddRoot(words + (int)Rule.Root, words + (int)Rule.RootFilter, rule.Root);
            _words[words + (int)Rule.LongestBounds] = AddressOf(rule.Longest);
            _words[words + (int)Rule.ShortestBounds] = AddressOf(rule.Shortest);
            _words[words + (int)Rule.HeadBounds] = AddressOf(rule.Head);
            _words[words + (int)Rule.NextOfOutput] = firstOfOutput[output];
            firstOfOutput[output] = pattern;
        }

        int[] shared = [.. rules.SharedBounds.Select(AddressOf)];
        Reserve(Field.SharedBounds, shared);
        Reserve(Field.FirstOfOutput, firstOfOutput);
        _words[(int)Field.SharedBoundsCount] = shared.Length;
        _words[(int)Field.OutputCount] = firstOfOutput.Length;
        _words[(int)Field.RuleCount] = rules.Rules.Count;
        _words[(int)Field.SkipsScan] = rules.SkipsScan ? 1 : 0;
        _words[(int)Field.HasHeadPlan] = rules.Heads is null ? 0 : 1;
        _words[(int)Field.HeadsLookFarBehind] = rules.HeadsLookFarBehind ? 1 : 0;
    }

    /// <summary>Adds some words, and puts their address in a field.</summary>
    private int Reserve(Field field, int[] words)
    {
        _words[(int)field] = _words.Count;
        _words.AddRange(words);
        return _words[(int)field];
    }

    private int AddressOf(MatchBounds bounds)
    {
        if (!_boundsAddresses.TryGetValue(bounds, out var address))
        {
            _boundsAddresses[bounds] = address = _words.Count;
            _words.AddRange([bounds.MinLength, bounds.MaxLength]);
            AddEntryAddress(bounds.Inner);
        }

        return address;
    }
}
