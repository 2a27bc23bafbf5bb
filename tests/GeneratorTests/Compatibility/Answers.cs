using System.Globalization;
using Mealy;
using Mealy.CompilerServices;

namespace GeneratorTests.Compatibility;

/// <summary>What the members of a type say about one input. Each answer names the question that it must agree on, and the way it was asked.</summary>
public sealed class Answers
{
    /// <summary>No pattern of the libraries has a group with a higher number.</summary>
    public static IEnumerable<int> GroupNumbers => Enumerable.Range(1, 7);

    public List<(Question Question, string Way, string Text)> All { get; } = [];

    public static string Event(int output, long end) => $"{output}@{end}";

    public static string Range(int output, long start, long end) => $"{output}@{start}..{end}";

    /// <summary>A match with its groups from number 1 on. A group without success is left out.</summary>
    public static string Match(int output, long start, long end, IEnumerable<(bool Success, long Start, long End)> groups) =>
        Range(output, start, end)
        + string.Concat(groups.Select((group, index) => group.Success ? $",{index + 1}={group.Start}..{group.End}" : ""));

    public static async IAsyncEnumerable<T> OneByOne<T>(T[] items)
    {
        foreach (var item in items)
        {
            yield return await ValueTask.FromResult(item);
        }
    }

    public void Add(Question question, string way, object answer) =>
        All.Add((question, way, answer is byte[] bytes ? Convert.ToHexString(bytes) : answer.ToString()!));

    public void Add<TOutput>(string way, IEnumerable<MatchEvent<TOutput>> events)
        where TOutput : unmanaged, Enum =>
        Add(Question.Events, way, string.Join(' ', events.Select(found => Event(Number(found.Output), found.End))));

    public void Add<TOutput>(Question question, IEnumerable<MatchRange<TOutput>> ranges)
        where TOutput : unmanaged, Enum =>
        Add(question, question.ToString(), string.Join(' ', ranges.Select(found => Range(Number(found.Output), found.Start, found.End))));

    public void Add<TOutput, TGroups>(Question question, string way, IEnumerable<GroupMatch<TOutput, TGroups>> matches)
        where TOutput : unmanaged, Enum
        where TGroups : unmanaged, IGroups =>
        Add(
            question,
            way,
            string.Join(
                ' ',
                matches.Select(found =>
                    Match(
                        Number(found.Output),
                        found.Start,
                        found.End,
                        GroupNumbers.Select(number => (found[number].Success, found[number].Start, found[number].End))
                    )
                )
            )
        );

    public void Add<TOutput, TGroups>(string way, IAsyncEnumerable<StreamMatch<TOutput, TGroups>> matches)
        where TOutput : unmanaged, Enum
        where TGroups : unmanaged, IGroups =>
        Add(
            Question.Groups,
            way,
            string.Join(
                ' ',
                matches
                    .ToBlockingEnumerable()
                    .Select(found =>
                        Match(
                            Number(found.Output),
                            found.Start,
                            found.End,
                            GroupNumbers.Select(number => (found[number].Success, found[number].Start, found[number].End))
                        )
                    )
            )
        );

    public void Add<TOutput>(string way, IAsyncEnumerable<StreamMatch<TOutput>> matches)
        where TOutput : unmanaged, Enum =>
        Add(
            Question.Matches,
            way,
            string.Join(' ', matches.ToBlockingEnumerable().Select(found => Range(Number(found.Output), found.Start, found.End)))
        );

    private static int Number(Enum output) => Convert.ToInt32(output, CultureInfo.InvariantCulture);
}

public enum Question
{
    IsMatch,
    Count,
    Events,
    ScanWithStart,
    Matches,

    /// <summary>The input with <c>#</c> for each match.</summary>
    Masked,

    /// <summary>The input with the number of its output for each match.</summary>
    Numbered,

    Which,

    /// <summary>The id of each of those outputs.</summary>
    Ids,
    Groups,
    MatchesByRule,
    FirstRule,

    /// <summary>The input with its group 1 in angle brackets for each match.</summary>
    Substituted,
}
