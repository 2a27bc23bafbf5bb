using System.Buffers;
using System.Text;

namespace Mealy.RuntimeTests.Async;

/// <summary>No input is left in the shared pool. The sources never wait, so all happens on one thread, to which the pool lends what it returned last.</summary>
public sealed class PoolTests
{
    private const string Secret = "pooled7secret";

    private static readonly Dictionary<string, Func<string, Task>> Calls = new()
    {
        ["ScanAsync of a stream"] = text => Needle.ScanAsync(StreamOf(text)).CountAsync().AsTask(),
        ["ScanAsync of a reader"] = text => Needle.ScanAsync(new StringReader(text)).CountAsync().AsTask(),
        ["ScanAsync that is left early"] = text => Needle.ScanAsync(StreamOf(text)).FirstAsync().AsTask(),
        ["MatchesAsync of a stream"] = text => Needle.MatchesAsync(StreamOf(text)).CountAsync().AsTask(),
        ["MatchesAsync of a reader, left early"] = text => Needle.MatchesAsync(new StringReader(text)).FirstAsync().AsTask(),
        ["ReplaceAsync"] = text => Needle.ReplaceAsync(StreamOf(text), Stream.Null, "***"),
        ["ReplaceAsync that throws"] = text =>
            Assert.ThrowsAsync<IOException>(() =>
                Needle.ReplaceAsync(new ScriptedStream([Encoding.UTF8.GetBytes(text)], _ => throw new IOException()), Stream.Null, "***")
            ),
        ["Replace in a string, which grows"] = text => Task.FromResult(Needle.Replace(text, new string('*', 100))),
        ["Replace in bytes"] = text => Task.FromResult(Needle.Replace(Encoding.UTF8.GetBytes(text), "***")),
        ["Replace in bytes by text"] = text =>
            Task.FromResult(Token.Replace(Encoding.UTF8.GetBytes(text), (Token.Output _, ReadOnlySpan<char> _) => "***")),
    };

    public static TheoryData<string> Names => [.. Calls.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Buffers_go_back_cleared(string name)
    {
        foreach (var lines in new[] { 1, 10_000 })
        {
            // Not string.Concat, which would itself leave the text in the pool.
            var text = new StringBuilder().Insert(0, $"token={Secret} needle\n", lines).ToString();
            Assert.True(Calls[name](text).IsCompletedSuccessfully);

            Assert.False(PoolHolds<byte>(Encoding.UTF8.GetBytes(Secret)));
            Assert.False(PoolHolds<char>(Secret));
        }
    }

    private static MemoryStream StreamOf(string text) => new(Encoding.UTF8.GetBytes(text));

    private static bool PoolHolds<T>(ReadOnlySpan<T> secret)
        where T : IEquatable<T>
    {
        var isFound = false;
        for (var length = 16; length <= 1 << 21; length *= 2)
        {
            var array = ArrayPool<T>.Shared.Rent(length);
            isFound |= array.AsSpan().IndexOf(secret) >= 0;
            ArrayPool<T>.Shared.Return(array, clearArray: true);
        }

        return isFound;
    }
}

[MealyPattern(@"token=\w+")]
internal static partial class Token;
