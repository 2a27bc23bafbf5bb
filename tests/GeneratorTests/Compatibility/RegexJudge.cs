using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using GeneratorTests.Harness;

namespace GeneratorTests.Compatibility;

/// <summary>Answers each <see cref="Question"/> about some patterns with <see cref="Regex"/>.</summary>
internal sealed class RegexJudge
{
    private readonly List<Rule> _rules;
    private readonly List<DeclaredPattern> _wholes;
    private readonly Lazy<Regex> _joined;

    /// <summary>Each of the whole patterns by itself, with its own groups.</summary>
    private readonly List<Lazy<Regex>> _alone;

    public RegexJudge(List<DeclaredPattern> patterns)
    {
        // From an end, which \G marks, the lookbehind goes back as far as it can, and then forward until a match reaches that end.
        // For a window it goes back as little as it can.
        _rules = patterns.ConvertAll(each => new Rule(
            each,
            new(() => Compile($"(?<={Group(each)})")),
            new(() => Compile($@"\G(?<=(?={Group(each)}\G)(?<whole>[\s\S]*{(each.Window is null ? "" : "?")}))"))
        ));
        _wholes = patterns.FindAll(each => !each.IsMarker);
        _joined = new(() => Compile(string.Join('|', _wholes.Select((each, index) => $"(?<rule{index}>{Group(each)})"))));
        _alone = _wholes.ConvertAll(each => new Lazy<Regex>(() => new(Group(each), RegexOptions.CultureInvariant)));
    }

    /// <summary>The time of an item for a type with a clock. Some items share one, and some seconds have none.</summary>
    public static int SecondOf(int index) => index - (index % 5 / 4) + (index / 7 * 2);

    public List<Hit> Events(Input input) =>
        [.. Ends(OneCharPerSymbol(input)).Select(found => new Hit(found.Output, input.Offsets[found.End]))];

    /// <summary>The answers, each worked out when it is first asked for, since a type has members for only some.</summary>
    public Dictionary<Question, Lazy<string>> Judge(Input input)
    {
        var text = OneCharPerSymbol(input);
        var ends = new Lazy<List<(int Output, int End, Rule Rule)>>(() => Ends(text));
        var matches = new Lazy<List<Found>>(() => Matches(input));
        var byRule = _wholes.SelectMany((each, index) => _alone[index].Value.Matches(text).Select(match => new Found(each, match, input)));

        var areMatchesEvents = _rules.TrueForAll(rule => rule.Pattern is { IsMarker: false, Window: null });
        IEnumerable<int> Outputs() => ends.Value.Select(found => found.Output).Distinct().Order();
        string WithStart((int Output, int End, Rule Rule) found) =>
            Answers.Range(found.Output, input.Offsets[found.Rule.StartOf(text, found.End)], input.Offsets[found.End]);
        static Lazy<string> Words<T>(Func<IEnumerable<T>> words) => new(() => string.Join(' ', words()));

        return new()
        {
            [Question.IsMatch] = new(() => $"{(areMatchesEvents ? matches.Value.Count : ends.Value.Count) > 0}"),
            [Question.Count] = new(() => $"{ends.Value.Count}"),
            [Question.Events] = Words(() => ends.Value.Select(found => Answers.Event(found.Output, input.Offsets[found.End]))),
            [Question.ScanWithStart] = Words(() => ends.Value.Select(WithStart)),
            [Question.Matches] = Words(() => matches.Value.Select(found => Answers.Range(found.Pattern.Output, found.Start, found.End))),
            [Question.Masked] = new(() => Replace(input, matches.Value, _ => "#")),
            [Question.Numbered] = new(() => Replace(input, matches.Value, found => $"{found.Pattern.Output}")),
            [Question.Which] = Words(Outputs),
            [Question.Ids] = Words(() => Outputs().Select(output => _wholes.First(each => each.Output == output).Id)),
            [Question.Groups] = Words(() => matches.Value),
            [Question.MatchesByRule] = Words(() => byRule),
            [Question.FirstRule] = Words(() => byRule.Take(1)),
            [Question.Substituted] = new(() => Replace(input, matches.Value, found => $"<{found.UnitsOf(1)}>")),
        };
    }

    /// <summary>What a method makes of a text without astral symbols, by the templates of its patterns.</summary>
    public string Replace(string text) =>
        Replace(Input.Utf16(text), Matches(Input.Utf16(text)), found => found.Match.Result(found.Pattern.Replacement!));

