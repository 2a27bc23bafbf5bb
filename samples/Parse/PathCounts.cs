using System.Runtime.InteropServices;

namespace Parse;

/// <summary>
/// Counts the requests for each path. A log can have more paths than fit in memory, so past a budget the rarer half is forgotten, much as
/// in the algorithm of Misra and Gries. A busy path soon comes back, and its count is then too low by at most <see cref="MostLost"/>.
/// </summary>
internal sealed class PathCounts
{
    private const long MostBytes = 128 * 1024 * 1024;
    private const int BytesForEntry = 80;

    private readonly Dictionary<string, long> _counts = new(StringComparer.Ordinal);
    private long _bytes;

    /// <summary>Zero as long as all counts are exact.</summary>
    public long MostLost { get; private set; }

    public void Add(string path)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(_counts, path, out var isKnown)++;
        _bytes += isKnown ? 0 : SizeOf(path);
        while (_bytes > MostBytes)
        {
            ForgetRarerHalf();
        }
    }

    public IEnumerable<KeyValuePair<string, long>> Busiest(int count) =>
        _counts.OrderByDescending(path => path.Value).ThenBy(path => path.Key, StringComparer.Ordinal).Take(count);

    private static long SizeOf(string path) => BytesForEntry + ((long)path.Length * sizeof(char));

    private void ForgetRarerHalf()
    {
        var median = _counts.Values.Order().ElementAt((_counts.Count - 1) / 2);
        foreach (var (path, _) in _counts.Where(path => path.Value <= median))
        {
            _counts.Remove(path);
            _bytes -= SizeOf(path);
        }

        MostLost += median;
    }
}
