namespace Mealy.Generator.Syntax;

/// <summary>Guesses which name was meant: the one fewest edits away, ignoring case, where swapping two neighbours is one edit.</summary>
internal static class NearestName
{
    // The distance is quadratic, and the start of a name is enough to tell.
    private const int LongestCompared = 64;

    public static string? Of(string typed, IReadOnlyList<string> names) =>
        names.OrderBy(name => Distance(Comparable(typed), Comparable(name))).FirstOrDefault();

    /// <summary>Whether one name is most likely a slip for the other: at most two edits, and one for every three characters.</summary>
    public static bool AreClose(string left, string right) =>
        Distance(Comparable(left), Comparable(right)) <= Math.Min(2, Math.Max(left.Length, right.Length) / 3);

    private static string Comparable(string name) => name.Substring(0, Math.Min(name.Length, LongestCompared)).ToUpperInvariant();

    private static int Distance(string left, string right)
    {
        var edits = new int[left.Length + 1, right.Length + 1];
        for (var i = 0; i <= left.Length; i++)
        {
            for (var j = 0; j <= right.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var byInsertingOrDeleting = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                var byReplacing = edits[i - 1, j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(byInsertingOrDeleting, byReplacing);
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[left.Length, right.Length];
    }
}
