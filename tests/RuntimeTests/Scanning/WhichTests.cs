using System.Text;

namespace Mealy.RuntimeTests.Scanning;

public sealed class WhichTests
{
    [Fact]
    public void Each_output_with_an_event_comes_once_in_order_of_number()
    {
        foreach (var text in Inputs.AllTexts("ab ", 6))
        {
            var expected = Peeking.Oracle.Events(text).Select(found => found.Output).Distinct().Order().ToList();

            Assert.Equal(expected, Peeking.Which(text).ToList());
            Assert.Equal(expected, Peeking.Which(Encoding.UTF8.GetBytes(text)).ToList());
        }
    }

    [Fact]
    public void Loops_can_nest()
    {
        List<string> pairs = [];
        foreach (var outer in Peeking.Which("ab"))
        {
            foreach (var inner in Dense.Which("ba"))
            {
                pairs.Add($"{outer} {inner}");
            }
        }

        Assert.Equal(["Word One", "Word Leading", "Last One", "Last Leading", "Plain One", "Plain Leading"], pairs);
    }

    [Fact]
    public void A_copy_of_a_disposed_enumerator_does_not_read_the_outputs_of_another_call() =>
        Assert.Throws<ObjectDisposedException>(() =>
        {
            var outputs = Dense.Which("aa").GetEnumerator();
            var copy = outputs;
            outputs.Dispose();
            using var other = Peeking.Which("ab").GetEnumerator();
            copy.Dispose();
            Assert.True(other.MoveNext());
            copy.MoveNext();
        });
}
