using System.Text;

namespace Mealy.CompilerServices;

/// <summary>A result of <c>MatchesAsync</c>, with groups or without. Only the runtime implements this.</summary>
/// <typeparam name="TSelf">The result's type.</typeparam>
public interface IStreamMatch<TSelf>
    where TSelf : IStreamMatch<TSelf>
{
    /// <summary>How many tags it needs of a match, which is 0 if it has no groups.</summary>
    internal static abstract int TagCount { get; }

    internal static abstract TSelf Of(in FoundMatch found);
}

/// <summary>A match in the part of a stream that is at hand, in which its positions count.</summary>
internal readonly ref struct FoundMatch
{
    /// <summary>The units, as bytes.</summary>
    public required ReadOnlySpan<byte> Input { get; init; }

    /// <summary>Null for chars, which are taken as they are, lone surrogates too.</summary>
    public required Encoding? Encoding { get; init; }

    public required long Origin { get; init; }

    public required int Output { get; init; }

    public required int Pattern { get; init; }

    public required int Start { get; init; }

    public required int End { get; init; }

    public required ReadOnlySpan<int> Tags { get; init; }

    public required long Line { get; init; }

    public required long Column { get; init; }

    public string TextOf(Range range) => Encoding?.GetString(Input[range]) ?? new string(MemoryMarshal.Cast<byte, char>(Input)[range]);
}
