namespace Mealy.CompilerServices;

/// <summary>For each pattern in order, its own matches with their groups.</summary>
/// <typeparam name="TPlan">The generated plan.</typeparam>
/// <typeparam name="TMatcher">The generated matcher.</typeparam>
/// <typeparam name="TUnit">The unit type, which names the encoding.</typeparam>
/// <typeparam name="TOutput">The generated <c>Output</c> enum.</typeparam>
/// <typeparam name="TGroups">The generated <c>Groups</c> struct.</typeparam>
public readonly ref struct RuleMatchSpan<TPlan, TMatcher, TUnit, TOutput, TGroups>
    where TPlan : unmanaged, IPlan
    where TMatcher : struct, IMatcher
    where TUnit : unmanaged
    where TOutput : unmanaged
    where TGroups : unmanaged, IGroups
{
    private readonly ReadOnlySpan<TUnit> _input;

    /// <summary>Reads nothing yet.</summary>
    public RuleMatchSpan(ReadOnlySpan<TUnit> input) => _input = input;

    /// <summary>Starts a search.</summary>
    public Enumerator GetEnumerator() => new(_input);

    /// <summary>All the matches, in order of pattern and then of start.</summary>
    public List<GroupMatch<TOutput, TGroups>> ToList()
    {
        List<GroupMatch<TOutput, TGroups>> matches = [];
        foreach (var match in this)
        {
            matches.Add(match);
        }

        return matches;
    }

    /// <summary>Gives the first of the matches, if there is one.</summary>
    public bool TryFirst(out GroupMatch<TOutput, TGroups> match)
    {
        var matches = GetEnumerator();
        var isFound = matches.MoveNext();
        match = isFound ? matches.Current : default;
        matches.Dispose();
        return isFound;
    }

    /// <summary>A search under way.</summary>
    public ref struct Enumerator
    {
        // One pattern alone has the matches of the whole type, which its code finds.
        private MatchCursor<TPlan, TMatcher, TUnit> _ofOnlyPattern;
        private RuleCursor<TPlan, TMatcher, TUnit> _ofEach;
        private TGroups _tags;

        internal Enumerator(ReadOnlySpan<TUnit> input)
        {
            _ofOnlyPattern = IsAlone ? new(input) : default;
            _ofEach = new(input);
        }

        /// <summary>The match that <see cref="MoveNext"/> found.</summary>
        public readonly GroupMatch<TOutput, TGroups> Current => new(TMatcher.OutputOf(_ofEach.Pattern), _ofEach.Pattern, in _tags);

        private static bool IsAlone => TMatcher.RuleNfa.IsEmpty;

        /// <summary>Finds the next match.</summary>
        public bool MoveNext() =>
            IsAlone
                ? _ofOnlyPattern.MoveNext(GroupDirectory<TGroups>.Tags(ref _tags))
                : _ofEach.MoveNext(GroupDirectory<TGroups>.Tags(ref _tags));

        /// <summary>Gives back the working memory. <see langword="foreach"/> does this.</summary>
        public readonly void Dispose()
        {
            _ofOnlyPattern.Dispose();
            _ofEach.Dispose();
        }
    }
}
