using Mealy.Generator.Dfa;
using Mealy.Generator.Dfa.Minimization;

namespace GeneratorTests.Dfa;

public class MinimizerTests
{
    [Fact]
    public void Almeidas_cycle_of_three_like_states_becomes_one()
    {
        var minimal = MinimizeEveryWay(SampleMachines.Of(1, [1, 2, 0], [1, 1, 1]));

        Assert.Equal([0], minimal.Next);
        Assert.Equal([1], minimal.Emits);
    }

    [Theory]
    [InlineData(false, 9)]
    [InlineData(true, 8)]
    public void Almeidas_example_has_the_papers_size(bool anchored, int states) =>
        Assert.Equal(states, MinimizeEveryWay(SampleMachines.Almeida(anchored)).StateCount);

    [Fact]
    public void Lius_example_has_twelve_states()
    {
        const string Any = "abcdefgh.";
        var machine = SampleMachines.OfTransducer(
            "abcdefgh",
            anchored: false,
            (0, "a", 1, 0),
            (1, "b", 2, 0),
            (2, Any, 2, 0),
            (2, "c", 3, 0),
            (3, "d", 4, 1),
            (0, "e", 5, 0),
            (5, "f", 6, 0),
            (6, Any, 6, 0),
            (6, "g", 7, 0),
            (7, "h", 8, 2)
        );

        Assert.Equal(12, MinimizeEveryWay(machine).StateCount);
    }

    [Fact]
    public void Random_machines_minimize_as_by_Moore()
    {
        var machines = Enumerable.Range(0, 1500).Select(seed => SampleMachines.Random(seed));

        Assert.InRange(
            machines.Count(machine => MinimizeEveryWay(machine).StateCount is var states && states > 5 && states < machine.StateCount),
            300,
            1500
        );
    }

    [Fact]
    public void A_word_list_minimizes_as_by_Moore()
    {
        var machine = SampleMachines.OfWords(SampleMachines.RandomWords(1, 300, "abcde", 3, 9));

        Assert.True(MinimizeEveryWay(machine).StateCount < machine.StateCount);
    }

    [Fact]
    public void Hopcroft_finishes_when_the_rounds_run_long()
    {
        var machine = Counter(300, copies: 2);
        var partition = BackwardDepth.Split(machine, new IncomingArcs(machine, default), default);

        Assert.False(SignatureRefinement.TryRefine(machine, partition, 100L * machine.StateCount, default));
        Assert.Equal(300, MinimizeEveryWay(machine).StateCount);
        Assert.Equal(100_000, Minimizer.Minimize(Counter(100_000, copies: 2), default).StateCount);
    }

    [Fact]
    public void Backward_depth_alone_settles_a_chain()
    {
        var machine = SampleMachines.OfWords([new string('a', 50) + "b"]);

        // Only the state after the whole word is like another, the start.
        Assert.Equal(machine.StateCount - 1, BackwardDepth.Split(machine, new IncomingArcs(machine, default), default).BlockCount);
    }

    [Fact]
    public void Resume_states_are_kept_and_other_unreachable_states_are_dropped()
    {
        var minimal = MinimizeEveryWay(SampleMachines.Of(2, [3, 0, 1, 1, 2, 0, 0, 0], [0, 0, 3, 3, 2, 0, 1, 0], resume: [2, 3]));

        Assert.Equal([1, 0, 0, 0, 2, 0], minimal.Next);
        Assert.Equal([0, 0, 1, 0, 2, 0], minimal.Emits);
        Assert.Equal([2, 1], minimal.Resume);
    }

    [Fact]
    public void Cancellation_is_honoured() =>
        Assert.Throws<OperationCanceledException>(() =>
            Minimizer.Minimize(SampleMachines.Almeida(), new CancellationToken(canceled: true))
        );

    /// <summary>A cycle in which every state emits, so that depth tells nothing, and only one in each period emits something else.</summary>
    private static Machine Counter(int period, int copies)
    {
        var states = Enumerable.Range(0, period * copies);
        return SampleMachines.Of(
            1,
            [.. states.Select(state => (state + 1) % (period * copies))],
            [.. states.Select(state => state % period == 0 ? 2 : 1)]
        );
    }

    private static Machine MinimizeEveryWay(Machine machine)
    {
        var (next, emits, resume) = Moore(machine);
        Machine[] results = [Minimizer.Minimize(machine, default), ByLiuAlone(machine), ByHopcroftAlone(machine)];
        foreach (var result in results)
        {
            Assert.Equal(next, result.Next);
            Assert.Equal(emits, result.Emits);
            Assert.Equal(resume, result.Resume);
        }

        return results[0];
    }

    private static Machine ByLiuAlone(Machine machine)
    {
        var partition = BackwardDepth.Split(machine, new IncomingArcs(machine, default), default);
        SignatureRefinement.TryRefine(machine, partition, long.MaxValue, default);
        return Quotient.Of(machine, partition, default);
    }

    private static Machine ByHopcroftAlone(Machine machine)
    {
        var partition = SignatureRefinement.SplitByEmissions(machine, default);
        Hopcroft.Refine(machine, new IncomingArcs(machine, default), partition, default);
        return Quotient.Of(machine, partition, default);
    }

    /// <summary>Moore's refinement, with signatures as strings, and then the canonical numbering.</summary>
    private static (int[] Next, int[] Emits, int[] Resume) Moore(Machine machine)
    {
        IEnumerable<int> Arcs(int state) => Enumerable.Range(state * machine.ClassCount, machine.ClassCount);

        // Each state is mapped to the first that is like it.
        int[] like = new int[machine.StateCount],
            before;
        do
        {
            before = like;
            var firsts = new Dictionary<string, int>();
            var signatures = Enumerable
                .Range(0, like.Length)
                .Select(state => string.Concat(Arcs(state).Select(arc => $"{before[machine.Next[arc]]}/{machine.Emits[arc]} ")));
            like = [.. signatures.Select((signature, state) => firsts.TryAdd(signature, state) ? state : firsts[signature])];
        } while (!like.SequenceEqual(before));

        List<int> order = [];
        foreach (var root in machine.Resume.Prepend(0))
        {
            for (var queue = new Queue<int>([root]); queue.TryDequeue(out var state); )
            {
                if (!order.Contains(like[state]))
                {
                    order.Add(like[state]);
                    Arcs(state).ToList().ForEach(arc => queue.Enqueue(machine.Next[arc]));
                }
            }
        }

        int Number(int state) => order.IndexOf(like[state]);
        var arcs = order.SelectMany(Arcs);
        return (
            [.. arcs.Select(arc => Number(machine.Next[arc]))],
            [.. arcs.Select(arc => machine.Emits[arc])],
            [.. machine.Resume.Select(Number)]
        );
    }
}
