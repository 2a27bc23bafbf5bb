using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using GeneratorTests.Harness;
using Mealy.Generator.Planning;

namespace GeneratorTests.Agreement;

/// <summary>The same inputs for each fast kernel, forced in turn. CI runs these at every vector width.</summary>
[Trait("Category", "Kernels")]
public abstract class KernelTests
{
    private static readonly ConcurrentDictionary<Kernels, List<(Matcher, Subject)>> ChosenByKernels = [];

    private readonly Kernels _kernels;
    private readonly string[] _signs;
    private readonly Random _random;
    private readonly Disagreements _disagreements = new();

    /// <param name="signs">What the generated files say where they use the kernel.</param>
    private KernelTests(Kernels kernels, params string[] signs) =>
        (_kernels, _signs, _random) = (kernels, signs, Soak.Random(60 + (int)kernels));

    private List<(Matcher Matcher, Subject Subject)> Chosen => ChosenByKernels.GetOrAdd(_kernels, _ => Compile(KernelSubjects.Chosen()));

    [Fact]
    public void The_chosen_patterns_do_run_on_the_kernel() =>
        Assert.All(_signs, sign => Assert.Contains(Chosen, each => each.Matcher.Plan.Contains(sign, StringComparison.Ordinal)));

    [Fact]
    public void Long_inputs_agree_whole_and_in_chunks()
    {
        foreach (var (matcher, subject) in Chosen.Concat(Compile(KernelSubjects.Drawn(24 * Soak.Scale, _random))))
        {
            var length = subject.Set.Patterns.Count <= 3 && _random.OneIn(4) ? 24_000 : 5000;
            foreach (var (input, events) in subject.Haystacks(length, _random))
            {
                _disagreements.CompareWholeAndChunked(matcher, input, events, _random);
            }
        }

        _disagreements.AssertNone(leastEvents: 20_000);
    }

    [Fact]
    public void A_match_is_found_at_every_distance_from_the_ends_of_the_input_and_of_a_chunk()
    {
        var stride = Soak.Scale > 1 ? 1 : 2;
        foreach (var (matcher, subject) in Chosen.Where(each => each.Subject.Set.Patterns.Count < 100))
        {
            var sampler = subject.AnySampler(_random);
            var (first, last) = (sampler.Match(), sampler.Match());
            var middle = $"\n{sampler.NearMiss()}{new string('~', 400)}\n{sampler.Match()}\n{new string('~', 400)}\n";

            // Each pattern takes every other distance, unless the scale is raised.
            for (var padding = _random.Next(stride); padding <= 130; padding += stride)
            {
                var margin = new string('\n', padding);
                foreach (var (input, events) in subject.Judged([margin + first + middle + last + margin], _random))
                {
                    var cut = Math.Max(1, (events.Count == 0 ? 0 : (int)events[events.Count / 2].End) + padding - 65);
                    _disagreements.Compare(matcher, input, "Scan", events, () => matcher.Scan(input));
                    _disagreements.Compare(matcher, input, $"Feed of {cut} at a time", events, () => matcher.Feed(input, () => cut));
                }
            }
        }

        _disagreements.AssertNone(leastEvents: 10_000);
    }

    /// <summary>A short input is all edges, and has paths of its own.</summary>
    [Fact]
    public void Short_inputs_with_matches_at_both_ends_agree()
    {
        foreach (var (matcher, subject) in Chosen.Where(each => each.Subject.Set.Patterns.Count < 100))
        {
            var sampler = subject.AnySampler(_random);
            string End() => _random.OneIn(3) ? sampler.NearMiss() : sampler.Match();
            var lines = Enumerable
                .Range(0, 12 * Soak.Scale)
                .Select(_ => End() + new string(_random.Pick(' ', '\0'), _random.Next(130)) + End());
            foreach (var (input, events) in subject.Judged(lines, _random))
            {
                _disagreements.CompareWholeAndChunked(matcher, input, events, _random);
            }
        }

        _disagreements.AssertNone(leastEvents: 300);
    }

