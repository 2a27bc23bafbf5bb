using Mealy.Generator.Symbols;
using Mealy.Generator.Tables;
using Mealy.Generator.Tagged;

namespace Mealy.Generator.Writing.Matchers;

/// <summary>What the local <c>symbol</c> holds in a state. ASCII is the same in all forms.</summary>
internal enum SymbolForm
{
    /// <summary>The state treats all else alike.</summary>
    Unit,

    /// <summary>The state goes on with only a few ranges beyond ASCII, which are tested sooner than looked up.</summary>
    CodePoint,
    Code,
}

/// <summary>Writes the tests of one method on its local <c>symbol</c>, and the vector searches for sets.</summary>
internal sealed class SymbolTests(CodeAlphabet codes, TableWriter tables, Func<SymbolSet, string> setName)
{
    /// <summary>Bytes below 128 make a UTF-8 literal, from which the JIT can read.</summary>
    private const int SetsInTable = 7;

    private readonly List<SymbolSet> _sets = [];
    private readonly Dictionary<SymbolSet, string> _names = [];

    /// <summary>The C# for the first place from <paramref name="from"/> on whose symbol may pass a filter.</summary>
    public static string SkipTo(AsciiFilter filter, string from) =>
        filter switch
        {
            { HasOthers: true } => $"__Text.SkipWhile(text, {from}, {Words(filter.OtherAscii)})",
            { AsciiCount: 0 } => "text.Length",
            { AsciiCount: 1 } => $"__Text.SkipTo(text, {from}, {Character(filter.AsciiMembers.First())})",
            _ => $"__Text.SkipUntil(text, {from}, {Words(filter)})",
        };

    /// <summary>The C# that passes over the ASCII of a set, and perhaps over all that is not ASCII.</summary>
    public static string SkipOver(AsciiFilter set, bool passesOthers, string from) =>
        SkipTo(set.OtherAscii with { HasOthers = !passesOthers }, from);

    public static string Words(AsciiFilter filter) => $"{CodeWriter.Hex(filter.Low)}, {CodeWriter.Hex(filter.High)}";

    public static string Constant(int code) => code < CodeAlphabet.Ascii ? Escape.Character(code) : CodeWriter.Number(code);

    /// <summary>The C# for the first place from <paramref name="from"/> on that may have a sign.</summary>
    public string SkipTo(Sign sign, string from) =>
        sign switch
        {
            Sign.Probes probes =>
                $"__Text.SkipToProbes(text, {from}, {tables.Add("Landmark", "Probes for what every match holds.", LandmarkTable.Of(probes))})",
            Sign.Run run => $"__Text.SkipToRun(text, {from}, {Words(run.Symbols)}, {CodeWriter.Bool(run.Symbols.HasOthers)}, {run.Count})",
            _ => SkipTo(((Sign.Symbol)sign).Symbols, from),
        };

    public string NameOf(Sign sign)
    {
        const int MostNamed = 2;
        const int LongestName = 40;
        string Spelt(Opening opening) =>
            string.Concat(opening.Symbols.Select(setName)) is { Length: > LongestName } and var name
                ? name.Substring(0, char.IsHighSurrogate(name[LongestName - 1]) ? LongestName - 1 : LongestName) + "…"
                : string.Concat(opening.Symbols.Select(setName));

        return sign switch
        {
            Sign.Probes { Openings: var all } => Escape.Comment(string.Join(" or ", all.Take(MostNamed).Select(Spelt)))
                + (all.Count > MostNamed ? " or the like" : ""),
            Sign.Run run => $"{run.Count} times {NameOf(run.Symbols)}",
            _ => NameOf(((Sign.Symbol)sign).Symbols),
        };
    }

    /// <summary>A set of codes as a comment names it.</summary>
    public string NameOf(SymbolSet set) =>
        _names.TryGetValue(set, out var name) ? name : _names[set] = Escape.Comment(setName(SymbolsOf(set)));

    public string NameOf(AsciiFilter filter) =>
        NameOf(SymbolSet.UnionOf(filter.AsciiMembers.Select(SymbolSet.Of))) + (filter.HasOthers ? ", or what is not ASCII" : "");

    public SymbolSet SymbolsOf(SymbolSet set) => SymbolSet.UnionOf(set.Members.Select(code => codes.Alphabet.Classes[code]));

    /// <summary>The C# that tests for a set of codes.</summary>
    public string Test(SymbolSet set, SymbolForm form)
    {
        if (form != SymbolForm.CodePoint)
        {
            return Test(set, isCode: form == SymbolForm.Code);
        }

        var ascii = set.Except(CodeAlphabet.NonAscii);
        var ranges = SymbolsOf(set.Except(ascii)).Ranges.Select(range => SymbolSet.Range(range.First, range.Last));
        return string.Join(" || ", (ascii.IsEmpty ? ranges : ranges.Prepend(ascii)).Select(part => Test(part, isCode: false)));
    }

    /// <summary>Unless the local holds a code, the set is all ASCII or one range.</summary>
    /// <remarks>The compiler binds a pattern sooner than an operator between a <c>uint</c> and a constant.</remarks>
    private string Test(SymbolSet set, bool isCode)
    {
        if (set.Count == 1)
        {
            return $"symbol is {Constant(set.Min)}";
        }

        if (set.Count == 2)
        {
            return set.Max == (set.Min | 32)
                ? $"(symbol | 32) is {Constant(set.Max)}"
                : $"symbol is {Constant(set.Min)} or {Constant(set.Max)}";
        }

        if (set.Ranges.Length == 1)
        {
            return $"symbol - {Constant(set.Min)} is < {set.Count}";
        }

        _sets.AddRange(_sets.Contains(set) ? [] : [set]);
        var number = _sets.IndexOf(set);
        return $"{(isCode ? "" : "symbol is < 128 && ")}((int)sets{number / SetsInTable}[(int)symbol] & {1 << (number % SetsInTable)}) != 0";
    }

    /// <summary>The declarations of the tables that the tests so far read.</summary>
    public IEnumerable<string> Declarations()
    {
        for (var first = 0; first < _sets.Count; first += SetsInTable)
        {
            var sets = _sets.Skip(first).Take(SetsInTable).ToList();
            var flags = new TableBuilder();
            flags.Bytes(
                Enumerable.Range(0, codes.Count).Select(code => (byte)sets.Select((set, bit) => set.Contains(code) ? 1 << bit : 0).Sum())
            );
            var table = tables.Add("Sets", "For each code, a bit for each of some sets that an automaton tests.", flags);
            yield return $"global::System.ReadOnlySpan<byte> sets{first / SetsInTable} = {table};";
        }
    }

    private static string Character(int symbol) => Escape.Character(symbol) is ['\'', ..] quoted ? quoted : $"(char){symbol}";
}
