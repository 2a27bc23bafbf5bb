namespace Mealy.Generator.Symbols;

/// <summary>An inclusive range of symbols.</summary>
internal readonly record struct SymbolRange(int First, int Last);

/// <summary>An immutable, value-equal set of symbols: code points, or the truth values of typed predicates.</summary>
internal sealed class SymbolSet : IEquatable<SymbolSet>
{
    public const int MaxSymbol = 0x10FFFF;

    public static readonly SymbolSet None = new([]);
    public static readonly SymbolSet All = Range(0, MaxSymbol);

    private static readonly SymbolSet[] Singles = [.. Enumerable.Range(0, 256).Select(symbol => Range(symbol, symbol))];

    private readonly int _hash;

    /// <summary>Each pattern with <c>\b</c> asks for that of the same large class.</summary>
    private SymbolSet? _complement;

    private SymbolSet(SymbolRange[] ranges)
    {
        Ranges = ranges;
        foreach (var (first, last) in ranges)
        {
            _hash = (((_hash * 31) + first) * 486187739) + last;
            Count += last - first + 1;
        }
    }

    /// <summary>Sorted, and neither overlapping nor touching.</summary>
    public SymbolRange[] Ranges { get; }

    public int Count { get; }

    public bool IsEmpty => Count == 0;

    public int Min => Ranges[0].First;

    public int Max => Ranges[Ranges.Length - 1].Last;

    public IEnumerable<int> Members => Ranges.SelectMany(range => Enumerable.Range(range.First, range.Last - range.First + 1));

    public static SymbolSet Of(int symbol) => symbol < Singles.Length ? Singles[symbol] : Range(symbol, symbol);

    public static SymbolSet Range(int first, int last) => new([new SymbolRange(first, last)]);

    public static SymbolSet Of(IEnumerable<SymbolRange> ranges)
    {
        var sorted = ranges.ToArray();
        if (!IsSorted(sorted))
        {
            Array.Sort(Array.ConvertAll(sorted, range => range.First), sorted);
        }

        var merged = new List<SymbolRange>(sorted.Length);
        foreach (var range in sorted)
        {
            if (merged.Count > 0 && range.First <= merged[^1].Last + 1)
            {
                merged[^1] = merged[^1] with { Last = Math.Max(merged[^1].Last, range.Last) };
            }
            else
            {
                merged.Add(range);
            }
        }

        return new([.. merged]);
    }

    public static SymbolSet UnionOf(IEnumerable<SymbolSet> sets)
    {
        List<SymbolSet> distinct = [.. sets.Distinct()];
        return distinct is [var only] ? only : Of(distinct.SelectMany(set => set.Ranges));
    }

    public bool Contains(int symbol) => Meets(new(symbol, symbol));

    public SymbolSet Union(SymbolSet other) =>
        other.IsEmpty || Equals(other) || Spans(other) ? this
        : IsEmpty || other.Spans(this) ? other
        : Of(Ranges.Concat(other.Ranges));

    public SymbolSet Intersect(SymbolSet other)
    {
        if (IsEmpty || other.IsEmpty)
        {
            return None;
        }

        if (Spans(other) || other.Spans(this) || Equals(other))
        {
            return Count <= other.Count ? this : other;
        }

        // A letter meets one of the hundreds of ranges of a Unicode class, so the walk starts where both sets have begun.
        var common = new List<SymbolRange>();
        for (int i = FirstRangeFrom(other.Min), j = other.FirstRangeFrom(Min); i < Ranges.Length && j < other.Ranges.Length; )
        {
            var left = Ranges[i];
            var right = other.Ranges[j];
            var first = Math.Max(left.First, right.First);
            var last = Math.Min(left.Last, right.Last);
            if (first <= last)
            {
                common.Add(new(first, last));
            }

            if (left.Last < right.Last)
            {
                i++;
            }
            else
            {
                j++;
            }
        }

        return new([.. common]);
    }

    public SymbolSet Except(SymbolSet other) => Intersect(other.Complement());

    public bool Overlaps(SymbolSet other)
    {
        var (few, many) = Ranges.Length <= other.Ranges.Length ? (this, other) : (other, this);
        foreach (var range in few.Ranges)
        {
            if (many.Meets(range))
            {
                return true;
            }
        }

        return false;
    }

    public SymbolSet Complement() => _complement ??= Gaps();

    private SymbolSet Gaps()
    {
        var gaps = new List<SymbolRange>();
        var next = 0;
        foreach (var (first, last) in Ranges)
        {
            if (first > next)
            {
                gaps.Add(new(next, first - 1));
            }

            next = last + 1;
        }

        if (next <= MaxSymbol)
        {
            gaps.Add(new(next, MaxSymbol));
        }

        return new([.. gaps]);
    }

    public bool Equals(SymbolSet? other) =>
        ReferenceEquals(this, other) || (other is not null && _hash == other._hash && Ranges.AsSpan().SequenceEqual(other.Ranges.AsSpan()));

    public override bool Equals(object? obj) => Equals(obj as SymbolSet);

    public override int GetHashCode() => _hash;

    private static bool IsSorted(SymbolRange[] ranges)
    {
        for (var at = 1; at < ranges.Length; at++)
        {
            if (ranges[at].First < ranges[at - 1].First)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether one range holds all of another set, which is not empty.</summary>
    private bool Spans(SymbolSet other) =>
        FirstRangeFrom(other.Min) is var at && at < Ranges.Length && Ranges[at].First <= other.Min && Ranges[at].Last >= other.Max;

    private bool Meets(SymbolRange range) => FirstRangeFrom(range.First) is var at && at < Ranges.Length && Ranges[at].First <= range.Last;

    /// <summary>The place of the first range that ends at the symbol or later.</summary>
    private int FirstRangeFrom(int symbol)
    {
        var (low, high) = (0, Ranges.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Ranges[middle].Last < symbol ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