    /// <summary>What a stream holds back for a long lookahead is no whole input, though it starts at 0 and nothing follows it.</summary>
    [Fact]
    public void A_match_may_reach_into_the_symbols_that_wait_for_the_end_of_a_stream()
    {
        var set = new PatternSet(new Pattern("Sherlock Holmes"), new Pattern("[a-z](?![a-z]{0,30}!)"));
        var (matcher, subject) = Compile([new Subject(set, isTame: true)]).Single();
        var texts = Enumerable.Range(10, 30).Select(length => $"{new string('-', 50)}Sherlock Holmes{new string('-', length)}a");
        foreach (var (input, events) in subject.Judged(texts, _random))
        {
            _disagreements.Compare(matcher, input, "Feed", events, () => matcher.Feed(input, () => 100));
        }

        _disagreements.AssertNone(leastEvents: 300);
    }

    /// <summary>After <c>ab</c> no event is undecided, but a network's registers are.</summary>
    [Fact]
    public void A_stream_waits_for_a_symbol_that_only_its_state_depends_on()
    {
        var set = new PatternSet("a(?!bc)b.") { Engine = Mealy.MealyEngine.Network };
        var (matcher, subject) = Compile([new Subject(set, isTame: true)]).Single();
        foreach (var (input, events) in subject.Judged(["abc abd abc"], _random))
        {
            _disagreements.Compare(matcher, input, "Feed by units", events, () => matcher.Feed(input, () => 1));
        }

        _disagreements.AssertNone(leastEvents: 1);
    }

    /// <summary>A stray load ends the whole test process with an access violation, whose stack names the kernel.</summary>
    [UnixFact]
    public void No_load_leaves_the_input()
    {
        using var pages = new GuardedPages(32 * 1024);
        foreach (var (matcher, subject) in Chosen)
        {
            foreach (var input in Input.Forms(subject.AnySampler(_random).Haystack(5000), subject.Set.Bytes, _random))
            {
                foreach (
                    var length in Enumerable.Range(0, 140).Concat(Enumerable.Range(0, 20 * Soak.Scale).Select(_ => _random.Next(140, 5000)))
                )
                {
                    var start = _random.Next(input.Length - length);
                    if (input.Bytes is null)
                    {
                        CompareAtBothGuards(matcher, input, pages, matcher.Chars, input.Chars.AsSpan(start, length).ToArray());
                    }
                    else
                    {
                        CompareAtBothGuards(matcher, input, pages, matcher.Bytes, input.Bytes[start..(start + length)]);
                    }
                }
            }
        }

        _disagreements.AssertNone(leastEvents: 10_000);
    }

    private void CompareAtBothGuards<TUnit>(Matcher matcher, Input input, GuardedPages pages, Func<Surface<TUnit>> create, TUnit[] units)
        where TUnit : unmanaged
    {
        var unguarded = create();
        unguarded.Scan(units);
        foreach (var atEnd in new[] { false, true })
        {
            var (whole, stream) = (create(), create());
            var guarded = MemoryMarshal.Cast<byte, TUnit>(pages.Place(MemoryMarshal.AsBytes(units.AsSpan()), atEnd));
            Assert.Equal(unguarded.Events.Count > 0, whole.IsMatch(guarded));
            whole.Scan(guarded);
            stream.Feed(guarded);
            stream.Finish();
            _disagreements.Compare(matcher, input, $"Scan of {units.Length} units beside a guard page", unguarded.Events, () =>
                whole.Events
            );
            _disagreements.Compare(matcher, input, $"Feed of {units.Length} units beside a guard page", unguarded.Events, () =>
                stream.Events
            );
        }
    }

    private List<(Matcher Matcher, Subject Subject)> Compile(List<Subject> subjects) =>
        [
            .. Batch
                .Compile(subjects.Select(subject => subject.Set), _kernels)
                .Zip(subjects)
                .Where(pair => _disagreements.Accepts(pair.First)),
        ];

    public sealed class OnLanes() : KernelTests(Kernels.Lanes, "interleaved lanes");

    public sealed class AsBitStreams() : KernelTests(Kernels.Lanes | Kernels.BitStreams, "run as bit streams");

    public sealed class Prefiltered()
        : KernelTests(
            Kernels.Lanes | Kernels.Prefilters,
            "are searched for",
            "are skipped to",
            "rarest bytes",
            "vector shuffles",
            "shift-or",
            "hashed q-grams"
        );

    public sealed class AsPlanned() : KernelTests(Kernels.All, "interleaved lanes", "run as bit streams", "are skipped to");
}
