using GeneratorTests.Harness;
using GeneratorTests.Syntax;
using Mealy.Generator.Dfa;
using Mealy.Generator.FailureArcs;
using Mealy.Generator.Terms;

namespace GeneratorTests.FailureArcs;

public sealed class SparseConstructionTests
{
    private static readonly MachineBudget Ample = new(100_000, 10_000_000, 100_000_000);
    private static readonly string[] Heads = ["", "", @"\b", @"\B", "^", "(?m)^", "(?<!a)", "(?<=ab)"];
    private static readonly string[] Letters = ["a", "a", "a", "b", "b", "c", "é", " ", "[ab]", "b?", "(?:ab|c)"];
    private static readonly string[] Tails = ["", "", "", @"\b", "$", @"\d+", "(?!ab)", ".{0,3}", @"\w"];

    [Fact]
    public void Random_lists_behave_as_their_complete_machines_do()
    {
        var random = Soak.Random(140);
        for (var round = 0; round < 60 * Soak.Scale; round++)
        {
            // Few heads to a list, so that some lists are all anchored, and most look behind only one symbol.
            var heads = random.GetItems(Heads, random.Next(1, 3));
            var patterns = Enumerable
                .Range(0, random.Next(1, 25))
                .Select(_ => $"{random.Pick(heads)}a{string.Concat(random.GetItems(Letters, random.Next(8)))}{random.Pick(Tails)}")
                .ToList();

            var (complete, sparse) = Build(patterns, outputs: random.Pick(1, 100), wholeRows: random.Next(4));

            AssertSame(complete, sparse, $"{string.Join("  ", patterns)} with MEALY_SEED={Soak.Seed}");
        }
    }

    [Fact]
    public void Words_keep_about_one_arc_for_each_state_of_their_minimal_machine()
    {
        var random = new Random(1);
        var words = Enumerable
            .Range(0, 300)
            .Select(_ => string.Concat(Enumerable.Range(0, 4).Select(_ => (char)random.Next(0x4E00, 0x4E80))));

        var (complete, sparse) = Build([.. words], outputs: 300, wholeRows: 1);

        Assert.Equal(Minimizer.Minimize(complete, default).StateCount, sparse.StateCount);
        Assert.InRange(sparse.ArcCount, sparse.StateCount, 2 * sparse.StateCount);
    }

    [Fact]
    public void It_gives_up_past_its_budget()
    {
        var terms = new TermFactory();
        Rule[] rules = [new(FrontEnd.Lower("a[ab]{20}", terms: terms).Whole, 0)];

        Assert.Null(SparseConstruction.TryBuild(new(terms, rules, default), isAnchored: false, 1, Ample with { Arcs = 1000 }, default));
    }

    private static (Machine Complete, FailureMachine Sparse) Build(List<string> patterns, int outputs, int wholeRows)
    {
        var terms = new TermFactory();
        var rules = patterns.Select((pattern, number) => new Rule(FrontEnd.Lower(pattern, terms: terms).Whole, number % outputs)).ToList();
        var isAnchored = rules.TrueForAll(rule => Anchoring.IsAnchored(rule.Term));
        return (
            SubsetConstruction.TryBuild(terms, rules, Ample, default)!,
            SparseConstruction.TryBuild(new(terms, rules, default), isAnchored, wholeRows, Ample, default)!
        );
    }

    /// <summary>Walks both machines together over all their arcs.</summary>
    private static void AssertSame(Machine complete, FailureMachine sparse, string subject)
    {
        var (ofComplete, ofSparse) = (Described(complete), Described(sparse));
        Assert.True(ofComplete[complete.InitialEmits] == ofSparse[sparse.InitialEmits], subject);
        List<(int Complete, int Sparse)> pairs = [.. complete.Resume.Zip(sparse.Resume).Prepend((0, 0)).Distinct()];
        var seen = pairs.ToHashSet();
        for (var next = 0; next < pairs.Count; next++)
        {
            var (state, other) = pairs[next];
            for (var symbolClass = 0; symbolClass < complete.ClassCount; symbolClass++)
            {
                var (arc, kept) = ((state * complete.ClassCount) + symbolClass, sparse.Follow(other, symbolClass));
                Assert.True(ofComplete[complete.Emits[arc]] == ofSparse[kept.Emits], subject);
                Assert.True(other != sparse.DeadState || (kept.Target == other && kept.Emits == 0), subject);
                if (seen.Add((complete.Next[arc], kept.Target)))
                {
                    pairs.Add((complete.Next[arc], kept.Target));
                }
            }

            Assert.InRange(PathLengthOf(other), 0, FailurePathLimiter.LongestPath);
        }

        int PathLengthOf(int state) => sparse.Failures[state] == FailureMachine.None ? 0 : 1 + PathLengthOf(sparse.Failures[state]);
    }

    /// <summary>Each list of emissions as text, with its tests written out, since each construction numbers those as it meets them.</summary>
    private static List<string> Described(IMachine machine)
    {
        string Test(int test) =>
            test is FutureTests.False or FutureTests.True
                ? $"{test}"
                : $"({machine.Tests.HoldsAtEnd(test)} {string.Concat(machine.Alphabet.Classes.Select((_, next) => Test(machine.Tests.After(test, next))))})";

        return [.. machine.Emissions.Select(list => string.Join(' ', list.Select(emission => $"{emission.Output}:{Test(emission.Test)}")))];
    }
}
