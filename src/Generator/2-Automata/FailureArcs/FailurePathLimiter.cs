using Mealy.Generator.Dfa;

namespace Mealy.Generator.FailureArcs;

/// <summary>
/// Bounds the length of failure paths at little cost in arcs. Failure arcs form a forest, and a path gets shorter in two ways: a state
/// is cut loose and keeps all its arcs, which pays when many states lie behind it, or a state that is too deep skips its target.
/// One pass from the leaves prices both for every depth that a state could have, and one pass from the roots takes the cheaper.
/// </summary>
internal sealed class FailurePathLimiter
{
    /// <summary>The most failure arcs that one symbol follows, which bounds the time of every step.</summary>
    public const int LongestPath = 4;

    private readonly Machine _machine;
    private readonly int[] _failures;

    // For each state: how many states lie behind it, and the arcs that those must take back if its own path has a given length.
    private readonly int[] _followers;
    private readonly long[,] _followersCost;

    private FailurePathLimiter(Machine machine, int[] failures)
    {
        _machine = machine;
        _failures = failures;
        _followers = new int[failures.Length];
        _followersCost = new long[failures.Length, LongestPath + 1];
    }

    /// <summary>Changes the failure arcs in place. They must lead to earlier states, and still do afterwards.</summary>
    public static void Limit(Machine machine, int[] failures, CancellationToken cancellation)
    {
        var limiter = new FailurePathLimiter(machine, failures);
        limiter.Price(cancellation);
        limiter.Shorten(cancellation);
    }

    private void Price(CancellationToken cancellation)
    {
        for (var state = _failures.Length - 1; state > 0; state--)
        {
            cancellation.ThrowIfCancellationRequested();
            var target = _failures[state];
            if (target == FailureMachine.None)
            {
                continue;
            }

            _followers[target] += _followers[state] + 1;
            var saving = Saving(state, target);
            for (var targetLength = 0; targetLength <= LongestPath; targetLength++)
            {
                _followersCost[target, targetLength] += Math.Min(CostOfCutting(state, saving), CostOfFailing(state, saving, targetLength));
            }
        }
    }

    private void Shorten(CancellationToken cancellation)
    {
        var lengths = new int[_failures.Length];
        for (var state = 1; state < _failures.Length; state++)
        {
            cancellation.ThrowIfCancellationRequested();
            var target = _failures[state];
            if (target == FailureMachine.None)
            {
                continue;
            }

            var saving = Saving(state, target);
            if (CostOfCutting(state, saving) <= CostOfFailing(state, saving, lengths[target]))
            {
                _failures[state] = FailureMachine.None;
            }
            else if (lengths[target] == LongestPath)
            {
                _failures[state] = _failures[target];
            }

            lengths[state] = _failures[state] == FailureMachine.None ? 0 : lengths[_failures[state]] + 1;
        }
    }

    private long CostOfCutting(int state, int saving) => saving + _followersCost[state, 0];

    private long CostOfFailing(int state, int saving, int targetLength)
    {
        if (targetLength < LongestPath)
        {
            return _followersCost[state, targetLength + 1];
        }

        // The followers will skip the target too, so each loses about as much as the state does.
        var savingAfterSkip = Saving(state, _failures[_failures[state]]);
        return savingAfterSkip <= 0
            ? long.MaxValue
            : (Math.Max(0, saving - savingAfterSkip) * (_followers[state] + 1L)) + _followersCost[state, LongestPath];
    }

    /// <summary>The arcs that a failure arc replaces, less itself.</summary>
    private int Saving(int state, int target) =>
        target == FailureMachine.None ? 0 : new ArcRow(_machine, state).CountShared(new ArcRow(_machine, target)) - 1;
}
