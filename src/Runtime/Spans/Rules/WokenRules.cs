using static Mealy.Layouts.NfaLayout;
using static Mealy.Layouts.RuleLayout;

namespace Mealy.CompilerServices;

/// <summary>Near ends of matches of one pattern, and the index of its next such run, or <see cref="None"/>.</summary>
internal readonly record struct EndRun(int First, int Last, int Next);

/// <summary>The patterns that have events in an input, each with the ends of its matches. It costs nothing for the others.</summary>
internal sealed class WokenRules<TPlan, TUnit>
    where TPlan : unmanaged, IPlan
    where TUnit : unmanaged
{
    /// <summary>Ends with no more units between them share a run, which bounds the memory by a share of the input.</summary>
    private const int NearGap = 8;

    private const int MostKeptRuns = 4096;

    /// <summary>For each woken pattern, its number and then the index of its first run. They sort by pattern.</summary>
    private readonly List<long> _patterns = [];

    private List<EndRun> _runs = [];

    /// <summary>For each pattern, one more than the index of its last run.</summary>
    private int[] _lastRuns = [];

    public bool IsFilled { get; private set; }

    public int Count => _patterns.Count;

    public (int Pattern, int FirstRun) this[int index] => ((int)(_patterns[index] >> 32), (int)_patterns[index]);

    public EndRun RunAt(int index) => _runs[index];

    /// <summary>Scans the whole input.</summary>
    public void Fill(in Subject<TUnit> subject)
    {
        _lastRuns = _lastRuns.Length == 0 ? new int[subject[Field.RuleCount]] : _lastRuns;
        Unsafe.SkipInit(out HitBuffer buffer);
        PlanState.Start(out TPlan plan);
        for (var batches = new BatchCursor(0, hasBegun: false); !batches.IsAt(subject.Text.Length); )
        {
            var count = batches.Next(ref plan, Text<TUnit>.Final(subject.Text), subject.Text.Length, buffer);
            foreach (var hit in batches.Found(buffer)[..count])
            {
                for (var pattern = subject.FirstOf(Hits.Output(hit)); pattern != None; pattern = subject.Of(pattern, Rule.NextOfOutput))
                {
                    Add(pattern, Hits.End(hit));
                }
            }
        }

        CollectionsMarshal.AsSpan(_patterns).Sort();
        IsFilled = true;
    }

    public void Clear()
    {
        for (var index = 0; index < Count; index++)
        {
            _lastRuns[this[index].Pattern] = 0;
        }

        _patterns.Clear();
        _runs.Clear();
        _runs = _runs.Capacity > MostKeptRuns ? [] : _runs;
        IsFilled = false;
    }

    private void Add(int pattern, int end)
    {
        var last = _lastRuns[pattern] - 1;
        if (last < 0)
        {
            _patterns.Add(((long)pattern << 32) | (uint)_runs.Count);
        }
        else if (end - _runs[last].Last <= NearGap)
        {
            _runs[last] = _runs[last] with { Last = end };
            return;
        }
        else
        {
            _runs[last] = _runs[last] with { Next = _runs.Count };
        }

        _runs.Add(new(end, end, None));
        _lastRuns[pattern] = _runs.Count;
    }
}
