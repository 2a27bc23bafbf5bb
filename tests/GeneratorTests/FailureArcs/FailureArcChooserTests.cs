using GeneratorTests.Dfa;
using Mealy.Generator.Dfa;
using Mealy.Generator.FailureArcs;

namespace GeneratorTests.FailureArcs;

public class FailureArcChooserTests
{
    [Fact]
    public void Kouries_example_goes_from_sixteen_arcs_to_eight_and_three_failure_arcs()
    {
        // Table 1, with the start p4 as state 0.
        var machine = SampleMachines.Of(4, [2, 2, 3, 0, 1, 2, 3, 1, 1, 2, 3, 2, 1, 2, 3, 3], new int[16]);

        var result = FailureArcChooser.Choose(machine, 0, default);

        Assert.Equal((8, 3), (result.ArcCount, result.FailureArcCount));
        Assert.Equal([FailureMachine.None, 0, 1, 1], result.Failures);

        // The paper starts with 3 for the first concept. That falls to 1 without p2 and p3, which the second serves better.
        Assert.Equal([1, 4], ConceptExplorer.Explore(machine, 0, default).Select(concept => concept.ArcRedundancy));
    }

    [Fact]
    public void Arcs_that_differ_only_in_their_output_are_not_shared()
    {
        var result = FailureArcChooser.Choose(SampleMachines.Of(3, [1, 0, 0, 1, 0, 0], [0, 0, 0, 0, 1, 0]), 0, default);

        Assert.Equal([1], result.KeptClasses(1));
    }

    [Fact]
    public void A_state_that_two_concepts_serve_alike_goes_to_the_one_with_more_redundancy()
    {
        // State 2 shares two arcs with state 0, and two others with state 1, which states 3 and 4 share too.
        int[] emits = [1, 1, 2, 2, 3, 3, 4, 4, 1, 1, 4, 4, 5, 5, 4, 4, 6, 6, 4, 4];

        var result = FailureArcChooser.Choose(SampleMachines.Of(4, new int[emits.Length], emits), 0, default);

        Assert.Equal([FailureMachine.None, FailureMachine.None, 1, 1, 1], result.Failures);
    }

    [Fact]
    public void A_word_list_has_no_more_arcs_than_Aho_and_Corasick_give_it()
    {
        var trie = SampleMachines.OfWords(SampleMachines.RandomWords(2, 500, "abcdefghijkl", 6, 12));
        var machine = Minimizer.Minimize(trie, default);

        var result = FailureArcChooser.Choose(machine, 0, default);

        // Theirs are a full row for the start, the arcs of the trie, and a failure arc for each other state.
        Assert.InRange(
            result.ArcCount + result.FailureArcCount,
            machine.StateCount,
            machine.ClassCount + trie.StateCount + machine.StateCount
        );
    }

    [Fact]
    public void Long_failure_paths_are_cut_to_the_bound()
    {
        // Each run of a's has an arc of its own, and inherits those of all shorter runs.
        var machine = Minimizer.Minimize(
            SampleMachines.OfWords([.. Enumerable.Range(1, 20).Select(length => new string('a', length) + (char)('a' + length))]),
            default
        );

        var result = FailureArcChooser.Choose(machine, 0, default);

        Assert.Equal(FailurePathLimiter.LongestPath, LongestPath(result));
        Assert.InRange(result.ArcCount, machine.StateCount, machine.Next.Length / 3);
    }

    [Fact]
    public void A_state_that_many_fail_to_is_cut_loose_rather_than_skipped()
    {
        // A path of five states, each with two more arcs of its own, and then twenty states that are like the last but for one arc.
        const int Classes = 12;
        var path = Enumerable
            .Range(0, 5)
            .SelectMany(state => Enumerable.Range(0, Classes).Select(symbolClass => symbolClass < 2 * state ? 1 : 0))
            .ToArray();
        int[] emits = [.. path, .. Enumerable.Range(2, 20).SelectMany(output => path[^Classes..^1].Append(output))];

        var result = FailureArcChooser.Choose(SampleMachines.Of(Classes, new int[emits.Length], emits), 0, default);

        Assert.All(Enumerable.Range(5, 20), state => Assert.Single(result.KeptClasses(state)));
        Assert.InRange(LongestPath(result), 1, FailurePathLimiter.LongestPath);
    }

    [Fact]
    public void Every_failure_arc_saves_arcs_and_dense_states_have_none()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var (machine, denseStates) = (SampleMachines.Random(seed, maxClasses: 12), seed % 7);

            var result = FailureArcChooser.Choose(machine, denseStates, default);

            Assert.InRange(LongestPath(result), 0, FailurePathLimiter.LongestPath);
            foreach (var state in Enumerable.Range(0, machine.StateCount).Where(state => result.Failures[state] != FailureMachine.None))
            {
                Assert.True(
                    state >= denseStates && result.KeptClasses(state).Length + 1 < machine.ClassCount,
                    $"seed {seed}, state {state}"
                );
            }
        }
    }

    [Fact]
    public void Cancellation_is_honoured() =>
        Assert.Throws<OperationCanceledException>(() =>
            FailureArcChooser.Choose(SampleMachines.Almeida(), 0, new CancellationToken(canceled: true))
        );

    /// <summary>A cycle counts as a path past the bound.</summary>
    private static int LongestPath(FailureMachine machine) =>
        machine.Failures.Max(target =>
        {
            var length = 0;
            for (; target != FailureMachine.None && length <= FailurePathLimiter.LongestPath; length++)
            {
                target = machine.Failures[target];
            }

            return length;
        });
}
