using System.Text;

namespace Mealy.RuntimeTests.Scanning;

public sealed class AllocationTests
{
    private static readonly string Text = new Random(1).Text(10_000, "a", "aaaa", "b", "ab ", "lhhl", "needle", "é", "😀");
    private static readonly byte[] Bytes = Encoding.UTF8.GetBytes(Text);
    private static readonly float[] Signal = Scope.Signal(new Random(1), 20_000);

    [Fact]
    public void Scanning_a_span_allocates_nothing() =>
        AssertAllocatesNothing(() =>
        {
            var sink = new Tally<Dense.Output>();
            Dense.Scan(Bytes, ref sink);
            var count = sink.Count + Pulse.CountAll(Text) + (Needle.IsMatch(Bytes) ? 1 : 0);
            foreach (var found in Peeking.Scan(Text))
            {
                count += found.End;
            }

            foreach (var output in Dense.Which(Bytes))
            {
                count += (int)output;
            }

            return count;
        });

    [Fact]
    public void Feeding_and_stepping_allocate_nothing() =>
        AssertAllocatesNothing(() =>
        {
            Peeking.Scanner scanner = default;
            var sink = new Tally<Peeking.Output>();
            long count = 0;
            scanner.Feed(Bytes, ref sink);
            foreach (var unit in Bytes.AsSpan(0, 1000))
            {
                foreach (var found in scanner.Step(unit))
                {
                    count += scanner.CanStillMatch ? found.End : 0;
                }
            }

            scanner.Finish(ref sink);
            return count + sink.Count;
        });

    [Fact]
    public void Typed_patterns_allocate_nothing() =>
        AssertAllocatesNothing(() =>
        {
            Scope.Scanner scanner = default;
            var sink = new Tally<Scope.Output>();
            scanner.Feed(Signal, ref sink);
            var count = sink.Count + Scope.CountAll(Signal) + (Scope.IsMatch(Signal) ? 1 : 0);
            foreach (var found in Scope.Scan(Signal))
            {
                count += scanner.Step(found.End % 4).Count;
            }

            return count;
        });

    /// <summary>The first run pays for loading types.</summary>
    private static void AssertAllocatesNothing(Func<long> scan)
    {
        Assert.NotEqual(0, scan());

        var before = GC.GetAllocatedBytesForCurrentThread();
        scan();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
