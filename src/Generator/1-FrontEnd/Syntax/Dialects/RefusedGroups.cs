using System.Text.RegularExpressions;
using static Mealy.Generator.Syntax.Dialects.Reading;

namespace Mealy.Generator.Syntax.Dialects;

/// <summary>The groups, verbs, inline options and quantifiers of other dialects that .NET refuses.</summary>
internal static class RefusedGroups
{
    private const string ForeignOptions = "aduJLU";

    private static readonly Reading Possessive = new(
        "PCRE, Python, Java and Ruby",
        "what makes a quantifier possessive",
        "use an atomic group, so that 'a++' becomes '(?>a+)'"
    );

    private static readonly ConstructRule[] Rules =
    [
        new(@"(?<=[*+?])\+", Possessive),
        new(
            @"(?<=\})\+",
            Possessive with
            {
                Dialects = "PCRE, Python and Java",
            },
            new("Ruby", "a repeat of the repeat", "group that, so that 'a{2}+' becomes '(?:a{2})+'")
        ),
        new(@"\(\?P=\w+\)", Reference("Python and PCRE")),
        new(@"\(\?(?:R|[+-]?[0-9]+|(?:P>|&)\w+)\)", Call("PCRE")),
        new(@"\(\?\|", Exact("PCRE", "a group whose branches share their group numbers", "(?:")),
        new(
            @"\(\?~",
            new Reading("Ruby", "text that holds no match of the group", "use a lookahead, so that '(?~ab)' becomes '(?:(?!ab)(?s:.))*'")
        ),
        new(@"\(\?C[0-9]*\)", Exact("PCRE", "a callout, and a marker reports a position too", "(?#<Callout>)")),
        new(@"\(\?\??\{", new Reading("Perl", "the start of code", "remove the code, and run it on the matches")),
        new(@"\(\?\[", new Reading("Perl", "the start of an extended class", "use a class with a subtraction, as in '[a-z-[aeiou]]'")),
        new(@"\(\?\)", Exact("PCRE", "an empty list of options", "")),
        new(@"\(\?\*|\(\*(?:(?:na)?pla|(?:non_atomic_)?positive_lookahead):", Exact("PCRE", "a lookahead", "(?=")),
        new(@"\(\?<\*|\(\*(?:(?:na)?plb|(?:non_atomic_)?positive_lookbehind):", Exact("PCRE", "a lookbehind", "(?<=")),
        new(@"\(\*(?:nla|negative_lookahead):", Exact("PCRE", "a negative lookahead", "(?!")),
        new(@"\(\*(?:nlb|negative_lookbehind):", Exact("PCRE", "a negative lookbehind", "(?<!")),
        new(@"\(\*atomic:", Exact("PCRE", "an atomic group", "(?>")),
        new(@"\(\*(?:a?sr|(?:atomic_)?script_run):", Near("PCRE", "a group that keeps to one script", "(?:")),
        new(@"\(\*F(?:AIL)?\)", Exact("PCRE", "a verb that fails", "(?!)")),
        new(@"\(\*(?:MARK)?:([A-Za-z_]\w*)\)", match => [Near("PCRE", "a mark, much like a marker", $"(?#<{match.Groups[1]}>)")]),
        new(@"\(\*ACCEPT\)", new Reading("PCRE", "a verb that ends the match", "remove it, with what follows it in its branch")),
        new(
            @"\(\*SKIP\)\(\*F(?:AIL)?\)",
            new Reading("PCRE", "a way to pass over text", "make that text a pattern of its own, put it first, and ignore its Matches")
        ),
        new(
            @"\(\*(?:COMMIT|PRUNE|SKIP|THEN)(?::\w*)?\)",
            new Reading("PCRE", "a verb that limits backtracking", "remove it if it is only there for speed")
        ),
        new(
            @"\(\*(?:UTF(?:8|16|32)?|UCP|LF|BSR_UNICODE|NO_[A-Z_]+|LIMIT_[A-Z]+=[0-9]+)\)",
            Exact("PCRE", "a setting that Mealy does not need", "")
        ),
        new(
            @"\(\*(?:CR|CRLF|ANYCRLF|ANY|NUL|BSR_ANYCRLF)\)",
            new Reading("PCRE", "a choice of line ends", @"remove it, and write them out, as in '\r?$'")
        ),
        new(@"\(\*NOTEMPTY(?:_ATSTART)?\)", new Reading("PCRE", "a ban on empty matches", "remove it, and make the pattern need a symbol")),
        new(@"\(\?\^([imnsx]*)([:)])", match => [Exact("PCRE", "a reset of the options", Reset(match.Groups[1].Value) + match.Groups[2])]),
        new($@"\(\?[imnsx{ForeignOptions}-]+[:)]", Options),
    ];

    public static ForeignConstruct? Find(string text, int start) => ConstructRule.Find(Rules, text, start);

    public static Reading Reference(string dialects) => new(dialects, "a backreference", @"refer to the group as in '\1' or '\k<name>'");

    public static Reading Call(string dialects) =>
        new(dialects, "a call of a group or of the whole pattern", "copy that part here, and write out any recursion to a fixed depth");

    private static string Reset(string turnedOn) => $"(?{turnedOn}-{string.Concat("imnsx".Except(turnedOn))}";

    private static Reading[] Options(Match match)
    {
        var kept = string.Concat(match.Value.Where(letter => ForeignOptions.IndexOf(letter) < 0));
        var drop = kept is "(?)" or "(?-)" ? "remove it" : $"write '{kept}'";
        return [.. match.Value.Distinct().SelectMany(letter => Option(letter, drop))];
    }

    private static Reading[] Option(char letter, string drop) =>
        letter switch
        {
            'a' => [new("Python, Perl and Ruby", "the option for ASCII classes", $"pass PatternOptions.Ascii, and {drop}")],
            'd' => [new("Java", @"the option that only \n ends a line, as is always so here", drop)],
            'u' => [new("Python, Perl, Java and Ruby", "the option for Unicode, which is the default here", drop)],
            'J' => [new("PCRE", "the option that lets groups share a name, as they always can here", drop)],
            'L' => [new("Python", "the option to follow the locale, which Mealy never does", drop)],
            'U' =>
            [
                new("PCRE and RE2", "the option that swaps greedy and lazy", $"swap them yourself, so that 'a*' becomes 'a*?', and {drop}"),
                new("Java", "the option for Unicode classes, which are the default here", drop),
            ],
            _ => [],
        };
}
