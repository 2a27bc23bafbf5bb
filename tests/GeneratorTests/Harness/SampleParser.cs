using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using Mealy;

namespace GeneratorTests.Harness;

/// <summary>
/// Reads any pattern into a tree that is good for sampling only. It finds the structure, drops anchors, and asks <see cref="Regex"/> what
/// each class holds. A misreading costs a useful sample, never a wrong verdict.
/// </summary>
internal sealed partial class SampleParser
{
    private static readonly ConcurrentDictionary<(string, RegexOptions), Node> Classes = new();

    private readonly Queue<Match> _tokens;
    private readonly RegexOptions _options;
    private readonly Dictionary<string, Node> _groups = [];
    private int _unnamed;

    private SampleParser(Pattern pattern)
    {
        var text = pattern.Options.HasFlag(PatternOptions.Literal) ? Regex.Escape(pattern.Text) : pattern.Text;
        var inline = string.Concat(InlineOptions().Matches(text).Select(match => match.Value));
        _options = RegexOracle.OptionsOf(pattern.Options | (inline.Contains('i') ? PatternOptions.IgnoreCase : 0));
        var skipsSpace = pattern.Options.HasFlag(PatternOptions.IgnorePatternWhitespace) || inline.Contains('x');
        _tokens = new(Token().Matches(skipsSpace ? Spacing().Replace(text, "$1") : text).Where(token => !token.Groups["skip"].Success));
    }

    public static Node Parse(Pattern pattern) => new SampleParser(pattern).Group();

    [GeneratedRegex(
        """
            (?<skip>\(\?\#[^)]*\) | \(\?[imnsx-]+\))
            | \\k<\w+>
            | \((\?(\([^()]*\) | <?[=!] | <[^>]*> | '[^']*' | [imnsx-]*: | >))?
            | (?<repeat>[*+?] | \{(?<min>[0-9]{1,4})(?<comma>,(?<max>[0-9]{0,4}))?\})\??
            | \[\^?\]?(-\[(\\.|[^\]])+\] | \\. | [^\]])*\]
            | \\([pP]\{[^}]*\} | x\w\w | u\w{4} | c. | 0[0-7]{0,2} | .)
            | [\uD800-\uDBFF]. | .
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"\(\?[imnsx]+")]
    private static partial Regex InlineOptions();

    [GeneratedRegex(@"(\\.|\[(?:\\.|[^\]])+\])|\s|#.*")]
    private static partial Regex Spacing();

    private static Node Class((string Text, RegexOptions Options) key)
    {
        try
        {
            var regex = new Regex(key.Text, key.Options);
            return new Node.Symbol(key.Text, symbol => regex.IsMatch(char.ConvertFromUtf32(symbol)));
        }
        catch (ArgumentException)
        {
            return new Node.Sequence();
        }
    }

    private static Node.Repeat Repeat(Node body, Match token)
    {
        int? Number(string name) =>
            token.Groups[name].Length > 0 ? int.Parse(token.Groups[name].Value, CultureInfo.InvariantCulture) : null;
        return token.Value[0] switch
        {
            '*' => new(body, 0, null),
            '+' => new(body, 1, null),
            '?' => new(body, 0, 1),
            _ => new(body, Number("min")!.Value, Number(token.Groups["comma"].Success ? "max" : "min")),
        };
    }

    private Node.Choice Group()
    {
        List<List<Node>> branches =
        [
            [],
        ];
        while (_tokens.TryDequeue(out var token) && token.Value != ")")
        {
            var parts = branches[^1];
            if (token.Value == "|")
            {
                branches.Add([]);
            }
            else if (token.Groups["repeat"].Success && parts.Count > 0)
            {
                parts[^1] = Repeat(parts[^1], token);
            }
            else
            {
                parts.Add(Atom(token.Value));
            }
        }

        return new([.. branches.Select(parts => new Node.Sequence(parts))]);
    }

    /// <summary>A backreference is sampled as its group is, which is right often enough. Nested groups get the wrong numbers.</summary>
    private Node Remember(string header, Node group)
    {
        _groups[header == "(" ? $"{++_unnamed}" : header.Trim('(', '?', '<', '>')] = group;
        return group;
    }

    private Node Atom(string token) =>
        token switch
        {
            "(?=" or "(?!" or "(?<=" or "(?<!" => new Node.Look(Group(), isAhead: token.Length == 3, isNegative: token[^1] == '!'),
            ['(', ..] => Remember(token, Group()),
            ['\\', 'k', '<', .. var name, '>'] => _groups.GetValueOrDefault(name, new Node.Sequence()),
            ['\\', >= '1' and <= '9'] => _groups.GetValueOrDefault(token[1..], new Node.Sequence()),
            "^" or "$" or ['\\', 'b' or 'B' or 'A' or 'z' or 'Z' or 'G'] => new Node.Sequence(),
            _ => Classes.GetOrAdd((token, _options), Class),
        };
}
