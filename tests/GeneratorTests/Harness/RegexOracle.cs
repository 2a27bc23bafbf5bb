using System.Text;
using System.Text.RegularExpressions;
using Mealy;

namespace GeneratorTests.Harness;

/// <summary>The ends of a pattern according to <see cref="Regex"/>: the positions where <c>(?&lt;=pattern)</c> matches.</summary>
public sealed partial class RegexOracle
{
    private readonly Pattern _pattern;
    private readonly bool _isTame;
    private readonly Regex _ends;

    /// <summary>Whether the pattern would mean something else backwards. Then each end is tried in turn, from all starts.</summary>
    private readonly bool _isOneWay;

    /// <param name="isTame">Whether the pattern is known not to backtrack without end. Any other gets half a second for an input.</param>
    /// <exception cref="ArgumentException">The pattern is not valid.</exception>
    public RegexOracle(Pattern pattern, bool isTame = false)
    {
        (_pattern, _isTame) = (pattern, isTame);
        var text = pattern.Options.HasFlag(PatternOptions.Literal) ? Regex.Escape(pattern.Text) : RegexText.Of(pattern.Text);
        var options = OptionsOf(pattern.Options);
        var patience = TimeSpan.FromSeconds(isTame ? 120 : 0.5);
        Regex = new Regex(text, options, patience);

        // Laziness moves no end, and Regex can loop for ever, past any timeout, on a lazy repeat of a group that may be empty.
        _isOneWay = OneWaySyntax().IsMatch(text);
        text = _isOneWay ? text : LazyGroup().Replace(text, "${kept}");
        Regex EndsOf(string body) => new(_isOneWay ? $@"\G(?<=(?=(?:{body})\G)[\s\S]*)" : $"(?<={body})", options, patience);
        try
        {
            _ends = EndsOf(text);
        }
        catch (ArgumentException)
        {
            // The pattern ends in a comment, which swallowed the parenthesis.
            _ends = EndsOf(text + "\n");
        }
    }

    /// <summary>The pattern itself.</summary>
    public Regex Regex { get; }

    /// <summary>Whether the oracle has run out of time, after which it gives no more answers.</summary>
    public bool HasGivenUp { get; private set; }

    public static RegexOptions OptionsOf(PatternOptions options) =>
        RegexOptions.CultureInvariant
        | (options.HasFlag(PatternOptions.IgnoreCase) ? RegexOptions.IgnoreCase : 0)
        | (options.HasFlag(PatternOptions.Multiline) ? RegexOptions.Multiline : 0)
        | (options.HasFlag(PatternOptions.Singleline) ? RegexOptions.Singleline : 0)
        | (options.HasFlag(PatternOptions.IgnorePatternWhitespace) ? RegexOptions.IgnorePatternWhitespace : 0);

    /// <summary>Whether both mean the same here. <see cref="Regex"/> reads a surrogate pair as two symbols, and has no <c>Ascii</c> option.</summary>
    public bool CanJudge(Input input) =>
        input.Text.Length == input.Symbols.Length
        && !_pattern.Text.Any(char.IsSurrogate)
        && (!_pattern.Options.HasFlag(PatternOptions.Ascii) || Ascii.IsValid(input.Text));

    /// <summary>The ends, counted in symbols, or null if the oracle cannot judge or gives up.</summary>
    public List<int>? Ends(Input input)
    {
        if (HasGivenUp || !CanJudge(input))
        {
            return null;
        }

        try
        {
            if (_isOneWay)
            {
                return input.Text.Length > 400
                    ? null
                    : [.. Enumerable.Range(0, input.Text.Length + 1).Where(end => _ends.IsMatch(input.Text, end))];
            }

            List<int> ends = [];
            foreach (var match in _ends.EnumerateMatches(input.Text))
            {
                ends.Add(match.Index);
            }

            return ends;
        }
        catch (RegexMatchTimeoutException) when (!_isTame)
        {
            HasGivenUp = true;
            return null;
        }
    }

    [GeneratedRegex(@"(?<kept>\\.|\[\^?\]?(\\.|[^\]])*\])|(?<kept>\)([*+]|\{[0-9]+,[0-9]*\}))\?", RegexOptions.Singleline)]
    private static partial Regex LazyGroup();

    [GeneratedRegex(@"\(\?[>(]|(?<!\\)(\\\\)*\\([1-9]|k?[<']\w+[>'])")]
    private static partial Regex OneWaySyntax();
}
