namespace Mealy.CompilerServices;

/// <summary>The limit on the units of a stream that may be undecided.</summary>
internal static class HoldBack
{
    private const int Default = 1 << 20;

    /// <summary>Leaves room in one array for what is held, what is read and what is not yet discarded.</summary>
    private const int Most = 1 << 29;

    /// <summary>Checks a caller's limit. A null one is the default.</summary>
    public static int Limit(int? holdBackLimit)
    {
        var limit = Math.Min(holdBackLimit ?? Default, Most);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit, nameof(holdBackLimit));
        return limit;
    }

    public static InvalidDataException Exceeded<TElement>(long firstUndecided, int limit)
    {
        var unit = typeof(TElement) == typeof(char) ? "char" : "byte";
        return new(
            FormattableString.Invariant(
                $"The text from {unit} {firstUndecided} on is still undecided past the hold-back limit of {limit} {unit}s. "
            ) + "It may be part of a match, and has not been passed on. Pass a larger holdBackLimit, or bound the repeats of the patterns."
        );
    }
}
