namespace Mealy.RuntimeTests.Samples;

public sealed class TriggersSampleTests
{
    [Fact]
    public async Task It_lists_and_marks_what_the_signal_was_made_of_and_keeps_users_apart()
    {
        var (exitCode, lines, _) = await Sample.RunAsync("Triggers", []);
        var trimmed = Array.ConvertAll(lines, line => line.Trim());

        Assert.Equal(0, exitCode);
        foreach (var (trigger, count) in new[] { ("Pulse", 3), ("Runt", 2), ("Glitch", 5), ("Burst", 2) })
        {
            var rows = Array.FindAll(trimmed, line => line.StartsWith(trigger, StringComparison.Ordinal));
            Assert.Equal((count, count), (rows.Length - 1, rows[^1].Count(cell => cell == '^')));
        }

        Assert.Equal(["RetryOnNewDevice by eve, at their login 2", "GuessedPassword by ada, at their login 4"], trimmed[^2..]);
    }
}