    public Match FirstMatch(string text) => Matches(Input.Utf16(text)).FirstOrDefault()?.Match ?? Match.Empty;

    private static Regex Compile(string pattern) => new(pattern, RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture);

    /// <summary>The line break ends any comment at the end of the pattern, and is itself ignored.</summary>
    private static string Group(DeclaredPattern declared)
    {
        var options = RegexOracle.OptionsOf(declared.Pattern.Options);
        (RegexOptions Option, string Letter)[] letters =
        [
            (RegexOptions.IgnoreCase, "i"),
            (RegexOptions.Multiline, "m"),
            (RegexOptions.Singleline, "s"),
            (RegexOptions.IgnorePatternWhitespace, "x"),
        ];
        return $"(?{string.Concat(letters.Where(each => options.HasFlag(each.Option)).Select(each => each.Letter))}:{declared.Pattern.Text}(?x)\n)";
    }

    /// <summary><see cref="Regex"/> reads a surrogate pair as two symbols, so it gets a char of the same category, which no pattern names.</summary>
    private static string OneCharPerSymbol(Input input) =>
        string.Concat(
            input.Symbols.Select(symbol =>
                symbol <= char.MaxValue ? (char)symbol
                : CharUnicodeInfo.GetUnicodeCategory(symbol) == UnicodeCategory.UppercaseLetter ? 'Ⴀ'
                : '☺'
            )
        );

    /// <summary>A char for each unit.</summary>
    private static string UnitsOf(Input input) => input.Chars ?? Encoding.Latin1.GetString(input.Bytes!);

    private static string Replace(Input input, List<Found> matches, Func<Found, string> replacement)
    {
        var units = UnitsOf(input);
        var (replaced, copied) = (new StringBuilder(), 0);
        foreach (var found in matches)
        {
            replaced.Append(units[copied..found.Start]).Append(replacement(found));
            copied = found.End;
        }

        var text = replaced.Append(units[copied..]).ToString();
        return input.Bytes is null ? text : Convert.ToHexString(Encoding.Latin1.GetBytes(text));
    }

    private List<(int Output, int End, Rule Rule)> Ends(string text) =>
        [
            .. _rules
                .SelectMany(rule => rule.EndsIn(text).Select(end => (rule.Pattern.Output, End: end, Rule: rule)))
                .OrderBy(found => (found.End, found.Output))
                .DistinctBy(found => (found.End, found.Output)),
        ];

    private List<Found> Matches(Input input)
    {
        var text = OneCharPerSymbol(input);
        Found WithGroups(Match match)
        {
            var index = Enumerable.Range(0, _wholes.Count).Single(index => match.Groups[$"rule{index}"].Success);
            return new(_wholes[index], _alone[index].Value.Match(text, match.Index), input);
        }

        return [.. _joined.Value.Matches(text).Select(WithGroups)];
    }

    private sealed record Rule(DeclaredPattern Pattern, Lazy<Regex> Ends, Lazy<Regex> Start)
    {
        public int StartOf(string text, int end) => Start.Value.Match(text, end).Groups["whole"].Index;

        public IEnumerable<int> EndsIn(string text) =>
            Ends
                .Value.Matches(text)
                .Select(match => match.Index)
                .Where(end => Pattern.Window is not { } window || SecondOf(end - 1) - SecondOf(StartOf(text, end)) <= window.TotalSeconds);
    }

    /// <summary>A match in the symbols of an input, with its offsets in units.</summary>
    private sealed record Found(DeclaredPattern Pattern, Match Match, Input Input)
    {
        public int Start => RangeOf(Match).Start;

        public int End => RangeOf(Match).End;

        public string UnitsOf(int group) => RegexJudge.UnitsOf(Input)[RangeOf(Match.Groups[group]).Start..RangeOf(Match.Groups[group]).End];

        public override string ToString() =>
            Answers.Match(
                Pattern.Output,
                Start,
                End,
                Answers
                    .GroupNumbers.Select(number => Match.Groups[number])
                    .Select(group => (group.Success, (long)RangeOf(group).Start, (long)RangeOf(group).End))
            );

        private (int Start, int End) RangeOf(Group group) => (Input.Offsets[group.Index], Input.Offsets[group.Index + group.Length]);
    }
}
