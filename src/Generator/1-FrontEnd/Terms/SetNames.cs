using Mealy.Generator.Symbols;
using Mealy.Generator.Syntax;
using Mealy.Generator.Unicode;

namespace Mealy.Generator.Terms;

/// <summary>
/// Names sets of characters for comments. A class that a pattern has is named as it was written. Any other set is a class in the same
/// syntax, built from escapes where its ranges would be too many to read: <c>[\w-[c]]</c> is <c>\w</c> but for <c>c</c>.
/// </summary>
internal sealed class SetNames
{
    private const int LongestClass = 60;

    /// <summary>Each is tried for every set that is built, so a long list would slow the generator.</summary>
    private const int MostEscapes = 12;

    private readonly Dictionary<SymbolSet, string> _names = [];
    private readonly Dictionary<string, SymbolSet> _written = [];
    private List<ClassEscape>? _escapes;

    /// <summary>Learns the classes of a pattern.</summary>
    public void Add(ParsedPattern pattern)
    {
        foreach (var node in pattern.Root.AndInner())
        {
            if (node is SetNode { Set.Count: > 1, Span.Length: <= LongestClass } set and not CharacterNode)
            {
                Add(TextOf(set, pattern), set.Set);
            }
        }
    }

    public string NameOf(SymbolSet set)
    {
        if (!_names.TryGetValue(set, out var name))
        {
            name = TermText.IsWrittenInFull(set) ? TermText.Of(set) : Build(set);
            _names[set] = name;
        }

        return name;
    }

    private static string TextOf(SetNode node, ParsedPattern pattern)
    {
        var text = node.Span.Of(pattern.Text);
        var caseMayMatter = node.IgnoresCase && text.Length > @"\w".Length;
        return caseMayMatter ? $"(?i:{text})" : text;
    }

    private static bool IsSubset(SymbolSet part, SymbolSet whole) =>
        part.Count <= whole.Count && whole.Contains(part.Min) && part.Intersect(whole).Count == part.Count;

    /// <summary>Under other options the same text is another set, which must not get the same name.</summary>
    private void Add(string text, SymbolSet set)
    {
        if (_written.ContainsKey(text))
        {
            return;
        }

        _written[text] = set;
        if (!_names.ContainsKey(set))
        {
            _names[set] = text;
        }
    }

    /// <summary>The escapes that have many ranges: those that the patterns have, and the usual ones.</summary>
    private List<ClassEscape> FindEscapes()
    {
        ClassEscape[] usual =
        [
            new(@"\w", UnicodeSets.Word),
            new(@"\d", UnicodeSets.Digit),
            new(@"\s", UnicodeSets.Space),
            new(@"\W", UnicodeSets.Word.Complement()),
            new(@"\D", UnicodeSets.Digit.Complement()),
            new(@"\S", UnicodeSets.Space.Complement()),
        ];
        var written = _written.Where(each => each.Key[0] == '\\').Select(each => new ClassEscape(each.Key, each.Value));
        return
        [
            .. usual
                .Where(escape => !_written.ContainsKey(escape.Text))
                .Concat(written.OrderBy(escape => escape.Text, StringComparer.Ordinal))
                .Where(escape => !TermText.IsWrittenInFull(escape.Set))
                .Take(MostEscapes)
                .OrderByDescending(escape => escape.Set.Count),
        ];
    }

    /// <summary>The shortest class for the set, or its first ranges if there is no short one.</summary>
    private string Build(SymbolSet set)
    {
        _escapes ??= FindEscapes();
        if (_escapes.Find(escape => escape.Set.Equals(set)) is { } same)
        {
            return same.Text;
        }

        var others = set.Complement();
        List<string> classes = [];
        if (AsUnion(set) is { } members)
        {
            classes.Add($"[{members}]");
        }

        if (set.Contains(SymbolSet.MaxSymbol) && AsUnion(others) is { } excluded)
        {
            classes.Add($"[^{excluded}]");
        }

        // The smallest escape comes first, so that a tie goes to \w and not to \D.
        foreach (var escape in Enumerable.Reverse(_escapes))
        {
            var removed = AsUnion(escape.Set.Intersect(others));
            if (removed is { Length: > 0 } && AsUnion(set.Except(escape.Set)) is { } added)
            {
                classes.Add($"[{escape.Text}{added}-[{removed}]]");
            }
        }

        return classes.OrderBy(text => text.Length).FirstOrDefault() ?? TermText.Of(set);
    }

    /// <summary>What stands between the brackets of a class for the set: escapes and a few ranges. Null if that is not enough.</summary>
    private string? AsUnion(SymbolSet set)
    {
        var (text, rest) = ("", set);
        foreach (var escape in _escapes!)
        {
            if (rest.Ranges.Length > TermText.MostRanges && IsSubset(escape.Set, set) && rest.Overlaps(escape.Set))
            {
                text += escape.Text;
                rest = rest.Except(escape.Set);
            }
        }

        return rest.Ranges.Length <= TermText.MostRanges ? text + TermText.Ranges(rest) : null;
    }

    /// <summary>A class that can stand inside another, such as <c>\w</c> or <c>\p{L}</c>.</summary>
    private sealed record ClassEscape(string Text, SymbolSet Set);
}
